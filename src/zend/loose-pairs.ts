import { fold } from '../core/address.js';
import { compileRules, createDialect } from '../core/compile.js';
import type { CustomRule, PatternRule } from '../core/definitions.js';
import { failRule } from '../core/error.js';
import { setsKey } from '../core/form-read.js';

/**
 * A rule that ends in `/*`, and an alias for the URLs that ZF1 also took: those with a last key
 * that has no value, or with a key that the rule sets itself. The alias drops such keys.
 */
export function loosePairs(rule: PatternRule): [PatternRule, CustomRule] {
  const [strict] = compileRules([{ ...rule, plusAsSpace: false }], createDialect({}), 'table');
  if (!rule.path.endsWith('/*')) failRule(rule.path, 'loosePairs needs a pattern that ends in /*');
  const form = strict!.form!;
  const headLength = form.variants.at(-1)!.length - 1;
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
    params: [...form.codecs.keys()],
    to,
    defaults,
    method,
    priority,
    plusAsSpace,
    match(path, { segments: all, host }) {
      const segments = all.slice(0, headLength);
      for (let i = headLength; i + 1 < all.length; i += 2) {
        if (!setsKey(form, all[i]!)) segments.push(all[i]!, all[i + 1]!);
      }
      if (segments.length === all.length) return null;
      return strict!.read({
        origin: '',
        host,
        path,
        segments,
        keys: segments.map(fold),
        search: '',
        hash: '',
      });
    },
    build: () => null,
  };
  return [rule, alias];
}
