/** Says why a rule does not match a URL. */
import { type Address, joinSegments, showSlashes, withPlusAsSpace } from '../core/address.js';
import type { PatternRule } from '../core/definitions.js';
import type { Form } from '../core/form.js';
import { matchTokens } from '../core/matcher.js';
import { nearest } from '../core/nearest.js';
import type { Placeholder } from '../core/pattern.js';
import { answers, type Rule } from '../core/rule.js';
import { sectionAt, sectionOf, type Site } from '../core/site.js';
import { fillTarget } from '../core/target-template.js';
import type { Piece, Variant } from '../core/variants.js';

export interface Mismatch {
  reason: string;
  /** How far the URL is from matching, roughly in segments. */
  distance: number;
}

const SLIP = 0.5;
const EXTRA_OR_MISSING = 1;
const OTHER_WORD = 1.5;

const TYPE_NAMES: Record<string, string> = {
  i: 'a whole number',
  digits: 'digits',
  slug: 'letters and digits joined by dashes',
};

/** For a rule that is known not to match. */
export function mismatchOf(site: Site, rule: Rule, address: Address, method: string): Mismatch {
  const values = rule.read(address);
  if (!values) return patternMismatch(rule, address);

  const near = (reason: string): Mismatch => ({ reason, distance: 0 });
  if (!answers(rule, method))
    return near(`it answers ${rule.methods!.join(' and ')}, not ${method}`);
  const target = fillTarget(rule.target.parts, values);
  if (!target) return near(`${rule.target.uses.join(' and ')} must give the names of a target`);
  if (site.exists && !site.exists(target.mca))
    return near(`the target ${target.mca} does not exist`);
  const owner = sectionAt(site, address.keys);
  return near(
    owner
      ? `the section "${owner.prefix}" owns this URL`
      : `the section "${sectionOf(site, target.module)?.prefix}" owns ${target.mca}`,
  );
}

function patternMismatch(rule: Rule, address: Address): Mismatch {
  const { form, definition } = rule;
  if (!form) return { reason: 'it does not match this path', distance: Infinity };

  const { segments, host } = definition.plusAsSpace ? withPlusAsSpace(address) : address;
  const closest = (variants: Variant[], texts: string[]): Mismatch[] =>
    variants
      .map((variant) => compare(form, definition as PatternRule, variant, texts))
      .reduce((best, faults) => (total(faults) < total(best) ? faults : best));

  const faults = closest(form.variants, segments);
  if (form.hostVariants && closest(form.hostVariants, host.split('.')).length > 0) {
    const reason = host ? `it is for another host than ${host}` : 'it needs a URL with a host';
    faults.unshift({ reason, distance: SLIP });
  }
  const reason = faults[0]?.reason ?? 'the end of the path does not fit it';
  return { reason, distance: total(faults) || SLIP };
}

function total(faults: Mismatch[]): number {
  return faults.reduce((sum, { distance }) => sum + distance, 0);
}

/** The faults of each segment, up to a placeholder that can take several. */
function compare(form: Form, rule: PatternRule, variant: Variant, texts: string[]): Mismatch[] {
  const isPlain = (piece: Piece): boolean =>
    piece.kind === 'literal' ||
    (form.codecs.has(piece.name) && !form.codecs.get(piece.name)!.spans);
  const faults: Mismatch[] = [];
  for (const [i, pieces] of variant.entries()) {
    const text = texts[i];
    if (text === undefined) {
      faults.push({ reason: `the path ends before ${show(pieces)}`, distance: EXTRA_OR_MISSING });
    } else if (!pieces.every(isPlain)) {
      return faults;
    } else if (!fits(form, pieces, text)) {
      faults.push(segmentFault(form, rule, pieces, text));
    }
  }
  const extra = texts.slice(variant.length);
  if (extra.length === 0) return faults;
  const reason = `the path goes on with "/${extra.join('/')}"`;
  return [...faults, { reason, distance: extra.length * EXTRA_OR_MISSING }];
}

function fits(form: Form, pieces: Piece[], segment: string): boolean {
  return !!matchTokens(pieces, joinSegments([segment]).slice(1), ({ name }) => {
    const { step, read } = form.codecs.get(name)!;
    return { step, read: (text) => read(showSlashes(text)) };
  });
}

function segmentFault(form: Form, rule: PatternRule, pieces: Piece[], text: string): Mismatch {
  const [piece, more] = pieces as [Piece, Piece?];
  if (!more && piece.kind === 'placeholder') {
    return {
      reason: `${piece.name} must ${demandOf(form, rule, piece)}, not "${text}"`,
      distance: SLIP,
    };
  }
  const isTypo = piece.kind === 'literal' && nearest(text.toLowerCase(), [piece.key]).length > 0;
  return {
    reason: `it wants ${show(pieces)}, not "${text}"`,
    distance: isTypo ? SLIP : OTHER_WORD,
  };
}

function demandOf({ target }: Form, { where }: PatternRule, { name, type }: Placeholder): string {
  const pattern = where?.[name];
  if (pattern) return `match ${typeof pattern === 'string' ? `/${pattern}/` : pattern}`;
  return target.uses.includes(name) ? 'be a name' : `be ${TYPE_NAMES[type] ?? `of type ${type}`}`;
}

function show(pieces: Piece[]): string {
  return `"${pieces.map((piece) => (piece.kind === 'literal' ? piece.text : `[${piece.name}]`)).join('')}"`;
}
