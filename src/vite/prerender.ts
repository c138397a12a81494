/** Turns the built app into a static site. */
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Logger } from 'vite';
import { RouteError } from '../core/error.js';
import { loadAllSections } from '../core/match/site.js';
import { escapeSegments } from '../core/url/escape.js';
import type { App } from '../resolve/app.js';
import { emptyRoute } from '../resolve/describe.js';
import { urlFor } from '../resolve/links.js';
import type { Page } from '../resolve/navigation.js';
import { inOuterLayout } from '../resolve/resolve.js';
import { isVerdict } from '../resolve/verdict.js';
import { withView } from '../resolve/view.js';
import { createRenderer } from '../ssr/render-page.js';
import { crawl, hrefsIn, type Link } from './crawl.js';
import { createOldUrls } from './old-urls.js';
import type { PrerenderOptions, SiteConfig } from './options.js';
import {
  createWriter,
  fileOf,
  type Layout,
  namesOf,
  NGINX_FILE,
  NOT_FOUND_FILE,
  REDIRECTS_FILE,
  SHELL_FILE,
} from './output.js';
import { nginxMap, type Redirect, redirectsFile } from './redirects.js';
import { sitemapFiles } from './sitemap.js';

const MAX_PAGES = 100_000;
const MAX_FAULTS_SHOWN = 20;
const PROGRESS_MS = 2000;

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
  const inOutput = (file: string): string => join(layout.outDir, file);
  const shell = readFileSync(inOutput('index.html'), 'utf8');
  const render = createRenderer(app, { shell, isHydrated: false, warn: logger.warnOnce });
  const write = createWriter(layout, built);
  const oldUrlsOf = createOldUrls(app);

  const navigation = {
    url: layout.base + NOT_FOUND_FILE,
    place: site.place,
    signal: new AbortController().signal,
    depth: 'view',
  } as const;
  const missing = (await inOuterLayout(app, navigation, {
    kind: 'page',
    route: emptyRoute(app, navigation),
    layouts: [],
  })) as Page;
  const lost = await withView(app, navigation, missing);
  if (lost.status === 500) throw lost.error;
  const notFound = await render(
    { ...missing, route: { ...lost, view: isVerdict(lost.view) ? undefined : lost.view } },
    site.place,
  );
  const starts: Link[] = [
    ...(await listedStarts(app, options)),
    ...hrefsIn(notFound.html)
      .filter((url) => url.startsWith('/'))
      .map((url) => ({ url, from: NOT_FOUND_FILE })),
  ];

  const pages: string[] = [];
  const redirects = new Map<string, Redirect>();
  const shells: string[] = [];
  const isExcluded = (path: string): boolean =>
    (options.exclude ?? []).some((item) =>
      typeof item === 'string'
        ? `${path}/`.startsWith(item.replace(/\/?$/, '/'))
        : path.search(item) >= 0,
    );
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
      onShell: (path) => void shells.push(path),
      onRedirect: (from, to, status) => void redirects.set(from, { from, to, status }),
      async onPage({ path, html, found, corrected }) {
        pages.push(path);
        for (const from of await oldUrlsOf(path, found, corrected))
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

  // The bare app lets any static host answer these. Where no such file can be, its fallback must.
  for (const path of shells) if (!redirects.has(path) && app.table.parse(path)) write(path, shell);

  pages.sort();
  const moves = [...redirects.values()].sort((a, b) => (a.from < b.from ? -1 : 1));
  const pageFiles = new Map(
    pages.map((path) => [path, layout.base + escapeSegments(fileOf(layout, path)!.split('/'))]),
  );
  const files = new Map([
    ...sitemapFiles(
      pages.map((path) => site.place.origin + path),
      site.place.origin + layout.base,
    ),
    [SHELL_FILE, shell],
    [NOT_FOUND_FILE, notFound.html],
    [NGINX_FILE, nginxMap(moves, pageFiles)],
  ]);
  for (const [file, text] of files) {
    if (built.has(file))
      logger.warn(`prerendering: the project has its own ${file}, which is kept`);
    else writeFileSync(inOutput(file), text);
  }
  const ownLines = built.has(REDIRECTS_FILE) ? readFileSync(inOutput(REDIRECTS_FILE)) + '\n' : '';
  writeFileSync(inOutput(REDIRECTS_FILE), ownLines + redirectsFile(moves));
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

function failOn(faults: string[]): void {
  if (faults.length === 0) return;
  const lines = faults.slice(0, MAX_FAULTS_SHOWN).map((fault) => `\n- ${fault}`);
  if (faults.length > lines.length) lines.push(`\n… and ${faults.length - lines.length} more`);
  throw new RouteError('no-link', `Prerendering failed.${lines.join('')}`);
}
