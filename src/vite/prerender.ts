/** Turns the built app into a static site. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Logger } from 'vite';
import { RouteError } from '../core/error.js';
import { loadAllSections } from '../core/match/site.js';
import { isUnder } from '../core/url/address.js';
import type { App } from '../resolve/app.js';
import { emptyRoute } from '../resolve/describe.js';
import { present } from '../resolve/present.js';
import { safePath, urlFor } from '../resolve/urls.js';
import { isVerdict } from '../resolve/verdict.js';
import { crawl, type Link } from './crawl.js';
import { NOT_FOUND_FILE } from './hosts/files.js';
import type { Redirect } from './hosts/host.js';
import { createOldUrls } from './old-urls.js';
import type { PrerenderOptions, SiteConfig } from './options.js';
import { createWriter, type Layout, namesOf } from './output.js';
import { publish } from './publish.js';
import { createRenderer } from './render-page.js';

const MAX_PAGES = 100_000;
const MAX_FAULTS_SHOWN = 20;
const PROGRESS_MS = 2000;
const LOCAL_FILE = 'has a file: URL, made from import.meta.url; import that asset instead';

export async function prerender(
  app: App,
  config: SiteConfig,
  options: PrerenderOptions,
  layout: Layout,
  built: ReadonlySet<string>,
  logger: Logger,
): Promise<void> {
  const { site } = app;
  if (!config.origin) {
    throw new RouteError(
      'bad-option',
      'Prerendering needs "origin", such as "https://example.com", for canonical links and the sitemap.',
    );
  }
  await loadAllSections(site);
  const shell = readFileSync(join(layout.outDir, 'index.html'), 'utf8');
  const render = createRenderer(app, config, shell);
  const oldUrlsOf = createOldUrls(app);

  const lost = await present(
    app,
    emptyRoute({ url: layout.base + NOT_FOUND_FILE }),
    new AbortController().signal,
  );
  if (lost.status === 500) throw lost.error;
  const notFound = await render({ ...lost, view: isVerdict(lost.view) ? undefined : lost.view });
  const notFoundFiles = new Map([[NOT_FOUND_FILE, notFound.html]]);
  const write = createWriter(layout, built, [...notFoundFiles.keys()]);
  const starts: Link[] = [
    ...(await listedStarts(app, options)),
    ...notFound.hrefs
      .filter((url) => url.startsWith('/'))
      .map((url) => ({ url, from: NOT_FOUND_FILE })),
  ];

  const pages: string[] = [];
  const redirects = new Map<string, Redirect>();
  const shells = new Set<string>();
  const isExcluded = (path: string): boolean =>
    (options.exclude ?? []).some((item) =>
      typeof item === 'string'
        ? `${path}/`.startsWith(item.replace(/\/?$/, '/'))
        : path.search(item) >= 0,
    );
  const localFiles = pathToFileURL(layout.project).href;
  let reported = Date.now();
  const faults = await crawl(
    {
      app,
      render,
      maxPages: options.maxPages ?? MAX_PAGES,
      isFile(path) {
        const name = namesOf(layout, path)?.join('/') ?? '';
        return (
          built.has(`${name}/index.html`) ||
          (built.has(name) && /\.\w+$/.test(name)) ||
          name === 'sitemap.xml'
        );
      },
      isExcluded: (path) => [path, path.slice(site.base.length)].some(isExcluded),
      onShell: (path) => void shells.add(path),
      onRedirect: (from, to, status) => void redirects.set(from, { from, to, status }),
      async onPage({ path, html, hit, corrected }) {
        pages.push(path);
        if (html.includes(localFiles)) logger.warnOnce(`prerendering: ${path} ${LOCAL_FILE}`);
        for (const from of await oldUrlsOf(path, hit, corrected))
          redirects.set(from, { from, to: path, status: 301 });
        if (Date.now() - reported > PROGRESS_MS) {
          reported = Date.now();
          logger.info(`prerendering: ${pages.length} pages so far`);
        }
        return write(path, html);
      },
    },
    starts,
  );
  failOn([
    ...notFound.faults.map((fault) => `${NOT_FOUND_FILE} has a broken link, ${fault}`),
    ...faults,
  ]);

  pages.sort();
  const moves = [...redirects.values()].sort((a, b) => (a.from < b.from ? -1 : 1));
  publish(layout, built, logger, {
    origin: site.place.origin,
    shell,
    write,
    pages,
    shells: [...shells].filter((path) => !redirects.has(path) && app.table.parse(path)),
    excluded: excludedPaths(options, site.base),
    notFound: notFoundFiles,
    redirects: moves,
  });
  logger.info(`✓ prerendered ${pages.length} pages, with ${moves.length} redirects`);
}

async function listedStarts(app: App, { targets = [] }: PrerenderOptions): Promise<Link[]> {
  const listed = typeof targets === 'function' ? await targets() : targets;
  return ['/', ...listed].map((start) => {
    const [target, params = {}] = typeof start === 'string' ? [start] : start;
    return {
      url: urlFor(app, app.site.place, target, params, {}),
      from: 'The list of pages to start from',
    };
  });
}

/** Each with the base, and without a last slash. Other items name no path that a URL has. */
function excludedPaths({ exclude = [] }: PrerenderOptions, base: string): string[] {
  return exclude
    .filter((item): item is string => typeof item === 'string' && item === safePath(item))
    .map((item) => item.replace(/\/$/, ''))
    .map((path) => (isUnder(path, base) ? path : base + path));
}

function failOn(faults: string[]): void {
  if (faults.length === 0) return;
  const lines = faults.slice(0, MAX_FAULTS_SHOWN).map((fault) => `\n- ${fault}`);
  if (faults.length > lines.length) lines.push(`\n… and ${faults.length - lines.length} more`);
  throw new RouteError('no-link', `Prerendering failed.${lines.join('')}`);
}
