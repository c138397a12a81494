/** Reads a URL the way a browser does, into the form that rules match against. */

export const MAX_PATH_LENGTH = 8192;

export interface Address {
  /** `''` when the URL is a path and the table has no `origin`. */
  origin: string;
  host: string;
  /** The escaped path as it was given, with the base. */
  path: string;
  /** The decoded, non-empty segments after the base. */
  segments: string[];
  /** The same segments, folded for comparing with literals. */
  keys: string[];
  search: string;
  hash: string;
}

/** What a path is relative to. */
export interface Place {
  origin: string;
  host: string;
}

export const NOWHERE: Place = { origin: '', host: '' };

/** A path that the URL parser, decoding and folding would all leave as it is. */
const PLAIN_PATH = /^(?:\/(?!\.)[a-z\d_.~-]*)+$/;

/** Returns `null` for a malformed or overlong URL, another scheme, or a path outside `base`. */
export function readAddress(
  input: string,
  place: Place = NOWHERE,
  base: readonly string[] = [],
): Address | null {
  const address =
    input.length <= MAX_PATH_LENGTH && PLAIN_PATH.test(input)
      ? readPlain(input, place)
      : readAny(input, place);
  if (!address || address.path.length > MAX_PATH_LENGTH) return null;
  if (base.length === 0) return address;
  if (!startsWith(address.keys, base)) return null;
  address.segments = address.segments.slice(base.length);
  address.keys = address.keys.slice(base.length);
  return address;
}

function readPlain(path: string, { origin, host }: Place): Address {
  const segments = splitPath(path);
  return { origin, host, path, segments, keys: segments, search: '', hash: '' };
}

function readAny(input: string, place: Place): Address | null {
  // oxlint-disable-next-line no-control-regex -- the characters that the URL parser skips
  const text = String(input).replace(/^[\0- ]+|[\t\n\r]/g, '');
  const absolute = /^[a-z][a-z\d+.-]*:/i.test(text);
  try {
    // With a host in front, a leading `//` or `/\` can only be a doubled slash.
    const url = new URL(absolute ? text : 'http://host' + (/^[/\\]/.test(text) ? '' : '/') + text);
    if (!/^https?:/.test(url.protocol)) return null;
    const path = url.pathname;
    const segments = splitPath(path).map(decodeSegment);
    return {
      origin: absolute ? url.origin : place.origin,
      host: absolute ? url.hostname : place.host,
      path,
      segments,
      keys: segments.map(fold),
      search: url.search,
      hash: url.hash,
    };
  } catch {
    return null;
  }
}

function decodeSegment(segment: string): string {
  return segment.includes('%') ? decodeURIComponent(segment) : segment;
}

/** The non-empty segments of a path. Twice as fast as `split` and `filter`. */
export function splitPath(path: string): string[] {
  const segments: string[] = [];
  for (let start = 0; start < path.length;) {
    let end = path.indexOf('/', start);
    if (end < 0) end = path.length;
    if (end > start) segments.push(path.slice(start, end));
    start = end + 1;
  }
  return segments;
}

/** Lower-cases letter by letter. `toLowerCase` alone lengthens İ, and spells Σ by its context. */
export function fold(text: string): string {
  if (text.toLowerCase() === text && !text.includes('ς')) return text;
  return text.replace(/[İΣς]/g, (letter) => (letter === 'İ' ? 'i' : 'σ')).toLowerCase();
}

export function startsWith(keys: readonly string[], prefix: readonly string[]): boolean {
  return prefix.every((key, i) => keys[i] === key);
}

/** Whether two addresses are spelled alike, up to the fragment. */
export function isSameAddress(a: Address, b: Address): boolean {
  return a.origin === b.origin && a.path === b.path && a.search === b.search;
}

/** The same address with each unescaped `+` of its path read as a space. */
export function withPlusAsSpace(address: Address): Address {
  if (!address.path.includes('+')) return address;
  const all = splitPath(address.path.replaceAll('+', ' ')).map(decodeURIComponent);
  const segments = all.slice(all.length - address.segments.length);
  return { ...address, segments, keys: segments.map(fold) };
}

/**
 * Joins decoded segments into one text in which `/` always separates. A slash inside a value is
 * hidden as a lone surrogate, which decoding never produces; `showSlashes` brings it back.
 */
export function joinSegments(segments: readonly string[]): string {
  return segments.reduce((text, segment) => `${text}/${segment.replaceAll('/', '\udc00')}`, '');
}

export function showSlashes(text: string): string {
  return text.replace(/\p{Cs}/gu, '/');
}
