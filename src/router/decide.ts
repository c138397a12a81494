/** The first half of a navigation: works out what to show, and changes nothing yet. */
import { RouteError } from '../core/error.js';
import type { RuleMatch } from '../core/match/match.js';
import { isAbsolute, type Place } from '../core/url/address.js';
import type { App } from '../resolve/app.js';
import { emptyRoute } from '../resolve/describe.js';
import { present } from '../resolve/present.js';
import { type Answer, resolveFully } from '../resolve/resolve.js';
import type { GuardContext, Route } from '../resolve/route.js';
import { redirectUrl, withoutHash } from '../resolve/urls.js';
import { isVerdict } from '../resolve/verdict.js';
import type { LoaderCache } from './cache.js';
import type { RouterConfig } from './config.js';
import type { Entry } from './journal.js';
import type { Transition } from './part.js';

export interface Visit {
  cause: Transition['cause'];
  /** A promise where a section has to load, or fails to, before the link can be built. */
  url: string | Promise<string | { error: unknown }>;
  state?: unknown;
  replace?: boolean;
  scroll?: boolean;
  method?: string;
  formData?: FormData;
  /** The not-found or error view has redirected here, which it may do once. */
  isDetour?: boolean;
}

/** What the router lends to its navigations. */
export interface Context {
  app: App;
  config: RouterConfig;
  place: Place;
  cache: LoaderCache;
  mayLeave(url: string, signal: AbortSignal): Promise<boolean>;
  guard(to: GuardContext): unknown;
  publish(page: Page): void;
}

export interface Page {
  route: Route;
  hit?: RuleMatch;
}

/** `isKept`: only the fragment changed, so the page stays as it is. */
export type Decision = Answer & { isKept?: boolean };

export async function decide(
  context: Context,
  visit: Visit,
  shown: Page | undefined,
  entry: Entry,
  signal: AbortSignal,
): Promise<Decision> {
  const { app, place, cache, guard } = context;
  const { cause, method = 'GET', formData } = visit;
  const url = await visit.url;
  if (typeof url !== 'string') {
    const route: Route = { ...emptyRoute(entry), status: 500, ...url };
    return complete(context, visit, { kind: 'page', route }, entry, signal);
  }
  const stateAt = (to: string, given: unknown): unknown =>
    visit.state === undefined && to === entry.url ? (given ?? entry.state) : (given ?? null);
  const state = stateAt(url, visit.state);

  // Submitting a form is how its changes are saved, so that is not asked about.
  if (shown && method === 'GET' && (cause !== 'reload' || url !== shown.route.url)) {
    if (isFragmentChange(shown.route, url, cause)) {
      const { hash } = emptyRoute({ url });
      return {
        kind: 'page',
        hit: shown.hit,
        route: { ...shown.route, url, entered: url, hash, state },
        isKept: true,
      };
    }
    if (!(await context.mayLeave(url, signal))) return { kind: 'blocked' };
  }
  if (isAbsolute(url)) return { kind: 'redirect', url, state };

  // A form may change what loaders would give, also for the page that it redirects to.
  if (formData) cache.invalidate();
  const inquiry = { place, signal, guard, depth: 'view', load: cache.load } as const;
  let answer = await resolveFully(app, { ...inquiry, url, state, method, formData });

  if (answer.kind === 'page' && answer.route.method !== 'GET') {
    // A form's answer shows at the form's URL, so that a reload or Back cannot submit it again.
    const here = { url: entry.url, state: entry.state };
    const { route } = answer;
    answer =
      app.controllers && route.status === 200 && route.view == null
        ? await resolveFully(app, { ...inquiry, ...here })
        : {
            kind: 'page',
            hit: shown?.hit,
            route: { ...route, ...here, canonical: shown?.route.canonical },
          };
  }
  if (answer.kind !== 'page' || signal.aborted) return answer;
  // Another spelling of the current URL is the current URL.
  const route = { ...answer.route, state: stateAt(answer.route.url, answer.route.state) };
  return complete(context, visit, { ...answer, route }, entry, signal);
}

/** Gives a page its final view, or follows the redirect that the not-found or error view asks for. */
async function complete(
  context: Context,
  { cause, isDetour }: Visit,
  page: Answer & { kind: 'page' },
  entry: Entry,
  signal: AbortSignal,
): Promise<Decision> {
  const { app, place } = context;
  const route = await present(app, page.route, signal);
  const { view } = route;
  if (!isVerdict(view)) return { ...page, route };
  if (view.kind !== 'redirect' || isDetour) {
    const error = new RouteError(
      'bad-option',
      '"notFound", "error" and layouts must give a view, or redirect to a page that has one.',
    );
    return { ...page, route: { ...route, status: 500, error, view: undefined } };
  }
  const url = redirectUrl(app, place, view).catch((error: unknown) => ({ error }));
  return decide(
    context,
    { cause, url, state: view.options.state, isDetour: true },
    undefined,
    entry,
    signal,
  );
}

function isFragmentChange(from: Route, url: string, cause: Visit['cause']): boolean {
  const isSameDocument = withoutHash(from.url) === withoutHash(url);
  return isSameDocument && (cause === 'fragment' || from.url !== url);
}
