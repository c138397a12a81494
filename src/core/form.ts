/** A pattern with its types, constraints and defaults resolved and checked. */
import { anchored, asName, attempt, type Codec, restrict, TEXT } from './codec.js';
import type { ParamstrFormat, PatternRule } from './definitions.js';
import type { Fail } from './error.js';
import { type Packing, pairs, paramstr } from './packing.js';
import { PAIRS, PARAMSTR, parsePattern, type Pattern } from './pattern.js';
import { compileTarget, type TargetTemplate } from './target-template.js';
import { listVariants, type Piece, type Variant } from './variants.js';

export interface Form extends Pattern {
  target: TargetTemplate;
  /** The type of each placeholder, except for the one that packs the remaining params. */
  codecs: Map<string, Codec>;
  packing: Packing | undefined;
  defaults: Map<string, unknown>;
  variants: Variant[];
  hostVariants: Variant[] | undefined;
  /** The path, if it has no optional part and each segment is one literal or one placeholder. */
  segments: Piece[] | undefined;
}

/** What a table adds to the pattern language. */
export interface Dialect {
  codecs: ReadonlyMap<string, Codec>;
  paramstr: ParamstrFormat | undefined;
}

export function compileForm(rule: PatternRule, dialect: Dialect, fail: Fail): Form {
  const { host, path, query } = parsePattern(
    rule.path,
    (name) => Object.hasOwn(rule.defaults ?? {}, name),
    fail,
  );
  const codecs = new Map<string, Codec>();
  let packing: Packing | undefined;

  for (const token of [...(host ?? []), ...path, ...query]) {
    if (token.kind !== 'placeholder') continue;
    const { name, type, position } = token;
    if (name === PAIRS || name === PARAMSTR) {
      if (packing || !path.includes(token)) fail('use one /* or [paramstr], in the path', position);
      packing = name === PAIRS ? pairs : paramstr({ ...dialect.paramstr, ...rule.paramstr }, fail);
    } else {
      if (codecs.has(name) || name === '__proto__') {
        fail(`the name "${name}" is taken; choose another`, position);
      }
      const codec =
        dialect.codecs.get(type) ??
        fail(
          `unknown type "${type}"; use ${[...dialect.codecs.keys()].join(', ')}, or add it to "types"`,
          position,
        );
      if (codec.spans && host?.includes(token)) fail('a host has no path; use [name]', position);
      codecs.set(name, codec);
    }
  }

  for (const [name, source] of Object.entries(rule.where ?? {})) {
    if (source === undefined) continue;
    const codec = codecs.get(name) ?? fail(`"where" names "${name}"; add [${name}] to its pattern`);
    const regex =
      attempt(() => anchored(source)) ?? fail(`"where.${name}" is no valid regular expression`);
    codecs.set(name, restrict(codec, regex));
  }

  const target = compileTarget(
    rule,
    (name) => codecs.has(name) && !query.some((q) => q.name === name),
    fail,
  );
  const defaults = new Map(
    Object.entries(rule.defaults ?? {}).filter(([, value]) => value != null),
  );
  for (const name of target.uses) {
    const codec = codecs.get(name);
    if (codec) codecs.set(name, asName(codec));
    else defaults.delete(name);
  }

  const variants = listVariants(path, fail);
  const hostVariants = host && listVariants(host, fail);
  const isWhole = ([piece, more]: Piece[]): boolean =>
    !more && (piece!.kind === 'literal' || !(codecs.get(piece!.name) ?? TEXT).spans);
  const segments =
    variants.length === 1 && variants[0]!.every(isWhole)
      ? variants[0]!.map(([piece]) => piece!)
      : undefined;
  return { host, path, query, target, codecs, packing, defaults, variants, hostVariants, segments };
}
