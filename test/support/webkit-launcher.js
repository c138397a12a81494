/** A @web/test-runner launcher for WebKitGTK, which speaks plain WebDriver and needs a display. */
import { spawn } from 'node:child_process';
import { setTimeout as sleep } from 'node:timers/promises';
import { freePort } from './free-port.js';

export function webkitLauncher(driverPath) {
  const active = new Set();
  let driver, address, session;

  async function call(method, path, body) {
    const response = await fetch(address + path, { method, body: body && JSON.stringify(body) });
    const { value } = await response.json();
    if (!response.ok) throw new Error(`WebKitWebDriver: ${value.error}: ${value.message}`);
    return value;
  }

  async function launch() {
    const port = await freePort();
    address = `http://127.0.0.1:${port}`;
    driver = spawn('xvfb-run', ['-a', driverPath, `--port=${port}`], {
      stdio: 'ignore',
      detached: true,
    });
    for (let tries = 0; !(await call('GET', '/status').catch(() => false)); tries++) {
      if (tries > 150) throw new Error('WebKitWebDriver did not start; it needs xvfb and xauth.');
      await sleep(100);
    }
    const { sessionId } = await call('POST', '/session', {
      capabilities: { alwaysMatch: { pageLoadStrategy: 'none' } },
    });
    return `/session/${sessionId}`;
  }

  return {
    name: 'WebKit',
    type: 'webdriver',
    concurrency: 1,
    isActive: (id) => active.has(id),
    getBrowserUrl: async () => call('GET', `${await session}/url`),
    async startSession(id, url) {
      active.add(id);
      await call('POST', `${await (session ??= launch())}/url`, { url });
    },
    async stopSession(id) {
      active.delete(id);
      return {};
    },
    async stop() {
      if (!driver) return;
      await session.then((path) => call('DELETE', path)).catch(() => undefined);
      process.kill(-driver.pid);
    },
  };
}
