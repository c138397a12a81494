import type { History } from 'history';
import type { AppConfig } from '../resolve/app.js';
import type { TitleOption } from '../resolve/title.js';

export interface CacheOptions {
  /** How long a loader's result is used again, in milliseconds. */
  ttl: number;
  /** How many results are kept. Default: 100. */
  max?: number;
}

export interface RouterConfig extends AppConfig {
  /** Default: `'browser'`. */
  history?: 'browser' | 'hash' | 'memory' | History;
  /** Keeps loaders' results, by target and params. Off by default. */
  cache?: CacheOptions;
  /** Makes the page's title from the route and its first heading. Default: the heading. */
  title?: TitleOption;
  /** Scrolls to the top, to the fragment, or back to the old position. On by default. */
  scroll?: boolean;
  /** Moves focus to the new page. On by default. */
  focus?: boolean;
  /** Has screen readers speak the new page's title. On by default. */
  announce?: boolean;
  /** Keeps one `<link rel="canonical">`. On by default. */
  canonicalLink?: boolean;
  /** Asks search engines not to index a not-found page. On by default. */
  noindex?: boolean;
  /** Changes pages in a View Transition, unless the user prefers reduced motion. Off by default. */
  viewTransitions?: boolean;
}
