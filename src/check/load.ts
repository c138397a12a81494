import type { Rules, TableOptions } from '../core/definitions.js';
import { createSite, type Site } from '../core/site.js';

/** A compiled table with every section loaded, so that no verdict depends on what has loaded. */
export async function loadSite(rules: Rules, options?: TableOptions): Promise<Site> {
  const site = createSite(rules, options);
  await Promise.all(site.sections.map((section) => section.load()));
  return site;
}
