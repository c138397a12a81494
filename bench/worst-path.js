/** The time that paths of the greatest length take, when they are made to cause backtracking. */
import { strictEqual } from 'node:assert';
import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { createTable } from '../dist/core.js';
import { formatNumber, median, printTable } from './report.js';

const LENGTH = 8192;
const RUNS = 9;
const PROCESSES = 5;

/** A pattern, the text that its path repeats, and whether that matches. */
const CASES = [
  ['/[a]-[b]-[c]-[d].html', '-', false],
  ['/[a][b][c][d][e][f]!', 'a', false],
  ['/{-a}{-b}{-c}{-d}{-e}{-f}{-g}{-h}.html', '-', false],
  ['/[i:a][i:b][i:c][i:d]', '9', false],
  ['/[a][i:b][c]', '9', true],
  ['/[slug:a]-[slug:b]-[slug:c].html', 'a-', false],
  ['/[path:a]/[path:b]/[path:c]/end', 'a/', false],
  ['/[path:a]/[i:b]/*', '1/', true],
  ['/[a]{~paramstr}', '~a[', false],
  ['/*', 'a/', true],
  ['/{-a}{-b}{-c}{-d}{-e}{-f}{-g}{-h}', '-', true],
];

/** In a process of its own, so that the first call meets code that has never run. */
function time([pattern, unit, matches]) {
  const table = createTable({ [pattern]: 'a/b' });
  const path = '/'.padEnd(LENGTH, unit);
  return Array.from({ length: RUNS }, () => {
    const start = performance.now();
    strictEqual(table.canonicalize(path) !== null, matches, pattern);
    return performance.now() - start;
  });
}

function measure([pattern, unit], index) {
  const args = [fileURLToPath(import.meta.url), index];
  const runs = Array.from({ length: PROCESSES }, () =>
    JSON.parse(execFileSync(process.execPath, args)),
  );
  const figures = [runs.map(([first]) => first), runs.flat()];
  return [`\`${pattern}\``, `\`${unit}\``, ...figures.map((all) => formatNumber(median(all), 1))];
}

if (process.argv[2]) {
  console.log(JSON.stringify(time(CASES[process.argv[2]])));
} else {
  printTable(
    'Canonicalize a hostile path of 8,192 characters, in ms',
    ['pattern', 'path repeats', 'first call', 'median'],
    CASES.map(measure),
  );
}
