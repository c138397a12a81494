/** The first law: a link counts only if it opens what it names. */
import type { Params } from '../definitions.js';
import { findAll, locate, type RuleMatch, undeclaredQuery } from '../match/match.js';
import { sectionAt, sectionOf, type Site } from '../match/site.js';
import { isSameParams, isSameText, omit, quote } from '../params.js';
import type { Place } from '../url/address.js';
import type { Writer } from './writer.js';

/** The params of the page that a writer's link should open. */
export function expectedParams({ rule, extra, reads }: Writer, params: Readonly<Params>): Params {
  return reads ?? omit(omit({ ...rule.defaults, ...params }, extra), rule.target.uses);
}

/** What a URL opens, if that is the writer's target with these params and query. Or else a reason. */
export function readBack(
  site: Site,
  writer: Writer,
  written: string,
  {
    params,
    query,
    method,
    place,
  }: { params: Readonly<Params>; query: string; method: string; place: Place },
): RuleMatch | string {
  const { rule, target } = writer;
  const pathStart = rule.pattern?.host ? written.indexOf('/', 2) : 0;
  const url = pathStart
    ? originOf(written.slice(0, pathStart), place) + written.slice(pathStart)
    : written;
  const address = locate(site, url, place);
  if (!address || address.path + address.search !== written.slice(pathStart)) {
    return `a browser would not keep ${url} as it is`;
  }
  if (sectionAt(site, address) !== sectionOf(site, target.module)) {
    return `${url} belongs to another section`;
  }

  const expected = expectedParams(writer, params);
  const isSame = (a: unknown, b: unknown, name: string): boolean => {
    const type = rule.pattern?.placeholders.find((token) => token.name === name)?.type;
    return isSameText(type?.write(a) ?? a, type?.write(b) ?? b);
  };
  for (const found of findAll(site, address, method)) {
    const { match } = found;
    const isIt = match.mca === target.mca && isSameParams(match.params, expected, isSame);
    if (isIt && undeclaredQuery(found) === query) return found;
    if (found.rule !== rule && found.rule.definition.fallthrough) continue;
    return `${url} would open ${match.mca} with ${quote(match.params)}, by rule "${found.rule.label}"`;
  }
  return `${url} would match nothing`;
}

/** `//host` with the scheme and port of the place that links to it. */
function originOf(host: string, { origin }: Place): string {
  return (
    (origin.startsWith('http:') ? 'http:' : 'https:') + host + (/:\d+$/.exec(origin)?.[0] ?? '')
  );
}
