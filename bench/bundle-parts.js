/** Where the bytes of a bundle that imports only `createTable` come from. */
import { basename } from 'node:path';
import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { build, minifySync } from 'vite';
import { formatNumber, printTable } from './report.js';

/** The files of src/core, by what they are for. */
const PARTS = {
  'reading patterns and checking rules':
    /^(pattern|compile|form|variants|target|rule|error)(-rule|-template)?$/,
  'building links and reading them back': /^(link|linker|plan|form-write|encoding|nearest)$/,
  'parsing URLs, and the index': /^(address|parse|form-read|matcher|trie|rule-set)$/,
  'options, sections and the table itself': /^(site|table)$/,
  'types, pairs, paramstr and custom rules': /^(codec|packing|custom-rule)$/,
  'fast paths': /^(shortcut|outline)$/,
};

const { output } = await build({
  configFile: false,
  logLevel: 'silent',
  build: {
    write: false,
    target: 'es2022',
    rolldownOptions: {
      input: fileURLToPath(new URL('../src/core/table.ts', import.meta.url)),
      preserveEntrySignatures: 'strict',
    },
  },
});
const [{ code, modules }] = output;

const weights = new Map();
for (const [id, module] of Object.entries(modules)) {
  const file = basename(id, '.ts');
  const part = Object.keys(PARTS).find((name) => PARTS[name].test(file)) ?? file;
  const { length } = minifySync('part.js', module.code).code;
  weights.set(part, (weights.get(part) ?? 0) + length);
}

const total = [...weights.values()].reduce((sum, weight) => sum + weight);
const kilobytes = gzipSync(code, { level: 9 }).length / 1000;
printTable(
  'The parts of createTable',
  ['part', 'share of the minified code', 'that share of min+gzip, in kB'],
  [...weights]
    .sort((a, b) => b[1] - a[1])
    .map(([part, weight]) => [
      part,
      `${formatNumber((100 * weight) / total)}%`,
      formatNumber((kilobytes * weight) / total, 1),
    ]),
);
