import type { Params, PatternRule } from '../core/definitions.js';
import { readRule } from '../core/match/read.js';
import { compileRule } from '../core/rules/compile.js';
import { readOptions } from '../core/rules/options.js';
import type { Rule } from '../core/rules/rule.js';
import { fold, joinSegments } from '../core/url/address.js';

/** A pattern for a custom rule to read with. That rule has seen to any `+` by then. */
export function createReader(definition: PatternRule): {
  rule: Rule;
  read(segments: readonly string[], host: string): Params | undefined;
} {
  const rule = compileRule(
    { definition: { ...definition, plusAsSpace: false }, locales: undefined },
    0,
    readOptions(),
  );
  return {
    rule,
    read(segments, host) {
      const text = joinSegments(segments);
      const address = { origin: '', host, path: text, text, search: '', hash: '' };
      return readRule(rule, { ...address, folded: fold(text) });
    },
  };
}
