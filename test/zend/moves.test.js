/** moves.json holds small route files, each with a URL and the answer that ZF1 gave for it. */
import { readFileSync } from 'node:fs';
import { expect } from 'chai';
import fc from 'fast-check';
import { checkTable } from 'mca-router/check';
import { createTable } from 'mca-router/core';
import { fromZendIni } from 'mca-router/zend';
import { pageOfZend } from './compare.js';

const cases = JSON.parse(readFileSync(new URL('moves.json', import.meta.url), 'utf8'));
const REGEX = 'Zend_Controller_Router_Route_Regex';

/** Where release 0.1.0 sent a case's URL, if elsewhere. */
const RELEASED = {
  'redirect-adds-param': '/plants/7_1',
  'home-page-moves-to-pager': '/log/any/p/1',
  'named-route-moves-to-generic-route': '/staff/plants/find',
  'named-route-moves-to-pairs': '/mag/id/7/slug/owls',
  'regex-without-reverse-moves-to-default-route': '/kitchen/index/1/plum-jam/rid/7',
};

function load(source, options) {
  const { rules, warnings } = fromZendIni(source, options);
  const text = warnings.map(({ message }) => message).join('\n');
  return { rules, text, table: createTable(rules) };
}
const loadCase = (name) => load(cases.find((other) => other.name === name).ini);
const to = (controller, more) => ({ controller, action: 'index', ...more });

describe('a URL that ZF1 answered', () => {
  for (const { name, ini, url, link, zf1 } of cases) {
    it(`keeps its page and its place: ${name}`, async () => {
      const { table, rules } = load(ini, { modules: zf1.modules });
      const page = pageOfZend(zf1.params);
      expect(table.parse(url)).to.deep.include(page);
      // The default route yields to a route that was made for the action.
      expect(table.canonicalize(url)).to.equal(name === 'defaultModule-ignored' ? '/hello' : url);
      if (link) expect(table.stringify(link.target, link.params)).to.equal(link.url);
      expect(table.parse(RELEASED[name] ?? url).mca).to.equal(page.mca);
      expect((await checkTable(rules)).filter(({ severity }) => severity === 'error')).to.be.empty;
    });
  }

  it('is a warning that says from where to where, if it has to move', () => {
    expect(loadCase('named-route-moves-to-generic-route').text)
      .to.include('/staff/plants/find → /garden/find')
      .and.include('/example → /staff/example/index');
    expect(loadCase('named-route-moves-to-pairs').text).to.include(
      '/mag/id/example/slug/example → /story/example/example',
    );
    const { text } = load({
      about: { route: ':lang/about', defaults: to('site', { lang: 'en' }) },
    });
    expect(text).to.include('/site → /en/about, which adds lang');
  });

  it('is still what a link to its name writes, with defaults', () => {
    const { table } = loadCase('redirect-adds-param');
    expect(table.stringify('@pretty', { id: 7 })).to.equal('/plants/7_1');
    expect(table.stringify('@pretty', { id: 7, bed: 2 })).to.equal('/plants/7_2');
    expect(table.parse('/plants/7_2').name).to.equal('pretty');
    expect(loadCase('home-page-moves-to-pager').table.stringify('@pager')).to.equal('/log/any/p/1');
  });

  it('stays if it is the bare URL of a general route, beside a pager', () => {
    const pager = { route: 'p/:n/all', defaults: to('shop', { n: 1 }) };
    for (const route of ['shop/*', 'shop/:action/*']) {
      const { table } = load({ shop: { route, defaults: to('shop') }, pager });
      for (const url of ['/shop', '/p/1/all', '/p/2/all'])
        expect(table.canonicalize(url)).to.equal(url);
    }
  });

  it('keeps a language in front, which the default route could write as a pair', () => {
    const lang = { route: ':lang/:controller/:action/*', reqs: { lang: 'de|fr' } };
    const { table } = load({ lang: { ...lang, defaults: to('index') } });
    for (const url of ['/de/news', '/news']) expect(table.canonicalize(url)).to.equal(url);
  });

  for (const [route, urls, params] of [
    ['log(?:/(\\d+))?', ['/log/7', '/log'], { 1: '7' }],
    ['log/?(\\d*).html|(a)-(b)', ['/log/7.html'], { path: 'log/7.html', 1: '7' }],
    ['log(/(\\d+))?', ['/log/7', '/log'], { 1: '/7', 2: '7' }],
    ['log/(\\d+)-.*', ['/log/7-any/title'], { path: 'log/7-any/title', 1: '7' }],
    ['news|blog', ['/news', '/blog'], { path: 'news' }],
  ]) {
    it(`stays under the Regex route ${route}, which has no reverse`, async () => {
      const { table, rules, text } = load({ r: { type: REGEX, route, defaults: to('log') } });
      expect(urls.map((url) => table.canonicalize(url))).to.deep.equal(urls);
      expect(table.parse(urls[0]).params).to.deep.equal(params);
      expect(text.includes('the param "path"')).to.equal('path' in params);
      expect(await checkTable(rules)).to.be.empty;
    });
  }

  it('is not searched for without end', () => {
    const routes = Array.from({ length: 1100 }, (_, id) => ({
      route: `p${id}`,
      defaults: to('page', { id }),
    }));
    expect(load({ routes }).text).to.include('too many routes');
  });

  it('opens the same page wherever the rules are put, and moves only with a warning', () => {
    const segment = fc.constantFrom('a', 'b', 'c', ':x', ':y', ':action');
    const route = fc.record({
      route: fc
        .tuple(fc.uniqueArray(segment, { maxLength: 3 }), fc.constantFrom('', '', '/*'))
        .map(([segments, pairs]) => segments.join('/') + pairs),
      defaults: fc.record(
        {
          controller: fc.constantFrom('index', 'a'),
          action: fc.constant('index'),
          x: fc.constant('1'),
        },
        { requiredKeys: ['controller'] },
      ),
    });
    const urls = ['/', '/a', '/b', '/a/b', '/b/7', '/7/a', '/c/7/8', '/a/x/7', '/b/c/y/8'];
    const keeps = (routes) => {
      const { table, text } = load({ routes: { ...routes } }, { defaultRoute: false });
      const alone = routes.map((one) => load({ routes: [one] }, { defaultRoute: false }).table);
      for (const url of urls) {
        const at = alone.findLastIndex((other) => other.parse(url));
        if (at < 0) continue;
        const { mca, params } = alone[at].parse(url);
        expect(table.parse(url), url).to.deep.include({ mca, params });
        if (url === '/') expect(table.canonicalize(url)).to.equal('/');
        else if (alone[at].canonicalize(url) === url && table.canonicalize(url) !== url)
          expect(text, url).to.include(`URLs of "${at}" move`);
      }
    };
    fc.assert(fc.property(fc.array(route, { minLength: 2, maxLength: 4 }), keeps), {
      seed: 1,
      numRuns: 150,
    });
  });
});

describe('the front controller', () => {
  const ROUTE = 'resources.router.routes.r.route = r\nresources.router.routes.r.defaults.x = 1\n';
  const front = (lines, options) =>
    load(ROUTE + lines.map((line) => `resources.frontController.${line}`).join('\n'), options);

  it('is a warning where it finds modules that the file does not name', () => {
    expect(loadCase('module-unknown-no-warning-id-lost').text).to.match(/^Line 2: .*--modules/);
    expect(front(['moduleDirectory = m'], { modules: [] }).text).to.equal('');
  });

  it('names modules by their directories', () => {
    const { table, text } = front(['controllerDirectory.admin = a']);
    expect([table.parse('/admin/user').mca, text]).to.deep.equal(['admin/user/index', '']);
  });

  it('gives the target of a route or URL that has none', () => {
    const lines = ['defaultmodule = front', 'defaultControllerName = home', 'defaultAction = show'];
    const { table } = front(lines);
    expect(['/', '/r', '/front/news'].map((url) => table.parse(url).mca)).to.deep.equal([
      'front/home/show',
      'front/home/show',
      'front/news/show',
    ]);
    expect(front(lines, { defaultModule: 'shop' }).table.parse('/').mca).to.equal('shop/home/show');
  });

  it('keeps the default module out of Rest URLs, and still reads it there', () => {
    for (const listed of [{}, { front: 'users' }]) {
      const routes = { api: { type: 'Zend_Rest_Route', ...listed } };
      const { table } = load({ routes }, { defaultModule: 'front', defaultRoute: false });
      expect(table.canonicalize('/front/users/7')).to.equal('/users/7');
    }
  });

  it('is a warning where it has a baseUrl', () => {
    expect(front(['baseUrl = "/shop/"']).text).to.include('under /shop; give the table');
  });
});

describe('a finding in an imported table', () => {
  it('has the name, line and method of its route', async () => {
    const ini = 'api.type = Zend_Rest_Route\nall.route = ":x/new"\nall.defaults.controller = any';
    const [finding] = await checkTable(load(ini, { defaultRoute: false }).rules);
    expect(finding).to.include({ severity: 'warning', name: 'api', line: 1, method: 'GET' });
  });

  it('is an error where a route never opens its page', async () => {
    const { rules } = load({
      about: { route: 'about', defaults: to('site') },
      user: { route: ':name', defaults: to('user') },
    });
    const [finding] = await checkTable(rules);
    expect(finding).to.include({ severity: 'error', name: 'about' });
    expect(finding.message).to.include('the route "user" comes first').and.include('after that');
  });
});

describe('a chain of Regex routes that take slashes', () => {
  it('is a warning', () => {
    expect(loadCase('chained-regex-splits-at-wrong-slash').text).to.include(
      'route "both": a Regex route in its chain takes "/"',
    );
  });
});
