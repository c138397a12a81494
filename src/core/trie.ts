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
  closed: T[];
  /** Those that take whatever follows, by rank. */
  open: T[];
}

export function createTrie<T extends Ranked>(): Trie<T> {
  return { literals: undefined, any: undefined, closed: [], open: [] };
}

/** Items must arrive in the order of their ranks. */
export function insert<T extends Ranked>(node: Trie<T>, { keys, open }: Shape, item: T): void {
  for (const key of keys) {
    if (key === ANY) {
      node = node.any ??= createTrie();
    } else {
      const literals = (node.literals ??= new Map<string, Trie<T>>());
      if (!literals.has(key)) literals.set(key, createTrie());
      node = literals.get(key)!;
    }
  }
  const list = open ? node.open : node.closed;
  if (list.at(-1) !== item) list.push(item);
}

/** The items whose shape fits these folded segments, by rank. */
export function lookUp<T extends Ranked>(
  node: Trie<T>,
  keys: readonly string[],
  depth = 0,
): readonly T[] {
  if (depth === keys.length) return merge(node.open, node.closed);
  const literal = node.literals?.get(keys[depth]!);
  let found: readonly T[] = node.open;
  if (literal) found = merge(found, lookUp(literal, keys, depth + 1));
  if (node.any) found = merge(found, lookUp(node.any, keys, depth + 1));
  return found;
}

/** Merges two lists that are sorted by rank, keeping one of each item. */
export function merge<T extends Ranked>(a: readonly T[], b: readonly T[]): readonly T[] {
  if (a.length === 0) return b;
  if (b.length === 0) return a;
  const merged: T[] = [];
  for (let i = 0, j = 0; i < a.length || j < b.length;) {
    const next = j === b.length || (i < a.length && a[i]!.rank < b[j]!.rank) ? a[i++]! : b[j++]!;
    if (next !== merged[merged.length - 1]) merged.push(next);
  }
  return merged;
}
