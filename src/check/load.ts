import type { Rules, TableOptions } from '../core/definitions.js';
import { type App, type AppConfig, createApp } from '../resolve/app.js';

/** A table's options. As in a router, the actions of `controllers` are the targets that exist. */
export type CheckOptions = TableOptions & Pick<AppConfig, 'controllers'>;

/** A compiled table with every section loaded, so that no verdict depends on what has loaded. */
export async function loadApp(rules: Rules, options: CheckOptions): Promise<App> {
  const app = createApp({ ...options, rules });
  await Promise.all(app.site.sections.map((section) => section.load()));
  return app;
}
