import { expect } from 'chai';
import { checkTable, diffTables } from 'mca-router/check';
import { createTable, regexRule, section } from 'mca-router/core';

const version = (table) => (table.rules ? table : { rules: table });
const diff = (old, next) => diffTables(version(old), version(next));
const findings = ({ changes }) =>
  changes
    .filter(({ status }) => status !== 'stay')
    .map(({ status, example, method, to }) =>
      [status, method === 'GET' ? '' : method, example, to].filter(Boolean).join(' '),
    );

const POST = { '/post/[i:id]': 'post/view' };
const GENERAL = { '/[controller]/[action]/*': '{controller}/{action}' };
const LOGIN = { '/login': 'site/login' };
const HOSTS = { list: ['en', 'de'], hosts: { en: 'example.com', de: 'example.de' } };
const EN_DE = ['en', 'de'];
const THREE = [...EN_DE, 'fr'];
const USER = { path: '/[user]/posts', to: 'user/posts' };

describe('diffTables', () => {
  // prettier-ignore
  for (const [name, old, next, expected] of [
    ['a new rule beside the others', POST, { ...POST, ...LOGIN }, []],
    ['a new default and a newly declared query', POST, { '/post/[i:id]?[tab]': { to: 'post/view', defaults: { tab: 'a' } } }, []],
    ['a wider type', POST, { '/post/[id]': 'post/view' }, []],
    ['a new language', POST, { rules: POST, locales: EN_DE }, []],
    ['a first translation', POST, { rules: { '/post/[i:id]': { to: 'post/view', path: { de: '/text/[i:id]' } } }, locales: EN_DE }, []],
    ['hosts for languages', POST, { rules: POST, locales: HOSTS }, []],
    ['a later translation', { rules: LOGIN, locales: EN_DE }, { rules: { '/login': { to: 'site/login', path: { de: '/zugang' } } }, locales: EN_DE }, ['move /de/login /de/zugang']],
    ['a prefix for all', LOGIN, { rules: LOGIN, locales: { list: EN_DE, prefix: 'always' } }, ['move /login /en/login']],
    ['a prefix that was a value', { rules: { '/[user]/posts': 'user/posts' }, locales: ['en', 'fr'] }, { rules: { '/[user]/posts': 'user/posts' }, locales: ['en', 'fr', 'de'] }, ['break /de/posts /en/de/posts']],
    ['another default language', { rules: LOGIN, locales: EN_DE }, { rules: LOGIN, locales: ['de', 'en'] }, ['other-page /login /en/login', 'move /de/login /login']],
    ['rules that cross in a third language', { rules: [USER], locales: THREE }, { rules: [{ path: { fr: '/admin/[x]' }, to: 'c/d' }, USER], locales: THREE }, ['other-page /fr/admin/posts']],
    ['a trailing slash', POST, { rules: POST, trailingSlash: true }, ['move /post/1 /post/1/']],
    ['unescaped marks', { '/w/[t]': 'wiki/show' }, { rules: { '/w/[t]': 'wiki/show' }, unescaped: ':' }, ['move /w/a%3Ab /w/a:b']],
    ['a base', LOGIN, { rules: LOGIN, base: '/app' }, ['break /login /app/login']],
    ['a narrower type', { '/t/[x]': 'tag/show' }, { '/t/[i:x]': 'tag/show' }, ['break /t/example', 'other-page /t/007']],
    ['a lost word', { '/[new|top|hot:sort]': 'a/b' }, { '/[new|top:sort]': 'a/b' }, ['break /hot']],
    ['a list that becomes one value', { '/s?[i:id...]': 'a/b' }, { '/s?[i:id]': 'a/b' }, ['other-page /s?id=1&id=2024']],
    ['another default', { '/l?[s]': { to: 'a/b', defaults: { s: 'x' } } }, { '/l?[s]': { to: 'a/b', defaults: { s: 'y' } } }, ['other-page /l /l?s=x', 'move /l?s=y /l']],
    ['a lost method', [{ path: '/a', to: 'a/b', method: ['GET', 'PUT'] }], [{ path: '/a', to: 'a/b', method: 'GET' }], ['break PUT /a']],
    ['rules that cross', { '/[user]/posts': 'user/posts' }, { '/admin/[page]': 'admin/page', '/[user]/posts': 'user/posts' }, ['other-page /admin/posts']],
    ['rules that cross in a segment', { '/[a].html': 'a/b' }, { '/p-[b]': 'c/d', '/[a].html': 'a/b' }, ['other-page /p-exampleexample.html']],
    ['a rule under a catch-all', { '/w/[path:t]': 'a/b' }, { '/w/[path:t]/edit': 'c/d', '/w/[path:t]': 'a/b' }, ['other-page /w/a/edit']],
    ['a rule for a page of a general one', { rules: GENERAL, targets: ['post/view'] }, { rules: { ...POST, ...GENERAL }, targets: ['post/view'] }, ['move /post/view/id/1 /post/1']],
    ['a target that is gone', { rules: GENERAL, targets: ['a/b', 'a/c'] }, { rules: GENERAL, targets: ['a/b'] }, ['break /a/c']],
    ['a new section', { '/[a]/x': 'a/b' }, [section({ prefix: '/admin', module: 'admin', load: () => ({}) }), { path: '/[a]/x', to: 'a/b' }], ['break /admin/x']],
  ]) {
    it(`reports ${name}`, async () => expect(findings(await diff(old, next))).to.eql(expected));
  }

  const hex = { pattern: /[\da-f]{6}/ };
  // prettier-ignore
  for (const [name, old, next, redirects] of [
    ['a new pattern', POST, { '/a/[i:id]': 'post/view' }, { '/post/7': '/a/7' }],
    ['URLs that fall to a general rule', POST, { '/a/[i:id]': 'post/view', ...GENERAL }, { '/post/7': '/a/7', '/post/list': '/post/list' }],
    ['a page with no other URL', { rules: LOGIN, trailingSlash: true }, POST, { '/login/': '/login/' }],
    ['a base that is dropped', { rules: POST, base: '/é[1]' }, POST, { '/é[1]/post/7': '/post/7' }],
    ['a type that is dropped', { rules: { '/c/[hex:x]': 'a/b' }, types: { hex } }, { '/d/[x]': 'a/b' }, { '/c/00ff00': '/d/00ff00', '/c/x': null }],
    ['a key that is taken', { '/a?[q]': { to: 'a/b', method: 'GET' } }, { '/a?[q]': { to: 'a/c', method: 'PUT' }, '/b?[q]': 'a/b' }, { '/a?q=1': '/b?q=1' }],
    ['a new translation', { rules: [{ path: { en: '/a', de: '/b' }, to: 'a/b' }], locales: EN_DE }, { rules: [{ path: { en: '/a', de: '/c' }, to: 'a/b' }], locales: EN_DE }, { '/de/b': '/de/c' }],
    ['paths that were translated by hand', { '/de/zugang': 'site/login', ...LOGIN }, { rules: [{ path: '/login', to: 'site/login' }], locales: EN_DE }, { '/de/zugang': '/de/login' }],
    ['a language that is dropped', { rules: LOGIN, locales: ['en', 'de', 'fr'] }, { rules: LOGIN, locales: EN_DE }, { '/fr/login': '/login' }],
    ['prefixes that become hosts', { rules: LOGIN, locales: EN_DE }, { rules: LOGIN, locales: HOSTS }, { '/de/login': 'https://example.de/login' }],
    ['hosts that become prefixes', { rules: LOGIN, locales: HOSTS }, { rules: LOGIN, locales: EN_DE }, { 'https://example.de/login': '/de/login' }],
  ]) {
    it(`prints aliases that can be pasted into JSON for ${name}`, async () => {
      const { source, changes } = await diff(old, next);
      const { rules, ...options } = version(next);
      const pasted = JSON.parse(JSON.stringify(rules).replace(/^./, (open) => open + source));
      const table = createTable(pasted, options);
      for (const [from, to] of Object.entries(redirects)) expect(table.canonicalize(from)).to.equal(to);
      expect(changes.filter(({ advice }) => advice)).to.deep.equal([]);
      expect(findings(await diff(old, { ...options, rules: pasted })).join()).not.to.match(/break|other/);
      expect(await checkTable(pasted, options)).to.deep.equal([]);
    });
  }

  it('prints no alias that would shadow a new rule', async () => {
    const { changes, aliases } = await diff({ '/a': 'a/old' }, { '/a': 'a/new', '/b': 'a/old' });
    expect(aliases).to.deep.equal([]);
    expect(changes[0]).to.include({ status: 'other-page', to: '/b' }).and.have.property('advice');
  });

  it('carries a regex rule over, and says how to copy it', async () => {
    const old = [regexRule({ regex: 'p-(\\d+)', reverse: 'p-%d', map: ['id'], to: 'post/view' })];
    const next = [{ path: '/post/[i:id]', to: 'post/view' }];
    const { aliases, source } = await diff(old, next);
    expect(createTable([...aliases, ...next]).canonicalize('/p-7')).to.equal('/post/7');
    expect(source).to.match(/^\/\/ Copy the old rule "p-.*"alias": true/);
  });

  it('names a rule for which it finds no URL', async () => {
    const old = [{ label: 'words', to: 'a/b', match: () => null, build: () => null }];
    expect((await diff(old, POST)).untried).to.deep.equal(['words']);
  });
});
