/** Small tools for literal types. */

type Characters<Text, Found = never> = Text extends `${infer First}${infer Rest}`
  ? Characters<Rest, Found | First>
  : Found;

type Lower = Characters<'abcdefghijklmnopqrstuvwxyz'>;
export type Digit = Characters<'0123456789'>;
export type WordCharacter = Lower | Uppercase<Lower> | Digit | '_';

/** Whether the compiler knows the whole text: not for `string`, nor for `user/${string}`. */
export type IsLiteral<Text extends string> = {} extends Record<Text, true> ? false : true;

/** The normal form of names, as `toName` gives it: `editProfile` is `edit-profile`. */
export type Normalize<Text extends string, Done extends string = ''> =
  Text extends Lowercase<Text>
    ? `${Lowercase<Done>}${Text}`
    : Text extends `${infer First}${infer Rest}`
      ? [First, Rest] extends [Lower | Digit, `${Uppercase<Lower>}${string}`]
        ? Normalize<Rest, `${Done}${First}-`>
        : Normalize<Rest, `${Done}${First}`>
      : never;

/** Splits off the leading characters of a kind: `['id', '/edit']`. */
export type Take<
  Text,
  Kind extends string,
  Taken extends string = '',
> = Text extends `${infer First extends Kind}${infer Rest}`
  ? Take<Rest, Kind, `${Taken}${First}`>
  : [Taken, Text];

/** A field of an object that may lack it, with what stands in for it then. */
export type Field<Owner, Key, Otherwise = undefined> = Key extends keyof Owner
  ? Exclude<Owner[Key], undefined> | (undefined extends Owner[Key] ? Otherwise : never)
  : Otherwise;

/** One plain object, so that editors and errors show its fields and not how it was made. */
export type Flatten<Fields> = { [Key in keyof Fields]: Fields[Key] } & {};

/** Refuses misspelled options, which a type parameter alone would let through. */
export type Only<Given, Known> = Given & Record<Exclude<keyof Given, keyof Known>, never>;
