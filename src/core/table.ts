import type {
  LinkOptions,
  Match,
  Params,
  ParseOptions,
  Rules,
  TableOptions,
} from './definitions.js';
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

/** Compiles rules into a table. Throws a `RouteError` that names the rule at fault and the fix. */
export function createTable(rules: Rules, options?: TableOptions): Table {
  const site = createSite(rules, options);
  return tableOf(site, createLinker(site));
}

export function tableOf(site: Site, linker: Linker): Table {
  const methodOf = (options?: ParseOptions): string => options?.method?.toUpperCase() ?? 'GET';
  return {
    parse: (url, options) => parse(site, url, methodOf(options)),
    stringify: linker.stringify,
    canonicalize(url, options) {
      const address = locate(site, url);
      const hit = address && findHits(site, address, methodOf(options))[0];
      return hit ? formatLink(site, linker.canonicalize(hit), address.hash) : null;
    },
    load: (urlOrTarget) => load(site, urlOrTarget),
    paramNames: linker.paramNames,
  };
}

async function load(site: Site, text: string): Promise<void> {
  const loadAll = (sections: readonly (Section | undefined)[]): Promise<unknown> =>
    Promise.all(sections.map((section) => section?.load()));
  let module = readTarget(text.split('/', 3).join('/'))?.module;

  if (text[0] === '@') {
    if (!site.named.has(text.slice(1))) await loadAll(site.sections);
    module = site.named.get(text.slice(1))?.target.constant?.module;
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
