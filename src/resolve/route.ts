/** What loaders, guards, actions and subscribers get. */
import type { Match, Params } from '../core/definitions.js';

/** A page that is about to be shown. Where no rule matches, the names of its target are `''`. */
export interface Destination<P = Params> extends Match<P> {
  /** For the address bar: the canonical URL, with the undeclared query and the fragment. */
  url: string;
  /** The URL that was asked for, before it was corrected. */
  entered: string;
  /** The page's one URL, without undeclared query or fragment. `undefined` if there is no page. */
  canonical: string | undefined;
  /** The pattern of the rule that matched `entered`. */
  rule: string | undefined;
  query: URLSearchParams;
  /** The state of the history entry. */
  state: unknown;
  method: string;
  /** The fields of a form that was submitted with another method than `GET`. */
  formData: FormData | undefined;
}

/** What the router shows. */
export interface Route<P = Params, Data = unknown> extends Destination<P> {
  /** What the loader gave. */
  data: Data;
  status: 200 | 404 | 500;
  /** What the action returned. */
  content: unknown;
  /** The same inside its layouts. */
  view: unknown;
  /** Changes when the page should start afresh: at another path or target, and after a form. */
  key: number;
  /** With status 500, what was thrown. */
  error: unknown;
  /** With status 404, the URLs of pages that the user may have meant, nearest first. */
  suggestions: string[];
}

export interface ActionContext<P = Params, Data = unknown> extends Route<P, Data> {
  /** Aborted when a later navigation wins, or replaces the page. */
  signal: AbortSignal;
}

export interface GuardContext<P = Params> extends Destination<P> {
  signal: AbortSignal;
  /** Nobody is going there yet: a link is being prefetched. */
  prefetch: boolean;
}

export interface LoaderContext<P = Params> extends GuardContext<P> {
  /** Sets the true params, such as an article's slug. The URL follows, with no second load. */
  correct(params: Readonly<Params>): void;
  /** On a server, the request that is being answered. */
  request: Request | undefined;
}

export type Loader = (context: LoaderContext) => unknown;
export type Action = (context: ActionContext) => unknown;
export type Layout = (view: unknown, context: ActionContext) => unknown;
