/** Runs in the frame that `openPage` makes, on every load of it. */
import * as histories from '/node_modules/history/history.production.min.js';
import { html } from 'lit';
import * as api from 'mca-router';
import 'mca-router/elements';

window.frameElement.onPageLoad({
  ...api,
  html,
  histories,
  window,
  document,
  // From here, so that the module belongs to this frame.
  importModule: (url) => import(url),
});
