/** What every kind of rule comes down to: the values that it reads from a URL and writes to one. */
import type { Field } from './text.js';

export interface Slot<Name = string, Found = unknown, Given = unknown, IsRequired = boolean> {
  name: Name;
  /** What a match holds. It includes `undefined` if a match can lack it. */
  found: Found;
  /** What a link can give. */
  given: Given;
  isRequired: IsRequired;
}

/** Stands for all the names that a rule does not spell out. */
export type OtherSlots<Found> = Slot<'*', Found | undefined, unknown, false>;

/** What can be written into a URL as it is. */
export type Scalar = string | number | bigint | boolean;

/** The slot of a placeholder. `Types` is the table's option `types`. */
export type Placeholder<Name, Type, Types, IsRequired> = Slot<
  Name,
  Codec<Type, Types>['found'] | (IsRequired extends true ? never : undefined),
  Codec<Type, Types>['given'],
  IsRequired
>;

interface BuiltInCodecs {
  s: { found: string; given: Scalar };
  i: { found: number; given: number | bigint | `${number}` };
  digits: { found: string; given: string | number | bigint };
  slug: { found: string; given: Scalar };
  path: { found: string; given: Scalar };
}

type Codec<Type, Types> =
  Type extends CustomName<Types>
    ? CustomCodec<Field<Field<Types, Type>, 'parse'>>
    : Type extends keyof BuiltInCodecs
      ? BuiltInCodecs[Type]
      : { found: unknown; given: unknown };

type CustomName<Types> = string extends keyof Types ? never : keyof Types;

type CustomCodec<Parse> = [Parse] extends [undefined]
  ? BuiltInCodecs['s']
  : { found: ResultOf<Parse>; given: ResultOf<Parse> };

type ResultOf<Parse> = Parse extends (text: string) => infer Value
  ? Exclude<Value, null | undefined>
  : never;
