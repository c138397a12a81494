import { type PropertyValues, render, type RootPart } from 'lit';
import { isTemplateResult } from 'lit/directive-helpers.js';
import { keyed } from 'lit/directives/keyed.js';
import type { Route } from '../resolve/route.js';
import { defaultView } from './default-view.js';
import { RouterElement } from './router-element.js';
import { viewFromTemplate } from './templates.js';

/**
 * Shows the current view in its light DOM. Its `<template>` children are views for targets
 * (`mca`), and for `not-found` and `error`. Other children show until the first page does.
 *
 * @tagname route-outlet
 */
export class RouteOutlet extends RouterElement {
  #unsubscribe: (() => void) | undefined;
  #part: RootPart | undefined;
  #shown: Route | undefined;

  override connectedCallback(): void {
    super.connectedCallback();
    this.#part?.setConnected(true);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#part?.setConnected(false);
    this.#unsubscribe?.();
  }

  protected override createRenderRoot(): HTMLElement {
    return this;
  }

  protected override update(changed: PropertyValues): void {
    super.update(changed);
    const { router } = this;
    this.#unsubscribe?.();
    if (!router || !this.isConnected) return;
    // At once and not in a later update, so that scrolling finds the new page.
    this.#unsubscribe = router.subscribe((route) => this.#show(route));
    if (router.current) this.#show(router.current);
  }

  #show(route: Route): void {
    // Each navigation reads its own params, except for one that changes only the fragment.
    if (route.params === this.#shown?.params) return;
    this.#shown = route;
    if (!this.#part) {
      for (const node of Array.from(this.childNodes))
        if (node.nodeName !== 'TEMPLATE') node.remove();
    }
    this.#part = render(
      keyContent(route.view, route) ?? viewFromTemplate(this, route) ?? defaultView(route),
      this,
    );
  }
}

/** Lit would use one page's DOM for the next, with all that was typed into it. Only layouts should. */
function keyContent(view: unknown, route: Route): unknown {
  if (!isTemplateResult(view)) return view;
  if (view === route.content) return keyed(route.key, view);
  return { ...view, values: view.values.map((value) => keyContent(value, route)) };
}
