/** A real browser and real servers, for tests that run in Node. */
import { once } from 'node:events';
import { createServer, request } from 'node:http';
import puppeteer from 'puppeteer-core';
import { launchOptions } from '../../scripts/browsers.js';

/** Gives the tests of a `describe` a function that opens a tab, whose `errors` list what went wrong. */
export function useBrowser() {
  let launching;
  after(async () => (await launching)?.close());
  return async (url) => {
    const tab = await (await (launching ??= puppeteer.launch(launchOptions()))).newPage();
    tab.errors = [];
    tab.on('pageerror', (error) => tab.errors.push(error.message));
    tab.on('console', (message) => message.type() === 'error' && tab.errors.push(message.text()));
    tab.shows = (heading) =>
      tab.waitForFunction(
        (text) => document.querySelector('route-outlet h1')?.textContent.trim() === text,
        { timeout: 10_000 },
        heading,
      );
    tab.address = () => tab.evaluate(() => location.href.slice(location.origin.length));
    if (url) await tab.goto(url);
    return tab;
  };
}

/** Gives the tests of a `describe` a function that serves a handler on loopback, and gives its origin. */
export function useServers() {
  const servers = [];
  after(() => servers.forEach((server) => server.close().closeAllConnections()));
  return async (handler) => {
    const server = createServer(handler).listen(0, '127.0.0.1');
    servers.push(server);
    await once(server, 'listening');
    return `http://127.0.0.1:${server.address().port}`;
  };
}

/** Sends the path as it is, where `fetch` would tidy it. */
export async function send(origin, path, { body, ...options } = {}) {
  const headers = { accept: 'text/html', 'sec-fetch-dest': 'document', ...options.headers };
  const [response] = await once(
    request(origin, { path, agent: false, ...options, headers }).end(body),
    'response',
  );
  const text = Buffer.concat(await response.toArray()).toString();
  return {
    status: response.statusCode,
    location: response.headers.location,
    headers: response.headers,
    text,
  };
}
