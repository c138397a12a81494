/** Puts routes together. */
import type { Match } from '../core/definitions.js';
import { type RuleMatch, undeclaredQuery } from '../core/match/match.js';
import { type Place, readAddress } from '../core/url/address.js';
import { toSearch } from '../core/url/query.js';
import type { App } from './app.js';
import type { Route } from './route.js';
import { urlOf } from './urls.js';

export interface Asked {
  /** A path with its base. */
  url: string;
  method?: string;
  state?: unknown;
  formData?: FormData;
}

/** `found` is what the URL matched, and `hit` is the same page at its canonical URL. */
export function routeOf(
  app: App,
  inquiry: Asked & { place: Place },
  found: RuleMatch,
  hit: RuleMatch,
  forwarded: Match | undefined,
): Route {
  const { search } = hit.address;
  const { hash } = found.address;
  const declared = search.slice(1, search.length - undeclaredQuery(hit).length).replace(/&$/, '');
  return {
    ...emptyRoute(inquiry),
    ...(forwarded ?? hit.match),
    search,
    hash,
    query: new URLSearchParams(search),
    url: app.config.nonCanonical === 'keep' ? inquiry.url : urlOf(hit, inquiry.place) + hash,
    canonical: urlOf(hit, inquiry.place, toSearch(declared)),
    rule: found.rule.label,
    status: 200,
  };
}

/** The route of a URL that opens no page. */
export function emptyRoute({ url, state, method = 'GET', formData }: Asked): Route {
  const { search = '', hash = '' } = readAddress(url.replace(/^[^?#]*/, '/')) ?? {};
  return {
    mca: '',
    module: undefined,
    controller: '',
    action: '',
    params: {},
    name: undefined,
    search,
    hash,
    query: new URLSearchParams(search),
    url,
    entered: url,
    canonical: undefined,
    rule: undefined,
    state,
    method,
    formData,
    data: undefined,
    status: 404,
    content: undefined,
    view: undefined,
    key: 0,
    error: undefined,
    suggestions: [],
  };
}
