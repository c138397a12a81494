/**
 * A workload is a list of rules and a list of requests. A rule's `path` is in the `:name` syntax
 * that all routers share; `pattern`, where it is given, is what mca-router gets in its place.
 */
import { SHAPES } from './shapes.js';

const REQUESTS = 10_000;

/** Pseudo-random and the same in every process. */
function createRandom(seed = 1) {
  return (below) => (seed = (seed * 48_271) % 2_147_483_647) % below;
}

const SECTION = {
  index: '',
  list: '/list',
  view: '/:id',
  edit: '/:id/edit',
  item: '/:id/items/:item',
};

function sectionRules(count, paths = SECTION) {
  const actions = Object.keys(paths);
  return Array.from({ length: count }, (_, i) => {
    const section = `sec${Math.floor(i / actions.length)}`;
    const action = actions[i % actions.length];
    return { path: `/${section}${paths[action]}`, to: `${section}/${action}` };
  });
}

const MCA_RULES = [
  { path: '/', to: 'site/index' },
  { path: '/:action', to: 'site/{action}' },
  { path: '/:controller/:action', to: '{controller}/{action}' },
  {
    path: '/:module/:controller/:id',
    pattern: '/:module/:controller/[i:id]',
    to: '{module}/{controller}/view',
  },
  {
    path: '/:module/:controller/:action/:id',
    pattern: '/:module/:controller/:action/[i:id]',
    to: '{module}/{controller}/{action}',
  },
];

const NAMES = {
  module: ['user', 'shop', 'forum', 'billing'],
  controller: ['profile', 'cart', 'topic', 'invoice', 'message'],
  action: ['edit', 'delete', 'history', 'print', 'share'],
};

/** `values` fill all of the rule's placeholders; `params` are those that are not in `target`. */
function createRequest(rule, serial, random, prefix) {
  const values = {};
  const params = {};
  const url = rule.path.replace(/[{}]/g, '').replace(/:(\w+)/g, (_, name) => {
    if (name in NAMES) values[name] = NAMES[name][random(NAMES[name].length)];
    else values[name] = params[name] = prefix + (name === 'id' ? 1000 + serial : 1 + random(999));
    return encodeURIComponent(values[name]);
  });
  const target = rule.to.replace(/\{(\w+)\}/g, (_, name) => values[name]);
  return { url, path: rule.path, to: rule.to, target, values, params };
}

const WORKLOADS = {
  '10 rules': () => ({ rules: sectionRules(10) }),
  '100 rules': () => ({ rules: sectionRules(100) }),
  '1,000 rules': () => ({ rules: sectionRules(1000) }),
  '10,000 rules': () => ({ rules: sectionRules(10_000) }),
  MCA: () => ({ rules: MCA_RULES }),
  '1,000 + MCA': () => ({ rules: [...sectionRules(1000), ...MCA_RULES], asked: MCA_RULES }),
  'escaped values': () => ({ rules: sectionRules(1000), prefix: 'café ' }),
  'optional parts': () => ({ rules: sectionRules(1000, { view: '/:id{/:page}' }) }),
};

/** A table of 200 rules that ends in all the shapes, and requests for one of them. */
function shapeWorkload(name) {
  const shapes = Object.entries(SHAPES).map(([key, { link: _link, ...rule }]) => ({
    ...rule,
    to: `shape/${key.replace(' ', '-')}`,
  }));
  const { to } = shapes[Object.keys(SHAPES).indexOf(name)];
  const requests = Array.from({ length: REQUESTS }, (_, serial) => {
    const [params, url] = SHAPES[name].link(1000 + serial);
    // path-to-regexp takes only text, and a wildcard as a list. It is not charged for that.
    const values = Object.entries(params).map(([key, value]) => [
      key,
      name === 'path' ? value.split('/') : String(value),
    ]);
    return { url, to, target: to, params, values: Object.fromEntries(values) };
  });
  return { rules: [...sectionRules(200 - shapes.length), ...shapes], requests };
}

/** Requests are spread evenly over the rules, in random order. No two have the same `id`. */
function sectionWorkload(name, withIdOnly) {
  const { rules, asked = rules, prefix = '' } = WORKLOADS[name]();
  const pool = withIdOnly ? asked.filter(({ path }) => path.includes(':id')) : asked;
  const random = createRandom();
  const requests = Array.from({ length: REQUESTS }, (_, serial) =>
    createRequest(pool[random(pool.length)], serial, random, prefix),
  );
  return { rules, requests };
}

export function createWorkload(name, { withIdOnly = false } = {}) {
  const workload = name in SHAPES ? shapeWorkload(name) : sectionWorkload(name, withIdOnly);
  // As JSON, so that no router pays for flattening strings that were joined here.
  return JSON.parse(JSON.stringify(workload));
}
