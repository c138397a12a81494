import { fold, splitPath } from './address.js';
import { listDefinitions } from './compile.js';
import type { CustomRule, PatternRule, RuleDefinition, Rules, SectionRule } from './definitions.js';
import { failRule } from './error.js';
import { toName } from './target.js';

export interface SectionOptions {
  /** The literal path whose URLs the section owns, such as `'/admin'`. */
  prefix: string;
  /** The module whose targets the section owns. */
  module: string;
  /** Gives the rules, or a module that exports them as `default` or `rules`. */
  load(): Promise<Rules | { default: Rules } | { rules: Rules }> | Rules;
}

/**
 * Rules that load on first use. A pattern that does not start with the prefix is put under it,
 * and a target without a module is put in the section's.
 */
export function section(options: SectionOptions): SectionRule {
  const prefix = '/' + splitPath(String(options.prefix ?? '')).join('/');
  if (prefix === '/' || /[[\]{}\\?*]|\/:/.test(prefix)) {
    failRule(prefix, 'a section needs literal segments as its prefix, such as "/admin"');
  }
  const module =
    toName(options.module ?? '') ??
    failRule(prefix, 'a section needs a name as its module, such as "admin"');
  if (typeof options.load !== 'function')
    failRule(prefix, 'a section needs load: () => import("./rules.js")');

  return {
    prefix,
    module,
    async loadRules() {
      const loaded = (await options.load()) as { default?: Rules; rules?: Rules } | undefined;
      const rules = loaded?.default ?? loaded?.rules ?? (loaded as Rules);
      return listDefinitions(rules).map((rule) => adopt(rule, prefix, module));
    },
  };
}

function adopt(rule: RuleDefinition, prefix: string, module: string): PatternRule | CustomRule {
  if ('loadRules' in rule)
    failRule(rule.prefix, `sections do not nest; move it out of "${prefix}"`);
  if (!('path' in rule) || typeof rule.path !== 'string') return rule;

  const [, host = '', path = ''] = /^(\/\/[^/]*)?([^]*)/.exec(rule.path)!;
  const isUnder =
    fold(path).startsWith(fold(prefix)) && /^($|\{?\/|\?)/.test(path.slice(prefix.length));
  const adopted = {
    ...rule,
    path: isUnder ? rule.path : host + prefix + path.replace(/^(?=[^/?])/, '/'),
  };
  if (rule.to === undefined) return { ...adopted, defaults: { module, ...rule.defaults } };

  const parts =
    typeof rule.to === 'string'
      ? rule.to.split('/')
      : [rule.to[2], rule.to[0], rule.to[1]].filter(Boolean);
  if (parts.length < 3)
    return { ...adopted, to: [module, parts[0], parts[1] ?? 'index'].join('/') };
  if (!rule.alias && (toName(parts[0]!) ?? module) !== module) {
    failRule(rule.path, `its section owns only the module "${module}"; move the rule out of it`);
  }
  return adopted;
}
