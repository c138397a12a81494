/** A table with example URLs for each of its rules, in each of its languages. */
import type { Params, Rules } from '../../core/definitions.js';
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

export async function loadSampled(version: TableVersion): Promise<SampledApp> {
  const app = await loadApp(version.rules, version);
  const { site } = app;
  const examples = loadedRules(site).flatMap((rule) =>
    (rule.locales?.own ?? [undefined]).map((locale) => {
      const urls = [undefined, ...listedValues(site, rule)].flatMap((values) => [
        ...sampleUrls(site, rule, { types: version.types, values, locale, isThorough: true }),
      ]);
      return { rule, urls: urls.filter((url) => reads(site, rule, url)) };
    }),
  );
  return { ...app, examples };
}

export function reads(site: Site, rule: Rule, url: string): boolean {
  const address = locate(site, url);
  return !!address && !!readRule(rule, address);
}

/** For a rule whose target depends on the URL, the values that give each target that exists. */
function listedValues({ listed = [] }: Site, { target }: Rule): Params[] {
  return target.constant ? [] : listed.map((mca) => bindTarget(target, readTarget(mca)!)).filter((values) => !!values);
}
