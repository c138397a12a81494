import { html } from 'lit';
import type { ActionContext, Params } from 'mca-router';
import { type Article, articles } from '../data.ts';
import { articleList } from '../views.ts';

export const index = (): unknown => html`
  <h1>Articles</h1>
  <p class="lead">Each takes a moment to load, unless hovering has prefetched it.</p>
  ${articleList(articles)}
`;

export const view = ({ data }: ActionContext<Params, Article>): unknown => html`
  <h1>${data.title}</h1>
  <p class="lead">${data.text}</p>
  <p><route-link mca="article">All articles</route-link></p>
`;
