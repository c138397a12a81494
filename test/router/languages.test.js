import { expect } from 'chai';
import { eventually, openSite, sleep } from '../support/open-page.js';

const SLUGS = { en: 'hello', de: 'hallo' };

function openSites(url, more) {
  return openSite(url, (page) => {
    const { view, redirect } = page;
    page.loaded = [];
    return {
      locales: ['en', 'de', 'ar'],
      rules: [
        { path: '/', to: 'site/index' },
        { path: { '*': '/articles/[slug]', de: '/artikel/[slug]' }, to: 'article/view' },
        { path: '/login', to: 'site/login' },
        { path: '/admin', to: 'site/admin' },
        { path: { de: '/impressum' }, to: 'site/imprint' },
        { path: '/feed', to: 'site/feed', locale: false },
      ],
      controllers: {
        site: { index: view, login: view, admin: view, imprint: view, feed: view },
        article: { view },
      },
      loaders: {
        'site/admin': () => redirect('site/login'),
        'site/login': ({ params }) => params.locale,
        'article/view': ({ params, correct }) =>
          correct(
            { slug: SLUGS[params.locale] },
            { en: { slug: SLUGS.en }, de: { slug: SLUGS.de }, ar: null },
          ),
      },
      notFound: ({ suggestions }) => suggestions.join(),
      ...more,
    };
  });
}

const hreflangs = ({ document }) =>
  [...document.querySelectorAll('link[hreflang]')].map(
    (link) => `${link.hreflang} ${link.href.slice(location.origin.length)}`,
  );

describe('with languages, the router', () => {
  it('keeps the language in links, navigate, redirects and suggestions', async () => {
    const page = await openSites('/de');
    const { router } = page;
    expect(['site/login', 'site/feed'].map((target) => router.href(target))).to.deep.equal([
      '/de/login',
      '/feed',
    ]);
    expect(
      [{ locale: 'ar' }, { locale: null }].map((params) => router.href('site/login', params)),
    ).to.deep.equal(['/ar/login', '/login']);
    await router.navigate('site/admin');
    expect(page.url()).to.equal('/de/login');
    await router.navigate('/de/logn');
    expect([page.text(), page.document.documentElement.lang]).to.deep.equal(['/de/login', 'de']);
    await router.navigate('/de/artkel/x');
    expect(page.text()).to.equal('/de/artikel/x');
  });

  it('has links follow a change of language, and does not mix up cached data', async () => {
    const page = await openSites('/login', { cache: { ttl: 60_000 } });
    const links = ['site/index', 'site/imprint'].map((mca) =>
      page.add(`<route-link mca="${mca}"></route-link>`),
    );
    await sleep();
    expect(links.map(({ href }) => href)).to.deep.equal(['/', '/de/impressum']);
    await page.router.update({ locale: 'ar' });
    const { lang, dir } = page.document.documentElement;
    expect([links[0].href, page.router.current.data, lang, dir]).to.deep.equal([
      '/ar',
      'ar',
      'ar',
      'rtl',
    ]);
  });

  it('has a switcher stay on the page, with its query and its translated slug', async () => {
    const page = await openSites('/articles/hello?from=mail');
    const links = ['en', 'de', 'ar'].map((locale) =>
      page.add(`<route-link locale="${locale}"><a></a></route-link>`),
    );
    await sleep();
    const look = () =>
      links.map((link) => [link.href, link.firstChild.hreflang, link.hasAttribute('active')]);
    expect(look()).to.deep.equal([
      ['/articles/hello?from=mail', 'en', true],
      ['/de/artikel/hallo?from=mail', 'de', false],
      [undefined, '', false],
    ]);
    const alternates = ['en /articles/hello', 'de /de/artikel/hallo', 'x-default /articles/hello'];
    expect(hreflangs(page)).to.deep.equal(alternates);
    links[1].click();
    await page.arrivesAt('/de/artikel/hallo?from=mail');
    expect(hreflangs(page)).to.deep.equal(alternates);
    await page.router.navigate('site/feed');
    await eventually(() =>
      expect([hreflangs(page), links[0].href, page.logged]).to.deep.equal([[], undefined, []]),
    );
  });
});
