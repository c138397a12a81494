/** Times a whole `vite build` that prerenders a site, in a new process for each run. */
import { strictEqual } from 'node:assert';
import { execFileSync } from 'node:child_process';
import { createSite } from '../test/support/site.js';
import { formatNumber, median, printTable } from './report.js';

const SIZES = [1000, 5000, 10_000];
const RUNS = 3;

/** Each page links to the home page and to two more, so that all have to be found by crawling. */
const appWith = (pages) => `export default {
  origin: 'https://example.com',
  rules: { '/': 'site/index', '/posts/[i:id]': 'post/view', '/old/[i:id]': { to: 'post/view', alias: true } },
  loaders: { 'post/view': ({ params }) => 'Post ' + params.id },
  controllers: {
    site: { index: () => html\`<h1>Home</h1><route-link mca="post/view" id="1">Posts</route-link>\` },
    post: {
      view: ({ data, params: { id } }) => html\`<h1>\${data}</h1><route-link mca="site/index">Home</route-link>
        \${[2 * id, 2 * id + 1].filter((next) => next < ${pages})
          .map((next) => html\`<route-link mca="post/view" id=\${next}>More</route-link>\`)}\`,
    },
  },
};`;

async function timeBuild(pages) {
  const site = createSite(appWith(pages), { prerender: true });
  const start = performance.now();
  await site.build();
  const seconds = (performance.now() - start) / 1000;
  strictEqual(site.read('sitemap.xml').match(/<loc>/g).length, pages);
  return seconds;
}

function rowOf(pages) {
  const seconds = median(
    Array.from({ length: RUNS }, () =>
      Number(execFileSync(process.execPath, [process.argv[1], pages])),
    ),
  );
  return [formatNumber(pages), formatNumber(seconds, 1), formatNumber((1000 * seconds) / pages, 2)];
}

if (process.argv[2]) console.log(String(await timeBuild(Number(process.argv[2]))));
else
  printTable(
    'Build and prerender a site',
    ['pages', 'in s', 'for each page, in ms'],
    SIZES.map(rowOf),
  );
