import type { LinkOptions, Params, Rules } from '../core/definitions.js';
import { RouteError } from '../core/error.js';
import { findDestination } from '../core/link/destination.js';
import { isAbsolute } from '../core/url/address.js';
import { escapeHash } from '../core/url/escape.js';
import { toQuery } from '../core/url/query.js';
import { createApp } from '../resolve/app.js';
import { resolve, resolveFully } from '../resolve/resolve.js';
import type { Route } from '../resolve/route.js';
import { placeOf, urlFor, urlOf } from '../resolve/urls.js';
import type { Ask, Guard, NavigateOptions, Router } from './api.js';
import { kindOf, toHref } from './backend.js';
import { createCache } from './cache.js';
import type { RouterConfig } from './config.js';
import type { Context, Page, Visit } from './decide.js';
import { createHooks, notify, passesBlockers, passesGuards } from './hooks.js';
import type { Existing } from './infer-controllers.js';
import type { TypedConfig, TypedRouter } from './infer.js';
import { enlist } from './latest.js';
import { attachParts } from './parts/index.js';
import { createPipeline, type Outcome, type Pipeline } from './pipeline.js';

/** Creates a router. Nothing happens in the page until `start()`. */
export function createRouter<
  const R extends Rules,
  Types extends RouterConfig['types'],
  const Targets extends RouterConfig['targets'],
  Controllers extends RouterConfig['controllers'],
  Loaded extends string,
>(
  config: TypedConfig<R, Types, Targets, Controllers, Loaded>,
): TypedRouter<R, Types, Existing<Targets, Controllers>>;
export function createRouter(config: RouterConfig): Router {
  const kind = kindOf(config.history);
  const pageOrigin = /^https?:/.test(globalThis.location?.origin) ? location.origin : undefined;
  const origin = kind === 'memory' ? (config.origin ?? pageOrigin) : pageOrigin;
  const place = placeOf(origin ?? '');
  const app = createApp({ ...config, origin });
  const cache = createCache(config.cache);
  const listeners = createHooks<(route: Route) => void>();
  const guards = createHooks<Guard>();
  const blockers = createHooks<Ask>(watchUnload);

  let page: Page | undefined;
  let life = new AbortController();
  let pipeline: Pipeline | undefined;
  let starting: Promise<Outcome> | undefined;

  const context: Context = {
    app,
    config,
    place,
    cache,
    mayLeave: (url, signal) => passesBlockers(blockers, page!.route, url, signal),
    guard: (to) => passesGuards(guards, to, page?.route),
    publish(next) {
      page = next;
      notify(listeners, next.route);
      globalThis.document?.dispatchEvent(new CustomEvent('route-change', { detail: next.route }));
    },
  };

  function start(): Promise<Outcome> {
    if (starting) return starting;
    if (life.signal.aborted) life = new AbortController();
    pipeline = createPipeline(context, life.signal);
    if (globalThis.document)
      attachParts({ app, config, kind, router, pipeline, signal: life.signal });
    enlist(router, life.signal);
    watchUnload();
    const { url, state } = pipeline.journal.entry();
    return (starting = pipeline.visit({ cause: 'load', url, state }));
  }

  function stop(): void {
    pipeline = starting = undefined;
    life.abort();
    cache.invalidate();
    watchUnload();
  }

  /** Only while there are blockers, since the listener can keep a page out of the back/forward cache. */
  function watchUnload(): void {
    if (pipeline && !blockers.isEmpty())
      globalThis.addEventListener?.('beforeunload', askBeforeUnload);
    else globalThis.removeEventListener?.('beforeunload', askBeforeUnload);
  }

  function askBeforeUnload(event: Event): void {
    event.preventDefault();
  }

  async function visit(request: Visit): Promise<Outcome> {
    if (life.signal.aborted) return 'blocked';
    void start();
    return pipeline!.visit(request);
  }

  /** Throws at once for a bad link, so that it does not cancel the navigation that is under way. */
  function linkTo(
    target: string,
    params?: Readonly<Params> | null,
    options: LinkOptions = {},
  ): Visit['url'] {
    const build = (): string => urlFor(app, place, target, params ?? {}, options);
    try {
      return build();
    } catch (error) {
      if (!(error instanceof RouteError && error.code === 'not-loaded')) throw error;
      return app.table.load(target).then(build, (error: unknown) => ({ error }));
    }
  }

  function changedUrl(params: Readonly<Params>, { query, hash }: NavigateOptions): string {
    if (!page?.hit)
      throw new RouteError('no-match', 'There is no current page to update; use navigate().');
    const hit = app.linker.revise(page.hit, params, query == null ? undefined : toQuery(query));
    return urlOf(hit, place) + (hash == null ? page.route.hash : escapeHash(hash));
  }

  const go = (url: Visit['url'], { replace, state, scroll }: NavigateOptions): Promise<Outcome> =>
    visit({ cause: 'navigate', url, replace, state, scroll });

  const router: Router = {
    table: app.table,
    get current() {
      return page?.route;
    },
    get pending() {
      return pipeline?.pending();
    },
    start,
    stop,
    navigate: async (target, params, options = {}) => go(linkTo(target, params, options), options),
    update: async (params, options = {}) => go(changedUrl(params, options), options),
    async reload() {
      if (!pipeline) return 'blocked';
      if (page) cache.invalidate(page.route.mca, page.route.params);
      return visit({ cause: 'reload', url: pipeline.journal.entry().url });
    },
    go: (delta) => pipeline?.journal.go(delta),
    href: (target, params, options) => toHref(kind, app.table.stringify(target, params, options)),
    hrefOf: (url) => toHref(kind, url),
    subscribe: listeners.add,
    beforeEach: guards.add,
    block: blockers.add,
    invalidate(text, given) {
      const { target, params = given } = text ? findDestination(app.site, text, given) : {};
      cache.invalidate(target?.mca, params);
    },
    async prefetch(target, params, options) {
      const url = await Promise.resolve()
        .then(() => linkTo(target, params, options))
        .catch(() => undefined);
      const needless = [router.pending, page?.route.url, page?.route.entered];
      if (typeof url !== 'string' || isAbsolute(url) || needless.includes(url)) return;
      await resolveFully(app, {
        url,
        place,
        signal: life.signal,
        depth: 'code',
        guard: context.guard,
        load: cache.load,
      });
    },
    async isFree(path) {
      const url = urlFor(app, place, path.replace(/^\/?/, '/'), {}, {});
      const answer = await resolve(
        { ...app, config: { ...config, nonCanonical: 'keep' } },
        { url, place, signal: new AbortController().signal, depth: 'code' },
      );
      if (answer.kind === 'page' && answer.route.status === 500) throw answer.route.error;
      return answer.kind === 'page' && answer.route.status === 404;
    },
  };
  return router;
}

declare global {
  interface DocumentEventMap {
    'route-change': CustomEvent<Route>;
  }
}
