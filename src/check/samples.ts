/** Example URLs for a rule: the evidence for every finding. */
import { attempt } from '../core/attempt.js';
import type { CustomRule, Params, PatternRule, TableOptions } from '../core/definitions.js';
import { escapeFor } from '../core/link/template.js';
import { locate } from '../core/match/match.js';
import { readRule } from '../core/match/read.js';
import type { Site } from '../core/match/site.js';
import { type Literal, PAIRS, type Placeholder } from '../core/pattern/syntax.js';
import type { Type } from '../core/pattern/types.js';
import type { Variant } from '../core/pattern/variants.js';
import { fullPath } from '../core/rules/options.js';
import { type Rule, setsKey } from '../core/rules/rule.js';
import { escapeLiteral, escapeSegments } from '../core/url/escape.js';
import { combine, regexSamples } from './regex-samples.js';

export interface SampleOptions {
  /** The table's own placeholder types, whose patterns suggest values. */
  types?: TableOptions['types'];
  /** Texts to use for some placeholders, such as those that give one target. */
  values?: Readonly<Params>;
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
  const { pattern } = rule;
  if (!pattern) {
    yield* customUrls(site, rule, options);
    return;
  }
  const { where } = rule.definition as PatternRule;
  const textsOf = (token: Literal | Placeholder): string[] => {
    if (token.kind === 'literal') return [escapeLiteral(token.text)];
    if (token.packs) return packedSamples(rule, token);
    const given = options.values?.[token.name];
    const patterns = [where?.[token.name], options.types?.[token.typeName]?.pattern];
    const texts = given ? [String(given)] : valueSamples(token.type, patterns);
    return texts.map((text) => escapeFor(rule, token, text));
  };

  const seen = new Set<string>();
  for (const host of pattern.hostVariants ?? [[]]) {
    for (const path of pattern.variants) {
      for (const texts of combine([...host, ...path].flat().map(textsOf))) {
        const spell = (variant: Variant): string[] =>
          variant.map((segment) => texts.splice(0, segment.length).join(''));
        const origin = pattern.host ? 'https://' + spell(host).join('.') : '';
        const url = origin + fullPath(site, spell(path).join('/'));
        if (!seen.has(url)) yield url;
        seen.add(url);
      }
    }
  }
}

function valueSamples(type: Type, patterns: (RegExp | string | undefined)[]): string[] {
  const suggested = patterns.flatMap((pattern) =>
    pattern ? regexSamples(typeof pattern === 'string' ? pattern : pattern.source) : [],
  );
  const all = [...new Set([...(type.spans ? PATHS : []), ...VALUES, ...suggested])];
  const suitable = all.filter((text) => type.read(text) !== undefined);
  // With no value that suits it, one that does not still shows what was tried.
  return suitable.length > 0 ? suitable : all.slice(-1);
}

function packedSamples(rule: Rule, { name }: Placeholder): string[] {
  let key = 'key';
  while (setsKey(rule, key)) key += 's';
  const pair = rule.pattern!.packing!.pack([[key, ['value']]]);
  return name === PAIRS ? [pair, [pair, pair, pair].join('/')] : [pair];
}

/** What a custom rule's label matches, if that is a regular expression, and what the rule builds. */
function customUrls(site: Site, rule: Rule, { values }: SampleOptions): string[] {
  const { label = '', params: names = rule.target.uses, defaults } = rule.definition as CustomRule;
  const isRegex = /[(\\]/.test(label) && !label.includes(' ') && attempt(() => new RegExp(label));
  const matched = isRegex ? regexSamples(label) : [];
  const built = combine(names.map((name) => (values?.[name] ? [values[name]] : VALUES)))
    .map((texts) => Object.fromEntries(names.map((name, i) => [name, texts[i]])))
    .flatMap(
      (params) =>
        attempt(() => (rule.definition as CustomRule).build({ ...defaults, ...params })) ?? [],
    );

  const toUrl = (path: string): string => fullPath(site, path);
  const isRead = (url: string): boolean => {
    const address = locate(site, url);
    return !!address && !!readRule(rule, address);
  };
  // Its params are guesses, so a path that it builds but does not read proves nothing.
  return [
    ...matched.map((text) => toUrl(escapeSegments(text.split('/')))),
    ...built.map(toUrl).filter(isRead),
  ];
}
