/** Views from `<template>`s in an outlet, for pages that have no code. Prerendering shares the rules. */
import { readTarget } from '../core/target.js';
import type { Route } from '../resolve/route.js';
import type { HasAttributes } from './link-spec.js';

export function isTemplateFor({ status, mca }: Route, template: HasAttributes): boolean {
  return status === 200
    ? readTarget(template.getAttribute('mca') ?? '')?.mca === mca
    : template.getAttribute(status === 404 ? 'not-found' : 'error') !== null;
}

/** The text for an element with `data-param`, if the route has that param. */
export function paramText(
  { params }: Route,
  tagName: string,
  name: string | null,
): string | undefined {
  const isShown = name !== null && Object.hasOwn(params, name) && !/^(script|style)$/.test(tagName);
  return isShown ? [params[name]].flat().join(', ') : undefined;
}

/** A filled copy of the outlet's template for the route, if it has one. */
export function viewFromTemplate(outlet: Element, route: Route): DocumentFragment | undefined {
  const templates = [...outlet.querySelectorAll<HTMLTemplateElement>(':scope > template')];
  const template = templates.find((other) => isTemplateFor(route, other));
  const view = template && document.importNode(template.content, true);
  for (const element of view?.querySelectorAll('[data-param]') ?? []) {
    const text = paramText(route, element.localName, element.getAttribute('data-param'));
    if (text !== undefined) element.textContent = text;
  }
  return view;
}
