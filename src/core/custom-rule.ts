import { type Address, readAddress } from './address.js';
import { attempt } from './codec.js';
import type { CustomRule, Params } from './definitions.js';
import { encodePath, quote } from './encoding.js';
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
    offer(params, targetValues) {
      const path = attempt(() =>
        rule.build({ ...defaults, ...Object.fromEntries([...params, ...targetValues]) }),
      );
      const address = typeof path === 'string' && readAddress('/' + path);
      const values = address && read(address);
      if (!values)
        return address
          ? `it does not match ${path}, which it built`
          : 'it builds no path for these params';

      // What it carries shows only in what it reads back.
      const keys = Object.keys(values).filter(isParam);
      const carried = keys.filter((key) => params.has(key));
      const changed = carried.find((key) => quote(values[key]) !== quote(params.get(key)));
      if (changed) return `${changed} cannot be ${quote(params.get(changed))}`;
      return {
        carried,
        spellings: [{ path: address.path, query: '' }],
        isReadBack: (found) =>
          Object.keys(found).length === keys.length &&
          keys.every((key) => quote(found[key]) === quote(values[key])),
      };
    },
  };
}
