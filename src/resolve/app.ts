/** The part of a router's configuration that needs no DOM, compiled. Servers share it. */
import type { Rules, TableOptions } from '../core/definitions.js';
import { failOption, RouteError } from '../core/error.js';
import { createLinker, type Linker } from '../core/link/linker.js';
import { createSite, type Site } from '../core/match/site.js';
import { type Table, tableOf } from '../core/table.js';
import { compileControllers, type Controllers, normalizeKey } from './controllers.js';
import type { Action, Layout, Loader } from './route.js';

export interface AppConfig extends TableOptions {
  rules: Rules;
  /** By `'controller'` or `'module/controller'`. Their actions are the table's `targets`. */
  controllers?: Readonly<Record<string, object>>;
  /** By target. A loader runs before the action, and its result is the route's `data`. */
  loaders?: Readonly<Record<string, Loader>>;
  /** By prefix of the target: `''` wraps every view, `'admin'` those under `admin/`. */
  layouts?: Readonly<Record<string, Layout>>;
  notFound?: Action;
  error?: Action;
  /** Runs before matching. Returns another URL to match, or nothing. */
  rewrite?(url: string): string | null | undefined | void;
  /** What happens at a URL that is not canonical. Default: `'replace'`. */
  nonCanonical?: 'replace' | 'not-found' | 'keep';
}

export interface App {
  config: AppConfig;
  site: Site;
  linker: Linker;
  table: Table;
  controllers: Controllers | undefined;
  loaders: ReadonlyMap<string, Loader>;
  layouts: ReadonlyMap<string, Layout>;
}

export function createApp(config: AppConfig): App {
  if (!['replace', 'not-found', 'keep', undefined].includes(config.nonCanonical)) {
    failOption('nonCanonical', '"replace", "not-found" or "keep"');
  }
  const controllers = config.controllers && compileControllers(config.controllers);
  const site = createSite(config.rules, config);
  if (controllers) {
    const allows = site.exists ?? (() => true);
    site.exists = (mca) => controllers.exists(mca) && allows(mca);
    site.listed = (site.listed ?? controllers.listed).filter(site.exists);
  }
  const linker = createLinker(site);
  return {
    config,
    site,
    linker,
    table: tableOf(site, linker),
    controllers,
    loaders: byName('loaders', config.loaders, (key) => (key.includes('/') ? key : key + '/index')),
    layouts: byName('layouts', config.layouts, (key) => key),
  };
}

function byName<T>(
  option: string,
  items: Readonly<Record<string, T>> = {},
  complete: (key: string) => string,
): Map<string, T> {
  return new Map(
    Object.entries(items).map(([key, item]) => {
      if (typeof item !== 'function')
        throw new RouteError('bad-option', `"${key}" in "${option}" must be a function.`);
      return [complete(normalizeKey(option, key)), item];
    }),
  );
}
