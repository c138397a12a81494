/** URLs as the router passes them around: a path here, and absolute on another of the table's hosts. */
import { type Place, readAddress } from '../core/address.js';
import type { LinkOptions, Params, Target } from '../core/definitions.js';
import { encodeHash, encodeQueryOption, joinQueries, presentEntries } from '../core/encoding.js';
import { RouteError } from '../core/error.js';
import { createLinker } from '../core/linker.js';
import { findHits, type Hit, locate } from '../core/parse.js';
import { readTarget } from '../core/target.js';
import type { App } from './app.js';
import type { Verdict } from './verdict.js';

export function isAbsolute(url: string): boolean {
  return /^[a-z][a-z\d+.-]*:/i.test(url);
}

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

export function urlOf({ address }: Hit, here: Place, search = address.search): string {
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
    const linker =
      here.origin === app.site.place.origin
        ? app.linker
        : createLinker({ ...app.site, place: here });
    const link = linker.stringify(target, params, options);
    return isAbsolute(link) ? ownUrl(app, here, link) : link;
  }

  const [, path, query = '', hash = ''] = /^([^?#]*)(?:\?([^#]*))?(.*)/.exec(url)!;
  const search = joinQueries(query, encodeQueryOption(options.query));
  const fragment = options.hash == null ? hash : encodeHash(options.hash);
  const whole = path + (search && '?' + search) + fragment;
  const address = presentEntries(params).length > 0 && locate(app.site, whole, here);
  const hit = address && findHits(app.site, address, 'GET')[0];
  return hit ? urlOf(app.linker.revise(hit, params), here) + fragment : whole;
}

export async function redirectUrl(
  app: App,
  here: Place,
  { target, params, options }: Verdict & { kind: 'redirect' },
): Promise<string> {
  await app.table.load(target);
  return urlFor(app, here, target, params, options);
}

/** A target in any form but a path. Unlike a link, a plain one needs no rule and no section. */
export function destinationOf(
  { linker }: App,
  text: string,
  given: Readonly<Params> = {},
): { target: Target; params: Readonly<Params> } {
  const target = readTarget(text);
  if (target) return { target, params: given };
  const { plan, params } = linker.findDestination(text, given);
  return { target: plan.target, params };
}

function ownUrl({ site }: App, here: Place, url: string): string {
  const parsed = URL.canParse(url) ? new URL(url) : undefined;
  if (parsed && parsed.origin === here.origin) return safePath(withoutOrigin(parsed.href));
  const address = locate(site, url);
  if (!address || !findHits(site, address, 'GET')[0]?.rule.form?.host) {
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
