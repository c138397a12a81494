import type { Rules } from '../core/definitions.js';
import type { RouterConfig } from './config.js';
import type { Inferred, TypedConfig } from './infer.js';

/** What `defineConfig` returns: a plain `RouterConfig` that remembers its table. */
export interface DefinedConfig<R, Types, Targets, Controllers, Locales = undefined> extends Omit<
  RouterConfig,
  Inferred
> {
  rules: R;
  types?: undefined extends Types ? {} : Types;
  targets?: NonNullable<Targets>;
  locales?: NonNullable<Locales>;
  controllers?: NonNullable<Controllers>;
}

/** Returns its argument. It types a configuration in a module of its own as `createRouter` would. */
export function defineConfig<
  const R extends Rules,
  Types extends RouterConfig['types'],
  const Targets extends RouterConfig['targets'],
  Controllers extends RouterConfig['controllers'],
  Loaded extends string,
  const Locales extends RouterConfig['locales'] = undefined,
>(
  config: TypedConfig<R, Types, Targets, Controllers, Loaded, Locales>,
): DefinedConfig<R, Types, Targets, Controllers, Locales>;
export function defineConfig(config: object): object {
  return config;
}
