/** Gives a resolved route its final view: the not-found or error view if need be, inside layouts. */
import type { App } from './app.js';
import type { Route } from './route.js';
import { suggest } from './suggest.js';
import { heed, isVerdict } from './verdict.js';

/** A verdict from one of these stands in the place of the view, for the caller to act on. */
export async function present(app: App, route: Route, signal: AbortSignal): Promise<Route> {
  try {
    if (route.status === 404) route = { ...route, suggestions: suggest(app, route.url) };
    const fallback = route.status === 404 ? app.config.notFound : app.config.error;
    const context = { ...route, signal };
    const content = route.status === 200 ? route.view : await heed(fallback?.(context));
    // An outlet has its own view for a failure that the app has none for.
    if (route.status !== 200 && !fallback) return route;

    let view = content;
    const names = route.status === 200 ? route.mca.split('/') : [];
    for (let depth = names.length; depth >= 0; depth--) {
      const layout = app.layouts.get(names.slice(0, depth).join('/'));
      if (layout) view = await heed(layout(view, context));
    }
    return { ...route, content, view };
  } catch (error) {
    if (isVerdict(error)) return { ...route, view: error };
    if (route.status !== 500)
      return present(app, { ...route, status: 500, error, view: undefined }, signal);
    console.error(error);
    return route;
  }
}
