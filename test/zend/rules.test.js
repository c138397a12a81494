import { expect } from 'chai';
import { createTable } from 'mca-router/core';
import { fromZendIni, loosePairs } from 'mca-router/zend';

const REGEX = 'Zend_Controller_Router_Route_Regex';

const importRoute = (route, options) =>
  fromZendIni({ routes: { r: route } }, { defaultRoute: false, ...options });
const tableOf = (route, options) => createTable(importRoute(route, options).rules);

describe('the rules that ZF1 routes become', () => {
  it('are ordinary patterns, the last route first', () => {
    const ini = `
      about.type = Zend_Controller_Router_Route_Static
      about.route = about
      about.defaults.module = default
      about.defaults.action = about
      post.route = "blog/:slug/:page"
      post.reqs.slug = "[a-z-]+"
      post.defaults.module = blog
      post.defaults.controller = post
      post.defaults.page = 1`;
    expect(fromZendIni(ini, { defaultRoute: false })).to.deep.equal({
      warnings: [],
      rules: [
        {
          name: 'post',
          path: '/blog/[slug]/[page]',
          to: 'blog/post/index',
          defaults: { page: '1' },
          where: { slug: /[a-z-]+/iu },
          plusAsSpace: true,
        },
        { name: 'about', path: '/about', to: 'index/about' },
      ],
    });
  });

  for (const [route, reverse, path] of [
    ['^item/(\\d+)\\.html$', 'item/%d.html', '/item/[digits:a].html'],
    ['(\\d+)-([^/]+)', '%d-%s', '/[digits:a]-[b]'],
    ['files/(.+)', 'files/%s', '/files/[path:a]'],
    ['(.+)-(.+)', '%s-%s', undefined],
    ['item/(\\d+).html', 'item/%d.html', undefined],
    ['item/(\\d*)', 'item/%s', undefined],
    ['day/(\\d+)', 'day/%02d', undefined],
  ]) {
    it(`${path ? 'spell' : 'cannot spell'} the Regex route ${route} as a pattern`, () => {
      const { rules, warnings } = importRoute({
        type: REGEX,
        route,
        reverse,
        map: { 1: 'a', 2: 'b' },
      });
      expect(warnings).to.be.empty;
      expect(rules.map((rule) => rule.path)).to.deep.equal([path]);
    });
  }

  for (const [reqs, good, bad] of [
    ['\\A\\d+\\z', '12', '1a'],
    ['[[:xdigit:]]{2}', 'fF', 'fg'],
    ['a\\-b\\_c', 'a-b_c', 'abc'],
    ['[\\w-.]+', 'é-a.b', 'a,b'],
    ['\\pL++', 'яa', 'я1'],
    ['\\p{Greek}+', 'αβ', 'ab'],
    ['(?i)(?P<x>a|b)\\x{e9}', 'Aé', 'cé'],
    ['[]a]+}', ']a}', 'b}'],
  ]) {
    it(`read the PCRE pattern ${reqs}`, () => {
      const table = tableOf({ route: ':v', reqs: { v: reqs } });
      expect(table.parse('/' + encodeURIComponent(good)).params).to.deep.equal({ v: good });
      expect(table.parse('/' + encodeURIComponent(bad))).to.equal(null);
    });
  }

  it('keep the bracket syntax of EXT_Controller_Router', () => {
    const table = tableOf({
      type: 'EXT_Controller_Router',
      route: 'cars/[s:make]{-[i:page]}{~paramstr}',
      reqs: { make: '[a-z]+' },
      defaults: { controller: 'cars', page: '1' },
    });
    expect(table.parse('/cars/audi').params).to.deep.equal({ make: 'audi', page: 1 });
    expect(table.parse('/cars/4x4')).to.equal(null);
    expect(table.stringify('cars', { make: 'audi', page: 2, fuel: 'gas' })).to.equal(
      '/cars/audi-2~fuel[gas]',
    );
  });

  it('take "default" in the place of :module for no module', () => {
    const table = tableOf({
      route: ':module/:controller',
      defaults: { module: 'default', controller: 'index' },
    });
    expect(['/', '/default/news', '/admin/news'].map((url) => table.parse(url).mca)).to.deep.equal([
      'index/index',
      'news/index',
      'admin/news/index',
    ]);
    expect(['index', 'news'].map((target) => table.stringify(target))).to.deep.equal([
      '/',
      '/default/news',
    ]);
  });

  it("leave a Module route's own default module out of its links", () => {
    const route = { type: 'Zend_Controller_Router_Route_Module', defaults: { module: 'shop' } };
    const table = tableOf(route, { modules: ['default', 'shop', 'admin'] });
    expect(table.canonicalize('/shop/cart')).to.equal('/cart');
    expect(table.stringify('@r', { controller: 'cart' })).to.equal('/cart');
    expect(table.stringify('news')).to.equal('/default/news');
  });

  it('take the modules that routes name, unless they are given', () => {
    const config = { routes: { r: { route: 'x', defaults: { module: 'admin' } } } };
    const open = (options) =>
      createTable(fromZendIni(config, options).rules).parse('/admin/users').mca;
    expect(open()).to.equal('admin/users/index');
    expect(open({ modules: [] })).to.equal('admin/users');
  });

  it('move old spellings to the canonical URL', () => {
    const table = tableOf({ route: 'tag/:name/*', defaults: { controller: 'tag' } });
    expect(table.canonicalize('/tag/a+b')).to.equal('/tag/a%20b');
    expect(table.canonicalize('/tag/a+b/page/2/stray')).to.equal('/tag/a%20b/page/2');
  });

  it('come from "types" for a custom class', () => {
    const route = { type: 'My_Route', route: 'p/:id', controller: 'page' };
    const asRule = ({ controller }) => ({ path: '/custom', to: controller });
    expect(tableOf(route, { types: { My_Route: asRule } }).stringify('@r')).to.equal('/custom');
    const likePlain = { types: { My_Route: 'Zend_Controller_Router_Route' } };
    expect(tableOf(route, likePlain).stringify('@r', { id: 1 })).to.equal('/p/1');
  });

  it('need a wildcard for loosePairs', () => {
    expect(() => loosePairs({ path: '/a', to: 'a/b' })).to.throw('ends in /*');
  });
});

describe('a route that does not carry over as it was', () => {
  for (const [lines, message, ruleCount] of [
    [['type = My_Route'], 'the class My_Route is not known', 0],
    [['defaults.action = x'], 'it has no "route"', 0],
    [['route = "a/*/b"'], '/* can only end a path', 0],
    [['route = ":a"', 'reqs.a = "(?R)"'], 'reqs.a is no regular expression', 0],
    [['route = a', 'defaults.action = "a b"'], 'is no name', 0],
    [['route = "@word"'], 'no longer translated', 1],
    [[`type = ${REGEX}`, 'route = "a|b"'], 'cannot be written back', 1],
    [[`type = ${REGEX}`, 'route = "a+"', 'reverse = "%s"'], 'its "reverse" was left out', 1],
    [[`type = ${REGEX}`, 'route = "a/(.+)"', 'reverse = "b/%s"'], 'does not follow its "route"', 1],
    [[`type = ${REGEX}`, 'route = "/a"', 'reverse = "/a"'], 'it never matches', 1],
  ]) {
    it(`is a warning with its name and line: ${message}`, () => {
      const ini = [
        '[production]',
        'routes.fine.route = fine',
        ...lines.map((line) => `routes.odd.${line}`),
      ];
      const { rules, warnings } = fromZendIni(ini.join('\n'), { defaultRoute: false });
      expect(warnings[0]).to.include({ route: 'odd', line: 3 });
      expect(warnings[0].message).to.include('Line 3: route "odd": ').and.include(message);
      expect(rules).to.have.length(ruleCount + 1);
    });
  }

  it('reads what its reverse writes, if it is a Regex route in a chain', () => {
    const { rules, warnings } = importRoute({
      type: 'Zend_Controller_Router_Route_Hostname',
      route: 'shop.example.com',
      chains: { item: { type: REGEX, route: 'items?/(\\d+)', reverse: 'item/%d', map: { id: 1 } } },
    });
    expect(rules[0]).to.include({ name: 'r-item', path: '//shop.example.com/item/[digits:id]' });
    expect(warnings[0].message).to.include('reads only paths of the form "item/%d"');
  });
});
