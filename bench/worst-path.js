/** The time that paths of the greatest length take, when they are made to cause backtracking. */
import { strictEqual } from 'node:assert';
import { createTable } from '../dist/core.js';
import { formatNumber, median, printTable } from './report.js';

const LENGTH = 8192;
const RUNS = 9;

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
];

function measure([pattern, unit, matches]) {
  const table = createTable({ [pattern]: 'a/b' });
  const path = '/'.padEnd(LENGTH, unit);
  const times = Array.from({ length: RUNS }, () => {
    const start = performance.now();
    strictEqual(table.parse(path) !== null, matches, pattern);
    return performance.now() - start;
  });
  return [
    `\`${pattern}\``,
    `\`${unit}\``,
    formatNumber(times[0], 1),
    formatNumber(median(times), 1),
  ];
}

printTable(
  'Parse a hostile path of 8,192 characters, in ms',
  ['pattern', 'path repeats', 'first time', 'median'],
  CASES.map(measure),
);
