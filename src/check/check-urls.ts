import { isSameAddress, readAddress } from '../core/address.js';
import type { Rules } from '../core/definitions.js';
import { formatLink } from '../core/link.js';
import { findHits } from '../core/parse.js';
import { type CheckOptions, loadApp, locateRewritten } from './load.js';

/** What becomes of an old URL. */
export type Fate =
  | { url: string; status: 'stay'; target: string }
  | { url: string; status: 'move'; target: string; to: string }
  | { url: string; status: 'break' };

export interface CheckUrlsOptions extends CheckOptions {
  /** Called after every few thousand URLs. */
  onProgress?(done: number, total: number): void;
}

const PROGRESS_STEP = 5000;

/** Says for each URL whether it is canonical, leads to another that is, or matches nothing. */
export async function checkUrls(
  rules: Rules,
  urls: readonly string[],
  options: CheckUrlsOptions = {},
): Promise<Fate[]> {
  const app = await loadApp(rules, options);
  const { site, linker } = app;

  return urls.map((url, done): Fate => {
    if (done > 0 && done % PROGRESS_STEP === 0) options.onProgress?.(done, urls.length);
    const address = locateRewritten(app, url);
    const hit = address && findHits(site, address, 'GET')[0];
    if (!hit) return { url, status: 'break' };

    const link = linker.canonicalize(hit);
    const target = hit.match.mca;
    return isSameAddress(link.address, options.rewrite ? readAddress(url, site.place)! : address)
      ? { url, status: 'stay', target }
      : { url, status: 'move', target, to: formatLink(site, link, address.hash) };
  });
}
