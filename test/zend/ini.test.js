import { readFileSync } from 'node:fs';
import { expect } from 'chai';
import fc from 'fast-check';
import { createTable, RouteError } from 'mca-router/core';
import { fromZendIni } from 'mca-router/zend';

const pathsOf = (source, options) =>
  fromZendIni(source, { defaultRoute: false, ...options }).rules.map(({ path }) => path);

describe('an INI file', () => {
  const TEXT = '[production]\nroutes.a.route = "café€"\n';
  const utf16 = (text) => Buffer.from(text, 'utf16le');

  for (const [form, source] of Object.entries({
    'UTF-8': Buffer.from(TEXT),
    'an ArrayBuffer': new TextEncoder().encode(TEXT).buffer,
    'UTF-8 with a mark': Buffer.from('\ufeff' + TEXT),
    'UTF-16LE': utf16('\ufeff' + TEXT),
    'UTF-16BE': utf16('\ufeff' + TEXT).swap16(),
    'UTF-16 without a mark': utf16(TEXT),
    'Windows-1252': Buffer.from(TEXT.replace('€', '\x80'), 'latin1'),
    'UTF-8 with a comment in another encoding': Buffer.concat([
      Buffer.from('; \xe9\n', 'latin1'),
      Buffer.from(TEXT),
    ]),
    CRLF: TEXT.replaceAll('\n', '\r\n'),
    CR: TEXT.replaceAll('\n', '\r'),
    'tabs, comments and single quotes':
      "# it's old\n[ production ] ; live\n\troutes.a.route\t=\t'café€'\t; it's new",
    'an object': { production: { routes: { a: { route: 'café€' } } } },
  })) {
    it(`can be ${form}`, () => expect(pathsOf(source)).to.deep.equal(['/café€']));
  }

  it('says where it guessed the encoding', () => {
    const { warnings } = fromZendIni(Buffer.from('a.route = a\nb.route = \xe9', 'latin1'));
    expect(warnings.map(({ line }) => line)).to.deep.equal([2]);
    expect(warnings[0].message).to.include('Windows-1252');
  });

  it('can be a whole application.ini', () => {
    const ini = String.raw`
      [production]
      phpSettings.error_reporting = E_ALL & ~(E_NOTICE | E_STRICT)
      includePaths.library = APPLICATION_PATH "/../library"
      cache.dir = "C:\temp\"
      mail.footer = "Two
      lines.route = x"
      resources.modules[] =
      resources.navigation.pages.home.route = "default"
      resources.router.chainNameSeparator = "_"
      resources.router.routes.shop.route = "shop"
      resources.router.routes.shop.chains.cart.route = "cart"
      [development : production]
      resources.router.routes.debug.route = "debug"`;
    expect(fromZendIni(ini, { defaultRoute: false })).to.deep.equal({
      rules: [{ name: 'shop_cart', path: '/shop/cart', to: 'index/index' }],
      warnings: [],
    });
    expect(pathsOf(ini, { section: 'development' })).to.deep.equal(['/debug', '/shop/cart']);
  });

  for (const [layout, ini] of Object.entries({
    'no section and no prefix': 'db.host = x\na.route = a',
    'the one section that has any': '[db]\nhost = x\n[site]\nrouter.a.route = a\n[test : site]',
    'a section for each route': '[a]\nroute = a',
  })) {
    it(`has its routes found with ${layout}`, () => expect(pathsOf(ini)).to.deep.equal(['/a']));
  }

  it('keeps routes with numbers for names in their order', () => {
    expect(pathsOf('b.route = b\n404.route = lost\n1.route = one')).to.deep.equal([
      '/one',
      '/lost',
      '/b',
    ]);
  });

  it('reaches no prototype', () => {
    const { rules } = fromZendIni('__proto__.route = a\n__proto__.defaults.__proto__.x = 1');
    expect(rules[0].name).to.equal('__proto__');
    expect(Object.keys(rules[0].defaults)).to.deep.equal(['__proto__']);
    expect({}).not.to.have.any.keys('route', 'x');
  });

  it('warns if it has no routes', () => {
    expect(fromZendIni('db.host = x').warnings[0].message).to.include('No routes were found');
  });

  for (const [ini, message, options] of [
    ['a.route = a\nb.route = "b', 'Line 2: a quote is never closed'],
    ['a.route = "a\nb.route = b"', 'Line 1: a quote is not closed on this line'],
    ['x = "1\n2"\na.route = “a”', 'Line 3: “ is no quote to PHP'],
    ['\n[production', 'Line 2: write a heading as [name]'],
    ['[a : b]\nr.route = x\n[b : a]', 'extends itself'],
    ['[a]\nr.route = x\n[b]\nr.route = y', 'set the option "section" to one of "a", "b"'],
    ['a.r.route = x\nb.r.route = y', 'set the option "prefix" to one of "a", "b"'],
    ['[a]\nr.route = x', 'There is no section [b]', { section: 'b' }],
    ['a.r.route = x', 'There is nothing under "b"', { prefix: 'b' }],
    ['', 'There are no settings'],
    ['a.route = a\n\0', 'Line 2: this is not text'],
    ['a.'.repeat(40) + 'route = x', 'over 32 parts'],
    ['a.route = ' + 'x'.repeat(9000), 'Line 1: a value is over 8192 characters'],
    [Array.from({ length: 1001 }, (_, i) => `[s${i}]`).join('\n'), 'over 1000 sections'],
    [new Uint8Array(4 * 2 ** 20 + 1), 'over the limit of 4 MB'],
  ]) {
    it(`is refused with: ${message}`, () => {
      expect(() => fromZendIni(ini, options))
        .to.throw(RouteError, message)
        .with.property('code', 'bad-file');
    });
  }
});

describe('damaged INI text', () => {
  const files = JSON.parse(readFileSync(new URL('probes.json', import.meta.url), 'utf8')).map(
    ({ ini }) => ini,
  );
  const file = fc.constantFrom(...files);
  const noise = fc.string({
    unit: fc.constantFrom(...'[]():=;"\'\\.*%{}|@/?^$\n a1é\ud800'),
    maxLength: 4,
  });
  const cut = (text, at) => at % (text.length + 1);

  function givesRulesOrClearError(source) {
    let rules;
    try {
      ({ rules } = fromZendIni(source));
    } catch (error) {
      expect(error, error.stack).to.be.instanceOf(RouteError).and.include({ code: 'bad-file' });
      return;
    }
    expect(createTable(rules).parse('/a/1')).to.not.equal(undefined);
  }

  for (const [damage, source] of Object.entries({
    'random bytes': fc.uint8Array(),
    'cut short': fc.tuple(file, fc.nat()).map(([text, at]) => text.slice(0, cut(text, at))),
    'with stray characters': fc
      .tuple(file, fc.array(fc.tuple(fc.nat(), noise), { maxLength: 6 }))
      .map(([text, edits]) =>
        edits.reduce(
          (all, [at, more]) => all.slice(0, cut(all, at)) + more + all.slice(cut(all, at)),
          text,
        ),
      ),
    'with its lines mixed': fc
      .array(fc.constantFrom(...files.flatMap((text) => text.split('\n'))), { maxLength: 40 })
      .map((lines) => lines.join('\n')),
  })) {
    it(`gives rules or a clear error: ${damage}`, () => {
      fc.assert(fc.property(source, givesRulesOrClearError), { seed: 1, numRuns: 400 });
    });
  }
});
