import { withoutHash } from '../../resolve/urls.js';
import type { Router } from '../api.js';
import type { Visit } from '../decide.js';
import type { Stage } from './stage.js';
import { lookAhead, staysHere, toRouterUrl } from './takeover.js';

export function takeClicks(stage: Stage): void {
  // On the window, so that every other listener has had its chance to prevent the click.
  addEventListener('click', (event) => onClick(stage, event), { signal: stage.signal });
}

function onClick(stage: Stage, event: MouseEvent): void {
  if (
    event.defaultPrevented ||
    event.button ||
    event.metaKey ||
    event.ctrlKey ||
    event.shiftKey ||
    event.altKey
  )
    return;
  const path = event.composedPath() as Element[];
  const anchor = path.find((node) => /^(a|area)$/.test(node.localName) && hrefOf(node) !== null);
  if (!anchor || anchor.hasAttribute('download') || (anchor as HTMLElement).isContentEditable)
    return;
  if (!staysHere(anchor.getAttribute('target'), anchor.getAttribute('rel'))) return;
  const routeLink: (Element & { router?: Router }) | undefined = path.find(
    (node) => node.localName === 'route-link',
  );
  if (routeLink?.router && routeLink.router !== stage.router) return;

  const url = destination(stage, hrefOf(anchor)!.trim());
  if (!url) return;
  event.preventDefault();
  void stage.pipeline.visit({
    cause: 'navigate',
    url,
    replace: routeLink?.hasAttribute('replace'),
  });
}

function hrefOf(anchor: Element): string | null {
  return anchor.getAttribute('href') ?? anchor.getAttribute('xlink:href');
}

function destination(stage: Stage, href: string): Visit['url'] | undefined {
  const here = withoutHash(stage.pipeline.journal.entry().url);
  // With hash history the browser would take a fragment for another page.
  if (stage.kind === 'hash' && /^#(?!\/)/.test(href))
    return here + new URL(href, location.href).hash;
  const url =
    stage.kind === 'memory' && href.startsWith('#') ? undefined : toRouterUrl(stage, href);
  if (!url || (stage.kind === 'browser' && url.includes('#') && withoutHash(url) === here))
    return undefined;
  const hit = lookAhead(stage, url, 'GET');
  if (hit !== 'unknown' || stage.kind !== 'browser') return hit && url;
  // Only the section's rules can say whose URL this is. An absolute one goes to the browser.
  return stage.app.table.load(url).then(
    () => (lookAhead(stage, url, 'GET') ? url : location.origin + url),
    () => url,
  );
}
