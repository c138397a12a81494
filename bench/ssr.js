/** A whole answer beside Lit's renderer alone on the same view, and the memory after many. Needs `--expose-gc`. */
import { ok } from 'node:assert';
import { render } from '@lit-labs/ssr';
import { collectResult } from '@lit-labs/ssr/lib/render-result.js';
import { html } from 'lit';
import { createHandler } from '../dist/ssr.js';
import { interleave } from './measure.js';
import { formatNumber, median, medianRatio, printTable } from './report.js';

const SHELL = '<!doctype html><html lang="en"><title>Shop</title><route-outlet></route-outlet>';
const REQUESTS = 100_000;

const itemsOf = (length, first) =>
  Array.from({ length }, (_, i) => ({
    id: first + i,
    name: `Item ${i}`,
    about: 'A short line about it.',
  }));
const row = ({ id, name, about }) =>
  html`<li>
    <route-link mca="item/view" param-id=${id}>${name}</route-link>
    <p class="about">${about}</p>
  </li>`;
const view = ({ data }) =>
  html`<h1>Items</h1>
    <ul>
      ${data.map(row)}
    </ul>`;

const handle = createHandler(
  {
    rules: { '/list/[i:length]/[i:first]': 'item/list', '/item/[i:id]': 'item/view' },
    loaders: { 'item/list': ({ params }) => itemsOf(params.length, params.first) },
    controllers: { item: { list: view, view() {} } },
  },
  { shell: SHELL, origin: 'https://example.com' },
);

const renderAlone = (length, first) =>
  collectResult(render(view({ data: itemsOf(length, first) })));
const requestFor = (length, first) => new Request(`https://example.com/list/${length}/${first}`);

const RUNS = {
  "Lit's renderer": renderAlone,
  async 'the same, with a Request and a Response'(length, first) {
    ok(requestFor(length, first).url);
    return new Response(await renderAlone(length, first)).text();
  },
  createHandler: async (length, first) => (await handle(requestFor(length, first))).text(),
};

async function time(name, length) {
  const count = Math.ceil(5000 / length);
  const start = performance.now();
  for (let i = 0; i < count; i++) ok((await RUNS[name](length, i)).includes(`Item ${length - 1}`));
  return ((performance.now() - start) * 1000) / count;
}

const LENGTHS = [10, 100, 1000];
const columns = [];
for (const length of LENGTHS)
  columns.push(await interleave(15, Object.keys(RUNS), (name) => time(name, length)));
printTable(
  'Render a page, in µs',
  ['by', ...LENGTHS.map((length) => `${formatNumber(length)} links`)],
  [
    ...Object.keys(RUNS).map((name) => [
      name,
      ...columns.map((samples) => formatNumber(median(samples.get(name)))),
    ]),
    [
      "**createHandler ÷ Lit's renderer**",
      ...columns.map(
        (samples) =>
          `**${formatNumber(medianRatio(samples.get('createHandler'), samples.get("Lit's renderer")), 2)}**`,
      ),
    ],
  ],
);

const heaps = [];
for (let i = 1; i <= REQUESTS; i++) {
  await RUNS.createHandler(3, i);
  if (i % (REQUESTS / 4)) continue;
  // Requests and responses are let go of in a later task.
  for (let round = 0; round < 3; round++)
    await new Promise((resolve) => setTimeout(resolve, 20, globalThis.gc()));
  heaps.push([formatNumber(i), formatNumber(process.memoryUsage().heapUsed / 1e6, 1)]);
}
printTable('The heap of a server, in MB', ['after requests', 'heap'], heaps);
