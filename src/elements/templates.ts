/** Views from `<template>`s in an outlet, for pages that have no code. */
import { readTarget } from '../core/target.js';
import type { Route } from '../resolve/route.js';

export function templateFor(
  outlet: Element,
  { status, mca }: Route,
): HTMLTemplateElement | undefined {
  return [...outlet.querySelectorAll<HTMLTemplateElement>(':scope > template')].find((template) =>
    status === 200
      ? readTarget(template.getAttribute('mca') ?? '')?.mca === mca
      : template.hasAttribute(status === 404 ? 'not-found' : 'error'),
  );
}

/** A copy of the template, with each `data-param` element showing that param as text. */
export function fillTemplate(template: HTMLTemplateElement, { params }: Route): DocumentFragment {
  const view = document.importNode(template.content, true);
  for (const element of view.querySelectorAll<HTMLElement>('[data-param]:not(script, style)')) {
    const name = element.dataset.param!;
    if (Object.hasOwn(params, name)) element.textContent = [params[name]].flat().join(', ');
  }
  return view;
}
