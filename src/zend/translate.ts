/** From one ZF1 route to the drafts of its rules. */
import type { CustomRule, PatternRule } from '../core/definitions.js';
import { type Group, textOf, toObject } from './config.js';
import { type Draft, draftPattern, draftRegex } from './draft.js';
import { type Context, join } from './fragment.js';
import { moduleRoute, restRoute } from './module-routes.js';
import { bracketRoute, hostnameRoute, plainRoute, staticRoute } from './path-routes.js';
import { chainedRegexRoute, exactFragment, flawOf, readRegexRoute } from './regex-route.js';
import type { ZendRoute } from './routes.js';

/** The name of a ZF1 class that a custom one behaves like, or a function that gives its rules. */
export type RouteType =
  | string
  | ((
      settings: Record<string, unknown>,
      name: string,
    ) => PatternRule | CustomRule | (PatternRule | CustomRule)[]);

const PLAIN = 'Zend_Controller_Router_Route';

const CLASSES = {
  Zend_Controller_Router_Route: plainRoute,
  Zend_Controller_Router_Route_Static: staticRoute,
  Zend_Controller_Router_Route_Regex: chainedRegexRoute,
  Zend_Controller_Router_Route_Hostname: hostnameRoute,
  Zend_Controller_Router_Route_Module: moduleRoute,
  Zend_Rest_Route: restRoute,
  EXT_Controller_Router: bracketRoute,
};

const MAX_RULES_PER_ROUTE = 1000;

export function translateRoute(
  { name, parts }: ZendRoute,
  types: ReadonlyMap<string, RouteType>,
  context: Context,
): Draft[] {
  const typeOf = (fields: Group): RouteType => {
    const written = textOf(fields.get('type')) || PLAIN;
    return types.get(written) ?? written;
  };
  const readerOf = (fields: Group): typeof plainRoute => {
    const type = typeOf(fields);
    if (typeof type !== 'string')
      context.refuse('a class with a function in "types" cannot be part of a chain');
    if (/_Chain$/i.test(type)) context.refuse('it has no "chain"');
    // PHP ignores the letter case of a class name.
    return (
      Object.entries(CLASSES).find(([known]) => known.toLowerCase() === type.toLowerCase())?.[1] ??
      context.refuse(`the class ${type} is not known; add it to the option "types"`)
    );
  };

  const [first = context.refuse('its "chain" is empty'), second] = parts;
  if (!second) {
    const type = typeOf(first);
    if (typeof type !== 'string')
      return [type(toObject(first), name)]
        .flat()
        .map((rule, i) => ({ fields: i === 0 ? { name, ...rule } : rule }));
    if (readerOf(first) === chainedRegexRoute) return [translateRegex(first, name, context)];
  }

  const fragments = parts
    .map((fields) => readerOf(fields)(fields, context))
    .reduce((heads, tails) => {
      if (heads.length * tails.length > MAX_RULES_PER_ROUTE)
        context.refuse(`it would take over ${MAX_RULES_PER_ROUTE} rules`);
      return heads.flatMap((head) => tails.map((tail) => join(head, tail)));
    });
  if (!second && readerOf(first) === hostnameRoute) {
    context.warn('outside a chain it takes every path on its host, as the param "path"');
    return [draftPattern({ ...fragments[0]!, path: '{/[path:path]}' }, name)];
  }
  const named = fragments.find(({ nameless }) => !nameless);
  return fragments.map((fragment) => draftPattern(fragment, fragment === named ? name : undefined));
}

function translateRegex(fields: Group, name: string, context: Context): Draft {
  const route = readRegexRoute(fields, context);
  const exact = exactFragment(route, context);
  const flaw = flawOf(route);
  if (flaw) {
    context.warn(flaw);
  } else if (route.reverse === undefined) {
    context.warn(
      exact
        ? `it has no "reverse", so its links follow its expression: ${exact.path || '/'}`
        : 'without a "reverse" it cannot be written back, so it is an alias; add one to keep its URLs',
    );
  }
  return exact ? draftPattern(exact, name) : draftRegex(route, name);
}
