/** Keeps the title, the canonical link and the robots tag true for the current page. */
import { titleOf } from '../../resolve/title.js';
import type { Part } from '../part.js';
import { findHeading, type Stage } from './stage.js';

export function titlePart({ config }: Stage): Part {
  const original = document.title;
  let before = original;
  return {
    pending(isPending) {
      if (isPending) before = document.title;
    },
    settled({ route, previous }) {
      // An action or a subscriber may have set the title itself, and a page that stays keeps it.
      if (
        document.title !== before ||
        (previous && previous.view === route.view && previous.params === route.params)
      )
        return;
      document.title = titleOf(config.title, route, findHeading()?.textContent ?? '') ?? original;
    },
  };
}

export function canonicalPart({ config, signal }: Stage): Part {
  const link = Object.assign(document.createElement('link'), { rel: 'canonical' });
  signal.addEventListener('abort', () => link.remove());
  return {
    shown({ route: { canonical } }) {
      for (const other of document.querySelectorAll('link[rel=canonical]')) other.remove();
      if (canonical === undefined) return;
      link.href = new URL(canonical, config.origin ?? location.href).href;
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
