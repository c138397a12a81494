/** What a `<route-link>` names, read from its attributes. Prerendering reads them the same way. */
import type { LinkOptions, Params } from '../core/definitions.js';
import type { Table } from '../core/table.js';
import { toName } from '../core/target.js';

export interface LinkSpec {
  target: string;
  params: Params;
  options: LinkOptions;
}

export interface HasAttributes {
  getAttributeNames(): string[];
  getAttribute(name: string): string | null;
}

const NEVER_PARAMS = new Set([
  'class',
  'style',
  'slot',
  'mca',
  'query',
  'hash',
  'replace',
  'target',
  'rel',
  'prefetch',
  'active',
  'broken',
]);
const PARAM_PREFIX = 'param-';

export function readLink(
  table: Table,
  element: HasAttributes,
  property: Readonly<Params> | null | undefined,
): LinkSpec {
  const target = element.getAttribute('mca') ?? '';
  const options: LinkOptions = {};
  const plain: [string, unknown][] = [];
  const prefixed: [string, unknown][] = [];
  let names: string[] | undefined;
  // HTML lower-cases attribute names, so `professorId` arrives as `professor-id` or `professorid`.
  const nameOf = (attribute: string): string | undefined =>
    (names ??= table.paramNames(target)).find(
      (name) => toName(name) === attribute || name.toLowerCase() === attribute,
    );

  for (const attribute of element.getAttributeNames()) {
    if (attribute === 'query' || attribute === 'hash') {
      options[attribute] = element.getAttribute(attribute)!;
    } else if (attribute.startsWith(PARAM_PREFIX)) {
      const rest = attribute.slice(PARAM_PREFIX.length);
      const name =
        nameOf(rest) ?? rest.replace(/-([a-z])/g, (_, letter: string) => letter.toUpperCase());
      prefixed.push([name, element.getAttribute(attribute)]);
    } else if (!NEVER_PARAMS.has(attribute)) {
      const name = nameOf(attribute);
      if (name) plain.push([name, element.getAttribute(attribute)]);
    }
  }
  return {
    target,
    params: { ...Object.fromEntries([...plain, ...prefixed]), ...property },
    options,
  };
}

/** A link points to the current page if it leads to one of these URLs, fragments aside. */
export function currentUrls(
  route: { url: string; canonical: string | undefined } | undefined,
): string[] {
  return route?.canonical === undefined ? [] : [route.canonical, route.url.split('#', 1)[0]!];
}
