import { type Address, readAddress } from './address.js';
import { attempt } from './codec.js';
import type { CustomRule, Params } from './definitions.js';
import { encodePath, isSameText, quote } from './encoding.js';
import type { Fail } from './error.js';
import type { Syntax } from './rule.js';
import { compileTarget } from './target-template.js';

export function compileCustomRule(rule: CustomRule, fail: Fail): Syntax {
  const { defaults = {}, params: names } = rule;
  const target = compileTarget(rule, (name) => names?.includes(name) ?? !!rule.to, fail);
  const isParam = (name: string): boolean => !target.uses.includes(name);
  // Without a list of names, any default may be one that `match` overrides.
  const fixed = new Map(
    Object.entries(defaults).filter(([name]) => isParam(name) && names?.includes(name) === false),
  );

  const read = ({ segments, host }: Address): Params | undefined => {
    const values = attempt(() => rule.match('/' + encodePath(segments), { segments, host }));
    if (!values) return undefined;
    return Object.fromEntries(
      [defaults, values].flatMap(Object.entries).filter(([, value]) => value != null),
    );
  };

  return {
    form: undefined,
    target,
    fixed,
    names: [...(names ?? []), ...fixed.keys()].filter(isParam),
    queryKeys: [],
    shapes: [{ keys: [], open: true }],
    read,
    offer(params, targetValues, place) {
      const path = attempt(() =>
        rule.build({ ...defaults, ...Object.fromEntries([...params, ...targetValues]) }),
      );
      const address = typeof path === 'string' && readAddress('/' + path, place);
      if (!address) return 'it builds no path for these params';
      const values = read(address);
      if (!values) return `it does not match ${path}, which it built`;

      // What it carries shows only in what it reads back.
      const keys = Object.keys(values).filter(isParam);
      const carried = keys.filter((key) => params.has(key));
      for (const key of keys) {
        // A template literal spells an absent param as a word, which would then read back.
        if (!params.has(key) && values[key] === 'undefined') return `it needs ${key}`;
        if (params.has(key) && !isSameText(values[key], params.get(key))) {
          return `${key} cannot be ${quote(params.get(key))}`;
        }
      }
      return {
        carried,
        // Only some URL parsers escape these two, and all must agree on the canonical URL.
        spellings: [{ path: address.path.replace(/[|^]/g, encodeURIComponent), query: '' }],
        isReadBack: (found) =>
          Object.keys(found).length === keys.length &&
          keys.every((key) => isSameText(found[key], values[key])),
      };
    },
  };
}
