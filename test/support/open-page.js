/** Each test gets a frame of its own, with real history, real URLs and real reloads. */
import { expect } from 'chai';

export const FIVE_RULES = {
  '/': ['site', 'index'],
  '/[s:action]': ['site', '{action}'],
  '/[s:controller]/[s:action]': ['{controller}', '{action}'],
  '/[s:module]/[s:controller]/[i:id]': ['{controller}', 'view', '{module}'],
  '/[s:module]/[s:controller]/[s:action]/[i:id]': ['{controller}', '{action}', '{module}'],
};

export const sleep = (ms = 0) => new Promise((resolve) => setTimeout(resolve, ms));

/** Retries an assertion until it holds. */
export async function eventually(assertion, ms = 8000) {
  for (const end = Date.now() + ms; ; await sleep(10)) {
    try {
      return assertion();
    } catch (error) {
      if (Date.now() > end) throw error;
    }
  }
}

export function deferred() {
  let resolve, reject;
  return { promise: new Promise((...both) => ([resolve, reject] = both)), resolve, reject };
}

const opened = [];
let count = 0;

afterEach(() => {
  const uncaught = opened.splice(0).flatMap((page) => {
    page.router?.stop();
    page.frame.remove();
    return page.uncaught;
  });
  sessionStorage.clear();
  expect(uncaught, 'uncaught errors').to.deep.equal([]);
});

/** Opens `url`, and runs `setUp(page)` on this and every later load of the frame. */
export function openPage(url, setUp = () => {}) {
  const frame = Object.assign(document.createElement('iframe'), { width: 600, height: 400 });
  const page = {
    frame,
    loads: 0,
    uncaught: [],
    logged: [],
    $: (selector) => page.document.querySelector(selector),
    address: () => page.window.location.href.slice(location.origin.length),
    text: () => page.$('route-outlet').innerText.trim(),
    add(markup) {
      page.document.body.insertAdjacentHTML('beforeend', markup);
      return page.document.body.lastElementChild;
    },
    /** Whether the router took the event. Either way, the browser does not act on it. */
    takes(type, cause) {
      let taken;
      const listener = (event) => {
        taken = event.defaultPrevented;
        event.preventDefault();
      };
      page.window.addEventListener(type, listener, { once: true });
      cause();
      return taken;
    },
    takesClick: (element, init) =>
      page.takes('click', () =>
        element.dispatchEvent(
          new page.window.MouseEvent('click', {
            bubbles: true,
            cancelable: true,
            composed: true,
            ...init,
          }),
        ),
      ),
  };
  opened.push(page);

  return new Promise((resolve, reject) => {
    frame.onPageLoad = async (realm) => {
      Object.assign(page, realm);
      page.window.addEventListener('error', (event) => page.uncaught.push(event.message));
      page.window.addEventListener('unhandledrejection', (event) =>
        page.uncaught.push(String(event.reason)),
      );
      page.window.console.error = (...parts) => page.logged.push(parts.join(' '));
      // Until its load event is over, a browser turns a frame's new entries into replacements.
      await eventually(() => expect(page.document.readyState).to.equal('complete'));
      await sleep();
      Promise.resolve(page)
        .then(setUp)
        .then(() => (page.loads++, resolve(page)), reject);
    };
    // WebKit loses a frame's first entry if an earlier frame left entries ahead. This drops those.
    location.hash = `test-${++count}`;
    frame.src = location.origin + url;
    document.body.append(frame);
    frame.focus();
  });
}

/**
 * Opens a small site on the five-rule table. `configure(page)` adds to its configuration, and
 * `page.runs` lists the actions that have run.
 */
export function openSite(url, configure = () => ({}), history = 'browser') {
  return openPage(
    { browser: url, hash: '/page.html?own=1#' + url, memory: '/page.html' }[history],
    async (page) => {
      const { html } = page;
      const view = ({ mca, params }) => {
        page.runs.push(mca);
        return html`<h1>${[mca, ...Object.values(params)].join(' ')}</h1>`;
      };
      Object.assign(page, { view, runs: [], routes: [] });
      page.add('<route-outlet></route-outlet>');
      const memory =
        history === 'memory' && page.histories.createMemoryHistory({ initialEntries: [url] });
      const { beforeStart, ...config } = configure(page);
      const router = (page.router = page.createRouter({
        rules: FIVE_RULES,
        history: memory || history,
        controllers: {
          site: { index: view, login: view, about: view },
          'user/profile': { view, edit: view },
        },
        ...config,
      }));
      page.url = () => {
        if (memory) return page.histories.createPath(memory.location);
        return history === 'hash' ? page.window.location.hash.slice(1) : page.address();
      };
      page.index = () => (memory ? memory.index : page.window.history.state?.idx);
      /** Waits until the address bar and the router agree on `expected`, and the page has settled. */
      page.arrivesAt = async (expected) => {
        await eventually(() =>
          expect([page.url(), page.router.current?.url, page.router.pending]).to.deep.equal([
            expected,
            expected,
            undefined,
          ]),
        );
        await sleep(10);
      };
      page.click = (href) => page.add(`<a href="${router.hrefOf(href)}">link</a>`).click();
      router.subscribe((route) => page.routes.push(route));
      beforeStart?.(router);
      page.outcome = await router.start();
    },
  );
}
