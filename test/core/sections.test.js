import { expect } from 'chai';
import { createTable, regexRule, resource, section } from 'mca-router/core';
import { outcomeOf } from './arbitraries.js';

const ADMIN = [
  { path: '/', to: 'home/index', name: 'dashboard' },
  { path: '/admin/users/[i:id]', to: 'admin/user/view' },
  { path: 'administer', to: ['home', 'administer'] },
  { path: '/shop', to: 'shop/cart/show', alias: true },
  resource('tags', { only: ['get'] }),
  regexRule({ regex: 'admin/log-(\\d+)', reverse: 'admin/log-%d', map: ['n'], to: 'log/show' }),
  { path: '/[controller]/[action]' },
];

function setUp({ load = () => ({ default: ADMIN }), ...options } = {}) {
  const loads = [];
  const lazy = (module, give) =>
    section({ prefix: `/${module}`, module, load: async () => (loads.push(module), give()) });
  const rules = [
    { path: '/staff/[i:id]', to: 'admin/user/view', alias: true },
    { path: '/[module]/[controller]/[action]', name: 'any' },
    { path: '/[page]', to: 'site/page' },
    lazy('admin', load),
    lazy('shop', () => ({ rules: { '/cart': 'cart/show' } })),
  ];
  return { table: createTable(rules, options), loads };
}

const failureOf = (promise) =>
  promise.then(
    () => expect.fail('it loaded'),
    (error) => error,
  );

describe('a section', () => {
  it('is not needed for other URLs and targets', async () => {
    const { table, loads } = setUp();
    await table.load('/about');
    await table.load('site/page');
    expect(table.canonicalize('/administrator/')).to.equal('/administrator');
    expect(table.stringify('a/b/c')).to.equal('/a/b/c');
    expect(loads).to.deep.equal([]);
  });

  it('throws not-loaded from each call that needs it', () => {
    const { table } = setUp();
    for (const call of [
      () => table.parse('/ADMIN/users/1'),
      () => table.canonicalize('/staff/1'),
      () => table.stringify('admin/user/view', { id: 1 }),
      () => table.stringify('@dashboard'),
      () => table.paramNames('admin/user/view'),
    ]) {
      expect(outcomeOf(call)).to.deep.equal({ error: 'not-loaded' });
    }
  });

  for (const [text, expected] of [
    ['/app/admin/users/1', ['admin']],
    ['/admin/users/1', ['admin']],
    ['https://example.com/app/shop', ['shop']],
    ['admin/user/view/1', ['admin']],
    ['/app/staff/1', ['admin']],
    ['/app/admin/shop', ['admin', 'shop']],
    ['@dashboard', ['admin', 'shop']],
    ['@any', ['admin', 'shop']],
  ]) {
    it(`loads ${expected.join(' and ')} for ${text}, once`, async () => {
      const { table, loads } = setUp({ base: '/app' });
      await Promise.all([table.load(text), table.load(text)]);
      await table.load(text);
      expect(loads).to.deep.equal(expected);
    });
  }

  it('puts its rules under its prefix and in its module', async () => {
    const { table } = setUp();
    await table.load('/admin');
    for (const [target, params, url] of [
      ['admin/home/index', {}, '/admin'],
      ['admin/user/view', { id: 1 }, '/admin/users/1'],
      ['admin/home/administer', {}, '/admin/administer'],
      ['admin/tags/get', { id: 2 }, '/admin/tags/2'],
      ['admin/log/show', { n: '3' }, '/admin/log-3'],
      ['admin/a/b', {}, '/admin/a/b'],
    ]) {
      expect(table.stringify(target, params)).to.equal(url);
      expect(table.parse(url)).to.deep.include({ mca: target, params });
    }
    expect(table.canonicalize('/staff/1')).to.equal('/admin/users/1');
    expect(table.stringify('@dashboard')).to.equal('/admin');
  });

  it('owns its URLs, whether it has loaded or not', async () => {
    const { table } = setUp();
    const link = () => outcomeOf(() => table.stringify('site/page', { page: 'Shop' }));
    expect(link()).to.deep.equal({ error: 'no-link' });
    await table.load('/shop');
    expect(link()).to.deep.equal({ error: 'no-link' });
    expect(table.parse('/shop/cart/show')).to.equal(null);
  });

  it('can be loaded again after a failure', async () => {
    const answers = [
      () => Promise.reject(new Error('offline')),
      () => [...ADMIN, '/bad'],
      () => [...ADMIN, ADMIN[0]],
      () => ADMIN,
    ];
    const { table } = setUp({ load: () => answers.shift()() });
    expect((await failureOf(table.load('/admin'))).message).to.equal('offline');
    expect((await failureOf(table.load('/admin'))).code).to.equal('bad-rule');
    expect((await failureOf(table.load('/admin'))).message).to.include('"dashboard" too');
    await table.load('/admin');
    expect(table.parse('/admin').name).to.equal('dashboard');
  });

  for (const [rules, message] of [
    [{ '/a': 'shop/a/b' }, 'owns only the module "admin"'],
    [[section({ prefix: '/admin/a', module: 'a', load: () => [] })], 'sections do not nest'],
    [[{ path: '/a', to: null }], '"to" must be of type'],
    [{ '/a': ['a', 'b', 'admin', 'c'] }, 'it needs a target'],
    [undefined, 'must be an object or an array'],
  ]) {
    it(`refuses to load with "${message}"`, async () => {
      const error = await failureOf(setUp({ load: () => rules }).table.load('/admin'));
      expect(error.code).to.equal('bad-rule');
      expect(error.message).to.include(message);
    });
  }
});
