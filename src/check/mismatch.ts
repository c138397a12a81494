/** Says why a rule does not match a URL. */
import type { PatternRule } from '../core/definitions.js';
import { readRule } from '../core/match/read.js';
import { sectionAt, sectionOf, type Site } from '../core/match/site.js';
import { fitsSegment } from '../core/match/tokens.js';
import { nearest } from '../core/nearest.js';
import type { Placeholder } from '../core/pattern/syntax.js';
import { isPlainSegment, type Segment, type Variant } from '../core/pattern/variants.js';
import { answers, type Rule } from '../core/rules/rule.js';
import { fillTarget } from '../core/rules/target-template.js';
import { type Address, fold, toSegments, withPlusAsSpace } from '../core/url/address.js';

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
  const values = readRule(rule, address);
  if (!values) return patternMismatch(rule, address);

  const near = (reason: string): Mismatch => ({ reason, distance: 0 });
  if (!answers(rule, method))
    return near(`it answers ${rule.methods!.join(' and ')}, not ${method}`);
  const target = fillTarget(rule.target.parts, values);
  if (!target) return near(`${rule.target.uses.join(' and ')} must give the names of a target`);
  if (site.exists && !site.exists(target.mca))
    return near(`the target ${target.mca} does not exist`);
  const owner = sectionAt(site, address);
  return near(
    owner
      ? `the section "${owner.prefix}" owns this URL`
      : `the section "${sectionOf(site, target.module)?.prefix}" owns ${target.mca}`,
  );
}

function patternMismatch(rule: Rule, address: Address): Mismatch {
  const { pattern, definition } = rule;
  if (!pattern) return { reason: 'it does not match this path', distance: Infinity };

  const { text, host } = definition.plusAsSpace ? withPlusAsSpace(address) : address;
  const closest = (variants: Variant[], texts: string[]): Mismatch[] =>
    variants
      .map((variant) => compare(rule, variant, texts))
      .reduce((best, faults) => (total(faults) < total(best) ? faults : best));

  const faults = closest(pattern.variants, toSegments(text));
  if (pattern.hostVariants && closest(pattern.hostVariants, host.split('.')).length > 0) {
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
function compare(rule: Rule, variant: Variant, texts: string[]): Mismatch[] {
  const faults: Mismatch[] = [];
  for (const [i, segment] of variant.entries()) {
    const text = texts[i];
    if (text === undefined) {
      faults.push({ reason: `the path ends before ${show(segment)}`, distance: EXTRA_OR_MISSING });
    } else if (!isPlainSegment(segment)) {
      return faults;
    } else if (!fitsSegment(segment, text)) {
      faults.push(segmentFault(rule, segment, text));
    }
  }
  const extra = texts.slice(variant.length);
  if (extra.length === 0) return faults;
  const reason = `the path goes on with "/${extra.join('/')}"`;
  return [...faults, { reason, distance: extra.length * EXTRA_OR_MISSING }];
}

function segmentFault(rule: Rule, segment: Segment, text: string): Mismatch {
  const token = segment[0]!;
  if (segment.length === 1 && token.kind === 'placeholder') {
    return { reason: `${token.name} must ${demandOf(rule, token)}, not "${text}"`, distance: SLIP };
  }
  const isTypo = token.kind === 'literal' && nearest(fold(text), [token.folded]).length > 0;
  return {
    reason: `it wants ${show(segment)}, not "${text}"`,
    distance: isTypo ? SLIP : OTHER_WORD,
  };
}

function demandOf({ target, definition }: Rule, { name, typeName }: Placeholder): string {
  const regex = (definition as PatternRule).where?.[name];
  if (regex) return `match ${typeof regex === 'string' ? `/${regex}/` : regex}`;
  if (target.uses.includes(name)) return 'be a name';
  return `be ${TYPE_NAMES[typeName] ?? `of type ${typeName}`}`;
}

function show(segment: Segment): string {
  const texts = segment.map((token) => (token.kind === 'literal' ? token.text : `[${token.name}]`));
  return `"${texts.join('')}"`;
}
