/** Focus, clicks, forms and fragments in a page that does things of its own. */
import { expect } from 'chai';
import { eventually, FIVE_RULES, openSite, sleep } from '../support/open-page.js';

describe('focus', () => {
  for (const where of ['the page', 'a shadow root']) {
    it(`stays in a field of ${where} that navigates on each key`, async () => {
      const page = await openSite('/', () => ({
        rules: { '/find/[q]': 'site/about', ...FIVE_RULES },
      }));
      const host = page.add('<div></div>');
      const root = where === 'the page' ? host : host.attachShadow({ mode: 'open' });
      root.innerHTML = '<input>';
      const input = root.firstChild;
      input.focus();
      for (const q of ['l', 'la', 'lam', 'lamp']) await page.router.navigate('site/about', { q });
      expect(input.getRootNode().activeElement === input).to.equal(true);
    });
  }

  it('stays where it is with focus: false', async () => {
    const page = await openSite('/');
    page.add('<button></button>').focus();
    await page.router.navigate('site/about', {}, { focus: false });
    expect(page.document.activeElement.localName).to.equal('button');
  });

  it('and the title wait for a React page behind lazy and Suspense', async () => {
    const page = await openSite(
      '/',
      ({ $ }) => ($('route-outlet').remove(), { controllers: undefined }),
    );
    const { React, createRoot } = await page.importModule('/test/support/frameworks.js');
    const { router } = page;
    const h = React.createElement;
    const About = React.lazy(() =>
      sleep(200).then(() => ({ default: () => h('h1', null, 'About') })),
    );
    function App() {
      const { action } = React.useSyncExternalStore(router.subscribe, () => router.current);
      return h(
        React.Suspense,
        { fallback: 'Loading' },
        action === 'about' ? h(About) : h('h1', null, 'Home'),
      );
    }
    createRoot(page.add('<main></main>')).render(h(App));
    await eventually(() => expect(page.document.title).to.equal('Home'));
    await router.navigate('site/about');
    const look = () => [
      page.document.title,
      page.document.activeElement.localName,
      page.$('[aria-live]').textContent,
    ];
    await eventually(() => expect(look()).to.deep.equal(['About', 'h1', 'About']));
  });
});

describe('the router takes', () => {
  it('a <route-link> in a menu that stops the event, on its way down or up', async () => {
    for (const capture of [false, true]) {
      const page = await openSite('/');
      const menu = page.add('<nav><route-link mca="site/about">About</route-link></nav>');
      menu.addEventListener('click', (event) => event.stopPropagation(), capture);
      await sleep();
      menu.firstChild.click();
      await page.arrivesAt('/about');
      expect(page.loads).to.equal(1);
    }
  });

  const submits = {
    'requestSubmit()': (root) => root.firstChild.requestSubmit(),
    'a button outside its form': (root) => root.lastChild.click(),
  };
  for (const [name, submit] of Object.entries(submits)) {
    it(`${name} in a shadow root`, async () => {
      const page = await openSite('/');
      const root = page.add('<div></div>').attachShadow({ mode: 'open' });
      root.innerHTML =
        '<form id="f" action="/about"><input name="q" value="x"></form><button form="f"></button>';
      submit(root);
      await page.arrivesAt('/about?q=x');
      expect(page.loads).to.equal(1);
    });
  }
});

describe('a fragment', () => {
  const tall = ({ html, runs, redirect }) => ({
    loaders: { 'site/login': ({ query }) => redirect('site/about', {}, { hash: query.get('to') }) },
    controllers: {
      site: {
        login() {},
        about: () => (
          runs.push('about'),
          html`<p style="height: 900px"></p>
            <details><p id="low" style="height: 900px">low</p></details>`
        ),
      },
    },
  });

  it('with hash history only scrolls, however often it is clicked', async () => {
    const page = await openSite('/about', tall, 'hash');
    let asked = 0;
    page.router.block(() => ++asked);
    for (const [href, isLow] of [
      ['#low', true],
      ['#low', true],
      ['#', false],
      ['#', false],
    ]) {
      page.window.scrollTo(0, 100);
      page.add(`<a href="${href}"></a>`).click();
      await eventually(() =>
        expect(isLow ? page.window.scrollY > 800 : page.window.scrollY === 0).to.equal(true),
      );
    }
    expect([page.runs, asked, page.$('details').open]).to.deep.equal([['about'], 0, true]);
  });

  it('goes along with a redirect that names none', async () => {
    const page = await openSite('/login#low', tall);
    expect(page.url()).to.equal('/about#low');
    await page.router.navigate('/login?to=other#low');
    expect(page.url()).to.equal('/about#other');
  });

  it('that is not there does not keep the scroll position from being saved', async () => {
    const page = await openSite('/about', tall);
    await page.router.navigate('/about?a=1#nothing');
    page.window.scrollTo(0, 300);
    await page.router.navigate('/nope');
    page.router.go(-1);
    await eventually(() => expect(page.window.scrollY).to.be.closeTo(300, 1));
  });

  it('of a layout is no longer the target on the next page', async () => {
    const page = await openSite('/');
    page.add('<p id="foot"></p>');
    await page.router.navigate('/about#foot');
    expect(page.$(':target')?.id).to.equal('foot');
    await page.router.navigate('/login');
    expect([page.$(':target'), page.url(), page.index()]).to.deep.equal([null, '/login', 2]);
  });
});

describe('a new page gets new DOM', () => {
  const views = {
    'for an array of templates': (html) => [[html`<input />`], (view) => view],
    'for an array in an array of a layout': (html) => [
      [html`<input />`],
      (view) => ['Head', html`<main>${[view]}</main>`],
    ],
  };
  for (const [name, make] of Object.entries(views)) {
    it(name, async () => {
      const page = await openSite('/user/profile/1', ({ html }) => ({
        controllers: { 'user/profile': { view: () => make(html)[0] } },
        layouts: { '': make(html)[1] },
      }));
      page.$('input').value = 'typed';
      await page.router.update({ id: 2 });
      expect(page.$('input').value).to.equal('');
    });
  }
});

it("a blocker is not asked about the current page's own link", async () => {
  const page = await openSite('/about?utm=1');
  page.router.block(() => false);
  for (const url of ['/about?utm=1', '/about', '/site/about'])
    expect(await page.router.navigate(url)).to.equal('done');
  expect(await page.router.navigate('/about?other=1')).to.equal('blocked');
});
