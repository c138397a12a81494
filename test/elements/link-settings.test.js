import { expect } from 'chai';
import { eventually, FIVE_RULES, openSite, sleep } from '../support/open-page.js';

async function addLink(page, attributes) {
  const link = page.add(`<route-link ${attributes}><a></a></route-link>`);
  await sleep();
  return link;
}

describe('<route-link>', () => {
  it('with within is active under that prefix', async () => {
    const page = await openSite('/user/profile/1');
    const link = await addLink(page, 'mca="user/profile/view" id="1" within="user"');
    const seen = [];
    for (const url of ['/user/profile/1', '/user/profile/edit/2', '/about']) {
      await page.router.navigate(url);
      seen.push([link.hasAttribute('active'), link.firstChild.getAttribute('aria-current')]);
    }
    expect(seen).to.deep.equal([
      [true, 'page'],
      [true, 'true'],
      [false, null],
    ]);
  });

  it('with update changes some params of whichever page shows', async () => {
    const rules = {
      '/list?[q]&[i:page]': { to: 'site/about', defaults: { page: 1 } },
      ...FIVE_RULES,
    };
    const page = await openSite('/list?q=a&utm=1', () => ({ rules }));
    const [first, second] = [
      await addLink(page, 'update page="1"'),
      await addLink(page, 'update page="2"'),
    ];
    expect([first.href, first.hasAttribute('active'), second.href]).to.deep.equal([
      '/list?q=a&utm=1',
      true,
      '/list?q=a&page=2&utm=1',
    ]);
    await page.router.update({ q: 'b' });
    second.click();
    await page.arrivesAt('/list?q=b&page=2&utm=1');
    expect([first.hasAttribute('active'), second.hasAttribute('active')]).to.deep.equal([
      false,
      true,
    ]);
  });

  it('passes on state and scroll', async () => {
    const page = await openSite('/');
    page.add('<p style="height: 3000px"></p>');
    const link = Object.assign(await addLink(page, 'mca="site/about" scroll="false"'), {
      state: 'kept',
    });
    page.document.documentElement.style.overflowAnchor = 'none';
    page.window.scrollTo(0, 200);
    link.click();
    await page.arrivesAt('/about');
    expect([page.router.current.state, Math.round(page.window.scrollY)]).to.deep.equal([
      'kept',
      200,
    ]);
  });

  it('keeps those names as params where a rule has them', async () => {
    const page = await openSite('/', () => ({
      rules: { '/x/[overlay]/[locale]/[update]': 'site/about', ...FIVE_RULES },
    }));
    (await addLink(page, 'mca="site/about" overlay="a" locale="b" update="c"')).click();
    await page.arrivesAt('/x/a/b/c');
    expect(page.$('dialog')).to.equal(null);
  });

  it("inherits a tenant where a rule names it, as do the router's and an action's links", async () => {
    const page = await openSite('/o/acme/about', () => ({
      inherit: ['org'],
      rules: {
        '/o/[org]/[about|login:action]': 'site/{action}',
        '/login': 'site/login',
        '/': 'home/index',
      },
      controllers: {
        site: { about: ({ href }) => href('site/login'), login() {} },
        home: { index() {} },
      },
    }));
    const links = [
      await addLink(page, 'mca="site/login"'),
      await addLink(page, 'mca="home/index"'),
    ];
    expect([
      ...links.map(({ href }) => href),
      page.router.href('site/login', { org: null }),
    ]).to.deep.equal(['/o/acme/login', '/', '/login']);
    await page.router.navigate('site/about', { org: 'other' });
    await eventually(() =>
      expect([links[0].href, page.text()]).to.deep.equal(['/o/other/login', '/o/other/login']),
    );
  });
});
