/** Gives a resolved route its final view: the not-found or error view if need be, inside layouts. */
import type { App } from './app.js';
import type { Route } from './route.js';
import { suggest } from './suggest.js';

export async function present(app: App, route: Route, signal: AbortSignal): Promise<Route> {
  try {
    if (route.status === 404) route = { ...route, suggestions: suggest(app, route.url) };
    const fallback = route.status === 404 ? app.config.notFound : app.config.error;
    const context = { ...route, signal };
    let view = route.status === 200 ? route.view : await fallback?.(context);
    // An outlet has its own view for a failure that the app has none for.
    if (route.status !== 200 && !fallback) return route;

    const names = route.status === 200 ? route.mca.split('/') : [];
    for (let depth = names.length; depth >= 0; depth--) {
      const layout = app.layouts.get(names.slice(0, depth).join('/'));
      if (layout) view = await layout(view, context);
    }
    return { ...route, view };
  } catch (error) {
    if (route.status !== 500)
      return present(app, { ...route, status: 500, error, view: undefined }, signal);
    console.error(error);
    return route;
  }
}
