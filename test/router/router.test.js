import { expect } from 'chai';
import { eventually, FIVE_RULES, openPage, openSite, sleep } from '../support/open-page.js';

const rejection = (promise) =>
  promise.then(
    (value) => expect.fail(`resolved to ${value}`),
    (error) => error,
  );

describe('the router', () => {
  it('corrects the address with one replaceState, and keeps the state of the entry', async () => {
    const writes = [];
    const page = await openSite('/site/index', ({ window: { history } }) => {
      history.replaceState({ usr: { n: 1 }, key: 'k', idx: 0 }, '');
      for (const name of ['pushState', 'replaceState']) {
        const native = history[name].bind(history);
        history[name] = (state, title, url) => (
          writes.push([name, url]),
          native(state, title, url)
        );
      }
      return {};
    });
    expect(writes).to.deep.equal([['replaceState', '/']]);
    expect([page.router.current.state, page.window.history.state.usr]).to.deep.equal([
      { n: 1 },
      { n: 1 },
    ]);
  });

  it('stays on the site when it is opened at a doubled slash', async () => {
    const page = await openSite('//login');
    expect(page.url()).to.equal('/login');
    const lost = await openSite('//host.test');
    await lost.router.navigate('/', {}, { query: 'a=1' });
    expect([lost.window.location.href, lost.loads]).to.deep.equal([location.origin + '/?a=1', 1]);
  });

  it('settles on URLs that browsers spell in their own ways', async () => {
    const page = await openSite("/tag/a^b|c'?q='&^|", () => ({
      rules: { '/tag/[tag]': 'site/about' },
    }));
    expect(page.url()).to.equal("/tag/a%5Eb%7Cc'?q=%27&^|");
    page.window.location.reload();
    await eventually(() => expect(page.loads).to.equal(2));
    expect(page.router.current.entered).to.equal(page.router.current.url);
  });

  it("keeps the page's own query with hash history, beside <base href>", async () => {
    const page = await openSite(
      '/site/about',
      ({ add }) => (add('<base href="/assets/">'), {}),
      'hash',
    );
    page.add('<route-link mca="site/login">in</route-link>');
    await sleep();
    page.$('route-link').click();
    await page.arrivesAt('/login');
    expect([page.address(), page.loads]).to.deep.equal(['/page.html?own=1#/login', 1]);
  });

  it('follows a hash that the user types', async () => {
    const page = await openSite('/', undefined, 'hash');
    page.window.location.hash = '/site/login';
    await page.arrivesAt('/login');
    expect([page.index(), page.runs]).to.deep.equal([1, ['site/index', 'site/login']]);
  });

  it('takes an absolute URL after the # for a path', async () => {
    for (const url of ['https://host.test/', 'javascript:void(0)']) {
      const page = await openSite(url, undefined, 'hash');
      expect([page.outcome, page.router.current.url]).to.deep.equal(['not-found', '/' + url]);
    }
  });

  it('works on a browser history that the app made, and follows its pushes', async () => {
    let history;
    const page = await openSite('/site/about', ({ histories }) => ({
      history: (history = histories.createBrowserHistory()),
    }));
    history.push('/site/login', { n: 1 });
    await page.arrivesAt('/login');
    expect([history.location.pathname, history.location.state, page.index()]).to.deep.equal([
      '/login',
      { n: 1 },
      1,
    ]);
  });

  it('can block Back after a native fragment link', async () => {
    const page = await openSite('/');
    page.add('<a href="#part">part</a>').click();
    await page.arrivesAt('/#part');
    await page.router.navigate('site/about');
    expect([page.index(), page.runs]).to.deep.equal([2, ['site/index', 'site/about']]);
    let asked = 0;
    page.router.block(() => ++asked < 0);
    page.router.go(-2);
    await eventually(() => expect(asked).to.equal(1));
    await page.arrivesAt('/about');
  });

  it('has the browser ask before the tab closes, only while something blocks', async () => {
    const { window, router } = await openSite('/');
    const asks = () =>
      !window.dispatchEvent(new window.Event('beforeunload', { cancelable: true }));
    const before = asks();
    const unblock = router.block(() => true);
    const during = asks();
    unblock();
    expect([before, during, asks()]).to.deep.equal([false, true, false]);
  });

  it('navigates without a reload when the state cannot be stored', async () => {
    const page = await openSite('/');
    expect(await page.router.navigate('site/about', {}, { state: { run() {} } })).to.equal('done');
    expect([page.url(), page.loads]).to.deep.equal(['/about', 1]);
    expect(page.logged.join()).to.contain('use plain data');
  });

  it('takes absolute URLs of this site, and rejects others and links that cannot be built', async () => {
    const page = await openSite('/');
    const going = page.router.navigate(location.origin + '/site/about');
    for (const url of [
      'https://host.test/about',
      'javascript:alert(1)',
      location.origin + '@host.test/',
    ]) {
      expect((await rejection(page.router.navigate(url))).code).to.equal('foreign-url');
    }
    expect((await rejection(page.router.navigate('user/profile/view'))).code).to.equal('no-link');
    expect((await rejection(page.router.navigate('site/logn'))).message).to.contain(
      'Did you mean "site/login"?',
    );
    expect([await going, page.url()]).to.deep.equal(['done', '/about']);
  });

  it('treats non-canonical URLs as the option says', async () => {
    const strict = await openSite('/site/about', () => ({ nonCanonical: 'not-found' }));
    expect([strict.outcome, strict.url()]).to.deep.equal(['not-found', '/site/about']);
    expect(await strict.router.navigate('/about?x=1#y')).to.equal('done');
    const kept = await openSite('/site/about', () => ({ nonCanonical: 'keep' }));
    expect([kept.url(), kept.text(), kept.router.current.canonical]).to.deep.equal([
      '/site/about',
      'site/about',
      '/about',
    ]);
  });

  it('tells every subscriber in order, even if one throws or navigates', async () => {
    const page = await openSite('/');
    const seen = [];
    page.router.subscribe(({ url }) => {
      if (url === '/about') page.router.navigate('site/login');
      throw new Error('broken subscriber');
    });
    page.router.subscribe(({ url }) => seen.push(url));
    page.document.addEventListener('route-change', ({ detail }) =>
      seen.push(detail === page.router.current),
    );
    await page.router.navigate('site/about');
    await page.arrivesAt('/login');
    expect(seen).to.deep.equal(['/about', true, '/login', true]);
    expect(page.logged).to.have.length(2);
  });

  it('leaves nothing behind when it stops, and can start again', async () => {
    const page = await openPage('/about');
    const { window, document } = page;
    const live = new Set();
    const { addEventListener, removeEventListener } = window;
    window.addEventListener = (type, listener, options) => {
      const entry = { type, listener };
      live.add(entry);
      options?.signal?.addEventListener('abort', () => live.delete(entry));
      addEventListener.call(window, type, listener, options);
    };
    window.removeEventListener = (type, listener) => {
      for (const entry of live)
        if (entry.type === type && entry.listener === listener) live.delete(entry);
      removeEventListener.call(window, type, listener);
    };
    const before = document.documentElement.outerHTML;

    const router = (page.router = page.createRouter({
      rules: FIVE_RULES,
      loaders: { 'site/slow': () => new Promise(() => {}) },
    }));
    router.block(() => true);
    await router.start();
    expect(live.size).to.be.above(3);
    const slow = router.navigate('site/slow');
    router.stop();

    expect([await slow, [...live], window.history.scrollRestoration]).to.deep.equal([
      'superseded',
      [],
      'auto',
    ]);
    expect(document.documentElement.outerHTML).to.equal(before);
    expect(page.takesClick(page.add('<a href="/login">in</a>'))).to.equal(false);
    await router.start();
    expect(page.takesClick(page.$('a'))).to.equal(true);
  });
});

describe('controllers', () => {
  it('can be objects, class instances and modules, and show any kind of view', async () => {
    class Base {
      inherited() {
        return this.word;
      }
    }
    class Shop extends Base {
      word = '<b>text</b>';
      get trap() {
        throw new Error('a getter ran');
      }
      editCart = () => Object.assign(document.createElement('p'), { textContent: 'node' });
      empty() {}
      _hidden() {}
    }
    const page = await openSite('/shop/inherited', ({ lazy, importModule }) => ({
      controllers: {
        shop: new Shop(),
        blog: lazy(() =>
          importModule('data:text/javascript,export const list = async () => "posts"'),
        ),
      },
    }));
    expect(page.text()).to.equal('<b>text</b>');
    for (const [path, text] of [
      ['/shop/edit-cart', 'node'],
      ['/shop/empty', ''],
      ['/blog/list', 'posts'],
    ]) {
      expect([await page.router.navigate(path), page.text()]).to.deep.equal(['done', text]);
    }
    for (const path of [
      '/shop/_hidden',
      '/shop/constructor',
      '/shop/word',
      '/shop/valueOf',
      '/blog/nope',
    ]) {
      expect(await page.router.navigate(path), path).to.equal('not-found');
    }
  });

  it('give unknown actions to *', async () => {
    const page = await openSite('/any-page', ({ view }) => ({
      controllers: { site: { '*': view, about: () => 'own' } },
    }));
    expect(page.text()).to.equal('site/any-page');
    await page.router.navigate('/about');
    expect(page.text()).to.equal('own');
    for (const path of ['/constructor', '/__proto__'])
      expect(await page.router.navigate(path)).to.equal('not-found');
  });

  it('are imported once, only when needed, and again after a failure', async () => {
    let imports = 0;
    const page = await openSite('/', ({ lazy, view }) => ({
      controllers: {
        site: { index: view },
        blog: lazy(
          async () =>
            ++imports === 1 ? Promise.reject(new Error('flaky')) : { default: { list: view } },
          ['list'],
        ),
      },
      error: ({ error }) => error.message,
    }));
    expect([await page.router.navigate('/blog/nope'), imports]).to.deep.equal(['not-found', 0]);
    expect([
      await page.router.navigate('blog/list'),
      page.text(),
      page.router.current.status,
    ]).to.deep.equal(['error', 'flaky', 500]);
    await page.router.reload();
    await page.router.reload();
    expect([page.text(), imports]).to.deep.equal(['blog/list', 2]);
  });

  it('show markup in a param as text', async () => {
    const page = await openSite('/tag/' + encodeURIComponent('<img src=x>'), () => ({
      rules: { '/tag/[tag]': 'site/about' },
    }));
    expect([page.text(), page.$('img')]).to.deep.equal(['site/about <img src=x>', null]);
  });

  it('get a signal that ends with their page', async () => {
    let signal;
    const page = await openSite('/', ({ view }) => ({
      controllers: { site: { index: (context) => void ({ signal } = context), about: view } },
    }));
    await page.router.navigate('/#part');
    expect(signal.aborted).to.equal(false);
    await page.router.navigate('site/about');
    expect(signal.aborted).to.equal(true);
  });

  it('fall back to a plain error page when the error view fails too', async () => {
    const fail = () => Promise.reject(new Error('broken'));
    const page = await openSite('/', () => ({
      controllers: { site: { index: fail } },
      error: fail,
    }));
    expect([page.outcome, page.text()]).to.deep.equal(['error', 'Something went wrong']);
  });

  it('load the page in full once when a deploy has removed their chunk', async () => {
    const page = await openSite('/', ({ lazy, view, importModule }) => ({
      controllers: { site: { index: view }, blog: lazy(() => importModule('/assets/gone.js')) },
    }));
    page.router.navigate('blog/list');
    await eventually(() => expect(page.loads).to.equal(2));
    expect([page.url(), page.outcome]).to.deep.equal(['/blog/list', 'error']);
    await page.router.navigate('site/index');
    expect(await page.router.navigate('blog/list')).to.equal('error');
    await sleep(300);
    expect(page.loads).to.equal(2);
  });
});
