/** Matches tokens against text, for patterns with optional parts or shared segments. */
import { fold } from './address.js';
import type { Placeholder, Token } from './pattern.js';

export interface Reader {
  /** Sticky. Takes one more character of a value. */
  step: RegExp;
  read(text: string): unknown;
}

/**
 * A rule gives up after looking at this many characters. Only values that are refused late, by
 * `where` for instance, can make it look at one character again and again.
 */
const MAX_WORK = 300_000;

/**
 * Returns the value of each placeholder that is present. Each takes the shortest text that lets
 * the rest match, and an optional part is tried present first. `text` comes from `joinSegments`.
 */
export function matchTokens(
  tokens: readonly Token[],
  text: string,
  readerOf: (placeholder: Placeholder) => Reader,
): [string, unknown][] | undefined {
  const folded = fold(text);
  // For each placeholder, the last stretch of text in which it found no place to end. Starting
  // again inside that stretch cannot help, and skipping it keeps a miss linear.
  const barren: { from: number; to: number }[] = [];
  let work = 0;

  function matchFrom(index: number, at: number): [string, unknown][] | undefined {
    for (; index < tokens.length; index++) {
      const token = tokens[index]!;
      if (++work > MAX_WORK) return undefined;
      if (token.kind === 'placeholder') return matchPlaceholder(token, index, at);
      if (token.kind === 'optional') {
        const present = matchFrom(index + 1, at);
        if (present) return present;
        index += token.size;
      } else if (token.kind === 'literal') {
        if (!folded.startsWith(token.key, at)) return undefined;
        at += token.key.length;
      } else if (text[at] === '/') {
        at++;
      } else if (at < text.length && text[at - 1] !== '/') {
        // An absent part can leave a slash doubled or last, and there it needs no text.
        return undefined;
      }
    }
    return at === text.length ? [] : undefined;
  }

  function matchPlaceholder(
    token: Placeholder,
    index: number,
    start: number,
  ): [string, unknown][] | undefined {
    const known = barren[index];
    if (known && known.from <= start && start < known.to) return undefined;
    const { step, read } = readerOf(token);
    let from = start;
    let end = start;
    for (step.lastIndex = end; step.test(folded) && ++work < MAX_WORK; step.lastIndex = end) {
      end = step.lastIndex;
      const rest = matchFrom(index + 1, end);
      if (!rest) continue;
      const value = read(text.slice(start, end));
      if (value !== undefined) return [[token.name, value], ...rest];
      work += end - start;
      from = end;
    }
    barren[index] = { from, to: end };
    return undefined;
  }

  return matchFrom(0, 0);
}
