import { expect } from 'chai';
import fc from 'fast-check';
import { createTable, regexRule, resource, RouteError, section } from 'mca-router/core';
import { check } from './arbitraries.js';

function errorOf(run) {
  try {
    run();
  } catch (error) {
    expect(error).to.be.instanceOf(RouteError).and.include({ name: 'RouteError' });
    return error;
  }
  return expect.fail('nothing was thrown');
}

function itThrows(code, run, words) {
  it(`says ${words}`, () => {
    const error = errorOf(run);
    expect(error.code).to.equal(code);
    expect(error.message).to.include(words);
  });
}

describe('a bad pattern', () => {
  for (const [path, position, words] of [
    ['/a/[id', 3, 'unexpected ['],
    ['/a]', 2, 'unexpected ]'],
    ['/a\\', 2, 'unexpected \\'],
    ['/a{/b/[c]', 2, 'never closed'],
    ['/a}', 2, 'closes nothing'],
    ['/[int:id]', 1, 'unknown type "int"; use s, i, digits, slug, path'],
    ['/[a]/[i:a]', 5, 'the name "a" is taken'],
    ['/[a]?[a]', 5, 'the name "a" is taken'],
    ['/[__proto__]', 1, 'is taken'],
    ['/:id.html', 1, 'must fill its segment'],
    ['/*/a', 1, 'can only end a path'],
    ['/[paramstr]/*', 12, 'use one'],
    ['/a?q=1', 2, 'declare a query'],
    ['/a/[b]?', 6, 'an optional part as {…}'],
    ['https://example.com/', 0, 'leave out the scheme'],
    ['//example.com:80/', 2, 'without a port'],
    ['//[path:a].test/', 2, 'a host has no path'],
    ['/a\ud800', 2, 'half a character'],
    ['/{a}{b}{c}{d}{e}{f}{g}{h}{i}', 0, 'over 256 ways'],
    ['/'.padEnd(8193, 'a'), 0, 'over 8192 characters'],
  ]) {
    it(`says ${words}, at ${position}`, () => {
      const { code, message, details } = errorOf(() => createTable({ [path]: 'a/b' }));
      expect(code).to.equal('bad-pattern');
      expect(details).to.deep.equal({ rule: path, position });
      expect(message).to.include(words);
    });
  }

  it('draws a pointer to the place', () => {
    const { message } = errorOf(() => createTable({ '/a}': 'a/b' }));
    expect(message.split('\n').slice(1)).to.deep.equal(['  /a}', '    ^']);
  });

  it('is the only way in which random text fails', () => {
    const unit = fc.oneof(
      fc.constantFrom(...'//[]{}:*?&\\.-~ab', '[a]', '[i:b]', '[path:c]', 'paramstr', '\ud800'),
      fc.string({ unit: 'binary', maxLength: 1 }),
    );
    check(10_000, fc.string({ unit }), (path) => {
      let table;
      try {
        table = createTable([{ path, to: 'a/b' }]);
      } catch (error) {
        expect(error.code).to.equal('bad-pattern');
        expect(error.details.position).to.be.within(0, path.length);
        return;
      }
      expect(table.parse(path)?.mca).to.be.oneOf(['a/b', undefined]);
    });
  });
});

describe('a bad rule', () => {
  const load = () => [];
  const to = 'a/b';
  for (const [rules, words] of [
    [() => 'text', 'must be an object or an array'],
    [() => ['/a'], 'Rule "#1": write it as { path, to }'],
    [() => [{ to }], 'give it a "path"'],
    [() => [{ to, match() {} }], 'both "match" and "build"'],
    [() => ({ '/a': {} }), 'Rule "/a": it needs a target'],
    [() => ({ '/a': 'a/b/c/d' }), 'it needs a target'],
    [() => ({ '/a': 'a/b c' }), '"b c" in its target is no name'],
    [() => ({ '/a': 'a/{action}' }), 'add [action] to its path'],
    [() => ({ '/a?[action]': 'a/{action}' }), 'its target uses {action}'],
    [() => ({ '/a': { to, default: {} } }), 'unknown field "default"'],
    [() => ({ '/a': { to, priority: '1' } }), '"priority" must be of type number'],
    [() => ({ '/a': { to, method: 'GET,POST' } }), 'write "method" as'],
    [() => ({ '/a': { to, where: { id: 'x' } } }), '"where" names "id"'],
    [() => ({ '/[id]': { to, where: { id: '(' } } }), '"where.id" is no valid'],
    [() => ({ '/[paramstr]': { to, paramstr: { glue: '[' } } }), 'paramstr needs a format'],
    [() => ({ '/a': { to, name: 'n' }, '/b': { to, name: 'n' } }), '"/a" has the name "n" too'],
    [() => resource('a', { only: ['show'] }), 'no action "show"'],
    [() => [regexRule({ to, regex: '(' })], '"regex" is no valid'],
    [() => [regexRule({ to, regex: 'a', map: ['id'] })], '"map" names group 1'],
    [() => [regexRule({ to, regex: 'a', reverse: '%s' })], 'no group for %s'],
    [() => [regexRule({ to, regex: 'a', reverse: '%x' })], 'a stray %'],
    [() => [section({ prefix: '/[a]', module: 'a', load })], 'literal segments'],
    [() => [section({ prefix: '/a', load })], 'a name as its module'],
    [() => [section({ prefix: '/a', module: 'a' })], 'needs load'],
    [
      () => ['/a', '/a/b'].map((prefix, i) => section({ prefix, module: `m${i}`, load })),
      'overlaps "/a"',
    ],
  ]) {
    itThrows('bad-rule', () => createTable(rules()), words);
  }
});

describe('a bad option', () => {
  for (const [options, words] of [
    [{ base: 'https://example.com/app' }, '"base" must be a path'],
    [{ origin: 'example.com' }, '"origin" must be a URL'],
    [{ order: 'best' }, '"order" must be'],
    [{ targets: 'a/b' }, 'a list or a function'],
    [{ targets: ['a b'] }, '"a b" is not'],
    [{ types: { day: {} } }, 'The type "day" needs'],
  ]) {
    itThrows('bad-option', () => createTable({}, options), words);
  }
});

describe('a link that cannot be built', () => {
  const table = createTable([
    { path: '/user/new', to: 'user/create', name: 'sign-up' },
    { path: '/user/[name]', to: 'user/show' },
    { path: '/u/[i:name]', to: 'user/show' },
    { path: '/team/[team]/[name]', to: 'user/show' },
    { path: '/me', to: 'user/show', defaults: { name: 'me' } },
    { path: '/do/[action]', to: 'job/{action}', name: 'job', method: 'POST' },
  ]);

  itThrows('bad-target', () => table.stringify('a b'), '"a b" is no target');
  itThrows('bad-target', () => table.stringify(undefined), '"undefined" is no target');
  itThrows('bad-target', () => table.stringify('@job'), 'needs action');
  itThrows('no-match', () => table.stringify('/nowhere'), 'No rule matches "/nowhere"');
  itThrows('no-link', () => table.stringify('job/run', {}, { method: 'get' }), 'not answer GET');
  itThrows(
    'no-link',
    () => table.stringify('user/show', { name: '..' }),
    'would not keep /user/..',
  );
  itThrows('no-link', () => table.stringify('user/show', { name: NaN }), 'name cannot be NaN');
  itThrows('no-link', () => table.stringify('user/create', { a: {} }), 'a must be text');

  it('gives a reason for each rule', () => {
    const { code, message, details } = errorOf(() => table.stringify('user/show', { name: 'new' }));
    expect(code).to.equal('no-link');
    expect(details.reasons).to.have.deep.members([
      {
        rule: '/user/[name]',
        reason: '/user/new would open user/create with {}, by rule "/user/new"',
      },
      { rule: '/u/[i:name]', reason: 'name cannot be "new"' },
      { rule: '/team/[team]/[name]', reason: 'it needs team' },
      { rule: '/me', reason: 'name must be "me"' },
    ]);
    for (const { reason } of details.reasons) expect(message).to.include(reason);
  });

  it('gives up on a custom rule that never settles', () => {
    let count = 0;
    const match = (path) => ({ [path.slice(1)]: 1 });
    const erratic = createTable([{ to: 'a/b', match, build: () => `/p${count++}` }]);
    expect(errorOf(() => erratic.stringify('a/b')).message).to.include('never settle');
  });

  const listed = createTable({ '/[action]': 'site/{action}' }, { targets: ['site/login'] });
  for (const [where, target, suggestion] of [
    [table, 'user/shwo', 'user/show'],
    [table, '@signup', '@sign-up'],
    [listed, 'site/logn', 'site/login'],
    [table, 'nothing/alike', undefined],
  ]) {
    it(`suggests ${suggestion ?? 'nothing'} for ${target}`, () => {
      const { code, details } = errorOf(() => where.stringify(target));
      expect([code, details.suggestion]).to.deep.equal(['unknown-target', suggestion]);
    });
  }
});
