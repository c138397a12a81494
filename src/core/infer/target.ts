/**
 * Sets of targets. A set is a union of masks: normalized targets in which `*` is any name. A target
 * has at most eight masks, so finding it costs the same in a table of any size. `string` is the set
 * of all targets.
 */
import type { IsLiteral, Normalize } from './text.js';

/** The normal form of a target: `user` is `user/index`. */
export type Mca<Text extends string> = Text extends `${string}/${string}`
  ? Normalize<Text>
  : `${Normalize<Text>}/index`;

/** A part of a mask, from a name that may not be known. */
export type MaskPart<Name> = Name extends string
  ? IsLiteral<Name> extends true
    ? Normalize<Name>
    : '*'
  : '*';

/** The masks that stand for a target. No `*` stands for a module in `Reserved`. */
export type MasksOf<Target, Reserved = never> = Target extends `${infer First}/${infer Rest}`
  ? Rest extends `${infer Controller}/${infer Action}`
    ? `${First | (First extends Reserved ? never : '*')}/${Controller | '*'}/${Action | '*'}`
    : `${First | '*'}/${Rest | '*'}`
  : never;

/** What the masks of the targets under a prefix look like. */
export type MasksUnder<Prefix extends string, Reserved> = Prefix extends ''
  ? string
  : Prefix extends `${string}/${string}`
    ? MasksOf<Prefix> | `${MasksOf<Prefix>}/${string}`
    : `${Prefix | (Prefix extends Reserved ? never : '*')}/${string}`;

/** The type of the targets that a mask stands for. */
export type TextOf<Mask> = Mask extends `${infer Start}*${infer Rest}`
  ? `${Start}${string}${TextOf<Rest>}`
  : Mask & string;

/** Those of the targets that are in a set. */
export type Within<Target, Set> = Target extends unknown
  ? [MasksOf<Target> & Set] extends [never]
    ? never
    : Target
  : never;

/** The masks that name one target each. */
export type Exact<Set> = string extends Set ? never : Exclude<Set, `${string}*${string}`>;

/** The set that the option `targets` allows. */
export type Listed<Targets> = Targets extends readonly (infer Text extends string)[]
  ? Text extends unknown
    ? IsLiteral<Text> extends true
      ? Mca<Text>
      : string
    : never
  : string;
