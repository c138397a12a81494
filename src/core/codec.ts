/** The types of placeholders: how each reads text as a value, and writes a value as text. */
import type { PlaceholderType } from './definitions.js';
import { encodeSegment, toText } from './encoding.js';
import { toName } from './target.js';

export interface Codec {
  /** Sticky. Takes one more character of a value out of a folded path. */
  step: RegExp;
  /** Returns `undefined` for text that does not suit the type. */
  read(text: string): unknown;
  write(value: unknown): string | undefined;
  /** The segment for a text that is sure to read back as it is. Not every type can tell. */
  escape?(text: string): string | undefined;
  /** Its text can hold several segments. */
  spans?: boolean;
  /** A regular expression of the user's narrows it. */
  restricted?: boolean;
}

const DIGITS = /^\d+$/;

const only =
  (plain: RegExp) =>
  (text: string): string | undefined =>
    plain.test(text) ? text : undefined;

export const TEXT: Codec = {
  step: /[^/]/uy,
  read: (text) => text || undefined,
  write: toText,
  escape: encodeSegment,
};

export const PATH: Codec = {
  step: /[^]/uy,
  read: (text) => (/(^|\/)\.{0,2}(\/|$)/.test(text) ? undefined : text),
  write: toText,
  spans: true,
};

export const BUILT_IN_CODECS: Readonly<Record<string, Codec>> = {
  s: TEXT,
  i: {
    step: /\d/y,
    read: (text) => (DIGITS.test(text) && Number.isSafeInteger(+text) ? +text : undefined),
    write: toText,
    escape: only(/^(?:0|[1-9]\d{0,14})$/),
  },
  digits: {
    step: /\d/y,
    read: (text) => (DIGITS.test(text) ? text : undefined),
    write: toText,
    escape: only(DIGITS),
  },
  slug: {
    step: /[a-z\d]|-(?!-)/y,
    read: (text) => (/^[a-z\d]+(-[a-z\d]+)*$/i.test(text) ? text.toLowerCase() : undefined),
    write: toText,
    escape: only(/^[a-z\d]+(?:-[a-z\d]+)*$/),
  },
  path: PATH,
};

/** Narrows a type to the texts that match a regular expression. */
export function restrict(codec: Codec, regex: RegExp): Codec {
  return {
    ...codec,
    escape: undefined,
    restricted: true,
    read: (text) => (regex.test(text) ? codec.read(text) : undefined),
  };
}

/** Narrows a type to names, for a placeholder that the target uses. */
export function asName(codec: Codec): Codec {
  return {
    step: /[\p{L}\p{M}\p{Nd}_-]/uy,
    read: (text) => (codec.read(text) === undefined ? undefined : toName(text)),
    write: (value) => toName(String(value)),
    restricted: codec.restricted,
  };
}

export function customCodec({
  pattern,
  parse = (text) => text,
  format = String,
}: PlaceholderType): Codec {
  const read = (text: string): unknown =>
    text ? (attempt(() => parse(text)) ?? undefined) : undefined;
  const write = (value: unknown): string | undefined => {
    const text = toText(attempt(() => format(value)));
    if (text && (typeof value === 'object' || String(read(text)) === String(value))) return text;
    // An attribute can only hold text, so the text of a date, say, stands for the date.
    return typeof value === 'string' && typeof read(value) !== 'string' ? toText(value) : undefined;
  };
  return restrict({ ...TEXT, read, write }, anchored(pattern));
}

/** A regular expression that matches whole texts only, and keeps no state between them. */
export function anchored(regex: RegExp | string, flags = ''): RegExp {
  if (typeof regex === 'string') {
    // Unicode mode knows `\p{L}`, but refuses harmless escapes such as `\-`.
    regex = attempt(() => new RegExp(regex, flags + 'u')) ?? new RegExp(regex, flags);
  }
  return new RegExp(`^(?:${regex.source})$`, regex.flags.replace(/[gmy]/g, ''));
}

/** Runs users' code on text from a URL, where throwing can only mean that the text is refused. */
export function attempt<T>(run: () => T): T | undefined {
  try {
    return run();
  } catch {
    return undefined;
  }
}
