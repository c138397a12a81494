/** Scroll, focus, announcements and the head. */
import { expect } from 'chai';
import { eventually, openSite, sleep } from '../support/open-page.js';

/** Tall pages. The content of the home page gets its height only after a moment. */
const tall = (more) => (page) => {
  const { html } = page;
  const late = () => {
    const element = page.document.createElement('div');
    setTimeout(() => (element.style.height = '3000px'), 100);
    return element;
  };
  return {
    controllers: {
      site: {
        index: () =>
          html`<h1>Home</h1>
            ${late()}`,
        about: () =>
          html`<h1>About</h1>
            <div data-scroll="list" style="height: 100px; overflow: auto">
              <div style="height: 900px"></div>
            </div>
            <div style="height: 1000px"></div>
            <h2 id="té am">Team</h2>
            <div style="height: 2000px"></div>`,
        login: () =>
          html`<h1>Log in</h1>
            <input autofocus />
            <div style="height: 3000px"></div>`,
      },
    },
    ...more,
  };
};

const isAt = (page, y) => eventually(() => expect(page.window.scrollY).to.be.closeTo(y, 1));
/** In whole pixels, since an element can start between two of them. */
const topOf = (element) => Math.trunc(Math.abs(element.getBoundingClientRect().top));

describe('scrolling', () => {
  for (const history of ['browser', 'hash', 'memory']) {
    it(`starts at the top, and is restored on Back and Forward once the content has its height, on ${history} history`, async () => {
      const page = await openSite('/site/index', tall(), history);
      await sleep(150);
      page.window.scrollTo(0, 1500);
      await page.router.navigate('site/about');
      expect(page.window.scrollY).to.equal(0);
      page.window.scrollTo(0, 40);
      page.$('[data-scroll]').scrollTop = 300;
      page.router.go(-1);
      await isAt(page, 1500);
      page.router.go(1);
      await isAt(page, 40);
      expect(page.$('[data-scroll]').scrollTop).to.equal(300);
    });
  }

  it('is restored on reload, also when the URL has to be corrected', async () => {
    const page = await openSite('/about', tall());
    page.window.scrollTo(0, 700);
    page.$('[data-scroll]').scrollTop = 200;
    page.window.history.replaceState(page.window.history.state, '', '/site/about');
    page.window.location.reload();
    await eventually(() => expect(page.loads).to.equal(2));
    await isAt(page, 700);
    expect([page.url(), page.$('[data-scroll]').scrollTop]).to.deep.equal(['/about', 200]);
  });

  it('reads positions in version 1 of their format', async () => {
    sessionStorage.setItem(
      'mca-router:scroll',
      '{"version":1,"entries":[["k1",{"":[0,640],"list":[0,50]}]]}',
    );
    const page = await openSite('/about', (opened) => {
      opened.window.history.replaceState({ usr: null, key: 'k1', idx: 3 }, '');
      return tall()(opened);
    });
    expect([page.window.scrollY, page.$('[data-scroll]').scrollTop]).to.deep.equal([640, 50]);
  });

  it('goes to the fragment, also in a shadow root', async () => {
    const page = await openSite('/login', tall());
    await page.router.navigate('site/about', {}, { hash: 'té am' });
    expect([topOf(page.$('h2')), page.document.activeElement.localName]).to.deep.equal([0, 'h2']);
    const root = page.add('<div></div>').attachShadow({ mode: 'open' });
    root.innerHTML = '<p id="deep" style="height: 2000px">deep</p>';
    page.add('<a href="#deep">deep</a>').click();
    await eventually(() => expect(topOf(root.firstChild)).to.equal(0));
  });

  it('comes back from a native fragment link', async () => {
    const page = await openSite('/about', tall());
    page.window.scrollTo(0, 120);
    page.add('<a href="#té am">team</a>').click();
    await page.arrivesAt('/about#t%C3%A9%20am');
    expect(topOf(page.$('h2'))).to.equal(0);
    page.router.go(-1);
    await isAt(page, 120);
  });

  it('stays where it is when only the query changes, or when asked to', async () => {
    const page = await openSite('/about', tall());
    page.window.scrollTo(0, 500);
    await page.router.update({ sort: 'name' });
    await page.router.navigate('site/about', { sort: 'age' }, { scroll: false });
    expect(page.window.scrollY).to.equal(500);
    await page.router.navigate('site/about', { page: 2 }, { scroll: true });
    expect(page.window.scrollY).to.equal(0);
  });
});

describe('focus and announcements', () => {
  const state = (page) => [
    page.document.activeElement.localName,
    page.$('[aria-live]').textContent,
  ];

  it('stay quiet on first load and on canonicalizing', async () => {
    expect(state(await openSite('/site/about', tall()))).to.deep.equal(['body', '']);
  });

  it('go to the heading or [autofocus], and speak the title in a region that was there', async () => {
    const page = await openSite('/', tall());
    const region = page.$('[aria-live]');
    await page.router.navigate('site/about');
    expect(state(page)).to.deep.equal(['h1', 'About']);
    await page.router.navigate('site/login');
    expect([...state(page), page.$('[aria-live]') === region]).to.deep.equal([
      'input',
      'Log in',
      true,
    ]);
  });

  it('stay quiet when only the query changes', async () => {
    const page = await openSite('/about', tall());
    page.add('<button></button>').focus();
    await page.router.update({ sort: 'name' });
    expect(state(page)).to.deep.equal(['button', '']);
  });

  it('leave focus where the app moved it', async () => {
    const page = await openSite('/', tall());
    const button = page.add('<button></button>');
    page.router.subscribe(() => button.focus());
    await page.router.navigate('site/about');
    expect(page.document.activeElement.localName).to.equal('button');
  });
});

describe('the head', () => {
  const tags = ({ document }) =>
    [...document.querySelectorAll('link[rel=canonical], meta[name=robots]')].map(
      (tag) => tag.href ?? tag.content,
    );

  it('has one canonical link, without undeclared query or fragment, or else noindex', async () => {
    const page = await openSite('/find?utm=1&q=a#top', ({ add }) => {
      add('<link rel="canonical" href="/stale">');
      return {
        rules: {
          '/search?[q]': 'site/about',
          '/find': { to: 'site/about', alias: true },
          '/': 'site/index',
        },
      };
    });
    expect(tags(page)).to.deep.equal([location.origin + '/search?q=a']);
    await page.router.navigate('/nope');
    expect(tags(page)).to.deep.equal(['noindex']);
    await page.router.navigate('/');
    expect(tags(page)).to.deep.equal([location.origin + '/']);
  });

  it('takes its title from the heading, the option or the page itself', async () => {
    const page = await openSite(
      '/about',
      tall({ title: ({ status }, heading) => `${heading} (${status})` }),
    );
    expect(page.document.title).to.equal('About (200)');
    page.router.subscribe(() => (page.document.title = 'Own'));
    await page.router.navigate('site/login');
    expect(page.document.title).to.equal('Own');
  });
});

it('scroll, focus, announcements and the head can each be turned off', async () => {
  const off = {
    scroll: false,
    focus: false,
    announce: false,
    title: false,
    canonicalLink: false,
    noindex: false,
  };
  const page = await openSite('/about', tall(off));
  page.add('<div style="height: 3000px"></div>');
  page.document.documentElement.style.overflowAnchor = 'none';
  expect(page.$('link[rel=canonical]')).to.equal(null);
  page.window.scrollTo(0, 500);
  await page.router.navigate('/nope');
  expect([
    page.window.scrollY,
    page.document.activeElement.localName,
    page.document.title,
  ]).to.deep.equal([500, 'body', 'Shell']);
  expect(page.$('[aria-live], meta[name=robots]')).to.equal(null);
});
