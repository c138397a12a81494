/** Keeps loaders' results: for a set time if the app asks, and from a prefetch until the click. */
import type { Params } from '../core/definitions.js';
import { presentEntries, quote } from '../core/params.js';
import { type Load, type Loaded, runLoader } from '../resolve/load.js';
import { isVerdict } from '../resolve/verdict.js';
import type { CacheOptions } from './config.js';

export interface LoaderCache {
  load: Load;
  /** Forgets everything, or a target's results, or those of them that have these params. */
  invalidate(mca?: string, params?: Readonly<Params>): void;
}

interface Kept {
  mca: string;
  params: Params;
  /** Set once it has loaded, or from the start for a prefetch. */
  result?: Promise<Loaded>;
  expires: number;
}

const PREFETCH_TTL = 30_000;

export function createCache({ ttl = 0, max = 100 }: Partial<CacheOptions> = {}): LoaderCache {
  const cached = new Map<string, Kept>();
  const prefetched = new Map<string, Kept>();
  const keyOf = (mca: string, params: Params): string =>
    JSON.stringify([
      mca,
      presentEntries(params)
        .map(([key, value]) => [key, quote(value)])
        .sort(),
    ]);

  function keep(store: Map<string, Kept>, key: string, kept: Kept): void {
    store.delete(key);
    store.set(key, kept);
    if (store.size > max) store.delete(store.keys().next().value!);
  }

  const fresh = (kept: Kept | undefined): Promise<Loaded> | undefined =>
    kept && kept.expires > Date.now() ? kept.result : undefined;

  const loadCached: Load = async (loader, context) => {
    if (!ttl) return runLoader(loader, context);
    const { mca, params } = context;
    const key = keyOf(mca, params);
    const known = fresh(cached.get(key));
    if (known) return known;

    // Entered first, so that invalidating while it loads discards what it brings.
    const kept: Kept = { mca, params, expires: 0 };
    keep(cached, key, kept);
    const loaded = await runLoader(loader, context);
    if (cached.get(key) === kept && !context.signal.aborted) {
      const corrected = { ...params, ...loaded.corrections };
      cached.delete(key);
      keep(cached, keyOf(mca, corrected), {
        mca,
        params: corrected,
        result: Promise.resolve(loaded),
        expires: Date.now() + ttl,
      });
    }
    return loaded;
  };

  return {
    load(loader, context) {
      if (context.method !== 'GET') return runLoader(loader, context);
      const { mca, params, search, prefetch } = context;
      const key = keyOf(mca, params) + search;
      const waiting = fresh(prefetched.get(key));
      if (!prefetch) prefetched.delete(key);
      const result = waiting ?? loadCached(loader, context);
      if (prefetch && !waiting) {
        keep(prefetched, key, { mca, params, result, expires: Date.now() + PREFETCH_TTL });
        result.catch((thrown) => isVerdict(thrown) || prefetched.delete(key));
      }
      return result;
    },

    invalidate(mca, params) {
      const isMeant = (kept: Kept): boolean =>
        (!mca || kept.mca === mca) &&
        presentEntries(params).every(([key, value]) => quote(kept.params[key]) === quote(value));
      for (const store of [cached, prefetched]) {
        for (const [key, kept] of store) if (isMeant(kept)) store.delete(key);
      }
    },
  };
}
