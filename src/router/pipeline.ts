/** One navigation from start to finish: decide, write the history entry, show. */
import { isAbsolute } from '../core/url/address.js';
import type { Route } from '../resolve/route.js';
import { pathOf } from '../resolve/urls.js';
import { kindOf } from './backend.js';
import { type Context, decide, type Page, type Visit } from './decide.js';
import { type Entry, type Journal, openJournal } from './journal.js';
import type { Part } from './part.js';
import { deservesFullLoad } from './stale-chunk.js';
import { inViewTransition, nextTask } from './timing.js';

export type Outcome = 'done' | 'not-found' | 'error' | 'superseded' | 'blocked';

export interface Pipeline {
  journal: Journal;
  parts: Part[];
  visit(visit: Visit): Promise<Outcome>;
  /** The URL that is being navigated to. */
  pending(): string | undefined;
}

const OUTCOMES = { 200: 'done', 404: 'not-found', 500: 'error' } as const;

export function createPipeline(context: Context, stopped: AbortSignal): Pipeline {
  const { app, config } = context;
  const isInBrowser = kindOf(config.history) !== 'memory';
  const journal = openJournal(config.history, app.site.base + '/', stopped, onMove);
  const parts: Part[] = [];
  let shown: (Page & { entry: Entry; controller: AbortController }) | undefined;
  let running: { url: string; controller: AbortController } | undefined;
  let returning: Promise<void> | undefined;
  let settled: Route | undefined;

  function onMove(isNew: boolean): void {
    const { url, state, key } = journal.entry();
    const isBackOnShown = shown?.entry.url === url && shown.entry.key === key;
    if (!isBackOnShown) void visit({ cause: isNew ? 'fragment' : 'traverse', url, state });
    else if (!returning) setRunning(undefined);
  }

  function setRunning(next: typeof running): void {
    const before = running;
    running = next;
    if (before?.controller !== shown?.controller) before?.controller.abort();
    for (const part of parts) part.pending?.(!!next);
  }

  /** The latest navigation wins. An earlier one resolves at once, even if its loader never does. */
  function visit(request: Visit): Promise<Outcome> {
    const controller = new AbortController();
    setRunning({
      controller,
      url: typeof request.url === 'string' ? request.url : journal.entry().url,
    });
    return new Promise((resolve, reject) => {
      const supersede = (): void => resolve('superseded');
      controller.signal.addEventListener('abort', supersede);
      const finish = (): void => {
        controller.signal.removeEventListener('abort', supersede);
        if (running?.controller === controller) setRunning(undefined);
      };
      run(request, controller, finish).finally(finish).then(resolve, reject);
    });
  }

  async function run(
    request: Visit,
    controller: AbortController,
    finish: () => void,
  ): Promise<Outcome> {
    const { signal } = controller;
    const answer = await decide(context, request, shown, journal.entry(), signal).catch(
      async (error: unknown) => {
        if (!signal.aborted) await stay();
        throw error;
      },
    );
    await returning;
    if (signal.aborted) return 'superseded';
    if (answer.kind === 'blocked') return stay();
    if (answer.kind === 'redirect') return leave(answer.url, request);
    if (isAbsolute(answer.route.url)) return leave(answer.route.url, request);
    if (isInBrowser && deservesFullLoad(answer.route) && shown) {
      record(request, answer.route);
      location.reload();
      return 'error';
    }

    if (shown) answer.route.key = shown.route.key + +isFresh(answer.route, shown.route, request);
    const transition = {
      route: answer.route,
      previous: shown?.route,
      cause: request.cause,
      key: journal.entry().key,
      scroll: request.scroll,
    };
    const commit = (): void => {
      if (signal.aborted) return;
      for (const part of parts) part.leaving?.(transition);
      record(request, answer.route);
      const old = shown;
      // A page that is kept keeps its signal.
      shown = {
        ...answer,
        entry: journal.entry(),
        controller: answer.isKept ? old!.controller : controller,
      };
      if (!answer.isKept) old?.controller.abort();
      finish();
      if (answer.route.status === 500 && (!config.error || answer.route.view == null))
        console.error(answer.route.error);
      context.publish(answer);
      for (const part of parts) part.shown?.(transition);
    };
    await (config.viewTransitions && shown && !answer.isKept ? inViewTransition(commit) : commit());

    await nextTask();
    if (shown?.route === answer.route) {
      // The user has not seen a page that was replaced before it settled.
      for (const part of parts) part.settled?.({ ...transition, previous: settled });
      settled = answer.route;
    }
    return OUTCOMES[answer.route.status];
  }

  /** The only place that writes history, and it writes at most once. */
  function record({ cause, replace }: Visit, { url, state }: Route): void {
    const entry = journal.entry();
    if (entry.url === url && entry.state === state) return;
    journal.write(
      cause === 'navigate' && !replace && entry.url !== url ? 'push' : 'replace',
      url,
      state,
    );
  }

  /** Back or Forward has already changed the address bar, so refusing it means undoing it. */
  async function stay(): Promise<Outcome> {
    if (shown && journal.entry().key !== shown.entry.key) {
      // Memory history moves at once, and `onMove` has to find `returning` set by then.
      await (returning = Promise.resolve(shown.entry).then(journal.returnTo));
      returning = undefined;
      if (journal.entry().url === shown.entry.url) shown.entry = journal.entry();
    }
    return 'blocked';
  }

  /** Goes to another of the table's hosts. */
  function leave(url: string, { cause, replace }: Visit): Outcome {
    if (isInBrowser) location[cause === 'navigate' && !replace ? 'assign' : 'replace'](url);
    return isInBrowser ? 'done' : 'blocked';
  }

  stopped.addEventListener('abort', () => {
    setRunning(undefined);
    shown?.controller.abort();
    parts.length = 0;
  });
  return { journal, parts, visit, pending: () => running?.url };
}

/** A view that answers a form keeps what was typed into it. The page that follows one does not. */
function isFresh(route: Route, previous: Route, { formData }: Visit): boolean {
  const isOther = pathOf(route.url) !== pathOf(previous.url) || route.mca !== previous.mca;
  return route.method === 'GET' && (isOther || !!formData);
}
