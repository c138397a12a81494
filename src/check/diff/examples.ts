/** A table with example URLs for each of its rules, in each of its languages. */
import type { Params, Rules, Target } from '../../core/definitions.js';
import { locate } from '../../core/match/match.js';
import { readRule } from '../../core/match/read.js';
import { loadedRules, type Site } from '../../core/match/site.js';
import type { Rule } from '../../core/rules/rule.js';
import { bindTarget } from '../../core/rules/target-template.js';
import { readTarget } from '../../core/target.js';
import type { App } from '../../resolve/app.js';
import { type CheckOptions, loadApp } from '../load.js';
import { sampleUrls } from '../samples.js';

/** Rules beside their options, as in a router's configuration. */
export interface TableVersion extends CheckOptions {
  rules: Rules;
}

export interface Examples {
  rule: Rule;
  /** The rule reads them all, but an earlier one may win them. */
  urls: string[];
}

export interface SampledApp extends App {
  examples: Examples[];
}

/** Rules whose target depends on the URL get examples for the targets that either table lists. */
export async function loadSampled(
  before: TableVersion,
  after: TableVersion,
): Promise<[SampledApp, SampledApp]> {
  const apps = [await loadApp(before.rules, before), await loadApp(after.rules, after)] as const;
  const listed = new Set(apps.flatMap(({ site }) => site.listed ?? []));
  const targets = [...listed].map((mca) => readTarget(mca)!);
  const sample = (app: App): SampledApp => ({ ...app, examples: examplesOf(app, targets) });
  return [sample(apps[0]), sample(apps[1])];
}

function examplesOf({ site, config }: App, targets: Target[]): Examples[] {
  return loadedRules(site).flatMap((rule) =>
    (rule.locales?.own ?? [undefined]).map((locale) => {
      const urls = [undefined, ...valuesFor(rule, targets)].flatMap((values) => [
        ...sampleUrls(site, rule, { types: config.types, values, locale, isThorough: true }),
      ]);
      return { rule, urls: urls.filter((url) => reads(site, rule, url)) };
    }),
  );
}

export function reads(site: Site, rule: Rule, url: string): boolean {
  const address = locate(site, url);
  return !!address && !!readRule(rule, address);
}

function valuesFor({ target }: Rule, targets: Target[]): Params[] {
  return target.constant
    ? []
    : targets.map((each) => bindTarget(target, each)).filter((values) => !!values);
}
