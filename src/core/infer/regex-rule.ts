/** The params of a `regexRule()`: the groups that its template writes, and others that it names. */
import type { OtherSlots, Placeholder } from './slot.js';
import type { Digit, Field, IsLiteral, Take } from './text.js';

export type RegexSlots<Options> = Slots<Field<Options, 'reverse', ''>, Field<Options, 'map', {}>>;

type Slots<Template, Map> = Template extends string
  ? [IsLiteral<Template>, IsLiteral<Names<Map>[1]>] extends [true, true]
    ? GroupSlots<NameOf<Written<Template>, Names<Map>>, Names<Map>[1]>
    : [IsLiteral<Template>, Names<Map>] extends [true, never]
      ? GroupSlots<Written<Template>, never>
      : OtherSlots<unknown>
  : never;

type GroupSlots<Required, Named> =
  | (Required extends string ? Placeholder<Required, 's', {}, true> : never)
  | (Named extends Required ? never : Placeholder<Named, 's', {}, false>);

/** The numbers of the groups in a template. `Count` has an item for each plain `%s` or `%d`. */
type Written<
  Template,
  Count extends 0[] = [0],
  Found = never,
> = Template extends `${string}%${infer Rest}`
  ? Rest extends `%${infer After}`
    ? Written<After, Count, Found>
    : Take<Rest, Digit> extends [infer Group, `$${string}`]
      ? Written<Rest, Count, Found | Group>
      : Written<Rest, [...Count, 0], Found | `${Count['length']}`>
  : Found;

/** `[group, name]` for each entry of `['id']`, `{ 1: 'id' }` or `{ id: 1 }`. */
type Names<Map> = Map extends readonly string[]
  ? number extends Map['length']
    ? [string, string]
    : Entries<Omit<[never, ...Map], keyof [] | '0'>>
  : Entries<Map>;

type Entries<Map> = {
  [Key in keyof Map]: Entry<`${Key & (string | number)}`, `${Map[Key] & (string | number)}`>;
}[keyof Map] &
  [string, string];

type Entry<Key extends string, Value extends string> = [IsLiteral<Key>, IsLiteral<Value>] extends [
  true,
  true,
]
  ? Key extends `${number}`
    ? [Key, Value]
    : [Value, Key]
  : [string, string];

type NameOf<Group, Named extends [string, string]> = Group extends Named[0]
  ? Extract<Named, [Group, string]>[1]
  : Group;
