/** What a table keeps after a million distinct links. Needs `node --expose-gc`. */
import { strictEqual } from 'node:assert';
import { createTable } from '../dist/core.js';
import { formatNumber, printTable } from './report.js';
import { createWorkload } from './workloads.js';

const LINKS = 1_000_000;

/** From a serial number to a target, its params and its URL. */
const KINDS = {
  'distinct params': (n) => [`sec${n % 200}/edit`, { id: n }, `/sec${n % 200}/${n}/edit`],
  'distinct ids in the target': (n) => [`user/profile/view/${n}`, {}, `/user/profile/${n}`],
  'distinct targets': (n) => [`c${n}/edit`, {}, `/c${n}/edit`],
};

function heapSize() {
  globalThis.gc();
  return process.memoryUsage().heapUsed;
}

const { rules } = createWorkload('1,000 + MCA');

/** The heap is read many times, because a memo that empties itself may be empty at the end. */
function mostKept(linkOf) {
  const table = createTable(rules.map(({ path, pattern = path, to }) => ({ path: pattern, to })));
  const before = heapSize();
  let most = 0;
  for (let n = 1; n <= LINKS; n++) {
    const [target, params, url] = linkOf(n);
    strictEqual(table.stringify(target, params), url);
    if (n % 9973 === 0) most = Math.max(most, heapSize() - before);
  }
  return most;
}

printTable(
  'Memory kept during a million links',
  ['links', 'most kept, in MB'],
  Object.entries(KINDS).map(([kind, linkOf]) => [kind, formatNumber(mostKept(linkOf) / 1e6, 2)]),
);
