/** The whole site. It touches no DOM, so the dev server and the prerenderer read it too. */
import { html } from 'lit';
import { lazy, type LoaderContext, notFound, type RouterConfig } from 'mca-router';
import * as admin from './controllers/admin.ts';
import * as article from './controllers/article.ts';
import * as site from './controllers/site.ts';
import * as vanity from './controllers/vanity.ts';
import { accounts, articles, groups, products, request } from './data.ts';
import { rules } from './rules.ts';

const loadAccount = ({ params }: LoaderContext): unknown =>
  accounts.find(({ id }) => id === params.id) ?? notFound();

const loadByName =
  (items: { name: string }[]) =>
  ({ params, correct }: LoaderContext): unknown => {
    const item = items.find(({ name }) => name === String(params.name).toLowerCase());
    if (item) correct({ name: item.name });
    return item ?? notFound();
  };

const config: RouterConfig = {
  origin: 'https://demo.example.com',
  rules,
  controllers: {
    site,
    article,
    vanity,
    'user/profile': lazy(() => import('./controllers/profile.ts'), ['view', 'edit']),
    'shop/catalog': lazy(() => import('./controllers/shop.ts'), ['index', 'view']),
    'admin/home': admin.home,
    'admin/accounts': admin.accounts,
    playground: lazy(() => import('./controllers/playground.ts'), ['index']),
  },
  loaders: {
    async 'article/view'({ params, correct }) {
      const found = await request(articles.find(({ id }) => id === params.id));
      if (found) correct({ slug: found.slug });
      return found ?? notFound();
    },
    'user/profile/view': loadAccount,
    'user/profile/edit': loadAccount,
    'vanity/person': loadByName(accounts),
    'vanity/group': loadByName(groups),
    'shop/catalog/view': ({ params }) =>
      products.find(({ slug }) => slug === params.product) ?? notFound(),
  },
  layouts: { admin: admin.layout },
  notFound: ({ suggestions }) => html`
    <h1>No such page</h1>
    ${suggestions.map((url) => html`<p>Did you mean <a href=${url}>${url}</a>?</p>`)}
    <p><route-link mca="site/index">Go to the home page</route-link></p>
  `,
  error: () =>
    html`<h1>Something went wrong</h1>
      <p>Please try again.</p>`,
  title: (_route, heading) => `${heading} · mca-router`,
  viewTransitions: true,
};

export default config;
