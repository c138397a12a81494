import { expect } from 'chai';
import { openSite } from '../support/open-page.js';

const NASTY = '</script><b>"&';

function openMagazine(url) {
  return openSite(url, ({ document }) => {
    document.head.insertAdjacentHTML(
      'beforeend',
      '<meta name="description" content="Shell"><meta name="author" content="Ada">',
    );
    return {
      title: (_route, heading) => `${heading} · Magazine`,
      loaders: { 'user/profile/view': ({ params }) => ({ name: NASTY + params.id }) },
      head: {
        '': () => ({ links: [{ rel: 'icon', href: 'data:,' }], meta: { 'og:type': 'website' } }),
        user: () => ({ crumbs: [['Home', 'site/index']], description: 'People' }),
        'user/profile/view': ({ data }) => ({
          title: data.name,
          image: '/ada.png',
          meta: { 'og:type': 'profile', 'twitter:card': 'summary' },
          jsonLd: { name: data.name },
          crumbs: [[data.name]],
        }),
        'site/login': () => ({ noindex: true, meta: { 'og:type': null } }),
      },
    };
  });
}

const metas = ({ document }) =>
  [...document.querySelectorAll('meta[name], meta[property]')].map(
    (meta) => `${meta.name || '@' + meta.getAttribute('property')}=${meta.content}`,
  );

describe('head', () => {
  it("is merged from the outside in, and keeps users' text as text", async () => {
    const page = await openMagazine('/user/profile/1');
    const [name, url] = [NASTY + 1, location.origin + '/user/profile/1'];
    expect(page.document.title).to.equal(`${name} · Magazine`);
    expect(metas(page)).to.have.members([
      'author=Ada',
      'description=People',
      `@og:title=${name}`,
      '@og:description=People',
      `@og:image=${location.origin}/ada.png`,
      `@og:url=${url}`,
      '@og:type=profile',
      'twitter:card=summary',
    ]);
    expect(page.router.current.head.crumbs).to.deep.equal([
      { label: 'Home', url: '/' },
      { label: name, url: '/user/profile/1' },
    ]);
    const [person, trail] = [...page.document.querySelectorAll('[type="application/ld+json"]')].map(
      ({ text }) => JSON.parse(text),
    );
    expect([person, trail.itemListElement[1]]).to.deep.equal([
      { name },
      { '@type': 'ListItem', position: 2, name, item: url },
    ]);
  });

  it("leaves no tag behind, gives the shell's back, and does not touch one that stays", async () => {
    const page = await openMagazine('/user/profile/1');
    const icon = page.$('link[rel=icon]');
    await page.router.navigate('site/login');
    expect(metas(page)).to.deep.equal(['description=Shell', 'author=Ada', 'robots=noindex']);
    expect([
      page.$('[type="application/ld+json"]'),
      page.$('link[rel=icon]') === icon,
    ]).to.deep.equal([null, true]);
    page.router.stop();
    expect([metas(page), page.$('link')]).to.deep.equal([
      ['description=Shell', 'author=Ada'],
      null,
    ]);
  });
});
