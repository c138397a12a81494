/** The package as users get it: packed, and installed in a project outside the checkout. */
import { exec } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));

/** Without the variables through which an outer `npm test` would steer an inner npm. */
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^npm_(package|lifecycle|config_local_prefix)/.test(name),
  ),
);

export const run = (command, cwd) => promisify(exec)(command, { cwd, env });

const folders = [];
process.on('exit', () =>
  folders.forEach((folder) => rmSync(folder, { recursive: true, force: true })),
);

/** A folder that is removed when the tests end, with these files in it. */
export function tempFolder(files = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'mca-router-'));
  folders.push(folder);
  writeFiles(folder, files);
  return folder;
}

export function writeFiles(folder, files) {
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
}

let packing;

/** The tarball of the present build. It is packed from a copy, so that `dist` is not built again. */
export function pack() {
  return (packing ??= (async () => {
    const { scripts: _scripts, ...manifest } = JSON.parse(
      readFileSync(join(ROOT, 'package.json'), 'utf8'),
    );
    const folder = tempFolder({ 'package.json': JSON.stringify(manifest) });
    for (const name of [...manifest.files, 'LICENSE'])
      cpSync(join(ROOT, name), join(folder, name), { recursive: true });
    const { stdout } = await run('npm pack --silent', folder);
    return join(folder, stdout.trim());
  })());
}

/** A new project with these packages installed. */
export async function createProject(...packages) {
  const folder = tempFolder({ 'package.json': '{ "private": true, "type": "module" }' });
  await run(
    `npm install --prefer-offline ${packages.map((name) => JSON.stringify(name)).join(' ')}`,
    folder,
  );
  return folder;
}

let installing;

/** One project for the whole run, with nothing but the packed package installed. */
export function installPacked() {
  return (installing ??= pack().then(createProject));
}
