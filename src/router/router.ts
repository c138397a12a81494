import { attempt } from '../core/attempt.js';
import type { LinkOptions, Params, Rules } from '../core/definitions.js';
import { RouteError } from '../core/error.js';
import type { WithLocales } from '../core/infer/locales.js';
import { findDestination } from '../core/link/destination.js';
import { isAbsolute } from '../core/url/address.js';
import { escapeHash } from '../core/url/escape.js';
import { createApp } from '../resolve/app.js';
import { changed, linkFrom, urlFor } from '../resolve/links.js';
import { resolve, resolveFully } from '../resolve/resolve.js';
import type { NavigateOptions, Outcome, Route } from '../resolve/route.js';
import { createFollower } from '../resolve/signals.js';
import { placeOf, urlOf, withoutHash } from '../resolve/urls.js';
import type { Router } from './api.js';
import { createCache } from './cache.js';
import type { RouterConfig } from './config.js';
import type { Context, Intent } from './context.js';
import { historyKind, toHref } from './history/backend.js';
import { createHooks, type RouterHooks } from './hooks.js';
import type { PagesConfig, SiteIn, TableConfig } from './infer-config.js';
import type { Existing } from './infer-controllers.js';
import type { LayoutData, PageData } from './infer-data.js';
import type { TypedRouter } from './infer.js';
import { contexts, currentParams, enlist } from './latest.js';
import { navigationFor } from './load-page.js';
import { attachParts } from './parts/index.js';
import { createPipeline, type Pipeline } from './pipeline.js';
import { invalidate } from './shown.js';

/** Creates a router. Nothing happens in the page until `start()`. */
export function createRouter<
  const R extends Rules,
  Types extends RouterConfig['types'],
  const Targets extends RouterConfig['targets'],
  Controllers extends RouterConfig['controllers'],
  Loaded extends string,
  const Locales extends RouterConfig['locales'] = undefined,
  const Inherited extends string = never,
  Loaders = unknown,
  EarlyLoaders = unknown,
  Wrapped extends string = string,
  Layouts = unknown,
  DeclaredLoads = unknown,
  InlineLoad = unknown,
  Described extends string = string,
>(
  config: TableConfig<R, Types, Targets, Locales, Inherited> &
    PagesConfig<
      SiteIn<R, Types, Targets, Locales>,
      Inherited,
      Controllers,
      Loaded,
      Loaders,
      EarlyLoaders,
      Wrapped,
      Layouts,
      DeclaredLoads,
      InlineLoad,
      Described
    >,
): TypedRouter<
  R,
  WithLocales<Types, Locales>,
  Existing<Targets, Controllers>,
  Inherited,
  { pages: PageData<Loaders>; layouts: LayoutData<Layouts> }
>;
export function createRouter(given: object): Router {
  const config = given as RouterConfig;
  const kind = historyKind(config.history);
  const own = pageOrigin();
  const origin = (kind === 'memory' && config.origin) || (/^https?:/.test(own) ? own : undefined);
  const place = placeOf(origin ?? own);
  const app = createApp({ ...config, origin });
  const hooks: RouterHooks = {
    listeners: createHooks(),
    pending: createHooks(),
    guards: createHooks(),
    blockers: createHooks(watchUnload),
  };
  const context: Context = {
    app,
    config,
    kind,
    place,
    hooks,
    cache: createCache(config.cache),
    shown: undefined,
    opening: [],
  };

  let life = new AbortController();
  let pipeline: Pipeline | undefined;
  let starting: Promise<Outcome> | undefined;

  function start(): Promise<Outcome> {
    if (starting) return starting;
    if (life.signal.aborted) [life, context.shown] = [new AbortController(), undefined];
    pipeline = createPipeline(context, life.signal);
    if (globalThis.document) attachParts({ context, pipeline, router, signal: life.signal });
    watchUnload();
    const { url, state } = pipeline.session.entry();
    starting = pipeline.navigate({ cause: 'load', url, state });
    enlist(router, life.signal);
    return starting;
  }

  function stop(): void {
    pipeline = starting = undefined;
    life.abort();
    invalidate(context);
    watchUnload();
  }

  /** Only while there are blockers, since the listener can keep a page out of the back/forward cache. */
  function watchUnload(): void {
    const isNeeded = pipeline && !hooks.blockers.isEmpty();
    globalThis[isNeeded ? 'addEventListener' : 'removeEventListener']?.(
      'beforeunload',
      askBeforeUnload,
    );
  }

  function askBeforeUnload(event: Event): void {
    event.preventDefault();
  }

  async function go(intent: Omit<Intent, 'cause'>): Promise<Outcome> {
    if (life.signal.aborted) return 'blocked';
    if (!pipeline) void start();
    return pipeline!.navigate({ ...intent, cause: 'navigate' });
  }

  /** Throws at once for a bad link, so that it does not cancel the navigation that is under way. */
  function linkTo(
    target: string,
    params?: Readonly<Params> | null,
    options: LinkOptions = {},
  ): Intent['url'] {
    const build = (): string =>
      urlFor(app, place, target, params ?? {}, options, currentParams(router));
    try {
      return build();
    } catch (error) {
      if (!(error instanceof RouteError && error.code === 'not-loaded')) throw error;
      return app.table.load(target).then(build, (error: unknown) => ({ error }));
    }
  }

  async function update(params: Readonly<Params>, options: NavigateOptions = {}): Promise<Outcome> {
    const { shown } = context;
    if (!shown?.found)
      throw new RouteError('no-match', 'There is no current page to update; use navigate().');
    const { intent, url = '' } = pipeline?.pending() ?? {};
    const earlier = intent?.changed && intent;
    const found = changed(app, earlier?.changed ?? shown.found, params, options.query);
    const hash =
      options.hash == null
        ? earlier
          ? url.slice(withoutHash(url).length)
          : shown.route.hash
        : escapeHash(options.hash);
    return go({
      overlay: !!shown.background || undefined,
      ...earlier,
      ...options,
      // The entry that an earlier update was about to add is still added.
      replace: options.replace && (!earlier || earlier.replace),
      url: urlOf(found, place) + hash,
      changed: found,
    });
  }

  function close(): void {
    const { entry, background } = context.shown ?? {};
    // The browser may have left the overlay already.
    if (!background || pipeline?.session.entry().key !== entry!.key) return;
    const { url, state } = background.entry;
    if (!pipeline.session.backTo(background.entry))
      void go({ url, state, replace: true, overlay: false });
  }

  const router: Router = {
    table: app.table,
    get current() {
      return context.shown?.route;
    },
    get pending() {
      return pipeline?.pending()?.url;
    },
    start,
    stop,
    navigate: async (target, params, options) =>
      go({ ...options, url: linkTo(target, params, options) }),
    update,
    reload: async () => pipeline?.reload() ?? 'blocked',
    go: (delta) => pipeline?.go(delta),
    close,
    href: (target, params, options) =>
      toHref(kind, linkFrom(app, place, currentParams(router), target, params, options)),
    hrefOf: (url) => toHref(kind, url),
    subscribe: hooks.listeners.add,
    onPending: hooks.pending.add,
    beforeEach: hooks.guards.add,
    block: hooks.blockers.add,
    invalidate(text, given) {
      const { target, params = given } = text ? findDestination(app.site, text, given) : {};
      invalidate(context, target?.mca, params);
    },
    async prefetch(target, params, options) {
      const url = await Promise.resolve()
        .then(() => linkTo(target, params, options))
        .catch(() => undefined);
      const needless = [router.pending, router.current?.url, router.current?.entered];
      if (typeof url !== 'string' || isAbsolute(url) || needless.includes(url)) return;
      const { signal, follow } = createFollower(life.signal);
      await resolveFully(app, { ...navigationFor(context, url, signal), depth: 'code' });
      // Listeners would pile up on a signal that lasts as long as the router.
      follow(undefined);
    },
    async isFree(path) {
      const url = urlFor(app, place, path.replace(/^\/?/, '/'), {}, {});
      const page = await resolve(
        { ...app, config: { ...config, nonCanonical: 'keep' } },
        { url, place, signal: new AbortController().signal, depth: 'code' },
      );
      if (page.kind === 'page' && page.route.status === 500) throw page.route.error;
      return page.kind === 'page' && page.route.status === 404;
    },
  };
  app.router = router;
  contexts.set(router, context);
  return router;
}

/** Also under an app's own scheme, and in a frame that takes its URLs from its parent. */
function pageOrigin(): string {
  const href =
    globalThis.location?.protocol === 'about:' ? document.baseURI : globalThis.location?.href;
  const url = attempt(() => new URL(href));
  return url?.host ? `${url.protocol}//${url.host}` : '';
}

declare global {
  interface DocumentEventMap {
    'route-change': CustomEvent<Route>;
  }
}
