/** From a target and params, or from a match, to the canonical URL. */
import { MAX_PATH_LENGTH, splitPath } from './address.js';
import type { LinkOptions, Params } from './definitions.js';
import {
  encodeHash,
  encodeQueryOption,
  joinQueries,
  prefixed,
  presentEntries,
  withoutKeys,
} from './encoding.js';
import { RouteError } from './error.js';
import { formatLink, type Refusal, settleLink, type Wish, wishOf } from './link.js';
import { nearest } from './nearest.js';
import { findHits, type Hit, locate, omit, undeclaredQuery } from './parse.js';
import { createPlanner, type Plan } from './plan.js';
import { followShortcut } from './shortcut.js';
import { loadedRules, rulesOf, type Site, sitePath } from './site.js';
import { fillTarget } from './target-template.js';

export interface Linker {
  stringify(target: string, params?: Readonly<Params> | null, options?: LinkOptions): string;
  /** The same page at its canonical URL. A page that no rule can write stays where it is. */
  canonicalize(hit: Hit): Hit;
  /** The same page with some params or its undeclared query changed. Throws if it has no link. */
  revise(hit: Hit, params: Readonly<Params>, query?: string): Hit;
  /** The target and params that `@name` or a target with an id stands for. */
  findDestination(target: string, params: Readonly<Params>): Destination;
  /** The params that the rules for a target name. */
  paramNames(target: string): string[];
}

/** A link's target in any of its forms, resolved. */
interface Destination {
  plan: Plan;
  params: Readonly<Params>;
}

export function createLinker(site: Site): Linker {
  const planFor = createPlanner(site);
  const exists = (plan: Plan): boolean => !site.exists || site.exists(plan.target.mca);

  function stringify(
    target: string,
    params?: Readonly<Params> | null,
    options?: LinkOptions,
  ): string {
    if (typeof target !== 'string') failTarget(target);
    params ??= {};
    const query = options?.query ? encodeQueryOption(options.query) : '';
    const hash = options?.hash == null ? undefined : encodeHash(options.hash);
    const method = options?.method?.toUpperCase();
    if (target[0] === '/') {
      const hit = findPath(target, method);
      return formatLink(site, extend(hit, params, query), hash ?? hit.address.hash);
    }

    let plan = planFor(target);
    if (!plan) ({ plan, params } = findDestination(target, params));
    const path = !method && exists(plan) && followShortcut(plan.shortcuts, params);
    if (path) return path + prefixed('?', query) + (hash ?? '');
    const wish = { params: new Map(presentEntries(params)), query, method, place: site.place };
    return formatLink(site, demand(plan, wish), hash ?? '');
  }

  function extend(hit: Hit, params: Readonly<Params>, query: string): Hit {
    const entries = presentEntries(params);
    if (entries.length === 0 && !query) return canonicalize(hit);
    return revise(hit, Object.fromEntries(entries), joinQueries(undeclaredQuery(hit), query));
  }

  function findPath(path: string, method = 'GET'): Hit {
    const address = locate(site, site.base + path);
    const hit = address && findHits(site, address, method)[0];
    if (!hit) {
      throw new RouteError('no-match', `No rule matches "${path}"; add one, or link to a target.`);
    }
    return hit;
  }

  function findDestination(text: string, params: Readonly<Params>): Destination {
    if (text[0] === '@') return findNamed(text, params);
    const [, target = text, id] = /^((?:[^/]+\/){2}[^/]+)\/([^/]+)$/.exec(text) ?? [];
    return {
      plan: planFor(target) ?? failTarget(text),
      params: id ? { ...params, id: params.id ?? id } : params,
    };
  }

  function findNamed(text: string, given: Readonly<Params>): Destination {
    const rule = site.named.get(text.slice(1));
    if (!rule) {
      // The name may be in a section that has not loaded, which this reports.
      for (const section of site.sections) rulesOf(site, section);
      failUnknown(
        `No rule is named "${text}".`,
        text,
        [...site.named.keys()].map((name) => '@' + name),
      );
    }
    const params = Object.fromEntries([...rule.fixed, ...presentEntries(given)]);
    const { parts, uses } = rule.target;
    const target = fillTarget(parts, { ...rule.definition.defaults, ...params });
    if (!target) {
      throw new RouteError('bad-target', `"${text}" needs ${uses.join(' and ')} in its params.`);
    }
    return { plan: planFor(target.mca)!, params: omit(params, uses) };
  }

  function demand(plan: Plan, wish: Wish): Hit {
    const { mca } = plan.target;
    if (!exists(plan)) failUnknown(`The target "${mca}" does not exist.`, mca, knownTargets());
    if (plan.writers.length === 0) {
      failUnknown(`No rule writes links to "${mca}"; add one.`, mca, knownTargets());
    }
    const link = settleLink(site, plan, wish);
    if (!Array.isArray(link)) return link;
    const lines = link.map(({ rule, reason }: Refusal) => `\n  "${rule}": ${reason}`).join('');
    throw new RouteError(
      'no-link',
      `No rule fits this link to "${mca}"; change its params or add a rule.${lines}`,
      { reasons: link },
    );
  }

  function knownTargets(): readonly string[] {
    return site.listed ?? loadedRules(site).flatMap(({ mca }) => mca ?? []);
  }

  function canonicalize(hit: Hit): Hit {
    const link = settleLink(site, planFor(hit.match.mca)!, wishOf(hit));
    if (!Array.isArray(link)) return link;
    // Only the slashes are tidied: other spellings may mean something to the rule that read them.
    const path = sitePath(site, splitPath(hit.address.path).slice(site.baseKeys.length).join('/'));
    return path.length > MAX_PATH_LENGTH ? hit : { ...hit, address: { ...hit.address, path } };
  }

  function revise(hit: Hit, changes: Readonly<Params>, query?: string): Hit {
    const wish = wishOf(hit);
    const params = new Map(presentEntries({ ...hit.match.params, ...changes }));
    // A param that its rule has no place for has its old value in the query.
    const rest = withoutKeys(query ?? wish.query, Object.keys(changes));
    return demand(planFor(hit.match.mca)!, { ...wish, params, query: rest });
  }

  function paramNames(target: string): string[] {
    if (target[0] === '/') return [];
    const named = target[0] === '@' && site.named.get(target.slice(1));
    if (named && !named.target.constant) return [...named.names, ...named.target.uses];
    return findDestination(target, {}).plan.writers.flatMap(({ rule }) => rule.names);
  }

  return { stringify, canonicalize, revise, findDestination, paramNames };
}

function failTarget(text: unknown): never {
  throw new RouteError(
    'bad-target',
    `"${String(text)}" is no target; write "controller/action", "module/controller/action", "@name" or "/path".`,
  );
}

function failUnknown(message: string, word: string, known: readonly string[]): never {
  const suggestion = nearest(word, known).find((other) => other !== word);
  throw new RouteError(
    'unknown-target',
    message + (suggestion ? ` Did you mean "${suggestion}"?` : ''),
    { suggestion },
  );
}
