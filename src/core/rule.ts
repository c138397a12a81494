/** A compiled rule: the one form that both parses and builds. */
import type { Address, Place } from './address.js';
import type { CustomRule, Params, PatternRule } from './definitions.js';
import type { Form } from './form.js';
import type { Outline } from './outline.js';
import type { TargetTemplate } from './target-template.js';
import type { Shape } from './trie.js';

/** What differs between a rule with a pattern and a custom rule. */
export interface Syntax {
  target: TargetTemplate;
  /** The params that it names: placeholders, then fixed values. */
  names: readonly string[];
  /** The defaults that have no placeholder. */
  fixed: ReadonlyMap<string, unknown>;
  /** The declared query params. */
  queryKeys: readonly string[];
  /** The paths that it might match, for the index. */
  shapes: readonly Shape[];
  /** Absent in a custom rule. */
  form: Form | undefined;
  /** The values in a URL with the defaults, those of the target too. */
  read(address: Address): Params | undefined;
  /** Returns a reason when the params do not suit the rule. */
  offer(
    params: ReadonlyMap<string, unknown>,
    targetValues: ReadonlyMap<string, string>,
    place: Place,
  ): Offer | string;
}

/** How a rule would write a link. It counts only once it has been read back. */
export interface Offer {
  /** The given params that it carries. The others go to the query. */
  carried: string[];
  /** Whether these are exactly the params that the link should give back. */
  isReadBack(params: Params): boolean;
  /** The ways to write it, in order of preference. */
  spellings: Spelling[];
}

export interface Spelling {
  host?: string;
  /** Escaped, and within `base`. */
  path: string;
  query: string;
}

export class Rule implements Syntax, Outline {
  readonly definition: PatternRule | CustomRule;
  /** Its pattern, or what stands for one in messages. */
  readonly label: string;
  readonly name: string | undefined;
  /** `undefined` for any method. */
  readonly methods: readonly string[] | undefined;
  readonly shapes: readonly Shape[];
  readonly mca: string | undefined;
  /** Its place in the order in which rules are tried. */
  rank = 0;
  readonly #compile: () => Syntax;
  #compiled: Syntax | undefined;

  /** With an outline, `compile` runs on first use. Without one it runs now, and may throw. */
  constructor(
    { definition, label, methods }: Pick<Rule, 'definition' | 'label' | 'methods'>,
    compile: () => Syntax,
    outline: Outline | undefined,
  ) {
    this.definition = definition;
    this.label = label;
    this.name = definition.name;
    this.methods = methods;
    this.#compile = compile;
    this.shapes = (outline ?? this.#syntax()).shapes;
    this.mca = (outline ?? this.target.constant)?.mca;
  }

  #syntax(): Syntax {
    return (this.#compiled ??= this.#compile());
  }
  get target(): Syntax['target'] {
    return this.#syntax().target;
  }
  get names(): Syntax['names'] {
    return this.#syntax().names;
  }
  get fixed(): Syntax['fixed'] {
    return this.#syntax().fixed;
  }
  get queryKeys(): Syntax['queryKeys'] {
    return this.#syntax().queryKeys;
  }
  get form(): Syntax['form'] {
    return this.#syntax().form;
  }
  get read(): Syntax['read'] {
    return this.#syntax().read;
  }
  get offer(): Syntax['offer'] {
    return this.#syntax().offer;
  }
}

export function answers({ methods }: Rule, method: string): boolean {
  return !methods || methods.includes(method) || (method === 'HEAD' && methods.includes('GET'));
}
