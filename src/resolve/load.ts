import type { Params } from '../core/definitions.js';
import type { GuardContext, Loader } from './route.js';
import { heed } from './verdict.js';

export interface Loaded {
  data: unknown;
  /** The params that the loader corrected. */
  corrections: Params;
}

/** Runs a loader, or stands in for doing so, as a cache does. */
export type Load = (loader: Loader, context: GuardContext) => Promise<Loaded>;

export async function runLoader(
  loader: Loader,
  context: GuardContext,
  request?: Request,
): Promise<Loaded> {
  let corrections: Params = {};
  const correct = (params: Readonly<Params>): void =>
    void (corrections = { ...corrections, ...params });
  const data = await heed(loader({ ...context, correct, request }));
  return { data, corrections };
}
