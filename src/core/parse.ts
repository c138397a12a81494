/** From a URL to its match. */
import { type Address, type Place, readAddress } from './address.js';
import type { Match, Params } from './definitions.js';
import { setParam, withoutKeys } from './encoding.js';
import { answers, type Rule } from './rule.js';
import { rulesOf, type Section, sectionAt, sectionOf, type Site } from './site.js';
import { fillTarget } from './target-template.js';
import { lookUp } from './trie.js';

/** A match with where it came from. */
export interface Hit {
  match: Match;
  rule: Rule;
  address: Address;
  method: string;
}

export function locate(site: Site, url: string, place: Place = site.place): Address | null {
  return readAddress(url, place, site.baseKeys);
}

export function parse(site: Site, url: string, method: string): Match | null {
  const address = locate(site, url);
  if (!address) return null;
  const section = sectionAt(site, address.keys);
  for (const rule of lookUp(rulesOf(site, section).trie, address.keys)) {
    const match = matchRule(site, section, rule, address, method);
    if (match) return match;
  }
  return null;
}

/** Every match that could answer: those of `fallthrough` rules, up to the first of another rule. */
export function findHits(site: Site, address: Address, method: string): Hit[] {
  const section = sectionAt(site, address.keys);
  const hits: Hit[] = [];
  for (const rule of lookUp(rulesOf(site, section).trie, address.keys)) {
    const match = matchRule(site, section, rule, address, method);
    if (!match) continue;
    hits.push({ match, rule, address, method });
    if (!rule.definition.fallthrough) break;
  }
  return hits;
}

/** The query of a hit that its rule does not declare, byte for byte and without the `?`. */
export function undeclaredQuery({ address, rule }: Hit): string {
  return withoutKeys(address.search.slice(1), rule.queryKeys);
}

export function matchRule(
  site: Site,
  section: Section | undefined,
  rule: Rule,
  address: Address,
  method: string,
): Match | undefined {
  const values = answers(rule, method) && rule.read(address);
  if (!values) return undefined;
  const { constant, parts, uses } = rule.target;
  const target = constant ?? fillTarget(parts, values);
  if (!target || (site.exists && !site.exists(target.mca))) return undefined;
  // A section owns the targets in its module. Only an old URL may lead into it from outside.
  if (sectionOf(site, target.module) !== section && !rule.definition.alias) return undefined;
  return {
    mca: target.mca,
    module: target.module,
    controller: target.controller,
    action: target.action,
    params: uses.length === 0 ? values : omit(values, uses),
    search: address.search,
    hash: address.hash,
    name: rule.name,
  };
}

export function omit(values: Readonly<Params>, names: readonly string[]): Params {
  const kept: Params = {};
  for (const key of Object.keys(values)) if (!names.includes(key)) setParam(kept, key, values[key]);
  return kept;
}
