/** `mca-router` under the `development` condition: the same router, with warnings. */
import * as production from '../index.js';
import { warnOfStrayKeys } from './keys.js';
import { warnOfDropped } from './repeats.js';
import { compileAloud } from './rules.js';

export * from '../index.js';
export { createTable } from './core.js';

const create = production.createRouter as (config: production.RouterConfig) => production.Router;

export function createRouter(config: production.RouterConfig): production.Router {
  const router = compileAloud(config.rules, config, (rules) => create({ ...config, rules }));
  warnOfStrayKeys(config);
  router.subscribe((route) => {
    if (route.status === 200) warnOfDropped(router.table, route, route.entered, route.url);
  });
  return router;
}
