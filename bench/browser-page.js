/** The part of `browser.js` that runs in the page. Each call gets a page of its own. */
import { html, LitElement } from 'lit';
import { createApp, h } from 'vue';
import * as VueRouter from 'vue-router';
import { RouteLink } from '../dist/elements.js';
import { createRouter } from '../dist/index.js';

const RULES = {
  '/': 'site/index',
  '/[action]': 'site/{action}',
  '/[controller]/[action]': '{controller}/{action}',
  '/[module]/[controller]/[i:id]': '{module}/{controller}/view',
  '/[module]/[controller]/[action]/[i:id]': '{module}/{controller}/{action}',
};
const TARGET = 'user/profile/view';

const list = document.body.appendChild(document.createElement('ul'));
const range = (count) => Array.from({ length: count }, (_, i) => i);
const nextTask = () => new Promise((resolve) => scheduler.postTask(resolve));
const markup = (count, tag, attributes) =>
  range(count)
    .map((id) => `<li><${tag} ${attributes(id)}>User ${id}</${tag}></li>`)
    .join('');
const links = (count, tag = 'route-link') =>
  markup(count, tag, (id) => `mca="${TARGET}" id="${id}"`);

async function startRouter(config) {
  const router = createRouter({ rules: RULES, history: 'memory', ...config });
  await router.start();
  return router;
}

/** Each prepares what is not timed, and returns the function that renders. */
const RENDERERS = {
  'plain `<a>`'(count) {
    const text = markup(count, 'a', (id) => `href="/user/profile/${id}"`);
    return () => (list.innerHTML = text);
  },
  'empty Lit element': (count) => litElement(count, () => html`<slot></slot>`),
  'Lit element with a fixed `<a>`': (count) =>
    litElement(count, (id) => html`<a part="link" href="/user/profile/${id}"><slot></slot></a>`),
  async '`<route-link>`'(count) {
    await startRouter();
    const text = links(count);
    return () => (list.innerHTML = text);
  },
  async "Vue's RouterLink"(count) {
    const router = VueRouter.createRouter({
      history: VueRouter.createMemoryHistory(),
      routes: [
        { path: '/', component: {} },
        { path: '/user/profile/:id', name: TARGET, component: {} },
      ],
    });
    await router.push('/');
    const item = (id) =>
      h(
        'li',
        h(VueRouter.RouterLink, { to: { name: TARGET, params: { id } } }, () => `User ${id}`),
      );
    const app = createApp(() => range(count).map(item)).use(router);
    return () => app.mount(list);
  },
};

function litElement(count, template) {
  customElements.define(
    'lit-link',
    class extends LitElement {
      render() {
        return template(this.id);
      }
    },
  );
  const text = links(count, 'lit-link');
  return () => (list.innerHTML = text);
}

function check(isRight, what) {
  if (!isRight) throw new Error(`Wrong result: ${what}`);
}

globalThis.bench = {
  renderers: Object.keys(RENDERERS),

  /** Milliseconds until the links are there and laid out, and how much of that was script. */
  async render(name, count) {
    const render = await RENDERERS[name](count);
    const start = performance.now();
    render();
    // Elements update in order, so the last one is the last to be done.
    await [...list.children].at(-1).firstElementChild.updateComplete;
    const script = performance.now() - start;
    check(list.offsetHeight > count, 'the height');
    const total = performance.now() - start;
    [...list.children].forEach(({ firstElementChild: link }, id) => {
      const href = (link.shadowRoot?.querySelector('a') ?? link).getAttribute('href');
      const isEmpty = name.startsWith('empty') && link.shadowRoot.querySelector('slot');
      check(isEmpty || href === `/user/profile/${id}`, `${name} has ${href}`);
    });
    return { total, script };
  },

  /** How many of the links a navigation from one of their pages to another touches. */
  async touched(count) {
    const router = await startRouter();
    list.innerHTML = links(count);
    await router.navigate(TARGET, { id: 1 });
    const touched = new Set();
    const { requestUpdate } = RouteLink.prototype;
    RouteLink.prototype.requestUpdate = function (...args) {
      touched.add(this);
      requestUpdate.apply(this, args);
    };
    const observer = new MutationObserver((records) =>
      records.forEach(({ target }) => touched.add(target)),
    );
    observer.observe(list, { attributes: true, subtree: true });
    await router.navigate(TARGET, { id: 2 });
    check(list.querySelector('[active]').id === '2', 'the active link');
    return touched.size;
  },

  /** Sets up a task that `repeat` then runs. */
  async prepare(task) {
    list.after(document.createElement('route-outlet'));
    const router = await startRouter({
      loaders: { [TARGET]: ({ params }) => `User ${params.id}` },
      controllers: {
        site: { index: () => 'Home' },
        'user/profile': {
          view: ({ data, params }) =>
            html`<h1>${data}</h1>
              <route-link mca=${TARGET} id=${params.id + 1} prefetch>Next</route-link>`,
        },
      },
    });
    let id = 0;
    const steps = {
      // It replaces, since memory history keeps each entry that is pushed.
      navigate: async () =>
        check((await router.navigate(TARGET, { id: id++ }, { replace: true })) === 'done', id),
      async link() {
        list.innerHTML = `<route-link mca="${TARGET}" id="${++id}" prefetch="visible"></route-link>`;
        await nextTask();
        check(list.firstChild.href === `/user/profile/${id}`, id);
        list.replaceChildren();
      },
    };
    this.repeat = async (times) => {
      for (let i = 0; i < times; i++) await steps[task]();
    };
  },
};
