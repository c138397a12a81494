/** Decides whether a link or a form is the router's or the browser's. */
import { findFirst, type RuleMatch } from '../../core/match/match.js';
import { sectionAt } from '../../core/match/site.js';
import { addressOf, safePath, withoutHash, withoutOrigin } from '../../resolve/urls.js';
import type { Stage } from './stage.js';

/** Whether a link or form with these attributes opens in this window. */
export function staysHere(target: string | null, rel: string | null): boolean {
  const name = target ?? document.querySelector('base[target]')?.getAttribute('target');
  return (!name || name.toLowerCase() === '_self') && !/(^|\s)external(\s|$)/i.test(rel ?? '');
}

/** The router's URL for an `href` or `action`, if that is on this site. */
export function toRouterUrl({ kind }: Stage, href: string): string | undefined {
  if (!URL.canParse(href, document.baseURI)) return undefined;
  const url = new URL(href, document.baseURI);
  if (url.protocol !== location.protocol || url.host !== location.host || url.username)
    return undefined;
  if (kind === 'hash') {
    if (url.hash.startsWith('#/') && withoutHash(url.href) === withoutHash(location.href))
      return safePath(url.hash.slice(1));
    // Any other relative URL names a file beside the page.
    if (!href.startsWith('/')) return undefined;
  }
  return safePath(withoutOrigin(url.href));
}

/** What the table makes of a URL: a hit, or `'unknown'` for a section that has not loaded. */
export function lookAhead(
  { app }: Stage,
  url: string,
  method: string,
): RuleMatch | 'unknown' | undefined {
  const { site } = app;
  const address = addressOf(app, url);
  if (!address) return undefined;
  const section = sectionAt(site, address);
  return section && !section.index ? 'unknown' : findFirst(site, address, method);
}
