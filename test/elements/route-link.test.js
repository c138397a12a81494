import { expect } from 'chai';
import { eventually, FIVE_RULES, openPage, openSite, sleep } from '../support/open-page.js';

const anchorOf = (link) => link.querySelector('a') ?? link.shadowRoot.querySelector('a[part=link]');
const hrefOf = (link) => anchorOf(link).getAttribute('href');

async function addLink(page, markup) {
  const link = page.add(markup);
  await sleep();
  return link;
}

describe('<route-link>', () => {
  const rules = {
    '/p/[i:professorId]/[title]/[class]': { to: 'site/about', defaults: { class: 'c' } },
    '/in': { to: 'site/login', name: 'in' },
    ...FIVE_RULES,
  };
  const hrefs = {
    'mca="user/profile/view" id="123"': '/user/profile/123',
    'mca="user/profile/view/5" query="tab=a b" hash="top"': '/user/profile/5?tab=a+b#top',
    'mca="site/index" id="home" title="Home" data-x="1"': '/',
    'mca="site/about" professor-id="7" title="x" class="big" style="color: red"': '/p/7/x',
    'mca="user/profile/view" id="row-1" param-id="2" param-sort-by="name"':
      '/user/profile/2?sortBy=name',
    'mca="@in"': '/in',
    'mca="/site/index"': '/',
  };
  for (const [attributes, href] of Object.entries(hrefs)) {
    it(`with ${attributes} links to ${href}`, async () => {
      const link = await addLink(
        await openSite('/', () => ({ rules })),
        `<route-link ${attributes}>text</route-link>`,
      );
      expect([hrefOf(link), link.href]).to.deep.equal([href, href]);
      expect(anchorOf(link).firstChild.assignedNodes()[0].data).to.equal('text');
    });
  }

  it('follows changes to its attributes and params', async () => {
    const link = await addLink(
      await openSite('/'),
      '<route-link mca="user/profile/view" id="1"></route-link>',
    );
    link.id = '2';
    await sleep();
    expect(hrefOf(link)).to.equal('/user/profile/2');
    link.params = { id: 3 };
    link.setAttribute('mca', 'user/profile/edit');
    link.setAttribute('target', '_blank');
    link.setAttribute('rel', 'nofollow');
    expect([link.href, anchorOf(link).target, anchorOf(link).rel]).to.deep.equal([
      '/user/profile/edit/3',
      '_blank',
      'nofollow',
    ]);
  });

  it('navigates, and with replace adds no entry', async () => {
    const page = await openSite('/');
    anchorOf(await addLink(page, '<route-link mca="site/about"></route-link>')).click();
    await page.arrivesAt('/about');
    anchorOf(await addLink(page, '<route-link mca="site/login" replace></route-link>')).click();
    await page.arrivesAt('/login');
    expect([page.index(), page.loads]).to.deep.equal([1, 1]);
  });

  it('uses an <a> child while it has one', async () => {
    const link = await addLink(
      await openSite('/about'),
      '<route-link mca="site/about"><a rel="me">a</a></route-link>',
    );
    expect([link.innerHTML, link.shadowRoot.querySelector('a')]).to.deep.equal([
      '<a rel="me" href="/about" aria-current="page">a</a>',
      null,
    ]);
    link.textContent = 'plain';
    await sleep();
    expect([hrefOf(link), link.innerHTML]).to.deep.equal(['/about', 'plain']);
  });

  it('is active while it points to the current page, and no other link is touched', async () => {
    const page = await openSite('/about?utm=x#top');
    const links = [];
    for (const action of ['about', 'login', 'index'])
      links.push(await addLink(page, `<route-link mca="site/${action}"></route-link>`));
    const marks = () =>
      links.map((link) => [
        link.hasAttribute('active'),
        anchorOf(link).getAttribute('aria-current'),
      ]);
    expect(marks()).to.deep.equal([
      [true, 'page'],
      [false, null],
      [false, null],
    ]);
    let updates = 0;
    links[2].addController({ hostUpdate: () => updates++ });
    await page.router.navigate('site/login');
    expect([marks(), updates]).to.deep.equal([
      [
        [false, null],
        [true, 'page'],
        [false, null],
      ],
      0,
    ]);
  });

  it('is broken, without href, and logs once when it cannot be built', async () => {
    const page = await openSite('/user/profile/1');
    // The current page's id must not leak into it.
    const link = await addLink(page, '<route-link mca="user/profile/edit"></route-link>');
    link.title = 'again';
    await page.router.navigate('/');
    expect([hrefOf(link), link.hasAttribute('broken'), page.logged.length]).to.deep.equal([
      null,
      true,
      1,
    ]);
    expect(page.logged[0]).to.contain('needs id');
    link.id = '4';
    expect([link.href, link.hasAttribute('broken')]).to.deep.equal(['/user/profile/edit/4', false]);
  });

  it('finds a router that starts later, and comes up to date when it is put back', async () => {
    const page = await openPage('/');
    const link = await addLink(page, '<route-link mca="site/about"></route-link>');
    expect([hrefOf(link), page.logged]).to.deep.equal([null, []]);
    await (page.router = page.createRouter({ rules: FIVE_RULES })).start();
    expect(hrefOf(link)).to.equal('/about');
    link.remove();
    await page.router.navigate('site/about');
    expect(link.hasAttribute('active')).to.equal(false);
    page.document.body.append(link);
    await eventually(() => expect(link.hasAttribute('active')).to.equal(true));
  });

  it('and <route-outlet> use their own router when they are given one', async () => {
    const page = await openSite('/');
    const inner = page.createRouter({
      history: 'memory',
      rules: { '/': 'site/index', '/team': 'site/about' },
      controllers: { site: { index: () => 'one', about: () => 'two' } },
    });
    page.$('route-outlet').router = page.router;
    await inner.start();
    const [own, other] = [
      page.add('<route-link mca="site/about"></route-link>'),
      page.add('<route-link mca="site/about"></route-link>'),
    ];
    const outlet = page.add('<route-outlet></route-outlet>');
    own.router = page.router;
    expect([own.href, other.href]).to.deep.equal(['/about', '/team']);
    other.click();
    await eventually(() => expect(outlet.innerText).to.equal('two'));
    expect([page.url(), page.text()]).to.deep.equal(['/', 'site/index']);
  });

  it('loads only the section that it leads into, once for all links, and retries', async () => {
    const loads = [];
    const page = await openSite('/', ({ section }) => ({
      controllers: undefined,
      rules: [
        { path: '/', to: 'site/index' },
        ...['admin', 'shop'].map((module) =>
          section({
            prefix: '/' + module,
            module,
            load: async () =>
              loads.push(module) === 1
                ? Promise.reject(new Error('offline'))
                : { '/u/[i:id]': 'users/view' },
          }),
        ),
      ],
    }));
    const list = await addLink(
      page,
      `<p>${[1, 2].map((id) => `<route-link mca="admin/users/view" id="${id}"></route-link>`).join('')}</p>`,
    );
    expect(list.querySelectorAll('[broken]')).to.have.length(2);
    await page.router.reload();
    await eventually(() =>
      expect([...list.children].map(hrefOf)).to.deep.equal(['/admin/u/1', '/admin/u/2']),
    );
    expect(loads).to.deep.equal(['admin', 'admin']);
  });

  const intents = {
    hover: (link, { window }) => link.dispatchEvent(new window.Event('pointerenter')),
    focus: (link, { window }) => link.dispatchEvent(new window.Event('focusin')),
    visible: (link) => link.scrollIntoView(),
  };
  for (const [when, show] of Object.entries(intents)) {
    it(`with prefetch="${when}" loads ahead, and the click uses the result`, async () => {
      let loads = 0;
      const page = await openSite('/', () => ({ loaders: { 'site/about': () => ++loads } }));
      page.add('<div style="height: 2000px"></div>');
      const link = page.add(`<route-link mca="site/about" prefetch="${when}">a</route-link>`);
      await sleep(100);
      expect(loads).to.equal(0);
      show(link, page);
      await eventually(() => expect(loads).to.equal(1));
      link.click();
      await page.arrivesAt('/about');
      expect([loads, page.router.current.data]).to.deep.equal([1, 1]);
    });
  }
});

describe('<route-outlet>', () => {
  it('replaces its placeholder, and fills templates with params as text', async () => {
    const page = await openPage('/tag/%3Cb%3E');
    page.add(
      `<route-outlet>Loading<template mca="tag/show"><i data-param="tag"></i><u data-param="constructor">-</u></template><template not-found>Lost</template></route-outlet>`,
    );
    await (page.router = page.createRouter({ rules: { '/tag/[tag]': 'tag/show' } })).start();
    expect([page.text(), page.$('b')]).to.deep.equal(['<b>-', null]);
    await page.router.navigate('/nope');
    expect(page.text()).to.equal('Lost');
  });
});
