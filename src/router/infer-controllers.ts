/** The targets that exist, as `compileControllers` finds them. */
import type { Listed, MaskPart, Within } from '../core/infer/target.js';
import type { IsLiteral, Normalize } from '../core/infer/text.js';
import type { Lazy } from '../resolve/controllers.js';

/** The set of targets that both the option `targets` and the controllers allow. */
export type Existing<Targets, Controllers> =
  string extends Listed<Targets>
    ? TargetsOf<Controllers>
    : Within<Listed<Targets>, TargetsOf<Controllers>>;

type TargetsOf<Controllers> = Controllers extends object
  ? {
      [Name in keyof Controllers & string]: IsLiteral<Name> extends true
        ? `${Normalize<Name>}/${MaskPart<ActionNames<Controllers[Name]>>}`
        : string;
    }[keyof Controllers & string]
  : string;

type ActionNames<Controller> =
  Controller extends Lazy<infer Module, infer Name>
    ? string extends Name
      ? Methods<Module>
      : Name
    : Methods<Controller>;

/** A type that names no members, such as `object`, can have any. */
type Methods<Controller> = [keyof Controller] extends [never]
  ? string
  : string extends keyof Controller
    ? string
    : {
        [Key in keyof Controller]-?: Key extends `_${string}` | keyof typeof Object.prototype
          ? never
          : Method<Key, Controller[Key]>;
      }[keyof Controller];

type Method<Key, Value> = unknown extends Value
  ? Key
  : Value extends Function
    ? Key
    : [Key, Value] extends ['default', object]
      ? Methods<Value>
      : never;
