/** A compiled table: its options, its rules and its sections. Parsing and linking work on this. */
import { fold, NOWHERE, type Place, readAddress, startsWith } from './address.js';
import { compileRules, createDialect, listDefinitions } from './compile.js';
import type { CustomRule, PatternRule, Rules, SectionRule, TableOptions } from './definitions.js';
import { encodeLiteral } from './encoding.js';
import { failRule, RouteError } from './error.js';
import { createRuleSet, type RuleSet } from './rule-set.js';
import type { Rule } from './rule.js';
import { readTarget } from './target.js';

export interface Section extends SectionRule {
  /** The folded segments of its prefix. */
  keys: string[];
  /** `undefined` until it has loaded. */
  set: RuleSet | undefined;
  load(): Promise<void>;
}

export interface Site {
  place: Place;
  /** Escaped, without a trailing slash: `''` or `'/app'`. */
  base: string;
  baseKeys: readonly string[];
  trailingSlash: boolean;
  root: RuleSet;
  sections: readonly Section[];
  named: ReadonlyMap<string, Rule>;
  /** `undefined` when every target exists. */
  exists: ((mca: string) => boolean) | undefined;
  /** The targets that are known by name, to suggest for a typo. */
  listed: readonly string[] | undefined;
}

export function createSite(rules: Rules, options: TableOptions = {}): Site {
  const { base = '', origin, order = 'table', targets, trailingSlash = false } = options;
  if (order !== 'table' && order !== 'specific') failOption('order', '"table" or "specific"');
  const basePath = readAddress(base || '/');
  if (!basePath || basePath.origin || /[?#]/.test(base)) {
    failOption('base', 'a path, such as "/app"');
  }
  const place = origin ? readAddress(origin) : NOWHERE;
  if (!place || (origin && !place.origin)) {
    failOption('origin', 'a URL, such as "https://example.com"');
  }
  const listed =
    targets === undefined || typeof targets === 'function' ? undefined : listTargets(targets);
  const existing = new Set(listed);

  const dialect = createDialect(options);
  const named = new Map<string, Rule>();

  function compile(definitions: (PatternRule | CustomRule)[]): RuleSet {
    const compiled = compileRules(definitions, dialect, order);
    // Kept apart until all are checked, so that a section that fails to load leaves no names.
    const names = new Map<string, Rule>();
    for (const rule of compiled) {
      if (rule.name === undefined) continue;
      const twin = named.get(rule.name) ?? names.get(rule.name);
      if (twin) failRule(rule.label, `"${twin.label}" has the name "${rule.name}" too; rename one`);
      names.set(rule.name, rule);
    }
    for (const [name, rule] of names) named.set(name, rule);
    return createRuleSet(compiled);
  }

  const sections: Section[] = [];
  const definitions: (PatternRule | CustomRule)[] = [];
  for (const definition of listDefinitions(rules)) {
    if ('loadRules' in definition) sections.push(openSection(definition, sections, compile));
    else definitions.push(definition);
  }

  return {
    place,
    base: basePath.segments.map((segment) => '/' + encodeLiteral(segment)).join(''),
    baseKeys: basePath.keys,
    trailingSlash,
    root: compile(definitions),
    sections,
    named,
    exists: listed ? (mca) => existing.has(mca) : (targets as Site['exists']),
    listed,
  };
}

function listTargets(targets: readonly string[]): string[] {
  if (!Array.isArray(targets)) failOption('targets', 'a list or a function');
  return targets.map(
    (text) =>
      readTarget(String(text))?.mca ??
      failOption('targets', `a list of targets, which "${text}" is not`),
  );
}

function failOption(name: string, expected: string): never {
  throw new RouteError('bad-option', `The option "${name}" must be ${expected}.`);
}

function openSection(
  rule: SectionRule,
  others: readonly Section[],
  compile: (definitions: (PatternRule | CustomRule)[]) => RuleSet,
): Section {
  const keys = fold(rule.prefix).split('/').slice(1);
  const twin = others.find(
    (other) =>
      other.module === rule.module || startsWith(keys, other.keys) || startsWith(other.keys, keys),
  );
  if (twin) {
    failRule(
      rule.prefix,
      `it overlaps "${twin.prefix}"; give each section its own prefix and module`,
    );
  }

  let loading: Promise<void> | undefined;
  const section: Section = {
    ...rule,
    keys,
    set: undefined,
    load: () =>
      (loading ??= rule
        .loadRules()
        .then((definitions) => void (section.set = compile(definitions)))
        .catch((error) => {
          loading = undefined;
          throw error;
        })),
  };
  return section;
}

export function sectionAt({ sections }: Site, keys: readonly string[]): Section | undefined {
  return sections.length === 0
    ? undefined
    : sections.find((section) => startsWith(keys, section.keys));
}

export function sectionOf({ sections }: Site, module: string | undefined): Section | undefined {
  return sections.length === 0 ? undefined : sections.find((section) => section.module === module);
}

/** The rules of a section, or the table's own where there is none. */
export function rulesOf(site: Site, section: Section | undefined): RuleSet {
  if (!section) return site.root;
  if (section.set) return section.set;
  throw new RouteError(
    'not-loaded',
    `The section "${section.prefix}" has not loaded; await table.load("${section.prefix}") first.`,
  );
}

/** The rules of the table and of the sections that have loaded. */
export function loadedRules({ root, sections }: Site): Rule[] {
  return [root, ...sections.map(({ set }) => set)].flatMap((set) => set?.rules ?? []);
}

/** An escaped path within the base, with its slashes made canonical and the base in front. */
export function sitePath({ base, trailingSlash }: Site, path: string): string {
  const closed = `/${path}/`.replace(/\/\/+/g, '/');
  return base + (trailingSlash || closed === '/' ? closed : closed.slice(0, -1));
}
