/** A small site, for Node, workerd and the browser alike. */
import { html, LitElement } from 'lit';
import { map } from 'lit/directives/map.js';
import { browserOnly, keepPrivate, notFound, redirect } from 'mca-router';

class NameCard extends LitElement {
  static properties = { person: { attribute: false } };

  render() {
    return html`<button @click=${() => (this.person = { name: 'clicked' })}>
      ${this.person.name}
    </button>`;
  }
}
if (!customElements.get('name-card')) customElements.define('name-card', NameCard);

export const NASTY = '</script><!--<b>&"';

/** The loaders that have run in this realm. */
const loaded = (globalThis.loaded = []);
const counted = (name, load) => (context) => (loaded.push(name), load(context));
const heading = (text) => () => html`<h1>${text}</h1>`;

export default {
  origin: 'https://example.test',
  locales: ['en', 'ar'],
  rules: [
    { path: '/', to: 'site/index' },
    { path: '/post/[i:id]{-[slug:slug]}?[tab]', to: 'post/view' },
    { path: '/note', to: 'site/save', method: ['POST', 'DELETE'] },
    { path: '/[action]', to: 'site/{action}', method: 'GET' },
  ],
  loaders: {
    'post/view': counted('post', ({ params: { id }, correct }) => {
      if (id > 2) return notFound();
      correct({ slug: 'right' });
      return {
        title: NASTY + id,
        day: new Date(0),
        tags: new Set(['a', 'b']),
        by: new Map([['name', 'Ada']]),
      };
    }),
    'site/old': () => redirect('site/index'),
    'site/fail': () => Promise.reject(new Error('secret')),
    'site/mine': keepPrivate(
      counted('mine', ({ request }) => ({
        token: 'private',
        user: request?.headers.get('x-user'),
      })),
    ),
    'site/odd': counted('odd', () => ({ run() {} })),
    'site/local': browserOnly(counted('local', () => location.pathname)),
    'site/slow': ({ signal }) =>
      new Promise((_, reject) =>
        signal.addEventListener('abort', () => (loaded.push('aborted'), reject(signal.reason))),
      ),
  },
  layouts: {
    '': {
      load: counted('site', () => 'Site'),
      view: (content, { data }) =>
        html`<nav>${data} <route-link locale="ar">Arabic</route-link></nav>
          ${content}`,
    },
  },
  head: {
    'post/view': ({ data }) => ({
      title: data.title,
      description: data.title,
      jsonLd: { name: data.title },
      crumbs: [['Home', 'site/index'], [data.title]],
    }),
    'site/odd': () => ({ noindex: true }),
  },
  controllers: {
    site: {
      index: () =>
        html`<h1>Home</h1>
          ${[1, 2].map((id) => html`<route-link mca="post/view" .params=${{ id, slug: 'right' }}>Post</route-link>`)}<route-link
            mca="site/odd"
            >Odd</route-link
          >`,
      mine: ({ data }) => html`<h1>Mine ${data.user}</h1>`,
      where: () =>
        html`<h1>${globalThis.location ? 'Browser' : 'Server'}</h1>
          ${map([1, 2], (n) => html`<p>${n}</p>`)}`,
      area: () => html`<textarea>${'text'}</textarea>`,
      local: ({ data }) => html`<h1>${data}</h1>`,
      odd: heading('Odd'),
      old() {},
      fail() {},
      slow() {},
      save({ formData }) {
        const text = formData?.get('text');
        if (text)
          return text === 'bad'
            ? html`<h1>Refused</h1>`
            : redirect('post/view', { id: 1, slug: 'right' });
      },
    },
    post: {
      view: ({ data, params }) => html`
        <h1>${data.title}</h1>
        <p>
          ${data.day.toISOString()} ${map(data.tags, (tag) => html`<i>${tag}</i>`)} ${params.tab}
        </p>
        <input .value=${'usual'} />
        <name-card .person=${{ name: data.by.get('name') }}></name-card>
        <route-link mca="post/view" .params=${{ id: 3 - params.id, slug: 'right' }}
          >Other</route-link
        >
        <p style="height: 3000px"></p>
      `,
    },
  },
  notFound: heading('Lost'),
};
