/**
 * Links that need no reading back. If a rule is the first that the index offers for its own shape,
 * then it reads every path of that shape, unless a value spells a literal that leads elsewhere.
 */
import { fold, MAX_PATH_LENGTH } from './address.js';
import type { Codec } from './codec.js';
import type { Params, Target } from './definitions.js';
import { encodeLiteral } from './encoding.js';
import { answers, type Rule } from './rule.js';
import { rulesOf, sectionAt, sectionOf, type Site, sitePath } from './site.js';
import { ANY, literalsAfter, lookUp } from './trie.js';

export interface Shortcut {
  /** The path up to the first gap. */
  head: string;
  gaps: Gap[];
}

/** The place of a param in a path. */
interface Gap {
  name: string;
  escape: NonNullable<Codec['escape']>;
  /** The literals that other rules and sections have in this place, if there are any. */
  taken: { has(key: string): boolean }[] | undefined;
  /** The path up to the next gap. */
  tail: string;
}

/** A rule that can produce a target, with the values that make it do so. */
export interface Writer {
  rule: Rule;
  targetValues: ReadonlyMap<string, string>;
}

/** Marks a gap in an escaped path. */
const GAP = '\0';

/** Stops at the first rule that has no shortcut, since that one might be the better choice. */
export function createShortcuts(
  site: Site,
  target: Target,
  writers: readonly Writer[],
): Shortcut[] {
  const shortcuts: Shortcut[] = [];
  for (const writer of writers) {
    const shortcut = createShortcut(site, target, writer);
    if (!shortcut) break;
    shortcuts.push(shortcut);
  }
  return shortcuts;
}

function createShortcut(
  site: Site,
  target: Target,
  { rule, targetValues }: Writer,
): Shortcut | undefined {
  const { form } = rule;
  if (!form?.segments || form.host || form.query.length > 0 || form.defaults.size > 0) {
    return undefined;
  }
  const section = sectionOf(site, target.module);
  const { trie } = rulesOf(site, section);

  const texts: string[] = [];
  const gaps: Gap[] = [];
  for (const piece of form.segments) {
    if (piece.kind === 'literal') {
      // A browser drops dot segments, and a plus may be read as a space.
      if (/^\.\.?$|\+/.test(piece.text)) return undefined;
      texts.push(piece.text);
      continue;
    }
    const { escape, read } = form.codecs.get(piece.name)!;
    const name = targetValues.get(piece.name);
    if (name ? read(name) !== name : !escape) return undefined;
    if (!name) {
      const prefixes = new Set(site.sections.flatMap(({ keys }) => keys[texts.length] ?? []));
      const taken = [prefixes, ...literalsAfter(trie, texts.map(fold))].filter(({ size }) => size);
      gaps.push({ name: piece.name, escape: escape!, taken: taken[0] && taken, tail: '' });
    }
    texts.push(name ?? ANY);
  }

  const keys = texts.map(fold);
  const first = lookUp(trie, keys).find((other) => answers(other, 'GET'));
  if (first !== rule || sectionAt(site, keys) !== section) return undefined;

  const path = sitePath(site, texts.map((text) => encodeLiteral(text) || GAP).join('/'));
  const [head, ...tails] = path.split(GAP);
  gaps.forEach((gap, i) => (gap.tail = tails[i]!));
  return { head: head!, gaps };
}

/** The path, if a shortcut is sure of it. The first rule that has just the given params wins. */
export function followShortcut(
  shortcuts: readonly Shortcut[],
  params: Readonly<Params>,
): string | undefined {
  const given = Object.keys(params);
  for (const shortcut of shortcuts) {
    if (hasJust(shortcut, given)) return fill(shortcut, params);
  }
  return undefined;
}

function hasJust({ gaps }: Shortcut, names: string[]): boolean {
  if (gaps.length !== names.length) return false;
  for (let i = 0; i < gaps.length; i++) {
    const { name } = gaps[i]!;
    if (name !== names[i] && !names.includes(name)) return false;
  }
  return true;
}

function fill({ head, gaps }: Shortcut, params: Readonly<Params>): string | undefined {
  let path = head;
  for (const { name, escape, taken, tail } of gaps) {
    const value = params[name];
    const text = Number.isSafeInteger(value) ? String(value) : value;
    if (typeof text !== 'string') return undefined;
    const segment = escape(text);
    if (!segment || (taken && isTaken(taken, fold(text)))) return undefined;
    path += segment + tail;
  }
  return path.length > MAX_PATH_LENGTH ? undefined : path;
}

function isTaken(taken: NonNullable<Gap['taken']>, key: string): boolean {
  for (const literals of taken) if (literals.has(key)) return true;
  return false;
}
