/** Prints the min+gzip size of what users ship, and fails if one has grown past its ceiling. */
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { gzipSync } from 'node:zlib';
import { build } from 'vite';

/** In bytes. Where a target is not met, the ceiling keeps the size from drifting further. */
const BUDGETS = [
  {
    name: '`createTable`',
    target: 11_500,
    ceiling: 18_000,
    code: () => bundle('createTable', 'core'),
  },
  {
    name: '`createRouter` with `history`',
    target: 27_000,
    ceiling: 36_500,
    code: () => bundle('createRouter', 'index'),
  },
  {
    name: 'the drop-in script',
    target: 37_000,
    ceiling: 48_000,
    code: () => readFileSync('dist/mca-router.global.js'),
  },
];

async function bundle(name, entry) {
  const source = `import { ${name} } from ${JSON.stringify(resolve(`dist/${entry}.js`))}; globalThis.used = ${name};`;
  const { output } = await build({
    configFile: false,
    logLevel: 'warn',
    plugins: [
      {
        name: 'entry',
        resolveId: (id) => (id === 'entry' ? id : null),
        load: (id) => (id === 'entry' ? source : null),
      },
    ],
    build: { write: false, target: 'es2022', rolldownOptions: { input: 'entry' } },
  });
  return output[0].code;
}

const kB = (bytes) => `${(bytes / 1000).toFixed(1)} kB`;

console.log('| min+gzip | size | target | ceiling in CI |\n|---|--:|--:|--:|');
for (const { name, target, ceiling, code } of BUDGETS) {
  const { length } = gzipSync(await code(), { level: 9 });
  console.log(
    `| ${name} | ${kB(length)} | ${kB(target)}, ${length > target ? 'missed' : 'met'} | ${kB(ceiling)} |`,
  );
  if (length > ceiling) {
    console.error(`${name} is ${length} bytes, over its ceiling of ${ceiling}.`);
    process.exitCode = 1;
  }
}
