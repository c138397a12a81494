/** Finds the placeholders of a pattern. Whether the pattern is valid is for the table to say. */
import type { Codec } from './codec.js';
import type { ListSlot, OtherSlots, Placeholder, QuerySlot } from './slot.js';
import type { IsLiteral, Take, WordCharacter } from './text.js';

export type PatternSlots<Pattern extends string, Types> = Pattern extends unknown
  ? IsLiteral<Pattern> extends true
    ? SlotOf<Scan<`/${Pattern}/`>, Types>
    : OtherSlots<unknown>
  : never;

/**
 * Gives `[placeholder, open]` for each one. `Open` holds a `{` for each optional part around the
 * place, and a `?` once the query has begun.
 */
type Scan<
  Text,
  Open extends string = '',
  Found = never,
> = Text extends `${infer First}${infer Rest}`
  ? First extends '\\'
    ? Scan<Rest extends `${string}${infer After}` ? After : '', Open, Found>
    : First extends '/'
      ? Scan<Rest, Open, Found | [WholeSegment<Rest>, Open]>
      : First extends '['
        ? Scan<Rest, Open, Found | [Bracketed<Rest>, Open]>
        : First extends '{' | '?'
          ? Scan<Rest, `${First}${Open}`, Found | [First extends '{' ? BareWord<Rest> : never, '{']>
          : Scan<Rest, [First, Open] extends ['}', `{${infer Outer}`] ? Outer : Open, Found>
  : Found;

/** After a slash: `:name` or `*`. */
type WholeSegment<Text> = Text extends `:${infer Rest}`
  ? Exclude<Take<Rest, WordCharacter>[0], ''>
  : Text extends `*${'/' | '?'}${string}`
    ? '*'
    : never;

/** After a bracket: `name]` or `type:name]`. Of two brackets, the first is a literal one. */
type Bracketed<Text> = Text extends `${infer Inside}]${string}`
  ? Exclude<Inside, `[${string}`>
  : never;

/** After a brace: the one word of a short optional part, such as `-page}`. */
type BareWord<Text> = Text extends `${infer First}${infer Rest}`
  ? First extends WordCharacter
    ? Take<Text, WordCharacter> extends [infer Word, `${infer After}}${string}`]
      ? After extends `${string}${WordCharacter | '[' | '{' | '\\'}${string}`
        ? never
        : Word
      : never
    : First extends '[' | '{' | '}' | ':' | '\\'
      ? never
      : BareWord<Rest>
  : never;

type SlotOf<Found, Types> = Found extends [infer Text, infer Open]
  ? Text extends '*' | 'paramstr'
    ? OtherSlots<string | string[]>
    : Text extends `${infer Type}:${infer Name}`
      ? TypedSlot<Name, Type, Types, Open>
      : TypedSlot<Text, 's', Types, Open>
  : never;

type TypedSlot<Name, Type, Types, Open> = Open extends '?'
  ? Name extends `${infer List}...`
    ? ListSlot<List, Codec<Type, Types>>
    : QuerySlot<Name, Codec<Type, Types>>
  : Placeholder<Name, Type, Types, Open extends '' ? true : false>;
