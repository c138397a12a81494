/** From values to the ways in which a pattern can spell them. */
import type { Params } from './definitions.js';
import {
  byKey,
  encodeLiteral,
  encodePath,
  encodeQuery,
  quote,
  toText,
  toTexts,
} from './encoding.js';
import { setsKey } from './form-read.js';
import type { Form } from './form.js';
import type { Packed } from './packing.js';
import type { Offer } from './rule.js';
import type { Piece, Variant } from './variants.js';

/** Stands for the packed params among the texts, as no placeholder has an empty name. */
const PACKED = '';

export function offerForm(
  form: Form,
  params: ReadonlyMap<string, unknown>,
  targetValues: ReadonlyMap<string, string>,
): Offer | string {
  const { codecs, defaults, target } = form;
  const carried: string[] = [];
  const packed: Packed = [];
  for (const [key, value] of [...params].sort(byKey)) {
    if (target.uses.includes(key)) continue;
    if (!setsKey(form, key)) {
      const texts = toText(key) !== undefined && toTexts(value);
      if (!texts || !form.packing?.holds(key, texts)) continue;
      packed.push([key, texts]);
    }
    carried.push(key);
  }
  const given = new Map([
    ...carried.map((key) => [key, params.get(key)] as const),
    ...targetValues,
  ]);

  // The text of every placeholder that has a value, and those among them that differ from their default.
  const texts = new Map<string, string>();
  const needed: string[] = [];
  for (const [name, codec] of codecs) {
    const usual = defaults.has(name) ? codec.write(defaults.get(name)) : undefined;
    const text = given.has(name) ? codec.write(given.get(name)) : usual;
    // A default need not suit its type, so it may have no text to compare.
    const isUsual = text === undefined ? given.get(name) === defaults.get(name) : text === usual;
    if (given.has(name) && !isUsual) {
      const value = text && codec.read(text);
      if (!text || value === undefined || codec.write(value) !== text) {
        return `${name} cannot be ${quote(given.get(name))}`;
      }
      needed.push(name);
    }
    if (text) texts.set(name, text);
  }
  if (packed.length > 0) {
    texts.set(PACKED, form.packing!.pack(packed));
    needed.push(PACKED);
  }

  const hosts = form.hostVariants
    ? spell(form, form.hostVariants, '.', texts, needed)
    : [undefined];
  const paths = spell(form, form.variants, '/', texts, needed);
  if (typeof hosts === 'string') return hosts;
  if (typeof paths === 'string') return paths;
  const query = encodeQuery(
    form.query.map(({ name }) => [name, needed.includes(name) ? texts.get(name) : null]),
  );

  const expected = [...new Map([...defaults, ...given])].filter(
    ([key]) => !target.uses.includes(key),
  );
  const textOf = (key: string, value: unknown): string =>
    quote(codecs.get(key)?.write(value) ?? value);
  return {
    carried,
    spellings: hosts.flatMap((host) => paths.map((path) => ({ host, path, query }))),
    isReadBack: (found: Params) =>
      Object.keys(found).length === expected.length &&
      expected.every(
        ([key, value]) =>
          Object.hasOwn(found, key) && textOf(key, found[key]) === textOf(key, value),
      ),
  };
}

/** Writes each variant that has a place for every needed value, or says what is missing. */
function spell(
  form: Form,
  variants: Variant[],
  separator: string,
  texts: ReadonlyMap<string, string>,
  needed: string[],
): string[] | string {
  const keyOf = (name: string): string => (form.codecs.has(name) ? name : PACKED);
  const keysOf = (variant: Variant): string[] =>
    variant.flat().flatMap((piece) => (piece.kind === 'literal' ? [] : keyOf(piece.name)));
  const write = (piece: Piece): string => {
    if (piece.kind === 'literal') return encodeLiteral(piece.text);
    const codec = form.codecs.get(piece.name);
    const text = texts.get(keyOf(piece.name))!;
    return codec ? encodePath(codec.spans ? text.split('/') : [text]) : text;
  };

  const wanted = keysOf(variants.at(-1)!).filter((key) => needed.includes(key));
  const spellings: string[] = [];
  let missing: string[] | undefined;
  for (const variant of variants) {
    const keys = keysOf(variant);
    if (!wanted.every((key) => keys.includes(key))) continue;
    const absent = keys.filter((key) => !texts.has(key));
    if (absent.length > 0) missing ??= absent;
    else spellings.push(variant.map((segment) => segment.map(write).join('')).join(separator));
  }
  return spellings.length > 0 ? spellings : `it needs ${missing!.join(' and ')}`;
}
