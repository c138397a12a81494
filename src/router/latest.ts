/** Lets the elements find the router that was started last, also when it starts after them. */
import type { Router } from './api.js';

const started: Router[] = [];
const watchers = new Set<() => void>();

export function latestRouter(): Router | undefined {
  return started.at(-1);
}

export function watchLatest(watcher: () => void): () => void {
  watchers.add(watcher);
  return () => void watchers.delete(watcher);
}

export function enlist(router: Router, stopped: AbortSignal): void {
  const tell = (): void => watchers.forEach((watcher) => watcher());
  started.push(router);
  tell();
  stopped.addEventListener('abort', () => {
    started.splice(started.indexOf(router), 1);
    tell();
  });
}
