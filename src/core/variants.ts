/** The forms that a pattern takes as its optional parts are present or absent. */
import type { Fail } from './error.js';
import type { Token } from './pattern.js';

export type Piece = Extract<Token, { kind: 'literal' | 'placeholder' }>;

/** Non-empty segments, each a run of literals and placeholders. */
export type Variant = Piece[][];

const MAX_VARIANTS = 256;

/** Every variant, those with the fewest optional parts first. */
export function listVariants(tokens: readonly Token[], fail: Fail): Variant[] {
  const found: { variant: Variant; present: number }[] = [];

  const walk = (from: number, variant: Variant, present: number): void => {
    if (found.length + present >= MAX_VARIANTS) {
      fail(`its optional parts combine in over ${MAX_VARIANTS} ways; split the rule`, 0);
    }
    for (let i = from; i < tokens.length; i++) {
      const token = tokens[i]!;
      if (token.kind === 'optional') {
        walk(
          i + 1,
          variant.map((segment) => [...segment]),
          present + 1,
        );
        i += token.size;
      } else if (token.kind === 'slash') variant.push([]);
      else variant.at(-1)!.push(token);
    }
    found.push({ variant: variant.filter((segment) => segment.length), present });
  };

  walk(0, [[]], 0);
  return found.sort((a, b) => a.present - b.present).map(({ variant }) => variant);
}
