/** The entry of `mca-router.global.js`: defines the elements and `window.McaRouter`. */
import { html } from 'lit';
import * as api from '../index.js';
import './index.js';

const McaRouter = { ...api, html, router: undefined as api.Router | undefined };
Object.assign(window, { McaRouter });

function startFromMarkup(): void {
  const block = document.querySelector<HTMLElement>('script[data-routes]');
  if (!block || McaRouter.router) return;
  const { base, history, nonCanonical, order, trailingSlash } = block.dataset;
  const templates = [...document.querySelectorAll('route-outlet > template[mca]')];
  McaRouter.router = api.createRouter({
    rules: readRules(block.textContent),
    base,
    // A file has no server to answer its other paths.
    history: history ?? (location.protocol === 'file:' ? 'hash' : undefined),
    nonCanonical,
    order,
    trailingSlash: trailingSlash !== undefined && trailingSlash !== 'false',
    targets:
      templates.length > 0 ? templates.map((template) => template.getAttribute('mca')) : undefined,
  } as api.RouterConfig);
  void McaRouter.router.start();
}

function readRules(json: string): api.Rules {
  try {
    return JSON.parse(json.trim());
  } catch (error) {
    throw new api.RouteError(
      'bad-file',
      `<script data-routes> must hold JSON, with double quotes and no trailing comma. ${(error as Error).message}`,
    );
  }
}

// The templates are complete once parsing has ended, which is before deferred scripts run.
if (document.readyState === 'loading')
  document.addEventListener('readystatechange', startFromMarkup, { once: true });
else startFromMarkup();
