/** The order in which rules are tried. */
import { placeholdersOf, type Segment, spans, type Variant } from '../pattern/variants.js';
import type { Options } from './options.js';
import { type Outline, ruleOf } from './outline.js';
import type { Rule } from './rule.js';

export function rankOutlines(outlines: Outline[], options: Options): Outline[] {
  if (options.order === 'specific') {
    const keys = new Map(
      outlines.map((outline) => [outline, specificity(ruleOf(outline, options))]),
    );
    outlines.sort((a, b) => +(keys.get(a)! > keys.get(b)!) - +(keys.get(a)! < keys.get(b)!));
  }
  outlines.sort((a, b) => (b.definition.priority ?? 0) - (a.definition.priority ?? 0));
  outlines.forEach((outline, rank) => {
    outline.rank = rank;
    if (outline.rule) outline.rule.rank = rank;
  });
  return outlines;
}

/** Sorts as text, most specific first: host rules, and then by the grade of each segment. */
function specificity({ pattern }: Rule): string {
  if (!pattern) return 'path4';
  const grades = (variants: Variant[] = [[]]): string => variants.at(-1)!.map(grade).join('');
  return (pattern.host ? 'host' : 'path') + grades(pattern.hostVariants) + grades(pattern.variants);
}

/** Literal, partly literal, typed, text, catch-all. */
function grade(segment: Segment): number {
  const placeholders = placeholdersOf(segment);
  if (placeholders.length === 0) return 0;
  if (spans(segment)) return 4;
  if (placeholders.length < segment.length) return 1;
  return placeholders.some(({ typeName, type }) => typeName !== 's' || type.isNarrowed) ? 2 : 3;
}
