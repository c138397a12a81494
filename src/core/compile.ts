/** Checks what users wrote, and turns it into rules in the order in which they are tried. */
import { withPlusAsSpace } from './address.js';
import { attempt, BUILT_IN_CODECS, customCodec } from './codec.js';
import { compileCustomRule } from './custom-rule.js';
import type {
  CustomRule,
  PatternRule,
  RuleDefinition,
  Rules,
  TableOptions,
} from './definitions.js';
import { type Fail, failRule, RouteError } from './error.js';
import type { Dialect } from './form.js';
import { compilePatternRule, specificity } from './pattern-rule.js';
import type { Rule } from './rule.js';

/** The kinds of value that each field takes. */
const FIELDS: Record<keyof PatternRule | keyof CustomRule, string> = {
  path: 'string',
  to: 'string or array',
  defaults: 'object',
  where: 'object',
  priority: 'number',
  name: 'string',
  alias: 'boolean',
  method: 'string or array',
  fallthrough: 'boolean',
  plusAsSpace: 'boolean',
  paramstr: 'object',
  match: 'function',
  build: 'function',
  params: 'array',
  label: 'string',
};

function kindOf(value: unknown): string {
  return Array.isArray(value) ? 'array' : value === null ? 'null' : typeof value;
}

/** Both ways to write a table, as one flat list. */
export function listDefinitions(rules: Rules): RuleDefinition[] {
  const kind = kindOf(rules);
  if (kind !== 'array' && kind !== 'object') {
    throw new RouteError(
      'bad-rule',
      'The rules must be an object or an array, such as { "/": "site/index" }.',
    );
  }
  const list: unknown[] = Array.isArray(rules)
    ? rules.flat()
    : Object.entries(rules).map(([path, to]) =>
        kindOf(to) === 'object' ? { ...to, path } : { path, to },
      );
  return list.map((rule, i) =>
    kindOf(rule) === 'object'
      ? (rule as RuleDefinition)
      : failRule(`#${i + 1}`, 'write it as { path, to }'),
  );
}

export function createDialect({ types = {}, paramstr }: TableOptions): Dialect {
  const codecs = new Map(Object.entries(BUILT_IN_CODECS));
  for (const [name, type] of Object.entries(types)) {
    const codec = attempt(() => customCodec(type));
    if (!codec)
      throw new RouteError(
        'bad-option',
        `The type "${name}" needs a regular expression as its pattern.`,
      );
    codecs.set(name, codec);
  }
  return { codecs, paramstr };
}

export function compileRules(
  definitions: readonly (PatternRule | CustomRule)[],
  dialect: Dialect,
  order: TableOptions['order'],
): Rule[] {
  const rules = definitions.map((definition, i) => compileRule(definition, i, dialect));
  if (order === 'specific') {
    const keys = new Map(rules.map((rule) => [rule, specificity(rule.form)]));
    rules.sort((a, b) => +(keys.get(a)! > keys.get(b)!) - +(keys.get(a)! < keys.get(b)!));
  }
  rules.sort((a, b) => (b.definition.priority ?? 0) - (a.definition.priority ?? 0));
  rules.forEach((rule, rank) => (rule.rank = rank));
  return rules;
}

function compileRule(definition: PatternRule | CustomRule, index: number, dialect: Dialect): Rule {
  const {
    path,
    match,
    build,
    name,
    method,
    label = path ?? name ?? `#${index + 1}`,
  } = definition as Partial<PatternRule & CustomRule>;
  const fail: Fail = (problem, position) => failRule(String(label), problem, position);

  // A custom rule may be an object with state of its own, so only patterns refuse unknown fields.
  for (const [field, value] of Object.entries(definition)) {
    const kinds = Object.hasOwn(FIELDS, field) && FIELDS[field as keyof typeof FIELDS];
    if (!kinds && !match) fail(`unknown field "${field}"; use ${Object.keys(FIELDS).join(', ')}`);
    if (kinds && value !== undefined && !kinds.includes(kindOf(value)))
      fail(`"${field}" must be of type ${kinds}`);
  }
  if (match ? !build : path === undefined) fail('give it a "path", or both "match" and "build"');
  const methods =
    method === undefined ? undefined : [method].flat().map((item) => String(item).toUpperCase());
  if (methods && !(methods[0] && methods.every((item) => /^[A-Z-]+$/.test(item))))
    fail('write "method" as "GET" or ["PUT", "PATCH"]');

  const syntax = match
    ? compileCustomRule(definition as CustomRule, fail)
    : compilePatternRule(definition as PatternRule, dialect, fail);
  const { target, names, fixed, queryKeys, shapes, form, offer } = syntax;
  const read: Rule['read'] = definition.plusAsSpace
    ? (address) => syntax.read(withPlusAsSpace(address))
    : syntax.read;
  // Spelled out, so that all rules share one hidden class and the loop over them stays fast.
  return {
    definition,
    label,
    name,
    methods,
    rank: 0,
    target,
    names,
    fixed,
    queryKeys,
    shapes,
    form,
    read,
    offer,
  };
}
