/** Makes a change of page as clear to keyboard and screen reader users as a full load is. */
import type { Part, Transition } from '../part.js';
import { findContent, findFragment, findHeading, type Stage } from './stage.js';

function isNewPage({ route, previous }: Transition): boolean {
  return !!previous && (route.key !== previous.key || route.formData !== previous.formData);
}

export function focusPart(): Part {
  let before: Element | null = null;
  return {
    pending(isPending) {
      if (isPending) before = document.activeElement;
    },
    settled(transition) {
      const { route, previous } = transition;
      const active = document.activeElement;
      const hasAppMovedIt = active !== before && active !== document.body;
      before = null;
      if (hasAppMovedIt || !previous) return;
      const isNew = isNewPage(transition);
      const fragment = isNew || route.hash !== previous.hash ? findFragment(route.hash) : null;
      if (fragment) moveFocus(fragment);
      else if (isNew)
        moveFocus(findContent().querySelector('[autofocus]') ?? findHeading() ?? findContent());
    },
  };
}

function moveFocus(element: HTMLElement): void {
  if (element.tabIndex < 0 && !element.hasAttribute('tabindex')) {
    element.tabIndex = -1;
    element.addEventListener('blur', () => element.removeAttribute('tabindex'), { once: true });
  }
  element.focus({ preventScroll: true });
}

export function announcePart({ signal }: Stage): Part {
  // Screen readers speak only changes to a region that was already there.
  const region = document.createElement('div');
  region.setAttribute('aria-live', 'assertive');
  region.setAttribute('aria-atomic', 'true');
  region.style.cssText =
    'position:fixed;top:0;left:0;width:1px;height:1px;overflow:hidden;clip-path:inset(50%);white-space:nowrap';
  if (document.body) document.body.append(region);
  else addEventListener('DOMContentLoaded', () => document.body.append(region), { signal });
  signal.addEventListener('abort', () => region.remove());

  return {
    settled(transition) {
      if (isNewPage(transition)) region.textContent = document.title || transition.route.url;
    },
  };
}
