import { expect } from 'chai';
import { createTable, regexRule } from 'mca-router/core';

const table = createTable([
  { path: '/user/[i:id]?[tab]', to: 'app/user/view', name: 'user', defaults: { kind: 'person' } },
  { path: '/post/[title]', to: 'post/view' },
  { path: '/send', to: 'mail/send', method: 'POST' },
  { path: '/compose', to: 'mail/send', method: 'GET' },
  { path: '/do/[action]/[i:n]', to: 'job/{action}', name: 'job' },
  regexRule({ regex: 'y(\\d+)', reverse: 'y%d', map: ['year'], to: 'archive/year' }),
]);

describe('parse', () => {
  it('gives every field of a match', () => {
    expect(table.parse('/user/1?tab=a&b=%20#top')).to.deep.equal({
      mca: 'app/user/view',
      module: 'app',
      controller: 'user',
      action: 'view',
      params: { id: 1, tab: 'a', kind: 'person' },
      search: '?tab=a&b=%20',
      hash: '#top',
      name: 'user',
    });
  });

  for (const url of [
    'post/a',
    ' /po\tst/a\n',
    '\\post\\a',
    '/\\post/a',
    '/x/%2E%2E/post/./a',
    'https://example.com/post/a',
    new URL('https://example.com/post/a'),
  ]) {
    it(`reads ${JSON.stringify(url)} as a browser would`, () => {
      expect(table.canonicalize(url)).to.equal('/post/a');
    });
  }

  it('gives new params each time', () => {
    table.parse('/compose').params.a = 1;
    expect(table.parse('/compose').params).to.deep.equal({});
  });
});

describe('the options of a link', () => {
  for (const [options, end] of [
    [{ query: { b: [1, 2], a: 'x y', c: null } }, '?b=1&b=2&a=x+y'],
    [{ query: '?b=%20&a' }, '?b=+&a='],
    [{ query: new URLSearchParams('a=1'), hash: 'top' }, '?a=1#top'],
    [{ hash: '#a b' }, '#a%20b'],
    [{ query: {}, hash: '' }, ''],
    [{ query: null, hash: null }, ''],
  ]) {
    it(`end it in "${end}"`, () => {
      expect(table.stringify('post/view', { title: 'a' }, options)).to.equal('/post/a' + end);
    });
  }

  it('come after declared params and params that are not carried', () => {
    const url = table.stringify('@user', { z: 1, id: 1, tab: 'a' }, { query: { a: 1 } });
    expect(url).to.equal('/user/1?tab=a&z=1&a=1');
  });

  it('choose a method, where GET is preferred', () => {
    expect(table.stringify('mail/send')).to.equal('/compose');
    expect(table.stringify('mail/send', null, { method: 'post' })).to.equal('/send');
    expect(table.canonicalize('/SEND', { method: 'POST' })).to.equal('/send');
  });
});

describe('paramNames', () => {
  for (const [target, names] of [
    ['app/user/view/1', ['id', 'tab', 'kind']],
    ['@user', ['id', 'tab', 'kind']],
    ['job/run', ['n']],
    ['@job', ['n', 'action']],
    ['archive/year', ['year']],
    ['/post/a', []],
  ]) {
    it(`knows ${target}`, () => expect(table.paramNames(target)).to.deep.equal(names));
  }
});
