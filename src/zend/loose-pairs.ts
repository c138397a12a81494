import type { CustomRule, PatternRule } from '../core/definitions.js';
import { failRule } from '../core/error.js';
import { readRule } from '../core/match/read.js';
import { compileRule } from '../core/rules/compile.js';
import { readOptions } from '../core/rules/options.js';
import { setsKey } from '../core/rules/rule.js';
import { fold, joinSegments } from '../core/url/address.js';

/**
 * A rule that ends in `/*`, and an alias for the URLs that ZF1 also took: those with a last key
 * that has no value, or with a key that the rule sets itself. The alias drops such keys.
 */
export function loosePairs(rule: PatternRule): [PatternRule, CustomRule] {
  const strict = compileRule(
    { definition: { ...rule, plusAsSpace: false }, locales: undefined },
    0,
    readOptions(),
  );
  if (!rule.path.endsWith('/*')) failRule(rule.path, 'loosePairs needs a pattern that ends in /*');
  const { variants, placeholders } = strict.pattern!;
  const headLength = variants.at(-1)!.length - 1;
  const {
    to = failRule(rule.path, 'loosePairs needs a "to"'),
    defaults,
    method,
    priority,
    plusAsSpace,
  } = rule;

  const alias: CustomRule = {
    label: `${rule.path} with stray keys`,
    alias: true,
    params: placeholders.map(({ name }) => name),
    to,
    defaults,
    method,
    priority,
    plusAsSpace,
    match(path, { segments: all, host }) {
      const segments = all.slice(0, headLength);
      for (let i = headLength; i + 1 < all.length; i += 2) {
        if (!setsKey(strict, all[i]!)) segments.push(all[i]!, all[i + 1]!);
      }
      if (segments.length === all.length) return null;
      const text = joinSegments(segments);
      return readRule(strict, {
        origin: '',
        host,
        path,
        text,
        folded: fold(text),
        search: '',
        hash: '',
      });
    },
    build: () => null,
  };
  return [rule, alias];
}
