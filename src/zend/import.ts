/** From a whole ZF1 configuration to the drafts of a table. */
import { RouteError } from '../core/error.js';
import { createSite } from '../core/match/site.js';
import { MAX_PATH_LENGTH } from '../core/url/address.js';
import { decodeText, type FileContent, MAX_TABLE_SIZE } from '../text/decode.js';
import { createWarning, failFile, type Warning } from '../text/problems.js';
import { flatten, fromObject, type Group, groupOf, textOf } from './config.js';
import { type Draft, rulesOfDraft } from './draft.js';
import { parseIni } from './ini.js';
import { chooseBranch, choosePrefix, chooseSection, groupAt, isRoute } from './locate.js';
import { listRoutes, type ZendRoute } from './routes.js';
import { type RouteType, translateRoute } from './translate.js';

/** INI text, its bytes, or the same configuration as a nested object. */
export type ZendSource = FileContent | Readonly<Record<string, unknown>>;

export interface ZendOptions {
  /** Default: `production`, or else the one section that holds routes. */
  section?: string;
  /** The keys in front of the routes, such as `'resources.router.routes'`; `''` for none. */
  prefix?: string;
  /** The names that a first segment can give as a module. Default: those that the routes name. */
  modules?: readonly string[];
  /** Whether ZF1's `[module/]controller/action/key/value…` route comes last. Default: `true`. */
  defaultRoute?: boolean;
  /** Custom route classes, by name. */
  types?: Readonly<Record<string, RouteType>>;
}

const DEFAULT_ROUTE: ZendRoute = {
  name: 'default',
  line: undefined,
  parts: [new Map([['type', { value: 'Zend_Controller_Router_Route_Module' }]])],
  abstract: false,
};

const ROUTE_KEYS = ['route', 'defaults', 'reqs', 'map', 'reverse', 'chain', 'chains'];

/** The drafts in the order in which they are tried, which is the reverse of ZF1's file. */
export function importRoutes(
  source: ZendSource,
  options: ZendOptions = {},
): { drafts: Draft[]; warnings: Warning[] } {
  const { config, warnings } = readConfig(source, options.section ?? undefined);
  const routes = findRoutes(config, options.prefix ?? undefined, warnings);
  if (options.defaultRoute !== false && !routes.some(({ name }) => name === DEFAULT_ROUTE.name))
    routes.unshift(DEFAULT_ROUTE);
  const modules = options.modules ?? modulesNamedIn(routes);
  if (!Array.isArray(modules))
    throw new RouteError('bad-option', 'The option "modules" must be a list of names.');
  const types = new Map(Object.entries(options.types ?? {}));

  const translated = routes
    .filter(({ abstract }) => !abstract)
    .map((route) => {
      const warn = (problem: string): void =>
        void warnings.push(createWarning(problem, route.line, route.name));
      const refuse = (reason: string): never => {
        throw new RouteError('bad-rule', reason);
      };
      try {
        const drafts = translateRoute(route, types, { modules, warn, refuse });
        createSite(drafts.flatMap(rulesOfDraft));
        return drafts;
      } catch (error) {
        if (!(error instanceof RouteError)) throw error;
        warn(
          `it was left out: ${error.message.replace(/^Rule /, 'rule ').replace(/\.(\n[^]*)?$/, '')}`,
        );
        return [];
      }
    });
  return {
    drafts: translated.reverse().flat(),
    warnings: warnings.sort((a, b) => (a.line ?? 0) - (b.line ?? 0)),
  };
}

function readConfig(
  source: ZendSource,
  section: string | undefined,
): { config: Group; warnings: Warning[] } {
  if (typeof source === 'string' || source instanceof ArrayBuffer || ArrayBuffer.isView(source)) {
    const { text, warnings } = decodeText(source, MAX_TABLE_SIZE);
    return { config: chooseSection(parseIni(text), section), warnings };
  }
  return { config: chooseBranch(groupOf(fromObject(source)), section), warnings: [] };
}

function findRoutes(config: Group, wanted: string | undefined, warnings: Warning[]): ZendRoute[] {
  if (config.size === 0)
    failFile('there are no settings in it; ZF1 has lines such as routes.home.route = "/"');
  const prefix = choosePrefix(config, wanted);
  if (!prefix) {
    warnings.push(createWarning('no routes were found; a route has a key that ends in ".route"'));
    return [];
  }

  // Without a prefix, the routes may stand among the other settings of an application.
  const settings: Group = new Map(
    [...groupAt(config, prefix)].filter(
      ([, setting]) =>
        prefix.length > 0 ||
        isRoute(setting) ||
        ROUTE_KEYS.some((key) => groupOf(setting).has(key)),
    ),
  );
  for (const [name, setting] of settings) {
    for (const { value, error, doubt, line } of flatten(setting)) {
      if (error) failFile(error, line);
      if (typeof value === 'string' && value.length > MAX_PATH_LENGTH)
        failFile(`a value is over ${MAX_PATH_LENGTH} characters; shorten it`, line);
      if (doubt) warnings.push(createWarning(doubt, line, name));
    }
  }
  const separator = textOf(groupAt(config, prefix.slice(0, -1)).get('chainNameSeparator'));
  return listRoutes(settings, separator ?? '-');
}

function modulesNamedIn(routes: ZendRoute[]): string[] {
  const names = routes
    .flatMap(({ parts }) => parts)
    .flatMap((fields) => textOf(groupOf(fields.get('defaults')).get('module')) || []);
  return [...new Set(names)];
}
