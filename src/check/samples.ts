/** Example URLs for a rule: the evidence for every finding. */
import { attempt, type Codec } from '../core/codec.js';
import type { CustomRule, PatternRule, TableOptions } from '../core/definitions.js';
import { encodeLiteral, encodePath } from '../core/encoding.js';
import { setsKey } from '../core/form-read.js';
import type { Form } from '../core/form.js';
import { locate } from '../core/parse.js';
import { PAIRS, type Placeholder } from '../core/pattern.js';
import type { Rule } from '../core/rule.js';
import { type Site, sitePath } from '../core/site.js';
import type { Piece, Variant } from '../core/variants.js';
import { combine, regexSamples } from './regex-samples.js';

export interface SampleOptions {
  /** The table's own placeholder types, whose patterns suggest values. */
  types?: TableOptions['types'];
  /** Texts to use for some placeholders, such as those that give one target. */
  values?: ReadonlyMap<string, string>;
}

/** Varied, so that an earlier rule with a narrower type cannot take them all. */
const VALUES = [
  'example',
  '1',
  '2024',
  'an-example',
  'a_b.c',
  'Two words',
  '1234567890123',
  '9'.repeat(19),
];
const PATHS = ['a/b', 'a', 'a/b/c', 'a/b/c/d/e/f/g'];

/**
 * URLs made from a rule, the plainest first. Not all need match it, let alone be won by it: a
 * `where` may look ahead, for instance. A custom rule may give none.
 */
export function* sampleUrls(
  site: Site,
  rule: Rule,
  options: SampleOptions = {},
): Generator<string> {
  if (!rule.form) {
    yield* customUrls(site, rule, options);
    return;
  }
  const { form } = rule;
  const { where } = rule.definition as PatternRule;
  const textsOf = (piece: Piece): string[] => {
    if (piece.kind === 'literal') return [encodeLiteral(piece.text)];
    const codec = form.codecs.get(piece.name);
    if (!codec) return packedSamples(form, piece);
    const given = options.values?.get(piece.name);
    const patterns = [where?.[piece.name], options.types?.[piece.type]?.pattern];
    const texts = given ? [given] : valueSamples(codec, patterns);
    return texts.map((text) => encodePath(codec.spans ? text.split('/') : [text]));
  };

  const seen = new Set<string>();
  for (const host of form.hostVariants ?? [[]]) {
    for (const path of form.variants) {
      for (const texts of combine([...host, ...path].flat().map(textsOf))) {
        const spell = (variant: Variant): string[] =>
          variant.map((segment) => texts.splice(0, segment.length).join(''));
        const origin = form.host ? 'https://' + spell(host).join('.') : '';
        const url = origin + sitePath(site, spell(path).join('/'));
        if (!seen.has(url)) yield url;
        seen.add(url);
      }
    }
  }
}

function valueSamples(codec: Codec, patterns: (RegExp | string | undefined)[]): string[] {
  const suggested = patterns.flatMap((pattern) =>
    pattern ? regexSamples(typeof pattern === 'string' ? pattern : pattern.source) : [],
  );
  const all = [...new Set([...(codec.spans ? PATHS : []), ...VALUES, ...suggested])];
  const suitable = all.filter((text) => codec.read(text) !== undefined);
  // With no value that suits it, one that does not still shows what was tried.
  return suitable.length > 0 ? suitable : all.slice(-1);
}

function packedSamples(form: Form, { name }: Placeholder): string[] {
  let key = 'key';
  while (setsKey(form, key)) key += 's';
  const pair = form.packing!.pack([[key, ['value']]]);
  return name === PAIRS ? [pair, [pair, pair, pair].join('/')] : [pair];
}

/** What a custom rule's label matches, if that is a regular expression, and what the rule builds. */
function customUrls(site: Site, rule: Rule, { values }: SampleOptions): string[] {
  const { label = '', params: names = rule.target.uses, defaults } = rule.definition as CustomRule;
  const isRegex = /[(\\]/.test(label) && !label.includes(' ') && attempt(() => new RegExp(label));
  const matched = isRegex ? regexSamples(label) : [];
  const built = combine(names.map((name) => (values?.has(name) ? [values.get(name)] : VALUES)))
    .map((texts) => Object.fromEntries(names.map((name, i) => [name, texts[i]])))
    .flatMap(
      (params) =>
        attempt(() => (rule.definition as CustomRule).build({ ...defaults, ...params })) ?? [],
    );

  const toUrl = (path: string): string => sitePath(site, path);
  const isRead = (url: string): boolean => {
    const address = locate(site, url);
    return !!address && !!rule.read(address);
  };
  // Its params are guesses, so a path that it builds but does not read proves nothing.
  return [
    ...matched.map((text) => toUrl(encodePath(text.split('/')))),
    ...built.map(toUrl).filter(isRead),
  ];
}
