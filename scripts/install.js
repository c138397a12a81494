/** Installs the packages of the current folder, unless they are there as its lockfile has them. */
import { execSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';

const read = (path) => JSON.parse(readFileSync(path, 'utf8'));

const isMissing = ([folder, { version, optional }]) =>
  folder.startsWith('node_modules/') &&
  !optional &&
  !(existsSync(`${folder}/package.json`) && read(`${folder}/package.json`).version === version);

if (Object.entries(read('package-lock.json').packages).some(isMissing)) {
  console.log('Installing packages…');
  execSync('npm ci --include=dev --ignore-scripts', { stdio: 'inherit' });
}
