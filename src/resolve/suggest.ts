/** "Did you mean": the site's pages whose URLs are close to one that was not found. */
import { attempt } from '../core/codec.js';
import { encodePath } from '../core/encoding.js';
import { nearest } from '../core/nearest.js';
import { findHits, locate } from '../core/parse.js';
import { loadedRules, sitePath } from '../core/site.js';
import type { App } from './app.js';
import { pathOf } from './urls.js';

const MAX_SUGGESTIONS = 3;
const MAX_SEGMENTS = 10;

export function suggest(app: App, url: string): string[] {
  const { site, table } = app;
  const path = pathOf(url).toLowerCase();
  const targets =
    site.listed ?? loadedRules(site).flatMap(({ target }) => target.constant?.mca ?? []);
  const pages = targets.flatMap(
    (mca) => attempt(() => table.stringify(mca, {}, { method: 'GET' })) ?? [],
  );
  const found = new Set([...nearest(path, pages), ...respell(app, url, targets)]);
  found.delete(pathOf(url));
  return [...found].slice(0, MAX_SUGGESTIONS);
}

/** Pages with params cannot be listed, so this tries the table's own words in each segment. */
function respell({ site, table }: App, url: string, targets: readonly string[]): string[] {
  const { segments = [], keys = [] } = locate(site, url) ?? {};
  const shapes = [...loadedRules(site).flatMap((rule) => rule.shapes), ...site.sections];
  const words = new Set([
    ...shapes.flatMap((shape) => shape.keys),
    ...targets.flatMap((mca) => mca.split('/')),
  ]);

  return keys.slice(0, MAX_SEGMENTS).flatMap((key, i) =>
    nearest(key, words.has(key) ? [] : words).flatMap((word) => {
      const path = sitePath(site, encodePath(segments.with(i, word)));
      // It throws for a section that has not loaded, whose pages are not known.
      const hit = attempt(() => findHits(site, locate(site, path)!, 'GET').at(-1));
      const isPage = word && hit && !Object.values(hit.match.params).flat().includes(word);
      return (isPage && attempt(() => table.canonicalize(path))) || [];
    }),
  );
}
