import type { Match, ParseOptions, Rules } from '../core/definitions.js';
import { formatMatch } from '../core/link/linker.js';
import { findFirst } from '../core/match/match.js';
import { rulesOf, sectionAt, type Site } from '../core/match/site.js';
import { MAX_PATH_LENGTH, readAddress } from '../core/url/address.js';
import { addressOfAny, type CheckOptions, loadApp } from './load.js';
import { mismatchOf } from './mismatch.js';

export interface Step {
  /** The rule's pattern. */
  rule: string;
  matched: boolean;
  reason: string;
}

export interface Explanation {
  match: Match | null;
  canonical: string | null;
  /** The rules in the order in which they are tried, up to the one that wins. */
  steps: Step[];
  /** For a miss, the steps that came closest, nearest first. */
  nearest: Step[];
  /** Why no rule was tried at all, if none was. */
  problem?: string;
}

const MAX_NEAREST = 3;

/** Says why a URL goes where it does. */
export async function explainUrl(
  rules: Rules,
  url: string,
  options: CheckOptions & ParseOptions = {},
): Promise<Explanation> {
  const app = await loadApp(rules, options);
  const { site, linker } = app;
  const method = options.method?.toUpperCase() ?? 'GET';
  const address = addressOfAny(app, url);
  if (!address) {
    return { match: null, canonical: null, steps: [], nearest: [], problem: problemOf(site, url) };
  }

  const hit = findFirst(site, address, method);
  const misses = rulesOf(site, sectionAt(site, address))
    .slice(0, hit?.rule.rank)
    .map((rule) => {
      const { reason, distance } = mismatchOf(site, rule, address, method);
      return { step: { rule: rule.label, matched: false, reason }, distance };
    });
  const steps = misses.map(({ step }) => step);

  if (!hit) {
    const nearest = misses
      .filter(({ distance }) => distance < Infinity)
      .sort((a, b) => a.distance - b.distance)
      .slice(0, MAX_NEAREST);
    return { match: null, canonical: null, steps, nearest: nearest.map(({ step }) => step) };
  }
  const unless = hit.rule.definition.fallthrough ? ', unless its loader passes the URL on' : '';
  steps.push({ rule: hit.rule.label, matched: true, reason: `it opens ${hit.match.mca}${unless}` });
  const canonical = formatMatch(site, linker.canonicalize(hit)) + address.hash;
  return { match: hit.match, canonical, steps, nearest: [] };
}

function problemOf(site: Site, url: string): string {
  if (readAddress(url)) return `it is outside the base ${site.base}`;
  if (url.length > MAX_PATH_LENGTH) return `its path is over ${MAX_PATH_LENGTH} characters`;
  return url.includes('%') ? 'it has a % that is no UTF-8 escape' : 'it is no http or https URL';
}
