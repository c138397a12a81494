/** Opens a history of the `history` package, and converts between its URLs and the page's. */
import {
  createBrowserHistory,
  createHashHistory,
  createMemoryHistory,
  type History,
} from 'history';
import { RouteError } from '../core/error.js';
import { isAbsolute } from '../core/url/address.js';
import { withoutHash } from '../resolve/urls.js';
import type { RouterConfig } from './config.js';

export type HistoryKind = 'browser' | 'hash' | 'memory';

export function kindOf(history: RouterConfig['history'] = 'browser'): HistoryKind {
  if (history === 'browser' || history === 'hash' || history === 'memory') return history;
  if (typeof history?.listen !== 'function') {
    throw new RouteError(
      'bad-option',
      'The option "history" must be "browser", "hash", "memory" or an object from the history package.',
    );
  }
  return 'index' in history ? 'memory' : history.createHref('/').includes('#') ? 'hash' : 'browser';
}

export function openHistory(
  history: RouterConfig['history'] = 'browser',
  home: string,
  signal: AbortSignal,
): History {
  if (typeof history === 'object') return history;
  if (history === 'memory') return createMemoryHistory({ initialEntries: [home] });
  return (history === 'hash' ? createHashHistory : createBrowserHistory)({
    window: tameWindow(signal),
  });
}

/**
 * The package never removes its listeners, and answers a refused `pushState` by loading the URL
 * with `location.assign`. Through this window it does neither.
 */
function tameWindow(signal: AbortSignal): Window {
  return {
    history,
    get location() {
      const { href, pathname, search, hash } = location;
      return { href, pathname, search, hash, assign: () => undefined };
    },
    addEventListener: (type: string, listener: EventListener) =>
      addEventListener(type, listener, { signal }),
  } as unknown as Window;
}

/** What goes into an `href` attribute. */
export function toHref(kind: HistoryKind, url: string): string {
  if (kind !== 'hash' || isAbsolute(url)) return url;
  // A bare fragment would be resolved against `<base href>`, and so leave the page.
  return (document.baseURI === document.URL ? '' : withoutHash(document.URL)) + '#' + url;
}
