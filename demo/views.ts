import { html, type TemplateResult } from 'lit';
import type { FullContext } from 'mca-router';
import type { Account, Article } from './data.ts';

export const articleList = (articles: Article[]): TemplateResult => html`
  <ul class="list">
    ${articles.map(
      ({ id, slug, title, text }) =>
        html`<li>
          <route-link mca="article/view" .params=${{ id, slug }} prefetch>${title}</route-link>
          <p>${text}</p>
        </li>`,
    )}
  </ul>
`;

export const accountList = (accounts: Account[]): TemplateResult => html`
  <ul class="list">
    ${accounts.map(
      ({ name, title, about }) =>
        html`<li>
          <route-link mca="vanity/person" name=${name}>${title}</route-link>
          <p>${about}</p>
        </li>`,
    )}
  </ul>
`;

/** The layout around every page. A trail of one crumb would only repeat the heading. */
export const withCrumbs = (
  content: unknown,
  { head: { crumbs = [] } }: FullContext,
): unknown => html`
  ${
    crumbs.length > 1
      ? html`<nav class="crumbs" aria-label="Breadcrumbs">
          ${crumbs.map(({ label, url }, i) => html`<a href=${url} aria-current=${i === crumbs.length - 1 ? 'page' : 'false'}>${label}</a>`)}
        </nav>`
      : ''
  }
  ${content}
`;
