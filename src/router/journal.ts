/** The session history as the router needs it: numbered entries, and writes that cannot fail. */
import { createPath, type MemoryHistory } from 'history';
import { safePath, withoutOrigin } from '../resolve/urls.js';
import { kindOf, openHistory } from './backend.js';
import type { RouterConfig } from './config.js';

export interface Entry {
  url: string;
  state: unknown;
  index: number;
  /** Unique, and the same after a reload. Writing over the entry changes it. */
  key: string;
}

export interface Journal {
  /** Where the browser is, or will be as soon as it takes a write that it has refused. */
  entry(): Entry;
  write(action: 'push' | 'replace', url: string, state: unknown): void;
  /** Undoes Back or Forward. Resolves when the browser is there. */
  returnTo(entry: Entry): Promise<void>;
  go(delta: number): void;
}

interface Write {
  action: 'push' | 'replace';
  url: string;
  state: unknown;
}

const RETRY_MS = 200;
const TRAVERSAL_MS = 1000;
/** Firefox follows a link some time after its click. */
const FRAGMENT_MS = 250;

/** Calls `onMove` when anyone but the router moves; `isNew` says that it was a native fragment link. */
export function openJournal(
  option: RouterConfig['history'],
  home: string,
  signal: AbortSignal,
  onMove: (isNew: boolean) => void,
): Journal {
  const kind = kindOf(option);
  let last: { index: number; href: string; state?: unknown } = { index: 0, href: '' };
  let stamped = false;
  let isWriting = false;
  let refused: Write | undefined;
  let retry: ReturnType<typeof setTimeout> | undefined;
  let arrive: (() => void) | undefined;

  /** The first entry has no key, and one made by a fragment link has no index either. */
  function stamp(step: number): void {
    if (kind === 'memory') return;
    restore();
    const { idx, key } = history.state ?? {};
    const index = Number.isInteger(idx) ? idx : last.index + step;
    if (!key || index !== idx) {
      stamped = true;
      const state = {
        ...history.state,
        idx: index,
        key: key ?? Math.random().toString(36).slice(2),
      };
      refusable(() => history.replaceState(state, ''));
    }
    last = { index, href: location.href, state: history.state };
  }

  /** A link to the fragment that already shows wipes the entry's state, in Firefox without any event. */
  function restore(): void {
    if (kind !== 'memory' && !signal.aborted && !history.state && location.href === last.href)
      refusable(() => history.replaceState(last.state, ''));
  }

  stamp(0);
  // Before the package's listener, which would otherwise count on from an index that is missing.
  if (kind !== 'memory') {
    const options = { signal, capture: true };
    addEventListener('popstate', () => stamp(+(location.href !== last.href)), options);
    addEventListener('click', () => setTimeout(restore, FRAGMENT_MS), options);
  }
  const backend = openHistory(option, home, signal);

  function actual(): Entry {
    restore();
    const { state = null, key } = backend.location;
    const text =
      kind === 'browser' ? withoutOrigin(location.href) : createPath(backend.location) || home;
    // After a `#` anything can stand, even a URL with a scheme. It is only ever a path.
    const url = text.startsWith('/') ? text : safePath(text);
    if (kind === 'memory') return { url, state, key, index: (backend as MemoryHistory).index };
    // The package reads `0`, `''` and `false` as no state.
    return {
      url,
      state: history.state?.usr ?? null,
      key: history.state?.key ?? key,
      index: last.index,
    };
  }

  /** Browsers refuse a flood of writes: Chromium silently, the others with an error. */
  function flush(): void {
    clearTimeout(retry);
    if (!refused) return;
    const { action, url, state } = refused;
    const before = actual().key;
    isWriting = true;
    refusable(() => backend[action](url, state));
    isWriting = false;
    if (actual().key === before) {
      retry = setTimeout(flush, RETRY_MS);
    } else {
      refused = undefined;
      stamp(+(action === 'push'));
    }
  }

  function write(action: Write['action'], url: string, state: unknown): void {
    refused = {
      action: refused?.action === 'push' ? 'push' : action,
      url: safePath(url),
      state: kind === 'memory' ? state : storable(state),
    };
    flush();
  }

  stamped = false;
  const unlisten = backend.listen(({ action }) => {
    if (isWriting) return;
    refused = undefined;
    stamp(+(action !== 'REPLACE' && kind !== 'memory' && location.href !== last.href));
    const isNew = stamped;
    stamped = false;
    onMove(isNew);
    arrive?.();
  });
  signal.addEventListener('abort', () => {
    unlisten();
    clearTimeout(retry);
    arrive?.();
  });

  return {
    entry: () => ({ ...actual(), ...(refused && { url: refused.url, state: refused.state }) }),
    write,
    go: (delta) => backend.go(delta),
    async returnTo({ index, url, state }) {
      const here = actual();
      if (here.index === index) return here.url === url ? undefined : write('replace', url, state);
      await new Promise<void>((resolve) => {
        // Chromium drops entries that were pushed while Back was on its way, so it may be gone.
        const timer = setTimeout(() => resolve(write('push', url, state)), TRAVERSAL_MS);
        arrive = () => resolve(clearTimeout(timer));
        backend.go(index - here.index);
      });
    },
  };
}

function refusable(write: () => void): void {
  try {
    write();
  } catch (error) {
    if ((error as Error).name !== 'SecurityError') console.error(error);
  }
}

function storable(state: unknown): unknown {
  try {
    return structuredClone(state);
  } catch (error) {
    console.error('mca-router: this state cannot be kept in history; use plain data.', error);
    return null;
  }
}
