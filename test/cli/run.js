import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { installPacked, writeFiles } from '../support/packed.js';

let folders = 0;

/**
 * A new folder with these files, in a project that has the packed package installed, and a
 * function that runs the installed command there. `pipe` takes its standard input first.
 */
export async function workspace(files) {
  const project = await installPacked();
  const cwd = join(project, `cli-${folders++}`);
  writeFiles(cwd, files);
  const bin = join(project, 'node_modules/.bin/mca-router');
  const pipe = (input, ...args) =>
    new Promise((resolve) => {
      execFile(bin, args, { cwd, maxBuffer: Infinity }, (error, stdout, stderr) =>
        resolve({ status: error?.code ?? 0, stdout, stderr }),
      )
        .stdin.on('error', () => {})
        .end(input);
    });
  return { cwd, pipe, run: (...args) => pipe('', ...args) };
}
