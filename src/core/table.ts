import { isSameAddress } from './address.js';
import type {
  LinkOptions,
  Match,
  Params,
  ParseOptions,
  Rules,
  TableOptions,
} from './definitions.js';
import type { LinkFunction } from './infer/link.js';
import type { MatchOf, SiteOf } from './infer/site.js';
import type { Listed } from './infer/target.js';
import { formatLink } from './link.js';
import { createLinker, type Linker } from './linker.js';
import { findHits, locate, parse } from './parse.js';
import { createSite, type Section, sectionAt, sectionOf, type Site } from './site.js';
import { readTarget } from './target.js';

export interface Table {
  /** What the first rule that matches finds in a path or an absolute URL, or `null`. */
  parse(url: string, options?: ParseOptions): Match | null;
  /** The canonical URL of a target. Throws a `RouteError` if no URL would open it. */
  stringify(target: string, params?: Readonly<Params> | null, options?: LinkOptions): string;
  /** The one URL of the page that `url` opens, or `null` if it opens none. */
  canonicalize(url: string, options?: ParseOptions): string | null;
  /** Loads the section that a URL or target needs, if there is one. A failed load can be retried. */
  load(urlOrTarget: string): Promise<void>;
  /** The params that the rules for a target name. */
  paramNames(target: string): string[];
}

/** A table whose links the compiler checks. It can stand wherever a `Table` is expected. */
export interface TypedTable<
  R extends Rules,
  Types = {},
  Existing extends string = string,
> extends Table {
  parse(url: string, options?: ParseOptions): (Match & MatchOf<SiteOf<R, Types, Existing>>) | null;
  stringify: LinkFunction<SiteOf<R, Types, Existing>, `/${string}`, LinkOptions, string>;
}

/** Compiles rules into a table. Throws a `RouteError` that names the rule at fault and the fix. */
export function createTable<
  const R extends Rules,
  Types extends TableOptions['types'],
  const Targets extends TableOptions['targets'],
>(
  rules: R,
  options?: Omit<TableOptions, 'types' | 'targets'> & { types?: Types; targets?: Targets },
): TypedTable<R, Types, Listed<Targets>>;
export function createTable(rules: Rules, options?: TableOptions): Table {
  const site = createSite(rules, options);
  return tableOf(site, createLinker(site));
}

export function tableOf(site: Site, linker: Linker): Table {
  const methodOf = (options?: ParseOptions): string => options?.method?.toUpperCase() ?? 'GET';
  return {
    parse: (url, options) => parse(site, url, methodOf(options)),
    stringify: linker.stringify,
    canonicalize: (url, options) => canonicalize(site, linker, url, methodOf(options)),
    load: (urlOrTarget) => load(site, urlOrTarget),
    paramNames: linker.paramNames,
  };
}

function canonicalize(site: Site, linker: Linker, url: string, method: string): string | null {
  const address = locate(site, url);
  if (!address) return null;
  const links = findHits(site, address, method).map(linker.canonicalize);
  // A URL that `fallthrough` rules share stays if it is the URL of any of its pages. Going by the
  // first alone, two such URLs could redirect to each other.
  const link = links.find((hit) => isSameAddress(hit.address, address)) ?? links[0];
  return link ? formatLink(site, link, address.hash) : null;
}

async function load(site: Site, text: string): Promise<void> {
  const loadAll = (sections: readonly (Section | undefined)[]): Promise<unknown> =>
    Promise.all(sections.map((section) => section?.load()));
  let module = readTarget(text.split('/', 3).join('/'))?.module;

  if (text[0] === '@') {
    const part = site.named.get(text.slice(1))?.target.parts[0];
    // An unknown name can be in any section, and a placeholder can name any module.
    if (typeof part === 'string') module = part;
    else await loadAll(site.sections);
  } else if (/^(\/|https?:)/i.test(text)) {
    // A path may be a URL, which includes the base, or a link's target, which does not.
    for (const address of [locate(site, text), locate(site, site.base + text)]) {
      if (!address) continue;
      await sectionAt(site, address.keys)?.load();
      // An alias can lead into another section.
      await loadAll(
        findHits(site, address, 'GET').map(({ match }) => sectionOf(site, match.module)),
      );
    }
  }
  await sectionOf(site, module)?.load();
}
