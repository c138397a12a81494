/** Times the whole `check` command, start-up included. */
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { formatNumber, median, printTable } from './report.js';

const CLI = fileURLToPath(new URL('../dist/cli.js', import.meta.url));
const RUNS = 3;
const AREAS = 100;

/** Ten rules, of which one is shadowed: a fault takes the most examples to prove. */
const rulesOfArea = (area) => [
  { path: `/${area}`, to: `${area}/index` },
  { path: `/${area}/new`, to: `${area}/new` },
  { path: `/${area}/[i:id]`, to: `${area}/view` },
  { path: `/${area}/[i:id]/edit`, to: `${area}/edit`, method: ['GET', 'POST'] },
  { path: `/${area}/[i:id]-[slug:title].html`, to: `${area}/view`, alias: true },
  { path: `/${area}/tag/[tag]{/[i:page]}`, to: `${area}/tag`, defaults: { page: 1 } },
  { path: `/${area}/tag/[code]`, to: `${area}/code`, where: { code: '[a-z]{2}-\\d+' } },
  { path: `/${area}/files/[path:file]`, to: `${area}/file` },
  { path: `/${area}/search?[q]&[i:page]`, to: `${area}/search` },
  { path: `/${area}/filter/*`, to: `${area}/filter` },
];

/** Three that stay, one that moves and one that breaks. */
const urlsOfArea = (area, n) => [
  `/${area}/${n}`,
  `https://example.com/${area}/tag/caf%C3%A9/${n + 2}`,
  `/${area}/filter/size/${n}?from=mail`,
  `/${area}/${n}-an-old-title.html`,
  `/${area}/${n}/gone`,
];

const rules = Array.from({ length: AREAS }, (_, i) => rulesOfArea(`area${i}`)).flat();
const urls = Array.from({ length: 20_000 }, (_, n) => urlsOfArea(`area${n % AREAS}`, n)).flat();

const cwd = mkdtempSync(join(tmpdir(), 'mca-router-bench-'));
writeFileSync(join(cwd, 'rules.json'), JSON.stringify(rules));
writeFileSync(join(cwd, 'urls.txt'), urls.join('\n'));

function rowOf(title, ...args) {
  let summary;
  const seconds = Array.from({ length: RUNS }, () => {
    const start = performance.now();
    const { stdout, stderr } = spawnSync(process.execPath, [CLI, 'check', 'rules.json', ...args], {
      cwd,
      encoding: 'utf8',
      maxBuffer: Infinity,
    });
    summary = (stderr || stdout).trim().split('\n').at(-1);
    return (performance.now() - start) / 1000;
  });
  return [title, formatNumber(median(seconds), 2), summary];
}

const size = `${formatNumber(rules.length)} rules`;
printTable(
  'Run `mca-router check`',
  ['input', 'in s', 'its answer'],
  [rowOf(size), rowOf(`${size} and ${formatNumber(urls.length)} URLs`, '--urls', 'urls.txt')],
);
rmSync(cwd, { recursive: true });
