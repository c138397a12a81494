import type { Part } from '../part.js';
import { takeClicks } from './clicks.js';
import { announcePart, focusPart } from './focus.js';
import { takeForms } from './forms.js';
import { canonicalPart, noindexPart, titlePart } from './head.js';
import { scrollPart } from './scroll.js';
import type { Stage } from './stage.js';

const pendingPart: Part = {
  pending: (isPending) => document.documentElement.toggleAttribute('data-route-pending', isPending),
};

/** Connects a running router to the page. The title comes before the part that announces it. */
export function attachParts(stage: Stage): void {
  const { config, kind, pipeline } = stage;
  const { parts } = pipeline;
  takeClicks(stage);
  takeForms(stage);
  parts.push(pendingPart);
  if (config.title !== false) parts.push(titlePart(stage));
  if (config.canonicalLink !== false && kind === 'browser') parts.push(canonicalPart(stage));
  if (config.noindex !== false && kind !== 'memory') parts.push(noindexPart(stage));
  if (config.scroll !== false) parts.push(scrollPart(stage));
  if (config.focus !== false) parts.push(focusPart());
  if (config.announce !== false) parts.push(announcePart(stage));
}
