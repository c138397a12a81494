/** A router and its configuration, typed from the rules. */
import type { LinkOptions, Rules } from '../core/definitions.js';
import type { LinkFunction } from '../core/infer/link.js';
import type { WithLocales } from '../core/infer/locales.js';
import type { PageParams, ParamsOf, Site, SiteOf } from '../core/infer/site.js';
import type { TypedTable } from '../core/table.js';
import type {
  ActionContext,
  LayoutDefinition,
  LoaderContext,
  NavigateOptions,
  Outcome,
} from '../resolve/route.js';
import type { Router } from './api.js';
import type { RouterConfig } from './config.js';

/** A router whose links the compiler checks. It can stand wherever a `Router` is expected. */
export interface TypedRouter<
  R extends Rules,
  Types = {},
  Existing extends string = string,
> extends Router {
  readonly table: TypedTable<R, Types, Existing>;
  navigate: LinkFunction<SiteOf<R, Types, Existing>, Url, NavigateOptions, Promise<Outcome>>;
  href: LinkFunction<SiteOf<R, Types, Existing>, `/${string}`, LinkOptions, string>;
  prefetch: LinkFunction<SiteOf<R, Types, Existing>, Url, LinkOptions, Promise<void>>;
}

type Url = `${'/' | 'http://' | 'https://'}${string}`;

/** An action in a file of its own: `ActionOf<typeof rules, 'user/view'>`. */
export type ActionOf<R extends Rules, Target extends string, Types = {}> = Handler<
  ActionContext<ParamsOf<R, Target, Types>>,
  unknown
>;

/** A loader in a file of its own: `LoaderOf<typeof rules, 'user/view'>`. */
export type LoaderOf<R extends Rules, Target extends string, Types = {}> = Handler<
  LoaderContext<ParamsOf<R, Target, Types>>,
  unknown
>;

/** The options that decide which links there are. */
export type Inferred = 'rules' | 'types' | 'targets' | 'locales' | 'controllers';

/** A `RouterConfig` from which the compiler reads the table, and types actions and loaders. */
export interface TypedConfig<
  R,
  Types,
  Targets,
  Controllers,
  Loaded extends string,
  Locales,
> extends Omit<RouterConfig, Inferred | 'loaders' | 'layouts' | 'notFound' | 'error'> {
  rules: R;
  types?: Types;
  targets?: Targets;
  locales?: Locales;
  controllers?: Controllers & ActionHints<SiteOf<R, WithLocales<Types, Locales>>, Controllers>;
  loaders?: {
    [Target in Loaded]: Handler<
      LoaderContext<PageParams<SiteOf<R, WithLocales<Types, Locales>>, Target>>
    >;
  };
  layouts?: Readonly<
    Record<string, ((view: unknown, context: ActionContext) => void) | LayoutDefinition>
  >;
  notFound?: Handler<ActionContext>;
  error?: Handler<ActionContext>;
}

/** Gives inline actions their context. It refuses nothing: controllers also hold helpers and state. */
type ActionHints<S extends Site, Controllers> = {
  [Name in keyof Controllers]: {
    [Action in keyof Controllers[Name]]:
      | Handler<ActionContext<PageParams<S, `${Name & string}/${Action & string}`>>>
      | {}
      | null
      | undefined;
  };
};

/**
 * As a method, it also takes a function that declares a narrower context. With `void`, the compiler
 * need not know the result, so the function can use the router that it is part of.
 */
type Handler<Context, Result = void> = { handle(context: Context): Result }['handle'];
