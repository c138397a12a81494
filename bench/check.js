/** Times the whole `check` command, start-up included. */
import { spawnSync } from 'node:child_process';
import { appendFileSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { formatNumber, median, printTable } from './report.js';

const CLI = fileURLToPath(new URL('../dist/cli.js', import.meta.url));
const RUNS = 3;
const AREAS = 100;
const LOG_LINES = 1_000_000;
const AGENT = 'Mozilla/5.0 (X11; Linux x86_64; rv:140.0) Gecko/20100101 Firefox/140.0';
/** Has the command write its peak memory, in kB, to a fourth stream. */
const REPORT_MEMORY = `data:text/javascript,import { writeSync } from 'node:fs';
  process.on('exit', () => writeSync(3, String(process.resourceUsage().maxRSS)));`;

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

/** The worst case for memory: no URL comes twice. */
for (let start = 0; start < LOG_LINES; start += 5000) {
  const lines = Array.from({ length: 1000 }, (_, i) => start / 5 + i)
    .flatMap((n) => urlsOfArea(`area${n % AREAS}`, n))
    .map(
      (url) =>
        `203.0.113.7 - - [04/May/2026:10:00:00 +0000] "GET ${url} HTTP/1.1" 200 5120 "https://example.com/" "${AGENT}"\n`,
    );
  appendFileSync(join(cwd, 'access.log'), lines.join(''));
}

function rowOf(title, ...args) {
  let summary;
  let peak = 0;
  const seconds = Array.from({ length: RUNS }, () => {
    const start = performance.now();
    const { stdout, stderr, output } = spawnSync(
      process.execPath,
      ['--import', REPORT_MEMORY, CLI, 'check', 'rules.json', ...args],
      {
        cwd,
        encoding: 'utf8',
        stdio: Array(4).fill('pipe'),
        maxBuffer: Infinity,
      },
    );
    summary = (stderr || stdout).trim().split('\n').at(-1);
    peak = Math.max(peak, (output[3] * 1024) / 1e6);
    return (performance.now() - start) / 1000;
  });
  return [title, formatNumber(median(seconds), 2), formatNumber(peak), summary];
}

const size = `${formatNumber(rules.length)} rules`;
printTable(
  'Run `mca-router check`',
  ['input', 'in s', 'peak MB', 'its answer'],
  [
    rowOf(size),
    rowOf(`${size} and ${formatNumber(urls.length)} URLs`, '--urls', 'urls.txt'),
    rowOf(`${size} and a log of ${formatNumber(LOG_LINES)} lines`, '--urls', 'access.log'),
  ],
);
rmSync(cwd, { recursive: true });
