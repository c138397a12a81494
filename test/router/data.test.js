import { expect } from 'chai';
import { deferred, eventually, FIVE_RULES, openSite, sleep } from '../support/open-page.js';

/** Articles with slugs. `page.loaded` lists the ids that were loaded. */
const articles = (more) => (page) => {
  page.loaded = [];
  return {
    rules: { '/article/[i:id]{-[slug:slug]}': 'article/view', ...FIVE_RULES },
    controllers: {
      site: { index: page.view, about: page.view },
      article: { view: (context) => (page.view(context), context.data) },
    },
    loaders: {
      async 'article/view'({ params, correct }) {
        page.loaded.push(params.id);
        if (params.id > 9) throw page.notFound();
        correct({ slug: 'right-title' });
        return `Article ${params.id}`;
      },
    },
    ...more,
  };
};

describe('a loader', () => {
  it('corrects a wrong slug with one load and no extra entry', async () => {
    const page = await openSite('/article/1-wrong-title?a=%20#b', articles());
    expect([page.url(), page.index(), page.loaded, page.text()]).to.deep.equal([
      '/article/1-right-title?a=%20#b',
      0,
      [1],
      'Article 1',
    ]);
    page.click('/article/2');
    await page.arrivesAt('/article/2-right-title');
    expect([page.index(), page.loaded, page.router.current.params]).to.deep.equal([
      1,
      [1, 2],
      { id: 2, slug: 'right-title' },
    ]);
  });

  it('shows not-found before any action runs', async () => {
    const page = await openSite('/article/10-x', articles());
    expect([page.outcome, page.url(), page.runs]).to.deep.equal(['not-found', '/article/10-x', []]);
  });

  it('runs beside the import of its controller', async () => {
    const [importing, loading] = [deferred(), deferred()];
    const page = await openSite('/', ({ lazy }) => ({
      controllers: {
        site: lazy(
          async () => (importing.resolve(), await loading.promise, { index: ({ data }) => data }),
        ),
      },
      loaders: { 'site/index': async () => (loading.resolve(), await importing.promise, 'both') },
    }));
    expect(page.text()).to.equal('both');
  });

  it('is not cached by default', async () => {
    const page = await openSite('/article/1-right-title', articles());
    await page.router.navigate('/');
    await page.router.navigate('/article/1-right-title');
    expect(page.loaded).to.deep.equal([1, 1]);
  });

  it('is cached by target and params, until invalidated or reloaded', async () => {
    const page = await openSite('/article/1', articles({ cache: { ttl: 60_000 } }));
    const visit = async (...ids) => {
      for (const id of ids) await page.router.navigate('article/view', { id, slug: 'right-title' });
      return page.loaded.splice(0);
    };
    expect(await visit(2, 1, 2)).to.deep.equal([1, 2]);
    page.router.invalidate('article/view', { id: '1' });
    page.router.invalidate('site/index');
    expect(await visit(1, 2)).to.deep.equal([1]);
    await page.router.reload();
    expect(await visit(1, 2)).to.deep.equal([2]);
    page.router.invalidate();
    expect(await visit(1, 2)).to.deep.equal([1, 2]);
  });

  it('is cached within bounds of size and time', async () => {
    const page = await openSite('/article/1', articles({ cache: { ttl: 60_000, max: 2 } }));
    for (const id of [2, 3, 2, 1]) await page.router.navigate(`/article/${id}-right-title`);
    expect(page.loaded).to.deep.equal([1, 2, 3, 1]);
    page.window.Date.now = () => Date.now() + 61_000;
    await page.router.navigate('/article/1-right-title');
    expect(page.loaded).to.deep.equal([1, 2, 3, 1, 1]);
  });

  it('gives a prefetched result to the next visit only', async () => {
    const page = await openSite('/', articles());
    await Promise.all([
      page.router.prefetch('article/view', { id: 1 }),
      page.router.prefetch('/article/1'),
      page.router.prefetch('no/such'),
    ]);
    expect([page.loaded, page.runs, page.url()]).to.deep.equal([[1], ['site/index'], '/']);
    await page.router.navigate('/article/1');
    expect([page.loaded, page.url()]).to.deep.equal([[1], '/article/1-right-title']);
    await page.router.navigate('/article/1');
    expect(page.loaded).to.deep.equal([1, 1]);
  });

  it('is not prefetched past a guard', async () => {
    const page = await openSite('/', articles());
    page.router.beforeEach(({ prefetch }) => !prefetch);
    await page.router.prefetch('/article/1');
    expect(page.loaded).to.deep.equal([]);
  });
});

describe('the not-found view', () => {
  for (const [url, expected] of Object.entries({
    '/abuot': '/about',
    '/user/profle/7': '/user/profile/7',
    '/zzzzzz': '',
  })) {
    it(`is given close matches for ${url}`, async () => {
      const page = await openSite(url, () => ({
        notFound: ({ suggestions }) => suggestions.join(),
      }));
      expect(page.text()).to.equal(expected);
    });
  }
});

describe('vanity URLs', () => {
  const vanity =
    (isPageFirst) =>
    ({ notFound, view }) => {
      const pages = [{ path: '/[s:action]', to: 'site/{action}' }];
      const names = [
        { path: '/[s:name]', to: 'user/show', fallthrough: true },
        { path: '/[s:name]', to: 'group/show', fallthrough: true },
      ];
      const among =
        (known) =>
        ({ params, correct }) =>
          known.includes(params.name.toLowerCase())
            ? correct({ name: params.name.toLowerCase() })
            : notFound();
      return {
        rules: isPageFirst ? [...pages, ...names] : [...names, ...pages],
        controllers: { site: { login: view }, user: { show: view }, group: { show: view } },
        loaders: { 'user/show': among(['ann', 'login']), 'group/show': among(['chess', 'ann']) },
      };
    };

  for (const isPageFirst of [true, false]) {
    it(`try a page, a user, then a group, with pages ${isPageFirst ? 'first' : 'last'} in the table`, async () => {
      const page = await openSite('/Chess/', vanity(isPageFirst));
      expect([page.url(), page.text(), page.routes.length]).to.deep.equal([
        '/chess',
        'group/show chess',
        1,
      ]);
      for (const [path, text] of Object.entries({
        '/ann': 'user/show ann',
        '/login': 'site/login',
        '/Nobody/': 'Page not found',
      })) {
        await page.router.navigate(path);
        expect([page.url(), page.text()]).to.deep.equal([path, text]);
      }
      const free = await Promise.all(
        ['/ann', '/CHESS', '/login', '/nobody'].map(page.router.isFree),
      );
      expect(free).to.deep.equal([false, false, false, true]);
    });
  }

  it('are not called free when the loader fails', async () => {
    const page = await openSite('/', () => ({
      loaders: { 'site/about': () => Promise.reject(new Error('offline')) },
    }));
    expect(await page.router.isFree('/about').catch((error) => error.message)).to.equal('offline');
  });
});

describe('control', () => {
  it('forwards to another action, with its loader and guards, at the same URL', async () => {
    const guarded = [];
    const page = await openSite('/site/about', ({ forward, view }) => ({
      controllers: {
        site: { about: () => forward('user/profile/view', { id: 1 }) },
        'user/profile': { view },
      },
      loaders: { 'user/profile/view': ({ params }) => params.id + 1 },
      beforeStart: (router) => router.beforeEach(({ mca }) => void guarded.push(mca)),
    }));
    expect([page.url(), page.text(), page.router.current.data]).to.deep.equal([
      '/about',
      'user/profile/view 1',
      2,
    ]);
    expect(guarded).to.deep.equal(['site/about', 'user/profile/view']);
  });

  it('lists the hops of a loop', async () => {
    const page = await openSite('/about', ({ redirect }) => ({
      loaders: {
        'site/about': () => redirect('site/login'),
        'site/login': () => Promise.reject(redirect('/about')),
      },
    }));
    expect([page.outcome, page.router.current.error.code]).to.deep.equal([
      'error',
      'too-many-hops',
    ]);
    expect(page.router.current.error.message).to.contain('/about → /login → /about');
  });

  it('does not redirect off the site', async () => {
    const page = await openSite('/about?next=https://host.test/', ({ redirect }) => ({
      loaders: { 'site/about': ({ query }) => redirect(query.get('next')) },
    }));
    expect(page.router.current.error.code).to.equal('foreign-url');
  });

  it('rewrites URLs before matching, for clicks too', async () => {
    const page = await openSite('/index.php/about', () => ({
      rewrite: (url) => url.replace('/index.php', ''),
    }));
    expect(page.url()).to.equal('/about');
    page.click('/index.php/login');
    await page.arrivesAt('/login');
    expect(page.loads).to.equal(1);
  });

  it("keeps a layout's DOM while the page inside it changes", async () => {
    const page = await openSite('/user/profile/1', ({ html }) => ({
      layouts: {
        '': (view) => html`<main>${view}</main>`,
        user: (view) =>
          html`<input />
            <section>${view}</section>`,
        use: () => 'wrong',
      },
      notFound: () => 'lost',
    }));
    const [main, input] = [page.$('main'), page.$('main > input')];
    await page.router.navigate('user/profile/edit/2');
    expect([page.$('input') === input, page.$('section').innerText.trim()]).to.deep.equal([
      true,
      'user/profile/edit 2',
    ]);
    await page.router.navigate('/nope');
    expect([page.$('main') === main, page.$('input'), page.text()]).to.deep.equal([
      true,
      null,
      'lost',
    ]);
  });

  it('loads a section before it routes there, and can retry', async () => {
    let loads = 0;
    const page = await openSite('/', ({ section }) => ({
      controllers: undefined,
      rules: [
        { path: '/', to: 'site/index' },
        section({
          prefix: '/admin',
          module: 'admin',
          load: async () =>
            ++loads === 1
              ? Promise.reject(new Error('offline'))
              : { '/admin/users/[i:id]': 'admin/users/view' },
        }),
      ],
    }));
    expect([await page.router.navigate('admin/users/view/1'), page.url()]).to.deep.equal([
      'error',
      '/',
    ]);
    page.click('/admin/users/01');
    await page.arrivesAt('/admin/users/1');
    expect([loads, page.router.current.mca]).to.deep.equal([2, 'admin/users/view']);
  });

  it('marks the page while a navigation is pending', async () => {
    const loading = deferred();
    const page = await openSite('/', () => ({ loaders: { 'site/about': () => loading.promise } }));
    const going = page.router.navigate('site/about');
    await sleep();
    expect([!!page.$('html[data-route-pending]'), page.url(), page.text()]).to.deep.equal([
      true,
      '/',
      'site/index',
    ]);
    loading.resolve();
    await going;
    expect(page.$('html[data-route-pending]')).to.equal(null);
  });

  it('uses View Transitions when asked, where they exist and motion is welcome', async () => {
    const page = await openSite('/', () => ({ viewTransitions: true }));
    const native = page.document.startViewTransition?.bind(page.document);
    let started = 0;
    if (native) page.document.startViewTransition = (update) => (started++, native(update));
    page.window.matchMedia = () => ({ matches: false });
    await page.router.navigate('site/about');
    expect([page.text(), started]).to.deep.equal(['site/about', native ? 1 : 0]);
    page.window.matchMedia = (query) => ({ matches: query.includes('reduce') });
    await page.router.navigate('site/login');
    await eventually(() =>
      expect([page.text(), started]).to.deep.equal(['site/login', native ? 1 : 0]),
    );
  });
});
