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
import { toList } from './encoding.js';
import { type Fail, failRule, RouteError } from './error.js';
import type { Dialect } from './form.js';
import { outlinePlainRule } from './outline.js';
import { compilePatternRule, specificity } from './pattern-rule.js';
import { Rule, type Syntax } from './rule.js';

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
    if (!codec) {
      throw new RouteError(
        'bad-option',
        `The type "${name}" needs a regular expression as its pattern.`,
      );
    }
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
  for (const field of Object.keys(definition)) {
    const value = definition[field as keyof typeof definition];
    const kinds = Object.hasOwn(FIELDS, field) && FIELDS[field as keyof typeof FIELDS];
    if (!kinds && !match) fail(`unknown field "${field}"; use ${Object.keys(FIELDS).join(', ')}`);
    if (kinds && value !== undefined && !kinds.includes(kindOf(value))) {
      fail(`"${field}" must be of type ${kinds}`);
    }
  }
  if (match ? !build : path === undefined) fail('give it a "path", or both "match" and "build"');
  const methods = method === undefined ? undefined : listMethods(method, fail);

  const compile = (): Syntax => {
    const syntax = match
      ? compileCustomRule(definition as CustomRule, fail)
      : compilePatternRule(definition as PatternRule, dialect, fail);
    if (!definition.plusAsSpace) return syntax;
    return { ...syntax, read: (address) => syntax.read(withPlusAsSpace(address)) };
  };
  const outline = match ? undefined : outlinePlainRule(definition as PatternRule);
  return new Rule({ definition, label, methods }, compile, outline);
}

function listMethods(method: string | readonly string[], fail: Fail): string[] {
  const methods = toList(method).map((item) => String(item).toUpperCase());
  if (methods.length === 0 || !methods.every((item) => /^[A-Z-]+$/.test(item))) {
    fail('write "method" as "GET" or ["PUT", "PATCH"]');
  }
  return methods;
}
