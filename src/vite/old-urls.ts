/** The other URLs of a page that can be known: those that other rules, and aliases, would write. */
import { attempt } from '../core/codec.js';
import type { Params } from '../core/definitions.js';
import { type Hit, omit } from '../core/parse.js';
import type { Rule } from '../core/rule.js';
import { loadedRules, sitePath } from '../core/site.js';
import { bindTarget } from '../core/target-template.js';
import type { App } from '../resolve/app.js';
import { resolve } from '../resolve/resolve.js';

/** `corrected` names the params that the page's loader sets, so that a URL can do without them. */
export type OldUrls = (path: string, hit: Hit, corrected: string[]) => Promise<string[]>;

export function createOldUrls(app: App): OldUrls {
  const { site, table } = app;
  const { signal } = new AbortController();
  const byTarget = new Map<string | undefined, Rule[]>();
  for (const rule of loadedRules(site)) {
    const { mca } = rule;
    if (!byTarget.has(mca)) byTarget.set(mca, []);
    byTarget.get(mca)!.push(rule);
  }

  function spellings({ match }: Hit, params: Params): string[] {
    return [...(byTarget.get(match.mca) ?? []), ...(byTarget.get(undefined) ?? [])].flatMap(
      (rule) => {
        const targetValues = bindTarget(rule.target, match);
        const offer =
          targetValues && rule.offer(new Map(Object.entries(params)), targetValues, site.place);
        if (typeof offer !== 'object') return [];
        return offer.spellings.flatMap(({ host, path, query }) =>
          host || query ? [] : sitePath(site, path),
        );
      },
    );
  }

  async function leadsTo(url: string, path: string, needsLoader: boolean): Promise<boolean> {
    if (url === path || !needsLoader)
      return url !== path && attempt(() => table.canonicalize(url)) === path;
    const answer = await resolve(app, { url, place: site.place, signal, depth: 'data' });
    return answer.kind === 'page' && answer.route.status === 200 && answer.route.url === path;
  }

  return async (path, hit, corrected) => {
    const { params } = hit.match;
    const candidates = new Set([
      ...spellings(hit, params),
      ...(corrected.length > 0 ? spellings(hit, omit(params, corrected)) : []),
    ]);
    const needsLoader = corrected.length > 0 || !!hit.rule.definition.fallthrough;
    const urls: string[] = [];
    for (const url of candidates) if (await leadsTo(url, path, needsLoader)) urls.push(url);
    return urls;
  };
}
