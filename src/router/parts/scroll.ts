/** Scrolls to the top of a new page, to its fragment, or back to where the user was. */
import { pathOf } from '../../resolve/urls.js';
import type { Part, Transition } from '../part.js';
import { recall, store } from '../storage.js';
import { findFragment, type Stage } from './stage.js';

/** For the page, under `''`, and for each element with `data-scroll`, under that name. */
type Positions = Record<string, [left: number, top: number]>;

const FORMAT_VERSION = 1;
const MAX_ENTRIES = 100;
/** How long content may take to get its height, or the fragment's element to appear. */
const PATIENCE_MS = 3000;

export function scrollPart({ kind, pipeline, signal }: Stage): Part {
  const saved = new Map(kind === 'memory' ? [] : readSaved());
  let shownKey: string | undefined;
  let frame = 0;

  function save(): void {
    // While the old position is being restored, the present one is not the user's.
    if (!shownKey || frame) return;
    saved.delete(shownKey);
    saved.set(
      shownKey,
      Object.fromEntries(
        scrollers().map(([name, { scrollLeft, scrollTop }]) => [name, [scrollLeft, scrollTop]]),
      ),
    );
    if (saved.size > MAX_ENTRIES) saved.delete(saved.keys().next().value!);
  }

  function giveUp(): void {
    cancelAnimationFrame(frame);
    frame = 0;
  }

  function keepTrying(attempt: () => boolean, until = performance.now() + PATIENCE_MS): void {
    frame =
      attempt() || performance.now() > until
        ? 0
        : requestAnimationFrame(() => keepTrying(attempt, until));
  }

  const listen = (types: string[], listener: () => void): void =>
    types.forEach((type) =>
      addEventListener(type, listener, { signal, capture: true, passive: true }),
    );
  listen(['wheel', 'touchstart', 'keydown', 'pointerdown'], giveUp);
  // A native fragment link scrolls before the router hears of it.
  listen(['click', 'scroll'], () => pipeline.journal.entry().key === shownKey && save());
  signal.addEventListener('abort', giveUp);

  if (kind !== 'memory') {
    const { scrollRestoration } = history;
    history.scrollRestoration = 'manual';
    signal.addEventListener('abort', () => (history.scrollRestoration = scrollRestoration));
    listen(['pagehide'], () => {
      save();
      store('scroll', { version: FORMAT_VERSION, entries: [...saved] });
    });
  }

  return {
    leaving({ cause }) {
      if (cause !== 'fragment') save();
      giveUp();
    },
    shown(transition) {
      const { cause, route, previous, key, scroll } = transition;
      shownKey = pipeline.journal.entry().key;
      if (scroll === false || cause === 'reload') return;
      const old = cause === 'load' || cause === 'traverse' ? saved.get(key) : undefined;
      if (old) return keepTrying(() => scrollAll(old));
      if (startsAtTop(transition)) scrollAll({});
      else if (route.hash === previous?.hash) return;
      if (route.hash) keepTrying(() => scrollToFragment(route.hash));
    },
  };
}

function startsAtTop({ cause, route, previous, scroll }: Transition): boolean {
  if (!previous || (cause === 'fragment' && pathOf(route.url) === pathOf(previous.url)))
    return false;
  const isQueryChange =
    pathOf(route.url) === pathOf(previous.url) && route.search !== previous.search;
  return scroll ?? !isQueryChange;
}

function scrollers(): [name: string, element: Element][] {
  const marked = [...document.querySelectorAll<HTMLElement>('[data-scroll]')];
  return [
    ['', document.scrollingElement ?? document.documentElement],
    ...marked.map((element, i): [string, Element] => [
      element.dataset.scroll || element.id || `#${i}`,
      element,
    ]),
  ];
}

/** Returns whether everything got to its position. One without a position goes to its top. */
function scrollAll(positions: Positions): boolean {
  const waiting = new Map(Object.entries(positions));
  for (const [name, element] of scrollers()) {
    const [left, top] = waiting.get(name) ?? [0, 0];
    element.scrollTo({ left, top, behavior: 'instant' });
    if (Math.abs(element.scrollLeft - left) < 2 && Math.abs(element.scrollTop - top) < 2)
      waiting.delete(name);
  }
  return waiting.size === 0;
}

function scrollToFragment(hash: string): boolean {
  const element = findFragment(hash);
  element?.scrollIntoView();
  return !!element;
}

function readSaved(): [string, Positions][] {
  const { version, entries } = (recall('scroll') ?? {}) as {
    version?: number;
    entries?: [string, Positions][];
  };
  return version === FORMAT_VERSION && Array.isArray(entries) ? entries : [];
}
