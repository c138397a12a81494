/** URL → match → guard → loader → action: all of a navigation that needs no browser. */
import type { Match } from '../core/definitions.js';
import { RouteError } from '../core/error.js';
import { findDestination } from '../core/link/destination.js';
import { findAll, loadSectionsAt, type RuleMatch } from '../core/match/match.js';
import { isAbsolute, type Place } from '../core/url/address.js';
import type { App } from './app.js';
import { type Asked, emptyRoute, routeOf } from './describe.js';
import { type Load, runLoader } from './load.js';
import { present } from '../core/params.js';
import type { GuardContext, Route } from './route.js';
import { addressOf, redirectUrl, urlOf, withoutHash } from './urls.js';
import { heed, isVerdict, notFound, type Verdict } from './verdict.js';

export interface Inquiry extends Asked {
  place: Place;
  signal: AbortSignal;
  /** How far to go: up to the loader's data, also to the controller's code, or to the action's view. */
  depth: 'data' | 'code' | 'view';
  /** Returns `false` to cancel. */
  guard?(context: GuardContext): unknown;
  load?: Load;
}

export type Answer =
  /** `hit` is the canonical match of the URL, which `forward` does not change. */
  | { kind: 'page'; route: Route; hit?: RuleMatch }
  | { kind: 'redirect'; url: string; state: unknown }
  | { kind: 'blocked' };

const MAX_HOPS = 10;

/** Resolves a URL and the redirects that follow from it, as far as they stay on this host. */
export async function resolveFully(app: App, inquiry: Inquiry): Promise<Answer> {
  const hops = [inquiry.url];
  for (;;) {
    const answer = await resolve(app, inquiry, hops);
    if (answer.kind !== 'redirect' || isAbsolute(answer.url)) return answer;
    inquiry = {
      ...inquiry,
      url: answer.url,
      state: answer.state,
      method: 'GET',
      formData: undefined,
    };
  }
}

/** Never rejects: whatever is thrown on the way becomes a route with status 500. */
export async function resolve(app: App, inquiry: Inquiry, hops = [inquiry.url]): Promise<Answer> {
  const missing = emptyRoute(inquiry);
  try {
    const address = addressOf(app, inquiry.url, inquiry.place);
    if (app.site.sections.length > 0) await loadSectionsAt(app.site, address);
    const hits = findAll(app.site, address, missing.method);
    for (const hit of await inTurn(app, hits)) {
      const answer = await tryHit(app, inquiry, hit, hops);
      if (answer) return answer;
      if (!hit.rule.definition.fallthrough) break;
    }
    return { kind: 'page', route: missing };
  } catch (error) {
    return { kind: 'page', route: { ...missing, status: 500, error } };
  }
}

/** A page that is known to exist and takes no param from its path goes before any vanity name. */
async function inTurn({ site, controllers }: App, hits: RuleMatch[]): Promise<RuleMatch[]> {
  const last = hits.at(-1);
  if (!last || last.rule.definition.fallthrough || hits.length === 1) return hits;
  const { definition, declared, target } = last.rule;
  const { mca, action, params } = last.match;
  const isFixed = Object.entries(params).every(
    ([key, value]) => declared.includes(key) || definition.defaults?.[key] === value,
  );
  const isKnown = async (): Promise<unknown> =>
    controllers ? (await controllers.namesOf(mca))?.has(action) : site.exists;
  return isFixed && (target.constant || (await isKnown())) ? [last] : hits;
}

/** Returns nothing if there is no such page. */
async function tryHit(
  app: App,
  inquiry: Inquiry,
  found: RuleMatch,
  hops: string[],
): Promise<Answer | undefined> {
  const { signal, depth, guard, load = runLoader } = inquiry;
  let hit = app.linker.canonicalize(found);
  let forwarded: Match | undefined;
  const describe = (): Route => routeOf(app, inquiry, found, hit, forwarded);
  const isRefused = (): boolean =>
    app.config.nonCanonical === 'not-found' &&
    urlOf(hit, inquiry.place) !== withoutHash(inquiry.url).replace(/\?$/, '');

  for (;;) {
    try {
      if (isRefused()) return undefined;
      signal.throwIfAborted();
      const context = { ...describe(), signal, prefetch: depth === 'code' };
      if ((await heed(guard?.(context))) === false) return { kind: 'blocked' };
      signal.throwIfAborted();

      const loader = app.loaders.get(context.mca);
      const [loaded, action, exists] = await Promise.all([
        loader && load(loader, context),
        depth === 'data' ? undefined : app.controllers?.actionOf(context),
        depth === 'data' && app.controllers?.confirms(context.mca),
      ]);
      signal.throwIfAborted();
      if (loaded && !forwarded && Object.keys(loaded.corrections).length > 0)
        hit = app.linker.revise(hit, loaded.corrections);
      if (isRefused() || (app.controllers && !action && !exists)) throw notFound();

      const route = { ...describe(), data: loaded?.data };
      // A page of another host is that host's to show.
      if (depth === 'view' && !isAbsolute(route.url))
        route.view = await heed(action?.({ ...route, signal }));
      return { kind: 'page', route, hit };
    } catch (thrown) {
      if (!isVerdict(thrown))
        return { kind: 'page', route: { ...describe(), status: 500, error: thrown }, hit };
      if (thrown.kind === 'not-found') return undefined;
      if (thrown.kind === 'redirect') return followRedirect(app, inquiry.place, thrown, hops);
      countHop(hops, thrown.target);
      forwarded = forwardMatch(app, thrown, forwarded ?? hit.match);
    }
  }
}

async function followRedirect(
  app: App,
  place: Place,
  verdict: Verdict & { kind: 'redirect' },
  hops: string[],
): Promise<Answer> {
  const url = await redirectUrl(app, place, verdict);
  countHop(hops, url);
  return { kind: 'redirect', url, state: verdict.options.state };
}

function forwardMatch(app: App, verdict: Verdict & { kind: 'forward' }, from: Match): Match {
  const given = verdict.params && present(verdict.params);
  const { target, params } = findDestination(app.site, verdict.target, given);
  if (app.site.exists?.(target.mca) === false) {
    throw new RouteError(
      'unknown-target',
      `Cannot forward to "${verdict.target}"; name an action that exists.`,
    );
  }
  return { ...from, ...target, params: { ...(!given && from.params), ...params } };
}

function countHop(hops: string[], next: string): void {
  if (hops.push(next) <= MAX_HOPS + 1) return;
  throw new RouteError(
    'too-many-hops',
    `More than ${MAX_HOPS} redirects and forwards; break the loop: ${hops.join(' → ')}`,
  );
}
