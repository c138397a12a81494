/** The router as users see it. */
import type { LinkOptions, Params } from '../core/definitions.js';
import type { Table } from '../core/table.js';
import type { GuardContext, Route } from '../resolve/route.js';
import type { Outcome } from './pipeline.js';

export interface NavigateOptions extends Omit<LinkOptions, 'method'> {
  /** Writes over the current history entry. */
  replace?: boolean;
  /** Kept with the history entry. It must be plain data. */
  state?: unknown;
  /** `false` leaves the scroll position alone; `true` resets it even if only the query changes. */
  scroll?: boolean;
}

/** Returns `false` to cancel, or returns or throws `redirect()`, `forward()` or `notFound()`. */
export type Guard = (to: GuardContext, from: Route | undefined) => unknown;

/** Returns `true` to let the user leave. */
export type Ask = (leaving: { from: Route; to: string }) => boolean | Promise<boolean>;

export interface Router {
  readonly table: Table;
  /** The route that is shown. `undefined` until the first navigation has ended. */
  readonly current: Route | undefined;
  /** The URL that is being navigated to, if any. */
  readonly pending: string | undefined;

  /** Shows the page of the current URL, and takes over links, forms, Back and Forward. */
  start(): Promise<Outcome>;
  /** Removes every listener and element that the router added. */
  stop(): void;

  /** Resolves once the page shows. Rejects only for a link that cannot be built, or a foreign URL. */
  navigate(
    target: string,
    params?: Readonly<Params> | null,
    options?: NavigateOptions,
  ): Promise<Outcome>;
  /** Goes to the current page with some params changed. `null` removes one. */
  update(params: Readonly<Params>, options?: NavigateOptions): Promise<Outcome>;
  /** Runs the current page's loader and action again. */
  reload(): Promise<Outcome>;
  /** Moves through history, like Back (`-1`) and Forward (`1`). */
  go(delta: number): void;

  /** The `href` of a link to a target. */
  href(target: string, params?: Readonly<Params> | null, options?: LinkOptions): string;
  /** The `href` of a link to a URL of the table. They differ only with hash history. */
  hrefOf(url: string): string;

  /** Calls the listener after each navigation. Like the next two, it returns its own remover. */
  subscribe(listener: (route: Route) => void): () => void;
  beforeEach(guard: Guard): () => void;
  /** Asks before links, Back and Forward leave the page. The browser asks before the tab closes. */
  block(ask: Ask): () => void;

  /** Loads a page's code and data ahead of the click. It fails silently. */
  prefetch(target: string, params?: Readonly<Params> | null, options?: LinkOptions): Promise<void>;
  /** Forgets cached results: all, or a target's, or those of them that have these params. */
  invalidate(target?: string, params?: Readonly<Params>): void;
  /** Whether no page answers at a path: the check before giving out a vanity name. */
  isFree(path: string): Promise<boolean>;
}
