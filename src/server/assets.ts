/** Tells requests for scripts, styles and images from requests for pages. */
import { attempt } from '../core/codec.js';
import { findHits, locate } from '../core/parse.js';
import type { App } from '../resolve/app.js';
import { pathOf } from '../resolve/urls.js';

const ASSET_EXTENSION =
  /\.([cm]?js|css|map|json|wasm|webmanifest|xml|txt|pdf|zip|ico|png|jpe?g|gif|svg|webp|avif|woff2?|[ot]tf|mp[34]|webm|ogg|wav)$/i;
const PAGE_DESTINATION = /^(document|i?frame|empty)$/;

export function isAsset({ site }: App, url: string, headers: Headers): boolean {
  if (!PAGE_DESTINATION.test(headers.get('sec-fetch-dest') ?? 'document')) return true;
  if (!ASSET_EXTENSION.test(pathOf(url))) return false;
  // `/tags/[i:id]{.format}` means to take `/tags/1.json`; `/[name]` takes `/favicon.ico` by accident.
  const hit = attempt(() => findHits(site, locate(site, url)!, 'GET')[0]);
  if (!hit) return true;
  return hit.rule.form
    ? !hit.rule.form.path.some((token) => token.kind === 'literal' && token.text.includes('.'))
    : false;
}
