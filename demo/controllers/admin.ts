import { html } from 'lit';
import * as data from '../data.ts';
import { accountList } from '../views.ts';

export const layout = (view: unknown): unknown => html`
  <nav class="tabs" aria-label="Admin">
    <route-link mca="admin/home/index">Overview</route-link>
    <route-link mca="admin/accounts/index">Accounts</route-link>
  </nav>
  ${view}
  <label>A note in the layout stays while the page changes <input /></label>
`;

export const home = {
  index: (): unknown =>
    html`<h1>Overview</h1>
      <p class="lead">${data.articles.length} articles and ${data.accounts.length} accounts.</p>`,
};

export const accounts = {
  index: (): unknown =>
    html`<h1>Accounts</h1>
      ${accountList(data.accounts)}`,
};
