/** URLs as the router passes them around: a path here, and absolute on another of the table's hosts. */
import type { LinkOptions, Params } from '../core/definitions.js';
import { RouteError } from '../core/error.js';
import { findFirst, locate, type RuleMatch } from '../core/match/match.js';
import { presentEntries } from '../core/params.js';
import { type Address, isAbsolute, type Place, readAddress } from '../core/url/address.js';
import { escapeHash } from '../core/url/escape.js';
import { joinQueries, toQuery, toSearch } from '../core/url/query.js';
import type { App } from './app.js';
import type { Verdict } from './verdict.js';

export function withoutHash(url: string): string {
  return url.split('#', 1)[0]!;
}

export function pathOf(url: string): string {
  return url.split(/[?#]/, 1)[0]!;
}

/** The path, query and fragment of an absolute URL, with an empty `?` or `#` if it has one. */
export function withoutOrigin(url: string): string {
  return url.replace(/^[a-z]+:\/\/[^/?#]*/, '');
}

/** A path as a browser would spell it, which no browser could take for another host. */
export function safePath(path: string): string {
  return withoutOrigin(new URL('http://host/' + path).href).replace(/^\/+/, '/');
}

/** The address that the table matches for a path: the one place where `rewrite` applies. */
export function addressOf({ site, config }: App, url: string, place?: Place): Address | null {
  return locate(site, safePath(config.rewrite?.(url) ?? url), place);
}

export function urlOf({ address }: RuleMatch, here: Place, search = address.search): string {
  return (address.host === here.host ? '' : address.origin) + address.path + search;
}

/**
 * The URL for the arguments of `navigate` or `redirect`. A path is left for the resolver to
 * correct, since only it can tell which `fallthrough` rule answers, or that none does.
 */
export function urlFor(
  app: App,
  here: Place,
  target: string,
  params: Readonly<Params>,
  options: LinkOptions,
): string {
  const url = isAbsolute(target)
    ? ownUrl(app, here, target)
    : /^[/\\]/.test(target)
      ? app.site.base + safePath(target)
      : undefined;
  if (url === undefined) {
    // One server answers for many hosts, and the same path can open another page on each.
    const link = app.linker.stringify(target, params, options, here);
    return isAbsolute(link) ? ownUrl(app, here, link) : link;
  }

  const [, path, query = '', hash = ''] = /^([^?#]*)(?:\?([^#]*))?(.*)/.exec(url)!;
  const search = joinQueries(query, toQuery(options.query));
  const fragment = options.hash == null ? hash : escapeHash(options.hash);
  const whole = path + toSearch(search) + fragment;
  const found =
    presentEntries(params).length > 0 && findFirst(app.site, locate(app.site, whole, here));
  return found ? urlOf(app.linker.revise(found, params), here) + fragment : whole;
}

export async function redirectUrl(
  app: App,
  here: Place,
  { target, params, options }: Verdict & { kind: 'redirect' },
): Promise<string> {
  await app.table.load(target);
  return urlFor(app, here, target, params, options);
}

function ownUrl({ site }: App, here: Place, url: string): string {
  const parsed = URL.canParse(url) ? new URL(url) : undefined;
  if (parsed && parsed.origin === here.origin) return safePath(withoutOrigin(parsed.href));
  const address = locate(site, url);
  if (!address || !findFirst(site, address)?.rule.pattern?.host) {
    throw new RouteError(
      'foreign-url',
      `"${url}" is not on this site; use a plain link or location.assign() to leave it.`,
    );
  }
  return (
    (address.host === here.host ? '' : address.origin) +
    safePath(address.path + address.search + address.hash)
  );
}

export function placeOf(origin: string): Place {
  return readAddress(origin) ?? { origin: '', host: '' };
}
