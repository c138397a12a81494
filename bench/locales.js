/** 1,000 rules in 40 languages, 20 of them translated into each, beside the same rules in one. */
import { strictEqual } from 'node:assert';
import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { createTable } from '../dist/core.js';
import { interleave } from './measure.js';
import { formatNumber, median, medianRatio, printTable } from './report.js';
import { createWorkload } from './workloads.js';

const TAGS = Array.from({ length: 40 }, (_, i) => 'abcdefgh'[i % 8] + 'vwxyz'[i % 5]);

/** In a process of its own, as on a page that has just loaded. */
function time(count) {
  const { rules, requests } = createWorkload('1,000 rules', { withIdOnly: true });
  const locales = count > 1 ? TAGS : undefined;
  const translated = new Set(
    locales && rules.filter((_, i) => i % 50 === 2).map(({ path }) => path),
  );
  const definitions = rules.map(({ path, to }) => ({
    path: translated.has(path)
      ? Object.fromEntries(TAGS.map((tag) => [tag, path.replace('sec', tag)]))
      : path,
    to,
  }));
  const links = requests.map(({ target, params, url, path }, i) => {
    const locale = TAGS[i % count];
    const own =
      (i % count ? '/' + locale : '') + (translated.has(path) ? url.replace('sec', locale) : url);
    return [target, JSON.parse(JSON.stringify({ ...params, ...(locales && { locale }) })), own];
  });

  globalThis.gc();
  const times = [performance.now()];
  const table = createTable(definitions, { locales });
  strictEqual(table.parse(links[0][2]).mca, links[0][0]);
  times.push(performance.now());
  for (const [target, params, url] of links) strictEqual(table.stringify(target, params), url);
  return [times[1] - times[0], performance.now() - times[1]];
}

if (process.argv[2]) {
  console.log(JSON.stringify(time(Number(process.argv[2]))));
} else {
  const samples = await interleave(9, [1, 40], (count) =>
    JSON.parse(
      execFileSync(process.execPath, ['--expose-gc', fileURLToPath(import.meta.url), count]),
    ),
  );
  const column = (count, i) => samples.get(count).map((times) => times[i]);
  printTable(
    '1,000 rules in many languages, in ms',
    ['languages', 'create and match once', 'the first 10,000 links'],
    [
      ...[1, 40].map((count) => [
        count,
        ...[0, 1].map((i) => formatNumber(median(column(count, i)), 1)),
      ]),
      [
        '**ratio**',
        ...[0, 1].map((i) => `**${formatNumber(medianRatio(column(40, i), column(1, i)), 2)}**`),
      ],
    ],
  );
}
