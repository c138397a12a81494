/** Finds the browsers that the tests run in, and installs one where there is none. */
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

const COMMANDS = {
  chromium: [
    'chromium',
    'chromium-browser',
    'google-chrome',
    'google-chrome-stable',
    'chrome',
    'chrome.exe',
    'microsoft-edge',
  ],
  firefox: ['firefox-esr', 'firefox'],
  webkit: ['WebKitWebDriver'],
};
const MAC_CHROME = '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome';

export const isRoot = process.getuid?.() === 0;

export function findOnPath(...commands) {
  const folders = (process.env.PATH ?? '').split(delimiter);
  return commands
    .flatMap((command) => folders.map((folder) => join(folder, command)))
    .find(existsSync);
}

export function findEngine(engine) {
  const { CHROME_PATH } = process.env;
  if (!COMMANDS[engine])
    throw new Error(`Unknown browser "${engine}"; use ${Object.keys(COMMANDS).join(', ')}.`);
  if (engine !== 'chromium') return findOnPath(...COMMANDS[engine]);
  if (CHROME_PATH && !existsSync(CHROME_PATH))
    throw new Error(`CHROME_PATH names ${CHROME_PATH}, which does not exist.`);
  return CHROME_PATH || (findOnPath(...COMMANDS.chromium) ?? [MAC_CHROME].find(existsSync));
}

/** The engine to use when none is asked for. */
export function defaultEngine() {
  return ['chromium', 'firefox'].find(findEngine);
}

/** Options for Puppeteer, which drives both Chromium and Firefox. */
export function launchOptions(engine = defaultEngine()) {
  const executablePath = findEngine(engine);
  if (engine === 'firefox') return { browser: 'firefox', executablePath };
  return {
    executablePath,
    args: [
      '--disable-gpu',
      '--disable-quic',
      '--disable-component-update',
      ...(isRoot ? ['--no-sandbox'] : []),
    ],
    // Users' browsers limit calls to the History API, so the tests' browser must too.
    ignoreDefaultArgs: ['--disable-ipc-flooding-protection'],
  };
}

/** Returns whether there is a browser now. */
export function ensureBrowser() {
  if (defaultEngine()) return true;
  console.log('No browser was found on PATH or in CHROME_PATH.');
  const install = 'apt-get update && apt-get install -y chromium';
  const hasApt = findOnPath('apt-get');
  if (hasApt && isRoot) {
    console.log(`Installing Debian's chromium: ${install}`);
    spawnSync(install, {
      shell: true,
      stdio: 'inherit',
      env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' },
    });
    if (defaultEngine()) return true;
  }
  console.log(
    hasApt
      ? `Run: sudo sh -c '${install}'`
      : 'Install Chrome, then run: CHROME_PATH=/path/to/chrome npm test',
  );
  return false;
}
