import { expect } from 'chai';
import { createTable, regexRule, resource, section } from 'mca-router/core';
import cases from './cases/locales.json' with { type: 'json' };
import { runCases } from './run-cases.js';

const article = { path: { en: '/articles/[i:id]', de: '/artikel/[i:id]' }, to: 'article/view' };

runCases([
  ...cases,
  {
    name: 'a user who is called like a language',
    rules: { '/': 'site/index', '/[name]': 'user/view' },
    options: { locales: ['en', 'de'] },
    parse: [['/en/de', 'user/view', { name: 'de', locale: 'en' }]],
    links: [
      ['user/view', { name: 'de' }, '/en/de'],
      ['user/view', { name: 'DE', locale: 'de' }, '/de/DE'],
      ['user/view', { name: 'ada' }, '/ada'],
    ],
    canonical: [['/en/de', '/en/de']],
  },
  {
    name: 'a word that two languages have',
    rules: [
      { path: { en: '/poison', de: '/gift' }, to: 'shop/poison' },
      { path: { en: '/gift', de: '/geschenk' }, to: 'shop/gift' },
      { path: { de: '/impressum' }, to: 'site/imprint' },
      { path: '/feed.xml', to: 'site/feed', locale: false },
      { path: '/rss', to: 'site/feed', alias: true },
    ],
    options: { locales: ['en', 'de'], base: '/app', trailingSlash: true },
    parse: [
      ['/app/gift', 'shop/gift', { locale: 'en' }],
      ['/app/de/gift', 'shop/poison', { locale: 'de' }],
      ['/app/en/impressum', null, null],
    ],
    links: [['site/imprint', {}, '/app/de/impressum/']],
    canonical: [
      ['/app/de/feed.xml', '/app/feed.xml/'],
      ['/app/de/rss', '/app/feed.xml/'],
    ],
  },
  {
    name: 'a host for each language',
    rules: [article],
    options: {
      origin: 'https://example.com',
      locales: { list: ['en', 'de'], hosts: { en: 'example.com', de: 'example.de' } },
    },
    parse: [
      ['https://example.de/artikel/7', 'article/view', { id: 7, locale: 'de' }],
      ['http://localhost/articles/7', 'article/view', { id: 7, locale: 'en' }],
      ['/de/artikel/7', null, null],
    ],
    links: [
      ['article/view', { id: 7 }, '/articles/7'],
      ['article/view', { id: 7, locale: 'de' }, 'https://example.de/artikel/7'],
    ],
    canonical: [['https://example.de/articles/7', 'https://example.de/artikel/7']],
  },
  {
    name: 'neither prefixes nor hosts',
    rules: [article, { path: '/login', to: 'site/login' }],
    options: { locales: { list: ['en', 'de'], prefix: 'never' } },
    parse: [['/artikel/7', 'article/view', { id: 7, locale: 'de' }]],
    links: [
      ['article/view', { id: 7, locale: 'de' }, '/artikel/7'],
      ['site/login', { locale: 'de' }, null],
    ],
  },
  {
    name: 'every kind of rule, in three languages',
    rules: [
      regexRule({ regex: 'p(\\d+)', reverse: 'p%d', map: ['id'], to: 'post/view' }),
      resource('notes'),
      { path: '//[shop].example.com/cart', to: 'cart/show' },
      { path: { '*': '/about', de: '/über' }, to: 'site/about', name: 'about' },
    ],
    options: { locales: ['en', 'de', 'fr'] },
    links: [
      ['post/view', { id: '7', locale: 'de' }, '/de/p7'],
      ['notes/edit', { id: 7, locale: 'fr' }, '/fr/notes/7/edit'],
      ['cart/show', { shop: 'toys', locale: 'de' }, 'https://toys.example.com/de/cart'],
      ['@about', { locale: 'de' }, '/de/%C3%BCber'],
      ['@about', { locale: 'fr' }, '/fr/about'],
    ],
  },
  {
    name: 'translations beside a key, as JSON has them',
    rules: { '/about': { to: 'site/about', path: { de: '/info' } } },
    options: { locales: ['en', 'de', 'fr'] },
    canonical: [
      ['/about', '/about'],
      ['/de/about', '/de/info'],
      ['/fr/info', '/fr/about'],
    ],
  },
]);

describe('languages', () => {
  it('reach into a section', async () => {
    const load = () => [{ path: { en: '/cart', de: '/korb' }, to: 'cart/show' }];
    const rules = [section({ prefix: '/shop', module: 'shop', load })];
    const table = createTable(rules, { locales: ['en', 'de'] });
    await table.load('/de/shop/cart');
    expect(table.canonicalize('/de/shop/cart')).to.equal('/de/shop/korb');
  });

  const refused = {
    'need the option "locales"': [[article], undefined],
    'must be among en, fr': [[article], ['en', 'fr']],
    'different language tags': [[], ['en', 'EN']],
    'such as ["en", "pt-BR"]': [[], ['pt_BR']],
    'another host for each': [[], { list: ['en', 'de'], hosts: { en: 'example.com' } }],
    '"locales.prefix"': [[], { list: ['en'], prefix: 'sometimes' }],
    'rename this one': [{ '/[locale]/a': 'a/b' }, ['en']],
  };
  for (const [message, [rules, locales]] of Object.entries(refused)) {
    it(`are refused with: ${message}`, () => {
      expect(() => createTable(rules, { locales })).to.throw(message);
    });
  }
});
