/** Compares an imported table with the answers that ZF1 gave for the same file. */
import { isDeepStrictEqual } from 'node:util';
import { createTable } from 'mca-router/core';

const ORIGIN = 'http://example.com';

export function optionsOf({ section, prefix, modules = [], defaultRoute = false }) {
  return { section: section ?? undefined, prefix, modules, defaultRoute };
}

/** ZF1's params as a page: a target and the other params. */
export function pageOfZend({ module, controller, action, ...params }) {
  const names = [module === 'default' ? '' : module, controller || 'index', action || 'index'];
  return { mca: names.filter(Boolean).join('/').toLowerCase(), params };
}

function open(table, url, method) {
  const match = table.parse(url, { method });
  if (!match) return null;
  return { mca: match.mca, params: match.params };
}

function compareMatch(table, { url, method, route, params }) {
  const ours = open(table, url, method);
  const theirs = route === null ? null : pageOfZend(params);
  return { ours, theirs, isSame: isDeepStrictEqual(ours, theirs) };
}

/** A call of ZF1's `assemble` as the migration guide says to write it. */
function toLink(route, { ...params }, { name = '' }) {
  if (params.module === 'default') delete params.module;
  if (!name.startsWith('rest-')) return ['@' + route, params];
  const { module, controller = 'index', action, ...rest } = params;
  const shown = ['new', 'edit'].includes(action) ? action : rest.id ? 'get' : 'index';
  return [[module, controller, shown].filter(Boolean).join('/'), rest];
}

/** The links need not be spelled alike, but must open the same page. */
function compareLink(table, { route, params, url }, entry) {
  let link = null;
  try {
    link = table.stringify(...toLink(route, params, entry));
  } catch (error) {
    if (error.name !== 'RouteError') throw error;
  }
  const [ours, theirs] = [link, url].map((text) => text && open(table, text));
  // ZF1 drops a param that its route has no place for, where a link here has it in the query.
  const isSame = link === null || url === null ? link === url : isDeepStrictEqual(ours, theirs);
  return { ours: link, theirs: url, isSame };
}

/** One row for each recorded answer, with a key such as `GET /users` or `@user {"id":"7"}`. */
export function compare(rules, entry) {
  const { match = [], assemble = [] } = entry;
  const table = createTable(rules, { origin: ORIGIN });
  return [
    ...match.map((row) => ({
      key: `${row.method ?? 'GET'} ${row.url}`,
      ...compareMatch(table, row),
    })),
    ...assemble.map((row) => ({
      key: `@${row.route} ${JSON.stringify(row.params)}`,
      ...compareLink(table, row, entry),
    })),
  ];
}
