/** Turns values into text, and text into each part of a URL. */
import type { LinkOptions, Params } from './definitions.js';

/** Lone surrogates have no UTF-8 form, so no URL can carry them. */
export const LONE_SURROGATE = /\p{Cs}/u;

/** Testing for this is faster than escaping. */
const PLAIN_SEGMENT = /^[\w-][\w.-]*$/;
/** Empty and dot segments are dropped, however they are escaped. */
const UNFIT_SEGMENT = /^\.{0,2}$|\p{Cs}/u;

/** The text of a value, or `undefined` if it has none that a URL could give back. */
export function toText(value: unknown): string | undefined {
  if (typeof value === 'string') return LONE_SURROGATE.test(value) ? undefined : value;
  const simple = Number.isFinite(value) || typeof value === 'boolean' || typeof value === 'bigint';
  return simple ? String(value) : undefined;
}

export function toList(value: unknown): readonly unknown[] {
  return Array.isArray(value) ? value : [value];
}

/** The texts of a value or a list of values, or `undefined` if one of them has none. */
export function toTexts(value: unknown): string[] | undefined {
  const texts = toList(value).map(toText);
  return texts.every((text) => text !== undefined) ? texts : undefined;
}

/** A value in a form that is equal for equal texts: `1`, `'1'` and `['1']` all give `"1"`. */
export function quote(value: unknown): string {
  const texts = toTexts(value);
  if (texts) return texts.map((text) => JSON.stringify(text)).join();
  if (typeof value !== 'object') return String(value);
  try {
    return JSON.stringify(value, (_key, item) => (typeof item === 'bigint' ? String(item) : item));
  } catch {
    return 'a circular object';
  }
}

export function isSameText(a: unknown, b: unknown): boolean {
  return a === b || quote(a) === quote(b);
}

/** The entries that count: `null`, `undefined` and empty lists are absent. */
export function presentEntries(params: object | null | undefined): [string, unknown][] {
  return Object.entries(params ?? {}).filter(([, value]) => value != null && toList(value).length);
}

/** Keys can come from a URL, so `__proto__` has to be a key like any other. */
export function setParam(params: Params, key: string, value: unknown): void {
  if (key !== '__proto__') params[key] = value;
  else {
    Object.defineProperty(params, key, {
      value,
      enumerable: true,
      writable: true,
      configurable: true,
    });
  }
}

export function byKey([a]: [string, unknown], [b]: [string, unknown]): number {
  return a < b ? -1 : 1;
}

/** Escapes literal text of a path, except for the punctuation that every browser leaves alone. */
export function encodeLiteral(text: string): string {
  return text.replace(/[^/[\]:@$&+,;=]+/g, encodeURIComponent);
}

/** Escapes a text that fills a segment, unless no segment could give it back. */
export function encodeSegment(text: string): string | undefined {
  if (PLAIN_SEGMENT.test(text)) return text;
  return UNFIT_SEGMENT.test(text) ? undefined : encodeURIComponent(text);
}

export function encodePath(segments: readonly string[]): string {
  return segments.map(encodeURIComponent).join('/');
}

/** A query without its `?`. A list repeats its key. */
export function encodeQuery(entries: readonly [string, unknown][]): string {
  if (entries.length === 0) return '';
  const query = new URLSearchParams();
  for (const [key, value] of entries) {
    for (const item of toList(value)) if (item != null) query.append(key, String(item));
  }
  return String(query);
}

export function encodeQueryOption(query: LinkOptions['query'] = {}): string {
  const isText = typeof query === 'string' || Symbol.iterator in query;
  return encodeQuery(isText ? [...new URLSearchParams(query as string)] : Object.entries(query));
}

/** A fragment with its `#`, spelled as the URL parser spells it. */
export function encodeHash(hash: string): string {
  return Object.assign(new URL('http://host'), { hash }).hash;
}

export function joinQueries(...queries: string[]): string {
  return queries.filter(Boolean).join('&');
}

/** Decodes a query that has lost its `?`. Any further `?` belongs to the first key. */
export function decodeQuery(query: string): URLSearchParams {
  return new URLSearchParams('?' + query);
}

/** Drops some keys from a query, and keeps the rest byte for byte. */
export function withoutKeys(query: string, keys: readonly string[]): string {
  if (keys.length === 0) return query;
  const isKept = (field: string): boolean => {
    const [key] = decodeQuery(field).keys();
    return !keys.includes(key!);
  };
  return query.split('&').filter(isKept).join('&');
}

export function prefixed(mark: string, text: string): string {
  return text && mark + text;
}
