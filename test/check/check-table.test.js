import { expect } from 'chai';
import { createTable, lazy, regexRule, resource, section } from 'mca-router';
import { checkTable } from 'mca-router/check';
import { fromZendIni } from 'mca-router/zend';

const where = (path, pattern, to = 'a/narrow') => ({ path, to, where: { x: pattern } });
const wide = { path: '/[x]', to: 'a/wide' };

describe('checkTable', () => {
  for (const [title, [rules, options]] of Object.entries({
    'a specific rule before a general one': [
      { '/post/new': 'post/new', '/post/[id]': 'post/view', '/[path:rest]': 'site/any' },
    ],
    'narrower types before wider ones': [
      { '/[i:x]': 'a/int', '/[slug:x]': 'a/slug', '/[x]': 'a/text' },
    ],
    'ids too long for a number': [{ '/[i:x]': 'a/int', '/[digits:x]': 'a/digits' }],
    'a bounded expression before an open one': [
      [where('/[x]', '\\d{1,4}'), where('/[x]', '\\d+', 'a/b')],
    ],
    'one choice that is left': [[where('/[x]', 'en|fr'), where('/[x]', '(en|fr|de)', 'a/b')]],
    'an optional part that is left': [{ '/a': 'a/short', '/a{/[i:page]}': 'a/long' }],
    'a method that is left': [
      [
        { path: '/a', to: 'a/get', method: 'GET' },
        { path: '/a', to: 'a/rest' },
      ],
    ],
    'a fallthrough rule': [
      [
        { ...wide, fallthrough: true },
        { path: '/[y]', to: 'a/next' },
      ],
    ],
    'another host': [{ '//[user].example.com/': 'user/home', '/': 'site/index' }],
    'a type of its own': [
      { '/[day:x]': 'a/day' },
      { types: { day: { pattern: /\d{4}-\d\d-\d\d/ } }, base: '/app' },
    ],
    'pairs beside a placeholder called key': [{ '/[key]': 'a/b', '/[key]/*': 'a/c' }],
    'an expression that repeats a repeat': [[where('/[x]', '([a-z]+-?)+\\d{2}')]],
    'a resource': [resource('posts', { format: true, children: [resource('comments')] })],
    'a custom rule that gives no example': [[{ to: 'a/b', match: () => null, build: () => null }]],
    'a general rule that no target needs yet': [
      { '/site/index': 'site/index', '/[controller]/[action]': {} },
      { targets: ['site/index'] },
    ],
    'a lazy controller': [
      { '/[controller]/[action]': {} },
      { controllers: { shop: lazy(async () => ({})) } },
    ],
    "ZF1's own routes": [
      fromZendIni('a.route = "{x}/*"\nr.type = Zend_Rest_Route\nr.api = users', {
        modules: ['default', 'api'],
      }).rules,
    ],
  })) {
    it(`is quiet about ${title}`, async () =>
      expect(await checkTable(rules, options)).to.deep.equal([]));
  }

  for (const [title, hidden] of Object.entries({
    'a literal': { path: '/about', to: 'a/hidden' },
    'a narrower type': { path: '/[i:id]', to: 'a/hidden' },
    'an expression': where('/[x]', /[A-F]{2}-\d{3}/, 'a/hidden'),
    'a regexRule': regexRule({ regex: 'p(\\d+)\\.html', reverse: 'p%d.html', to: 'a/hidden' }),
  })) {
    it(`proves that ${title} is shadowed`, async () => {
      const [finding, ...more] = await checkTable([wide, hidden]);
      expect(more).to.be.empty;
      expect(finding).to.include({
        kind: 'shadowed',
        severity: 'error',
        rule: hidden.path ?? hidden.label,
      });
      expect(finding.message).to.include('"/[x]" comes first');
      expect(createTable([hidden]).parse(finding.example).mca).to.equal('a/hidden');
      expect(createTable([wide, hidden]).parse(finding.example).mca).to.equal('a/wide');
    });
  }

  const admin = (rules) => section({ prefix: '/admin', module: 'admin', load: async () => rules });

  for (const [message, rules, options, expected] of [
    [
      '"/a" comes first',
      { '/a': 'a/a', '/a/[x]': 'a/b', '/a{/[i:x]}': 'a/c' },
      {},
      { kind: 'shadowed', example: '/a' },
    ],
    [
      '"/admin/[x]" comes first',
      [admin({ '/[x]': 'a/b', '/new': 'a/c' })],
      {},
      { kind: 'shadowed', example: '/admin/new' },
    ],
    [
      'the section "/admin" owns this URL',
      [admin({}), { path: '/admin/x', to: 'a/b' }],
      {},
      { kind: 'never-matches' },
    ],
    [
      'the target a/typo does not exist',
      { '/': 'a/b', '/x': 'a/typo' },
      { controllers: { a: { b() {} } } },
      { kind: 'never-matches', example: '/x' },
    ],
    [
      'No URL was found',
      [where('/[i:x]', '[a-z]+')],
      {},
      { kind: 'never-matches', severity: 'warning' },
    ],
    [
      'no rule writes one',
      { '/old': { to: 'a/b', alias: true } },
      {},
      { kind: 'dead-alias', example: '/old' },
    ],
    [
      'it needs id',
      { '/old': { to: 'a/b', alias: true }, '/new/[id]': 'a/b' },
      {},
      { kind: 'dead-alias', severity: 'error' },
    ],
    [
      'which has no link',
      [regexRule({ regex: 'a/(\\d+)', reverse: 'b/%d', to: 'a/b' })],
      {},
      { kind: 'unlinkable', example: '/a/111' },
    ],
    [
      'This target has no link',
      { '/': 'a/b' },
      { targets: ['a/b', 'a/c'] },
      { kind: 'unlinkable', rule: 'a/c' },
    ],
    [
      '"/a/[x]" takes its URL',
      { '/a/[x]': 'b/b', '/[controller]/[action]': {} },
      { targets: ['b/b', 'a/c'] },
      { kind: 'unlinkable', example: '/a/c' },
    ],
  ]) {
    it(`finds that ${message}`, async () => {
      const findings = await checkTable(rules, options);
      expect(findings).to.have.length(1);
      expect(findings[0]).to.include(expected);
      expect(findings[0].message).to.include(message);
    });
  }
});
