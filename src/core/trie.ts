/** The index: a trie of segments that narrows a path down to the rules that might match it. */

/** In a shape, stands for any one segment. No real segment is empty. */
export const ANY = '';

export interface Shape {
  /** A folded literal or `ANY` for each segment. */
  keys: readonly string[];
  /** Any further segments may follow. */
  open: boolean;
}

interface Ranked {
  rank: number;
}

export interface Trie<T extends Ranked> {
  literals: Map<string, Trie<T>> | undefined;
  any: Trie<T> | undefined;
  /** Those whose shape ends here, by rank. */
  closed: T[] | undefined;
  /** Those that take whatever follows, by rank. */
  open: T[] | undefined;
}

const NONE: readonly never[] = [];

export function createTrie<T extends Ranked>(): Trie<T> {
  return { literals: undefined, any: undefined, closed: undefined, open: undefined };
}

/** Items must arrive in the order of their ranks. */
export function insert<T extends Ranked>(node: Trie<T>, { keys, open }: Shape, item: T): void {
  for (const key of keys) {
    if (key === ANY) {
      node = node.any ??= createTrie();
    } else {
      const literals = (node.literals ??= new Map<string, Trie<T>>());
      let next = literals.get(key);
      if (!next) literals.set(key, (next = createTrie()));
      node = next;
    }
  }
  if (open) node.open = append(node.open, item);
  else node.closed = append(node.closed, item);
}

function append<T>(list: T[] | undefined, item: T): T[] {
  if (!list) return [item];
  if (list.at(-1) !== item) list.push(item);
  return list;
}

/** The items whose shape fits these folded segments, by rank. */
export function lookUp<T extends Ranked>(
  node: Trie<T>,
  keys: readonly string[],
  depth = 0,
): readonly T[] {
  let found: readonly T[] = node.open ?? NONE;
  if (depth === keys.length) return merge(found, node.closed ?? NONE);
  const literal = node.literals?.get(keys[depth]!);
  if (literal) found = merge(found, lookUp(literal, keys, depth + 1));
  if (node.any) found = merge(found, lookUp(node.any, keys, depth + 1));
  return found;
}

/** The literals that can follow these keys, in a map for each branch that the keys lead to. */
export function literalsAfter<T extends Ranked>(
  node: Trie<T> | undefined,
  [key, ...rest]: readonly string[],
): ReadonlyMap<string, unknown>[] {
  if (!node) return [];
  if (key === undefined) return node.literals ? [node.literals] : [];
  return [...literalsAfter(node.literals?.get(key), rest), ...literalsAfter(node.any, rest)];
}

/** Merges two lists that are sorted by rank, keeping one of each item. */
export function merge<T extends Ranked>(a: readonly T[], b: readonly T[]): readonly T[] {
  if (a.length === 0) return b;
  return b.length === 0 ? a : interleave(a, b);
}

function interleave<T extends Ranked>(a: readonly T[], b: readonly T[]): T[] {
  const merged: T[] = [];
  for (let i = 0, j = 0; i < a.length || j < b.length;) {
    const next = j === b.length || (i < a.length && a[i]!.rank < b[j]!.rank) ? a[i++]! : b[j++]!;
    if (next !== merged[merged.length - 1]) merged.push(next);
  }
  return merged;
}
