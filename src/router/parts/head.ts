/** Keeps the title, the canonical link and the robots tag true for the current page. */
import { titleOf } from '../../resolve/title.js';
import type { Part } from '../part.js';
import { findHeading, type Stage } from './stage.js';

export function titlePart({ config }: Stage): Part {
  // A prerendered page has a title of its own, and says what the shell's was.
  const original = document.documentElement.dataset.siteTitle ?? document.title;
  let before = document.title;
  let isSettled = true;
  let isApps = false;
  return {
    pending(isPending) {
      if (isPending && isSettled) before = document.title;
    },
    leaving: () => (isSettled = false),
    settled({ route, previous }) {
      // Setting the same title again cannot be seen, so a target that has set it once keeps it.
      isApps = document.title !== before || (isApps && route.mca === previous?.mca);
      const isKept = route.params === previous?.params;
      if (!isApps && !isKept)
        document.title = titleOf(config.title, route, findHeading()?.textContent ?? '') ?? original;
      before = document.title;
      isSettled = true;
    },
  };
}

export function canonicalPart({ config, signal }: Stage): Part {
  const origin = config.origin ?? document.documentElement.dataset.siteOrigin ?? location.href;
  const link = Object.assign(document.createElement('link'), { rel: 'canonical' });
  signal.addEventListener('abort', () => link.remove());
  return {
    shown({ route: { canonical } }) {
      for (const other of document.querySelectorAll('link[rel=canonical]')) other.remove();
      if (canonical === undefined) return;
      link.href = new URL(canonical, origin).href;
      document.head.append(link);
    },
  };
}

export function noindexPart({ signal }: Stage): Part {
  // A prerendered not-found page brings the tag along.
  const meta =
    document.querySelector<HTMLElement>('meta[data-not-found]') ??
    Object.assign(document.createElement('meta'), { name: 'robots', content: 'noindex' });
  signal.addEventListener('abort', () => meta.remove());
  return {
    shown({ route }) {
      if (route.status === 404) document.head.append(meta);
      else meta.remove();
    },
  };
}
