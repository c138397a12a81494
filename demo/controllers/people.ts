import { html } from 'lit';
import { until } from 'lit/directives/until.js';
import { type ActionContext, type LayoutDefinition, notFound, type Params } from 'mca-router';
import { type Account, accounts, articles as all, request } from '../data.ts';
import { articleList } from '../views.ts';

/** The header loads once for each person, however often the tab changes. */
export const layout: LayoutDefinition = {
  params: ['name'],
  load: async ({ params }) =>
    (await request(accounts.find(({ name }) => name === params.name))) ?? notFound(),
  view(content, { data }) {
    const { title, about } = data as Account;
    return html`
      <h1>${title}</h1>
      <p class="lead">${about}</p>
      <nav class="tabs" aria-label="Profile">
        <route-link mca="people/articles">Articles</route-link>
        <route-link mca="people/figures">Figures</route-link>
      </nav>
      ${content}
    `;
  },
  error: ({ status }) => html`<h1>${status === 404 ? 'No such person' : 'This tab failed'}</h1>`,
};

export const controller = {
  articles: (): unknown => articleList(all),
  figures: ({ data }: ActionContext<Params, { words: Promise<number> }>): unknown => html`
    <p>The page shows at once. This panel is a promise inside its data.</p>
    <p class="panel" role="status">
      ${until(
        data.words.then((count) => `${count} words written`),
        html`<span class="skeleton">Counting words</span>`,
      )}
    </p>
  `,
};

export const loadFigures = (): unknown => ({
  words: request(all.flatMap(({ text }) => text.split(' ')).length, 1200),
});
