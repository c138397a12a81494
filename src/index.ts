export * from './core/index.js';
export { lazy, type Lazy } from './resolve/controllers.js';
export { browserOnly, keepPrivate } from './resolve/load.js';
export type * from './resolve/route.js';
export type { ActionContext as FullContext, Route as FullRoute } from './resolve/route.js';
export {
  forward,
  notFound,
  redirect,
  type RedirectOptions,
  type Verdict,
} from './resolve/verdict.js';
export type * from './router/api.js';
export type { Action, ActionContext, Layout, Route } from './router/by-hand.js';
export type * from './router/config.js';
export { defineConfig, type DefinedConfig } from './router/define-config.js';
export type { ContextOf } from './router/infer-context.js';
export type { DataOf } from './router/infer-data.js';
export type { FailedRoute, LoadedRoute, TypedDestination } from './router/infer-route.js';
export type { ActionOf, LoaderOf, TypedRouter } from './router/infer.js';
export { createRouter } from './router/router.js';
