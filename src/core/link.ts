/** Chooses the rule for a link, and proves the link by reading it back. The laws are kept here. */
import type { Place } from './address.js';
import {
  byKey,
  decodeQuery,
  encodeQuery,
  isSameText,
  joinQueries,
  prefixed,
  quote,
  toTexts,
  withoutKeys,
} from './encoding.js';
import { findHits, type Hit, locate, undeclaredQuery } from './parse.js';
import type { Plan } from './plan.js';
import { answers, type Offer, type Rule, type Spelling } from './rule.js';
import { sectionAt, sectionOf, type Site, sitePath } from './site.js';

/** What a link should say, apart from its target. */
export interface Wish {
  params: ReadonlyMap<string, unknown>;
  /** More query to keep, byte for byte and without the `?`. */
  query: string;
  method: string | undefined;
  /** Where a link without a host leads. */
  place: Place;
}

export interface Refusal {
  rule: string;
  reason: string;
}

interface Bid {
  rule: Rule;
  method: string;
  offer: Offer;
  /** The query that the rule does not declare. */
  rest: string;
  /** Compared from left to right; more is better. */
  score: number[];
}

/** Rounds go on only while they add defaults, so only an erratic custom rule gets this far. */
const MAX_ROUNDS = 20;

/** The canonical link as it reads back, or why there is none. */
export function settleLink(site: Site, plan: Plan, wish: Wish): Hit | Refusal[] {
  let link = chooseLink(site, plan, wish);
  // What a link reads back as can hold more defaults, and those can make another rule the best.
  for (let round = 0; !Array.isArray(link); round++) {
    const found = wishOf(link);
    if (isSameWish(wish, found)) break;
    if (round === MAX_ROUNDS) return [{ rule: link.rule.label, reason: 'its links never settle' }];
    // Params that went to the query stay params for now, as that other rule may carry them.
    const params = new Map([...wish.params, ...found.params]);
    const hasGrown = params.size > wish.params.size;
    wish = hasGrown
      ? { ...found, params, query: withoutKeys(wish.query, link.rule.queryKeys) }
      : found;
    link = chooseLink(site, plan, wish);
  }
  return link;
}

/** The wish for another link to the same page. */
export function wishOf(hit: Hit): Wish {
  const params = new Map(Object.entries(hit.match.params));
  return { params, query: undeclaredQuery(hit), method: hit.method, place: hit.address };
}

function isSameWish(a: Wish, b: Wish): boolean {
  return (
    a.query === b.query &&
    (a.method ?? 'GET') === b.method &&
    a.place.origin === b.place.origin &&
    a.params.size === b.params.size &&
    [...a.params].every(
      ([key, value]) =>
        typeof value === typeof b.params.get(key) && isSameText(value, b.params.get(key)),
    )
  );
}

function chooseLink(site: Site, plan: Plan, wish: Wish): Hit | Refusal[] {
  const bids: Bid[] = [];
  const refusals: Refusal[] = [];
  for (const { rule, targetValues } of plan.writers) {
    const bid = makeBid(rule, targetValues, wish);
    if (typeof bid === 'string') refusals.push({ rule: rule.label, reason: bid });
    else bids.push(bid);
  }
  bids.sort((a, b) => b.score.reduce((order, points, i) => order || points - a.score[i]!, 0));

  for (const bid of bids) {
    let outcome: Hit | string = '';
    for (const spelling of bid.offer.spellings) {
      outcome = readBack(site, plan, bid, spelling, wish.place);
      if (typeof outcome !== 'string') return outcome;
    }
    refusals.push({ rule: bid.rule.label, reason: outcome });
  }
  return refusals;
}

function makeBid(rule: Rule, targetValues: ReadonlyMap<string, string>, wish: Wish): Bid | string {
  const method = wish.method ?? (answers(rule, 'GET') ? 'GET' : rule.methods![0]!);
  if (!answers(rule, method)) return `it does not answer ${method}`;
  for (const [key, value] of rule.fixed) {
    if (wish.params.has(key) && !isSameText(wish.params.get(key), value)) {
      return `${key} must be ${quote(value)}`;
    }
  }

  // Once under this rule, a key that it declares is a param, so it has to suit the rule as one.
  const params = new Map(wish.params);
  for (const [key, text] of rule.queryKeys.length > 0 ? decodeQuery(wish.query) : []) {
    if (!rule.queryKeys.includes(key)) continue;
    if (params.has(key)) return `${key} is given twice`;
    params.set(key, text);
  }
  const offer = rule.offer(params, targetValues, wish.place);
  if (typeof offer === 'string') return offer;

  const uncarried = [...params].filter(([key]) => !offer.carried.includes(key)).sort(byKey);
  const odd = uncarried.find(([key, value]) => !toTexts(key) || !toTexts(value));
  if (odd) return `${odd[0]} must be text, a number, a boolean or a list of those`;
  const hasFixed = [...rule.fixed.keys()].every((key) => params.has(key));
  return {
    rule,
    method,
    offer,
    rest: joinQueries(encodeQuery(uncarried), withoutKeys(wish.query, rule.queryKeys)),
    score: [+(method === 'GET'), +hasFixed, -uncarried.length],
  };
}

/** The read-back check: returns what the link opens if that is what it names, or else a reason. */
function readBack(
  site: Site,
  { target }: Plan,
  bid: Bid,
  spelling: Spelling,
  place: Place,
): Hit | string {
  const { rule, method, offer, rest } = bid;
  const path = sitePath(
    site,
    rule.definition.plusAsSpace ? spelling.path.replaceAll('+', '%2B') : spelling.path,
  );
  const origin = spelling.host === undefined ? '' : originOf(spelling.host, place);
  const url = origin + path + prefixed('?', joinQueries(spelling.query, rest));

  const address = locate(site, url, place);
  if (address?.path !== path) return `a browser would not keep ${url} as it is`;
  if (sectionAt(site, address.keys) !== sectionOf(site, target.module)) {
    return `${url} belongs to another section`;
  }
  for (const hit of findHits(site, address, method)) {
    const { mca, params } = hit.match;
    if (mca === target.mca && offer.isReadBack(params) && undeclaredQuery(hit) === rest) return hit;
    if (hit.rule !== rule && hit.rule.definition.fallthrough) continue;
    return `${url} would open ${mca} with ${quote(params)}, by rule "${hit.rule.label}"`;
  }
  return `${url} would match nothing`;
}

/** Another host, with the scheme and port of the place that links to it. */
function originOf(host: string, { origin }: Place): string {
  return (
    (origin.startsWith('http:') ? 'http://' : 'https://') + host + (/:\d+$/.exec(origin)?.[0] ?? '')
  );
}

/** The text of a link: a path, unless it leads to another host than the table's own. */
export function formatLink({ place }: Site, { address, rule }: Hit, hash: string): string {
  const isElsewhere = address.origin !== place.origin && (place.origin || rule.form?.host);
  return (isElsewhere ? address.origin : '') + address.path + address.search + hash;
}
