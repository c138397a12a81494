import { type Address, readAddress } from '../core/address.js';
import type { Rules, TableOptions } from '../core/definitions.js';
import { locate } from '../core/parse.js';
import { type App, type AppConfig, createApp } from '../resolve/app.js';

/** A table's options. As in a router, the actions of `controllers` are the targets that exist. */
export type CheckOptions = TableOptions & Pick<AppConfig, 'controllers' | 'rewrite'>;

/** A compiled table with every section loaded, so that no verdict depends on what has loaded. */
export async function loadApp(rules: Rules, options: CheckOptions): Promise<App> {
  const app = createApp({ ...options, rules });
  await Promise.all(app.site.sections.map((section) => section.load()));
  return app;
}

/** What a router would match for a URL: the same, unless the option `rewrite` changes it. */
export function locateRewritten({ site, config }: App, url: string): Address | null {
  const entered = config.rewrite && readAddress(url, site.place);
  const rewritten = entered && config.rewrite!(entered.path + entered.search + entered.hash);
  return entered && rewritten ? locate(site, rewritten, entered) : locate(site, url);
}
