/**
 * Runs every test: in Node with Mocha, and in browsers with @web/test-runner.
 * `BROWSERS=chromium,firefox,webkit` chooses the engines; otherwise it uses the one that it finds.
 */
import { spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { defaultEngine, ensureBrowser } from './browsers.js';

if (!process.env.BROWSERS && !ensureBrowser()) process.exit(1);

const folder = mkdtempSync(join(tmpdir(), 'mca-router-counts-'));
const total = { passed: 0, failed: 0, skipped: 0 };

function run(title, command, env = {}) {
  console.log(`\n== ${title}`);
  const COUNTS_FILE = join(folder, title);
  const { status } = spawnSync(command, {
    shell: true,
    stdio: 'inherit',
    env: { ...process.env, ...env, COUNTS_FILE },
  });
  const counts = existsSync(COUNTS_FILE) ? JSON.parse(readFileSync(COUNTS_FILE, 'utf8')) : {};
  for (const [name, count] of Object.entries(counts)) total[name] += count;
  // A run that breaks down has failed, even if no test got as far as failing.
  if (!counts.failed && (status !== 0 || !counts.passed)) total.failed++;
}

run(
  'node',
  'npx mocha "test/**/*.test.js" --ignore "test/{router,elements}/**" --reporter ./test/support/mocha-reporter.cjs',
);
for (const engine of process.env.BROWSERS?.split(',') ?? [defaultEngine()]) {
  run(engine, 'npx web-test-runner --config test/support/runner.config.js', { ENGINE: engine });
}

rmSync(folder, { recursive: true });
console.log(
  `\n${total.passed} passed, ${total.failed} failed${total.skipped ? `, ${total.skipped} skipped` : ''}`,
);
process.exitCode = total.failed ? 1 : 0;
