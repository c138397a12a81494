import type { Rules } from '../core/definitions.js';
import { formatMatch } from '../core/link/linker.js';
import { findFirst } from '../core/match/match.js';
import { isSameAddress, readAddress } from '../core/url/address.js';
import { addressOfAny, type CheckOptions, loadApp } from './load.js';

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
    const address = addressOfAny(app, url);
    const found = findFirst(site, address);
    if (!found) return { url, status: 'break' };

    const link = linker.canonicalize(found);
    const target = found.match.mca;
    return isSameAddress(link.address, readAddress(url, site.place)!)
      ? { url, status: 'stay', target }
      : { url, status: 'move', target, to: formatMatch(site, link) + found.address.hash };
  });
}
