/** Lets a large table start quickly: most rules can be indexed now and compiled on first use. */
import { MAX_PATH_LENGTH } from './address.js';
import type { PatternRule } from './definitions.js';
import { ANY, type Shape } from './trie.js';

/** What the indexes need to know of a rule. */
export interface Outline {
  /** The paths that it might match. */
  shapes: readonly Shape[];
  /** Its target, if no part of that depends on the URL. */
  mca: string | undefined;
}

/** Each segment is a lower-case literal, or a placeholder of a one-segment type. */
const PLAIN_PATTERN = /^(?:\/(?:[a-z\d_.-]+|:\w+|\[(?:(?:s|i|digits|slug):)?\w+\]))+$/;
/** A name that is special, or that comes twice. */
const SUSPECT_NAME = /paramstr|__proto__|[:[](\w+)\b.*[:[]\1\b/;
const PLACEHOLDER = /[:[][^/]+/g;
const NORMAL_TARGET = /^[a-z\d_-]+(?:\/[a-z\d_-]+){1,2}$/;

/** The outline of a rule that is so plain that compiling it cannot fail. */
export function outlinePlainRule({ path, to, defaults, where }: PatternRule): Outline | undefined {
  const isPlain =
    !defaults &&
    !where &&
    typeof to === 'string' &&
    NORMAL_TARGET.test(to) &&
    path.length <= MAX_PATH_LENGTH &&
    PLAIN_PATTERN.test(path) &&
    !SUSPECT_NAME.test(path);
  if (!isPlain) return undefined;
  const keys = path.slice(1).replace(PLACEHOLDER, ANY).split('/');
  return { shapes: [{ keys, open: false }], mca: to };
}
