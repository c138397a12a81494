/** From values to the ways in which a pattern can spell them. */
import type { Params } from './definitions.js';
import {
  byKey,
  encodeLiteral,
  encodePath,
  encodeQuery,
  isSameText,
  quote,
  toTexts,
} from './encoding.js';
import { setsKey } from './form-read.js';
import type { Form } from './form.js';
import type { Packed } from './packing.js';
import type { Offer, Spelling, Syntax } from './rule.js';
import type { Variant } from './variants.js';

/** A variant that is ready to be filled in: a key between each two escaped literals. */
interface Template {
  literals: string[];
  keys: string[];
}

/** What there is to write. */
interface Texts {
  /** The text of every placeholder that has a value. */
  all: Map<string, string>;
  /** Those that differ from their default, and so cannot be left out. */
  needed: string[];
}

/** Stands for the packed params among the texts, as no placeholder has an empty name. */
const PACKED = '';

export function createWriter(form: Form): Syntax['offer'] {
  const { hostVariants, variants, target } = form;
  // Made on first use, since a page links to few of a site's rules.
  let hostTemplates: Template[] | undefined;
  let pathTemplates: Template[] | undefined;

  return (params, targetValues): Offer | string => {
    const { carried, packed } = carry(form, params);
    const given = new Map<string, unknown>(targetValues);
    for (const key of carried) given.set(key, params.get(key));
    const texts = writeValues(form, given, packed);
    if (typeof texts === 'string') return texts;

    hostTemplates ??= hostVariants?.map((variant) => toTemplate(form, variant, '.'));
    pathTemplates ??= variants.map((variant) => toTemplate(form, variant, '/'));
    const hosts = hostTemplates ? spell(form, hostTemplates, texts) : [undefined];
    const paths = spell(form, pathTemplates, texts);
    if (typeof hosts === 'string') return hosts;
    if (typeof paths === 'string') return paths;
    const declared = form.query.filter(({ name }) => texts.needed.includes(name));
    const query = encodeQuery(declared.map(({ name }) => [name, texts.all.get(name)]));
    const spellings: Spelling[] = [];
    for (const host of hosts) for (const path of paths) spellings.push({ host, path, query });

    const expected = new Map([...form.defaults, ...given]);
    for (const name of target.uses) expected.delete(name);
    return { carried, spellings, isReadBack: (found) => hasJust(form, found, expected) };
  };
}

/** The params that the rule has a place for, and those among them that it packs. */
function carry(
  form: Form,
  params: ReadonlyMap<string, unknown>,
): { carried: string[]; packed: Packed } {
  const carried: string[] = [];
  const packed: Packed = [];
  for (const [key, value] of params) {
    if (form.target.uses.includes(key)) continue;
    if (!setsKey(form, key)) {
      const texts = form.packing && toTexts(key) && toTexts(value);
      if (!texts || !form.packing!.holds(key, texts)) continue;
      packed.push([key, texts]);
    }
    carried.push(key);
  }
  return { carried, packed };
}

/** Returns a reason if a value does not suit its placeholder. */
function writeValues(
  { codecs, defaults, packing }: Form,
  given: ReadonlyMap<string, unknown>,
  packed: Packed,
): Texts | string {
  const all = new Map<string, string>();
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
    if (text) all.set(name, text);
  }
  if (packed.length > 0) {
    all.set(PACKED, packing!.pack(packed.sort(byKey)));
    needed.push(PACKED);
  }
  return { all, needed };
}

function toTemplate({ codecs }: Form, variant: Variant, separator: string): Template {
  const literals = [''];
  const keys: string[] = [];
  variant.forEach((segment, i) => {
    if (i > 0) literals[keys.length] += separator;
    for (const piece of segment) {
      if (piece.kind === 'literal') {
        literals[keys.length] += encodeLiteral(piece.text);
      } else {
        keys.push(codecs.has(piece.name) ? piece.name : PACKED);
        literals.push('');
      }
    }
  });
  return { literals, keys };
}

/** Fills in each template that has a place for every needed value, or says what is missing. */
function spell({ codecs }: Form, templates: Template[], { all, needed }: Texts): string[] | string {
  const escape = (key: string): string => {
    const text = all.get(key)!;
    if (key === PACKED) return text;
    return codecs.get(key)!.spans ? encodePath(text.split('/')) : encodeURIComponent(text);
  };
  // The last template has all the optional parts.
  const wanted = templates.at(-1)!.keys.filter((key) => needed.includes(key));
  const roomy = templates.filter(({ keys }) => wanted.every((key) => keys.includes(key)));
  const spellings = roomy
    .filter(({ keys }) => keys.every((key) => all.has(key)))
    .map(({ literals, keys }) =>
      keys.reduce((text, key, i) => text + escape(key) + literals[i + 1], literals[0]!),
    );
  if (spellings.length > 0) return spellings;
  return `it needs ${roomy[0]!.keys.filter((key) => !all.has(key)).join(' and ')}`;
}

function hasJust({ codecs }: Form, found: Params, expected: ReadonlyMap<string, unknown>): boolean {
  const textOf = (key: string, value: unknown): unknown => codecs.get(key)?.write(value) ?? value;
  const keys = Object.keys(found);
  return (
    keys.length === expected.size &&
    keys.every(
      (key) =>
        expected.has(key) && isSameText(textOf(key, found[key]), textOf(key, expected.get(key))),
    )
  );
}
