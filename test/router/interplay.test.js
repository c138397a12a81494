/** Where two features meet. */
import { expect } from 'chai';
import { deferred, eventually, FIVE_RULES, openSite, sleep } from '../support/open-page.js';

const HISTORIES = ['browser', 'hash', 'memory'];

describe('a navigation that meets another', () => {
  for (const history of HISTORIES) {
    it(`keeps the landing entry if that is still loading, on ${history} history`, async () => {
      const gate = deferred();
      const page = await openSite(
        '/about',
        (opened) => ({
          loaders: { 'site/about': () => gate.promise },
          beforeStart: () => setTimeout(() => opened.click('/login')),
        }),
        history,
      );
      await page.arrivesAt('/login');
      gate.resolve();
      page.router.go(-1);
      await page.arrivesAt('/about');
    });

    it(`counts from the page that shows while Back is being undone, on ${history} history`, async () => {
      const page = await openSite('/', undefined, history);
      for (const id of [1, 2, 3, 4]) await page.router.navigate('user/profile/view', { id });
      const unblock = page.router.block(() => {
        unblock();
        setTimeout(() => page.router.go(-2));
        return false;
      });
      page.router.go(-1);
      await page.arrivesAt('/user/profile/2');
      await sleep(100);
      expect([page.url(), page.loads]).to.deep.equal(['/user/profile/2', 1]);
    });

    it(`cannot pass a blocker by reloading during Back, on ${history} history`, async () => {
      const page = await openSite('/', undefined, history);
      await page.router.navigate('site/about');
      const answer = deferred();
      page.router.block(() => answer.promise);
      page.router.go(-1);
      await eventually(() => expect(page.router.pending).to.equal('/'));
      const reloading = page.router.reload();
      answer.resolve(false);
      expect(await reloading).to.equal('blocked');
      await page.arrivesAt('/about');
    });

    it(`puts the address back if its link fails late during Back, on ${history} history`, async () => {
      const gates = [undefined, deferred().promise];
      const page = await openSite(
        '/',
        ({ section }) => ({
          rules: {
            ...FIVE_RULES,
            '/shop': section({ prefix: '/shop', module: 'shop', load: async () => ({}) }),
          },
          loaders: { 'site/index': () => gates.shift() },
        }),
        history,
      );
      await page.router.navigate('site/about');
      page.router.go(-1);
      await eventually(() => expect(page.router.pending).to.equal('/'));
      expect(await page.router.navigate('shop/a/b').catch(({ code }) => code)).to.equal(
        'unknown-target',
      );
      await page.arrivesAt('/about');
    });
  }

  it('gets its title, focus and announcement when a subscriber starts it', async () => {
    const page = await openSite('/', () => ({ loaders: { 'site/login': () => sleep(50) } }));
    const { router } = page;
    const look = () => [
      page.document.title,
      page.$('[aria-live]').textContent,
      page.document.activeElement.textContent,
    ];
    router.subscribe(({ url }) => {
      if (url === '/about') router.navigate('site/login');
      if (url === '/user/profile/1') router.update({}, { query: 'seen=1', replace: true });
    });
    router.navigate('site/about');
    await page.arrivesAt('/login');
    await eventually(() => expect(look()).to.deep.equal(Array(3).fill('site/login')));
    router.navigate('user/profile/view/1');
    await page.arrivesAt('/user/profile/1?seen=1');
    await eventually(() => expect(look()).to.deep.equal(Array(3).fill('user/profile/view 1')));
  });

  it('leaves nothing behind if a subscriber stops the router', async () => {
    const page = await openSite('/');
    page.router.subscribe(page.router.stop);
    await page.router.navigate('site/about');
    expect(page.$('link[rel=canonical]')).to.equal(null);
  });
});

it('stays at the fragment when a field of the page before had just got focus', async () => {
  const page = await openSite('/login', ({ html }) => ({
    controllers: {
      site: {
        login: () =>
          html`<h1>Log in</h1>
            <input />`,
        about: () =>
          html`<h1>About</h1>
            <h2 id="far" style="margin: 2000px 0">Far</h2>`,
      },
    },
  }));
  page.$('input').focus();
  await page.router.navigate('site/about', {}, { hash: 'far', focus: false });
  await sleep(100);
  expect(page.$('h2').getBoundingClientRect().top).to.be.closeTo(0, 1);
});

describe('staying on a page', () => {
  it('changes and removes params that went to the query', async () => {
    const page = await openSite('/about?sort=a&keep=%20');
    await page.router.update({ sort: 'b' });
    expect(page.url()).to.equal('/about?sort=b&keep=%20');
    await page.router.update({ sort: null });
    expect(page.url()).to.equal('/about?keep=%20');
  });

  it('keeps the state, also by another spelling of the URL', async () => {
    const page = await openSite('/');
    await page.router.navigate('site/about', {}, { state: { a: 1 } });
    await page.router.navigate('/site/about');
    expect([page.index(), page.router.current.state.a]).to.deep.equal([1, 1]);
  });

  it('keeps the state when a link to the fragment that shows is clicked', async () => {
    const page = await openSite('/');
    await page.router.navigate('site/about', {}, { state: 'kept', hash: 'here' });
    page.add('<a href="#here"></a>').click();
    await sleep(400);
    await page.router.reload();
    expect(page.router.current.state).to.equal('kept');
    expect(page.window.history.state).to.include({ usr: 'kept', idx: 1 });
  });

  it('counts no entry for that link when another frame adds one meanwhile', async () => {
    const page = await openSite('/');
    await page.router.navigate('site/about', {}, { hash: 'here' });
    page.add('<a href="#here"></a>').click();
    await sleep(50);
    location.hash = 'of-another-frame';
    await sleep(400);
    await page.router.reload();
    expect(page.index()).to.equal(1);
  });

  it("keeps the app's title, and does not go back to the fragment", async () => {
    const page = await openSite('/#top', ({ html, document }) => ({
      controllers: {
        site: {
          index() {
            document.title = 'Mine';
            return html`<h1 id="top" style="height: 3000px">Home</h1>`;
          },
        },
      },
    }));
    page.window.scrollTo(0, 900);
    await page.router.update({ page: 2 });
    expect([page.document.title, Math.round(page.window.scrollY)]).to.deep.equal(['Mine', 900]);
  });
});

describe('what was typed', () => {
  const shop = ({ html, redirect }) => {
    const form = (problem) =>
      html`<h1>Item</h1>
        <form method="post"><input name="text" />${problem}</form>`;
    return {
      rules: [
        { path: '/item/[i:id]', to: 'item/post', method: 'POST' },
        { path: '/item/[i:id]', to: 'item/view' },
      ],
      layouts: { '': (view) => html`<textarea></textarea>${view}` },
      controllers: {
        item: {
          view: () => form(),
          post: ({ formData, params }) =>
            formData.get('text') === 'bad' ? form('Wrong') : redirect('item/view', params),
        },
      },
    };
  };

  it('stays through a change of query, and on another page only in the layout', async () => {
    const page = await openSite('/item/1', shop);
    page.$('input').value = page.$('textarea').value = 'typed';
    await page.router.update({ tab: 'b' });
    expect(page.$('input').value).to.equal('typed');
    await page.router.update({ id: 2 });
    expect([page.$('input').value, page.$('textarea').value]).to.deep.equal(['', 'typed']);
  });

  it('stays in a form that is refused, and goes from one that is taken', async () => {
    const page = await openSite('/item/1', shop);
    for (const [text, left] of [
      ['bad', 'bad'],
      ['good', ''],
    ]) {
      page.$('input').value = text;
      page.$('input').focus();
      page.$('form').requestSubmit();
      await page.arrivesAt('/item/1');
      await eventually(() => expect(page.document.activeElement.localName).to.equal('h1'));
      expect(page.$('input').value).to.equal(left);
    }
  });

  it('is submitted once by a double click', async () => {
    let runs = 0;
    const page = await openSite('/item/1', (opened) => ({
      ...shop(opened),
      loaders: { 'item/post': () => (runs++, sleep(100)) },
    }));
    page.$('form').requestSubmit();
    await sleep(20);
    page.$('form').requestSubmit();
    await page.arrivesAt('/item/1');
    expect(runs).to.equal(1);
  });
});

describe('the not-found and error views', () => {
  it('can redirect, with no entry for the first URL', async () => {
    const page = await openSite('/', ({ redirect }) => ({
      loaders: { 'user/profile/view': () => Promise.reject(new Error('401')) },
      notFound: () => redirect('site/about'),
      error() {
        throw redirect('site/login');
      },
    }));
    expect(await page.router.navigate('/nope')).to.equal('done');
    expect([page.url(), page.index()]).to.deep.equal(['/about', 1]);
    await page.router.navigate('user/profile/view/1');
    expect([page.url(), page.index()]).to.deep.equal(['/login', 2]);
  });

  it('cannot redirect for ever', async () => {
    const page = await openSite('/nope', ({ redirect }) => ({ notFound: () => redirect('/gone') }));
    expect([page.outcome, page.text()]).to.deep.equal(['error', 'Something went wrong']);
    expect(page.logged.join()).to.contain('redirect to a page that has one');
  });
});

describe('a real page beats a vanity name', () => {
  const login = { login: () => 'login' };
  const user = { view: () => 'user' };
  const sites = {
    'with an optional part': () => [{ path: '/login{/[i:step]}', to: 'site/login' }, {}],
    'with pairs': () => [{ path: '/login/*', to: 'site/login' }, {}],
    'that a predicate confirms': () => [
      { path: '/[action]', to: 'site/{action}' },
      { controllers: undefined, targets: (mca) => ['site/login', 'user/view'].includes(mca) },
    ],
    'of a lazy controller': ({ lazy }) => [
      { path: '/[action]', to: 'site/{action}' },
      { controllers: { user, site: lazy(async () => login) } },
    ],
  };
  for (const [name, make] of Object.entries(sites)) {
    it(name, async () => {
      const page = await openSite('/login', (opened) => {
        const [rule, config] = make(opened);
        return {
          rules: [{ path: '/[name]', to: 'user/view', fallthrough: true }, rule],
          controllers: { user, site: login },
          ...config,
        };
      });
      await page.router.navigate('/ann');
      expect(page.routes.map(({ mca }) => mca)).to.deep.equal(['site/login', 'user/view']);
    });
  }
});

describe('targets by name, or with an id', () => {
  it('can be invalidated and forwarded to', async () => {
    const loaded = [];
    const page = await openSite('/user/profile/1', ({ forward }) => ({
      rules: { ...FIVE_RULES, '/user/profile/[i:id]': { to: 'user/profile/view', name: 'user' } },
      cache: { ttl: 60_000 },
      loaders: {
        'user/profile/view': ({ params }) => loaded.push(String(params.id)),
        'site/about': () => forward('user/profile/view/2'),
      },
    }));
    for (const target of ['user/profile/view/9', 'user/profile/view/1', '@user']) {
      page.router.invalidate(target);
      await page.router.navigate('user/profile/view/1');
    }
    await page.router.navigate('site/about');
    expect([loaded.join(''), page.text()]).to.deep.equal(['1112', 'user/profile/view 2']);
  });
});

describe('a link', () => {
  it('that a section does not match goes to the browser, also before the section has loaded', async () => {
    const page = await openSite('/', ({ section }) => ({
      rules: {
        ...FIVE_RULES,
        '/shop': section({ prefix: '/shop', module: 'shop', load: async () => ({}) }),
      },
    }));
    page.click('/shop/export');
    await eventually(() => expect([page.loads, page.address()]).to.deep.equal([2, '/shop/export']));
  });

  it('that is clicked before its prefetch starts loads once', async () => {
    let loads = 0;
    const page = await openSite('/', () => ({
      loaders: { 'site/about': () => (loads++, sleep(150)) },
    }));
    const link = page.add('<route-link mca="site/about" prefetch>About</route-link>');
    await sleep();
    link.dispatchEvent(new page.window.Event('pointerenter'));
    link.click();
    await page.router.prefetch('site/about');
    await page.arrivesAt('/about');
    expect(loads).to.equal(1);
  });

  it("takes back the target that it gave to the author's <a>, and only that", async () => {
    const page = await openSite('/');
    const link = page.add(
      '<route-link mca="site/about" target="_blank"><a rel="help"></a></route-link>',
    );
    await sleep();
    link.removeAttribute('target');
    await sleep();
    expect(link.firstChild.getAttributeNames()).to.have.members(['rel', 'href']);
  });
});
