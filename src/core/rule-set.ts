import type { Target } from './definitions.js';
import type { Rule } from './rule.js';
import { createTrie, insert, merge, type Trie } from './trie.js';

/** Rules in order, with an index for each direction. The table has one, and each section its own. */
export interface RuleSet {
  rules: readonly Rule[];
  trie: Trie<Rule>;
  /** The rules that might write a link to this target, in order. */
  writersOf(target: Target): readonly Rule[];
}

export function createRuleSet(rules: readonly Rule[]): RuleSet {
  const trie = createTrie<Rule>();
  const byTarget = new Map<string | undefined, Rule[]>();
  for (const rule of rules) {
    for (const shape of rule.shapes) insert(trie, shape, rule);
    if (rule.definition.alias) continue;
    const writers = byTarget.get(rule.mca);
    if (writers) writers.push(rule);
    else byTarget.set(rule.mca, [rule]);
  }
  return {
    rules,
    trie,
    writersOf: ({ mca }) => merge(byTarget.get(mca) ?? [], byTarget.get(undefined) ?? []),
  };
}
