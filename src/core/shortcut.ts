/**
 * Links that need no reading back. If a rule is the first that the index offers for its own shape,
 * then it reads every path of that shape whose values are plain and spell no literal of the table.
 */
import { fold, MAX_PATH_LENGTH } from './address.js';
import type { Params, Target } from './definitions.js';
import { encodeLiteral } from './encoding.js';
import { answers, type Rule } from './rule.js';
import { rulesOf, sectionAt, sectionOf, type Site, sitePath } from './site.js';
import { ANY, lookUp } from './trie.js';

export interface Shortcut {
  /** The path up to the first value. */
  head: string;
  values: { name: string; plain: RegExp; tail: string }[];
}

interface Writer {
  rule: Rule;
  targetValues: ReadonlyMap<string, string>;
}

/** Marks the place of a value in an escaped path. */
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
  if (!form?.segments || form.host || form.query.length > 0 || form.defaults.size > 0)
    return undefined;

  const texts: string[] = [];
  const values: Shortcut['values'] = [];
  for (const piece of form.segments) {
    if (piece.kind === 'literal') {
      if (/^\.\.?$|\+/.test(piece.text)) return undefined;
      texts.push(piece.text);
      continue;
    }
    const { plain, read } = form.codecs.get(piece.name)!;
    const name = targetValues.get(piece.name);
    if (name ? read(name) !== name : !plain) return undefined;
    if (!name) values.push({ name: piece.name, plain: plain!, tail: '' });
    texts.push(name ?? ANY);
  }

  const keys = texts.map(fold);
  const section = sectionOf(site, target.module);
  if (sectionAt(site, keys) !== section) return undefined;
  const first = lookUp(rulesOf(site, section).trie, keys).find((other) => answers(other, 'GET'));
  if (first !== rule) return undefined;

  const [head, ...tails] = sitePath(
    site,
    texts.map((text) => encodeLiteral(text) || GAP).join('/'),
  ).split(GAP);
  values.forEach((value, i) => (value.tail = tails[i]!));
  return { head: head!, values };
}

/** The link, if a shortcut is sure of it. A rule that carries exactly the given params wins. */
export function followShortcut(
  site: Site,
  shortcuts: readonly Shortcut[],
  params: Readonly<Params>,
): string | undefined {
  const given = Object.keys(params);
  for (const { head, values } of shortcuts) {
    if (values.length !== given.length || !values.every(({ name }) => given.includes(name)))
      continue;
    let path = head;
    for (const { name, plain, tail } of values) {
      const value = params[name];
      const text = Number.isSafeInteger(value) ? String(value) : value;
      if (typeof text !== 'string' || !plain.test(text) || site.literals.has(text.toLowerCase()))
        return undefined;
      path += text + tail;
    }
    return path.length > MAX_PATH_LENGTH ? undefined : path;
  }
  return undefined;
}
