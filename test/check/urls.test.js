import { expect } from 'chai';
import { checkUrls, explainUrl } from 'mca-router/check';
import { section } from 'mca-router/core';

describe('explainUrl', () => {
  it('says why each earlier rule did not match, and which won', async () => {
    const rules = {
      '/post/new': 'post/new',
      '/post/[i:id]': 'post/view',
      '/post/[slug]': 'post/find',
      '/': 'site',
    };
    const { match, canonical, steps } = await explainUrl(rules, '/Post/hello/#top');
    expect([match.mca, canonical]).to.deep.equal(['post/find', '/post/hello#top']);
    expect(steps).to.deep.equal([
      { rule: '/post/new', matched: false, reason: 'it wants "new", not "hello"' },
      { rule: '/post/[i:id]', matched: false, reason: 'id must be a whole number, not "hello"' },
      { rule: '/post/[slug]', matched: true, reason: 'it opens post/find' },
    ]);
  });

  for (const [rule, url, reason, options] of [
    [{ path: '/a/[id]' }, '/a', 'the path ends before "[id]"'],
    [{ path: '/a' }, '/a/b/c', 'the path goes on with "/b/c"'],
    [{ path: '/[x]', where: { x: 'en|fr' } }, '/de', 'x must match /en|fr/, not "de"'],
    [{ path: '/p-[i:id].html' }, '/p-x.html', 'it wants "p-[id].html", not "p-x.html"'],
    [{ path: '/a/*' }, '/a/key', 'the end of the path does not fit it'],
    [{ path: '/a', method: 'GET' }, '/a', 'it answers GET, not PUT', { method: 'put' }],
    [{ path: '/a' }, '/a', 'the target a/b does not exist', { targets: [] }],
    [
      { path: '//shop.example.com/a' },
      'https://example.com/a',
      'it is for another host than example.com',
    ],
  ]) {
    it(`says that ${reason}`, async () => {
      const { steps } = await explainUrl([{ ...rule, to: 'a/b' }], url, options);
      expect(steps).to.deep.equal([{ rule: rule.path, matched: false, reason }]);
    });
  }

  it('ranks the nearest rules of a miss', async () => {
    const rules = {
      '/': 'a',
      '/about': 'b',
      '/team/[i:id]': 'c',
      '/users/[i:id]': 'd',
      '/x/y/z': 'e',
    };
    const { match, nearest } = await explainUrl(rules, '/user/7');
    expect(match).to.equal(null);
    expect(nearest.map(({ rule }) => rule)).to.deep.equal(['/users/[i:id]', '/team/[i:id]', '/']);
  });

  it('says why no rule was tried', async () => {
    const problemOf = async (url) =>
      (await explainUrl({ '/': 'a' }, url, { base: '/app' })).problem;
    expect(await problemOf('/other')).to.equal('it is outside the base /app');
    expect(await problemOf('/app/100%')).to.equal('it has a % that is no UTF-8 escape');
    expect(await problemOf('mailto:a@example.com')).to.equal('it is no http or https URL');
  });
});

describe('checkUrls', () => {
  const rules = [
    { path: '/café/[i:id]', to: 'post/view' },
    { path: '/old/[i:id]', to: 'post/view', alias: true },
    section({ prefix: '/admin', module: 'admin', load: async () => ({ '/': 'home' }) }),
  ];

  it('sorts URLs into those that stay, move and break', async () => {
    expect(
      await checkUrls(rules, [
        'https://example.com/café/1?a=b#c',
        '/old/2?a=b',
        '/admin',
        '/gone',
        '/%',
      ]),
    ).to.deep.equal([
      { url: 'https://example.com/café/1?a=b#c', status: 'stay', target: 'post/view' },
      { url: '/old/2?a=b', status: 'move', target: 'post/view', to: '/caf%C3%A9/2?a=b' },
      { url: '/admin', status: 'stay', target: 'admin/home/index' },
      { url: '/gone', status: 'break' },
      { url: '/%', status: 'break' },
    ]);
  });

  it('reports progress on a long list', async () => {
    const reports = [];
    await checkUrls(rules, Array(12_000).fill('/gone'), {
      onProgress: (...report) => reports.push(report),
    });
    expect(reports).to.deep.equal([
      [5000, 12_000],
      [10_000, 12_000],
    ]);
  });

  it('goes by the option rewrite, as the router does', async () => {
    const args = [
      { '/about': 'site/about' },
      ['/about.php', '/about'],
      { rewrite: (url) => url.replace('.php', '') },
    ];
    expect((await checkUrls(...args)).map(({ status }) => status)).to.deep.equal(['move', 'stay']);
    expect((await explainUrl(args[0], '/about.php', args[2])).canonical).to.equal('/about');
  });
});
