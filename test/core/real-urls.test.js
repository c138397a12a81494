import { expect } from 'chai';
import { createTable } from 'mca-router/core';
import cases from './cases/real-urls.json' with { type: 'json' };
import { runCases } from './run-cases.js';

runCases([
  ...cases,
  {
    name: 'the edges of the query types',
    rules: { '/s?[bool:old]&[number:n]&[tag...]&[größe|preis:by]': 'search/index' },
    parse: [
      ['/s?old=&n=1e-7', 'search/index', { n: 1e-7 }],
      ['/s?old=0&n=-0&tag=', 'search/index', { old: false, n: 0 }],
      ['/s?n=12345678901234567890&by=GRO%CC%88%C3%9FE', 'search/index', { by: 'größe' }],
    ],
    links: [
      ['search/index', { n: 1e21, old: false }, '/s?old=false&n=1e%2B21'],
      ['search/index', { old: 'on' }, null],
    ],
  },
  {
    name: 'words that name an action',
    rules: { '/[about|editMe:action]': 'site/{action}' },
    links: [['site/edit-me', {}, '/editMe']],
    canonical: [['/aBout', '/about']],
  },
  {
    name: 'types break ties',
    rules: [
      { path: '/[lang]', to: 'site/home', where: { lang: '\\w\\w' } },
      { path: '/[slug:x]', to: 'page/view' },
      { path: '/[i:id]', to: 'post/view' },
      { path: '/[new|top:sort]', to: 'post/list' },
    ],
    options: { order: 'specific' },
    parse: [
      ['/12', 'site/home', { lang: '12' }],
      ['/123', 'post/view', { id: 123 }],
      ['/top', 'post/list', { sort: 'top' }],
      ['/other', 'page/view', { x: 'other' }],
    ],
  },
  {
    name: 'a decomposed literal, and a type that a user has named already',
    rules: { '/cafe\u0301-[number:n]': 'site/cafe', '/한국': 'site/korea' },
    options: { types: { number: { pattern: /one|two/ } } },
    canonical: [
      ['/caf%C3%A9-one', '/cafe%CC%81-one'],
      ['/caf%C3%A9-1', null],
      ['/한국'.normalize('NFD'), encodeURI('/한국')],
    ],
  },
]);

describe('an error', () => {
  it("says which type to use when a value holds its pattern's separator", () => {
    const table = createTable({ '/f/[name].[ext]': 'file/show' });
    expect(() => table.stringify('file/show', { name: 'v1.2', ext: 'json' })).to.throw('[a:ext]');
  });

  it('says that only a query has lists, and which marks can stay unescaped', () => {
    expect(() => createTable({ '/[tag...]': 'a/b' })).to.throw('[path:name]');
    expect(() => createTable({}, { unescaped: '/' })).to.throw(':@,;=+&$');
    expect(() => createTable([{ path: '/', to: 'a/b', unescaped: '?' }])).to.throw(':@,;=+&$');
  });
});
