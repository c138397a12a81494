/** What the parts share: their surroundings, and ways to find things in the page. */
import { attempt } from '../../core/attempt.js';
import type { App } from '../../resolve/app.js';
import type { Router } from '../api.js';
import type { HistoryKind } from '../backend.js';
import type { RouterConfig } from '../config.js';
import type { Pipeline } from '../pipeline.js';

export interface Stage {
  app: App;
  config: RouterConfig;
  kind: HistoryKind;
  router: Router;
  pipeline: Pipeline;
  /** Aborted when the router stops. */
  signal: AbortSignal;
}

/** Like `querySelector`, but goes on into open shadow roots. */
function findDeep(selector: string, root: ParentNode = document): HTMLElement | null {
  const found = root.querySelector<HTMLElement>(selector);
  if (found) return found;
  for (const { shadowRoot, localName } of root.querySelectorAll('*')) {
    const inner = shadowRoot && localName !== 'route-link' && findDeep(selector, shadowRoot);
    if (inner) return inner;
  }
  return null;
}

/** The element that holds the current page. */
export function findContent(): HTMLElement {
  const outlet = findDeep('route-outlet');
  return (outlet ?? document).querySelector('main') ?? outlet ?? document.body;
}

export function findHeading(): HTMLElement | null {
  return findDeep('h1', findContent());
}

export function findFragment(hash: string): HTMLElement | null {
  if (!hash) return null;
  const id = CSS.escape(attempt(() => decodeURIComponent(hash.slice(1))) ?? hash.slice(1));
  return findDeep(`#${id}, a[name=${id}]`);
}
