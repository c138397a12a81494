import type { PatternRule } from './definitions.js';
import type { Fail } from './error.js';
import { createReader } from './form-read.js';
import { createWriter } from './form-write.js';
import { compileForm, type Dialect, type Form } from './form.js';
import { PAIRS } from './pattern.js';
import type { Syntax } from './rule.js';
import { ANY, type Shape } from './trie.js';
import type { Piece, Variant } from './variants.js';

export function compilePatternRule(rule: PatternRule, dialect: Dialect, fail: Fail): Syntax {
  const form = compileForm(rule, dialect, fail);
  const { codecs, defaults, target } = form;
  const fixed = new Map([...defaults].filter(([name]) => !codecs.has(name)));
  return {
    form,
    target,
    fixed,
    names: [...codecs.keys(), ...fixed.keys()].filter((name) => !target.uses.includes(name)),
    queryKeys: form.query.map(({ name }) => name),
    shapes: form.variants.map((variant) => shapeOf(form, variant)),
    read: createReader(form),
    offer: createWriter(form),
  };
}

function shapeOf(form: Form, variant: Variant): Shape {
  const keys: string[] = [];
  for (const segment of variant) {
    if (segment.some((piece) => spans(form, piece))) return { keys, open: true };
    const [piece, more] = segment;
    // A space may arrive as `+`, which the index does not know about.
    keys.push(piece!.kind === 'literal' && !more && !piece!.key.includes(' ') ? piece!.key : ANY);
  }
  return { keys, open: false };
}

function spans(form: Form, piece: Piece): boolean {
  return (
    piece.kind === 'placeholder' && (piece.name === PAIRS || !!form.codecs.get(piece.name)?.spans)
  );
}

/**
 * Sorts as text, most specific first. Host rules lead; then segment by segment: literal, partly
 * literal, typed, text, catch-all.
 */
export function specificity(form: Form | undefined): string {
  if (!form) return 'path4';
  const grade = (segment: Piece[]): number => {
    const placeholders = segment.filter((piece) => piece.kind === 'placeholder');
    if (placeholders.length === 0) return 0;
    if (segment.some((piece) => spans(form, piece))) return 4;
    if (placeholders.length < segment.length) return 1;
    return placeholders.some(({ name, type }) => type !== 's' || form.codecs.get(name)?.restricted)
      ? 2
      : 3;
  };
  const grades = (variants: Variant[] = [[]]): string => variants.at(-1)!.map(grade).join('');
  return (form.host ? 'host' : 'path') + grades(form.hostVariants) + grades(form.variants);
}
