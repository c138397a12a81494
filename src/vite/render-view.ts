/** A view as HTML, by Lit's own server renderer. It is imported only when a build prerenders. */
import { type ElementRenderer, LitElementRenderer, render } from '@lit-labs/ssr';
import { FallbackRenderer } from '@lit-labs/ssr/lib/element-renderer.js';
import { collectResult } from '@lit-labs/ssr/lib/render-result.js';
import { ReactiveElement } from 'lit';
import type { Params } from '../core/definitions.js';

// The renderer passes properties only to elements that are defined.
if (!customElements.get('route-link'))
  customElements.define('route-link', class extends ReactiveElement {});

/** Numbers a `<route-link>` that was given `.params`, which HTML has no way to hold. */
export const PARAMS_ATTRIBUTE = 'data-prerender-params';

export interface RenderedView {
  html: string;
  params: Params[];
}

export async function renderView(view: unknown): Promise<RenderedView> {
  const params: Params[] = [];

  class LinkRenderer extends FallbackRenderer {
    static override matchesClass: typeof ElementRenderer.matchesClass = (_class, tagName) =>
      tagName === 'route-link';

    override setProperty(name: string, value: unknown): void {
      if (name === 'params')
        this.setAttribute(PARAMS_ATTRIBUTE, String(params.push(value as Params) - 1));
      if (name === 'mca') this.setAttribute(name, String(value));
    }
  }

  const html = await collectResult(
    render(view, { elementRenderers: [LinkRenderer, LitElementRenderer] }),
  );
  // The outlet renders the page afresh, so the markers for hydration would only be weight.
  return { html: html.replace(/<!--\/?lit-(part|node)[^>]*-->|<\?>/g, ''), params };
}
