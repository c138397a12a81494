import { expect } from 'chai';
import { FIVE_RULES, openSite, sleep } from '../support/open-page.js';

describe('a click', () => {
  const taken = {
    'on a link': '<a id="it" href="/about">a</a>',
    'inside a link': '<a href="about"><b id="it">a</b></a>',
    'on an absolute link': `<a id="it" href="${location.origin}/site/about">a</a>`,
    'with target="_self"':
      '<div><base target="_blank"><a id="it" target="_self" href="/about">a</a></div>',
    'on an SVG link': '<svg><a href="/about"><text id="it">a</text></a></svg>',
    'on an old SVG link': '<svg><a xlink:href="/about"><text id="it">a</text></a></svg>',
    'on an area': '<map><area id="it" href="/about"></map>',
  };
  for (const [name, markup] of Object.entries(taken)) {
    it(`${name} is taken`, async () => {
      const page = await openSite('/');
      page.add(markup);
      expect(page.takesClick(page.$('#it'))).to.equal(true);
      await page.arrivesAt('/about');
    });
  }

  it('in an open shadow root is taken', async () => {
    const page = await openSite('/');
    const root = page.add('<div></div>').attachShadow({ mode: 'open' });
    root.innerHTML = '<a href="/about">a</a>';
    expect(page.takesClick(root.firstChild)).to.equal(true);
  });

  const kept = {
    'with the middle button': ['<a href="/about">a</a>', { button: 1 }],
    'with Ctrl': ['<a href="/about">a</a>', { ctrlKey: true }],
    'with Meta': ['<a href="/about">a</a>', { metaKey: true }],
    'with Shift': ['<a href="/about">a</a>', { shiftKey: true }],
    'with Alt': ['<a href="/about">a</a>', { altKey: true }],
    'with a target': ['<a href="/about" target="_blank">a</a>'],
    'under <base target>': ['<base target="_blank"><a href="/about">a</a>'],
    'on a download': ['<a href="/about" download>a</a>'],
    'with rel="external"': ['<a href="/about" rel="nofollow External">a</a>'],
    'to another origin': ['<a href="https://host.test/about">a</a>'],
    'to //host': ['<a href="//host.test/about">a</a>'],
    'to /\\host': ['<a href="/\\host.test/about">a</a>'],
    'to another scheme': ['<a href="mailto:about">a</a>'],
    'to a blob of this origin': [`<a href="blob:${location.origin}/about">a</a>`],
    'to a fragment': ['<a href="#part">a</a>'],
    'to an empty fragment': ['<a href="#">a</a>'],
    'to a fragment by its whole URL': ['<a href="/#part">a</a>'],
    'to a URL that matches nothing': ['<a href="/report.pdf">a</a>'],
    'to a malformed URL': ['<a href="http://[">a</a>'],
    'on an anchor without href': ['<a>a</a>'],
  };
  for (const [name, [markup, init]] of Object.entries(kept)) {
    it(`${name} is left to the browser`, async () => {
      const page = await openSite('/');
      expect(page.takesClick(page.add(markup), init)).to.equal(false);
      expect(page.router.pending).to.equal(undefined);
    });
  }

  it('that the page has prevented does nothing', async () => {
    const page = await openSite('/');
    page.document.addEventListener('click', (event) => event.preventDefault());
    page.click('/about');
    await sleep(20);
    expect(page.url()).to.equal('/');
  });

  it("to another of the table's hosts is left to the browser", async () => {
    const page = await openSite('/', () => ({
      rules: {
        [`//${location.hostname}/home`]: 'site/about',
        '//[user].host.test/': 'site/login',
        ...FIVE_RULES,
      },
    }));
    const there = page.router.href('site/login', { user: 'ann' });
    expect([page.router.href('site/about'), there]).to.deep.equal([
      '/home',
      `http://ann.host.test:${location.port}/`,
    ]);
    expect(page.takesClick(page.add(`<a href="${there}">a</a>`))).to.equal(false);
    expect(page.takesClick(page.add('<a href="/home">a</a>'))).to.equal(true);
    await page.arrivesAt('/home');
  });

  it('on a fragment stays on the page with hash history', async () => {
    const page = await openSite('/about', undefined, 'hash');
    page.add('<a href="#team">a</a>').click();
    await page.arrivesAt('/about#team');
    expect(page.runs).to.have.length(1);
    expect(page.takesClick(page.add('<a href="login">a file</a>'))).to.equal(false);
  });
});
