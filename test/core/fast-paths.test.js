/** Each thing that makes the table fast must give the answers of a slow and obvious way. */
import { expect } from 'chai';
import fc from 'fast-check';
import { createTable } from 'mca-router/core';
import {
  check,
  links,
  localizedLinks,
  localizedTables,
  ORIGIN,
  outcomeOf,
  plainTables,
  several,
  tables,
  toUrl,
  urls,
} from './arbitraries.js';

const RUNS = 500;

describe('the index', () => {
  it('finds what a scan of the rules, one by one, finds', () => {
    check(RUNS, tables, several(urls), ({ rules, options }, someUrls) => {
      const table = createTable(rules, { ...options, order: 'table' });
      const singles = rules
        .toSorted((a, b) => (b.priority ?? 0) - (a.priority ?? 0))
        .map((rule) => createTable([rule], options));
      for (const url of someUrls.map((parts) => toUrl(parts, options))) {
        const scanned = singles.map((single) => single.parse(url)).find(Boolean) ?? null;
        expect(table.parse(url)).to.deep.equal(scanned);
      }
    });
  });

  it('hides no rule that matches', () => {
    // A leading `path` placeholder takes a rule out of the index, and off every fast path.
    const unindexed = (rule) => ({ ...rule, path: `/[path:lead]/end${rule.path}` });
    check(RUNS, tables, several(urls), ({ rules, options: { types } }, someUrls) => {
      const paths = rules.filter(({ path }) => path && !path.startsWith('//'));
      const table = createTable(paths, { types });
      const scanning = createTable(paths.map(unindexed), { types });
      for (const { rest } of someUrls) {
        const { pathname, search } = new URL(ORIGIN + rest);
        const match = table.parse(pathname + search);
        const scanned = scanning.parse(`/lead/end${pathname}${search}`);
        expect(scanned && [scanned.mca, scanned.params]).to.deep.equal(
          match && [match.mca, { ...match.params, lead: 'lead' }],
        );
      }
    });
  });
});

describe('reading a path without the URL parser', () => {
  it('finds what the URL parser finds', () => {
    const table = createTable({ '/{[path:all]}?[q]': 'a/b' });
    const unit = fc.oneof(
      fc.constantFrom(...'//..aZ7?#%', '%2e', '%2F', '%C3%A9'),
      fc.string({ unit: 'binary-ascii', minLength: 1, maxLength: 1 }),
    );
    check(RUNS * 20, fc.string({ unit }), (text) => {
      expect(table.parse('/' + text)).to.deep.equal(table.parse(`${ORIGIN}/${text}`));
    });
  });
});

describe('links that skip the read-back check', () => {
  it('are those that the check gives', () => {
    check(
      RUNS * 2,
      fc.oneof(plainTables, tables),
      several(links),
      ({ rules, options }, someLinks) => {
        const table = createTable(rules, options);
        for (const [target, params, extras] of someLinks) {
          // A link with a method takes no shortcut, and is not memoized.
          const checked = outcomeOf(() =>
            table.stringify(target, params, { ...extras, method: 'GET' }),
          );
          expect(outcomeOf(() => table.stringify(target, params, extras))).to.deep.equal(checked);
        }
      },
    );
  });
});

describe('templates that are sure of their links', () => {
  // Nothing can be known of a custom rule, so every link behind one is read back.
  const doubt = { to: 'no/page', priority: 9, match: () => null, build: () => null };

  it('give the links and canonical URLs that reading back gives', () => {
    const both = fc.oneof(plainTables, tables, localizedTables);
    check(
      RUNS * 2,
      both,
      several(fc.oneof(links, localizedLinks)),
      several(urls),
      ({ rules, options }, someLinks, someUrls) => {
        const [sure, checked] = [rules, [doubt, ...rules]].map((all) => {
          const table = createTable(all, options);
          return [
            ...someLinks.map((link) => outcomeOf(() => table.stringify(...link))),
            ...someUrls.map((parts) => table.canonicalize(toUrl(parts, options))),
          ];
        });
        expect(sure).to.deep.equal(checked);
      },
    );
  });
});

describe('rules that compile on first use', () => {
  it('fail and match like rules that compile at once', () => {
    // prettier-ignore
    const segment = fc.constantFrom(
      'a', 'A', 'a.b', '..', '', ':a', ':b', ':a-b', '[a]', '[s:b]', '[i:i]', '[int:c]', '[path:c]',
      '[slug:a]', ':paramstr', '[paramstr]', '[__proto__]', '[a]-[a]',
    );
    const paths = fc.array(segment, { maxLength: 4 }).map((segments) => '/' + segments.join('/'));
    const targets = fc.constantFrom('a/b', 'a/b/c', 'a', 'a/bC', 'a/b/c/d', 'a/{a}');
    check(RUNS * 4, paths, targets, (path, to) => {
      const [lazy, eager] = [{}, { where: {} }].map((fields) => {
        const { value: table, error } = outcomeOf(() => createTable([{ path, to, ...fields }]));
        const url = path.replace(/[:[][^/]+/g, '7');
        return error ?? [table.parse(url), table.canonicalize(url + '/')];
      });
      expect(lazy).to.deep.equal(eager);
    });
  });
});

describe('the memo', () => {
  it('gives the links of a new table', () => {
    check(RUNS / 2, tables, several(links), ({ rules, options }, someLinks) => {
      const warm = createTable(rules, options);
      for (const link of [...someLinks, ...someLinks]) {
        const fresh = outcomeOf(() => createTable(rules, options).stringify(...link));
        expect(outcomeOf(() => warm.stringify(...link))).to.deep.equal(fresh);
      }
    });
  });

  it('stays right when more targets pass through than it holds', () => {
    const table = createTable({ '/[controller]/[action]': {} });
    for (let i = 0; i < 5000; i++)
      expect(table.stringify(`c${i % 2500}`)).to.equal(`/c${i % 2500}/index`);
  });

  it('asks a `targets` predicate every time', () => {
    const existing = new Set(['site/a']);
    const table = createTable(
      { '/[action]': 'site/{action}' },
      { targets: (mca) => existing.has(mca) },
    );
    expect(table.stringify('site/a')).to.equal('/a');
    existing.clear();
    expect(outcomeOf(() => table.stringify('site/a'))).to.deep.equal({ error: 'unknown-target' });
  });

  it('asks a custom type and a custom rule every time', () => {
    let suffix = 'a';
    const types = { tag: { pattern: /\w+/, parse: (text) => text[0], format: (x) => x + suffix } };
    const rule = {
      to: 'old/view',
      match: (path) => (path === `/${suffix}` ? {} : null),
      build: () => `/${suffix}`,
    };
    const table = createTable([{ path: '/t/[tag:x]', to: 'tag/view' }, rule], { types });
    const both = () => [table.stringify('tag/view', { x: 'x' }), table.stringify('old/view')];
    expect(both()).to.deep.equal(['/t/xa', '/a']);
    suffix = 'b';
    expect(both()).to.deep.equal(['/t/xb', '/b']);
  });

  it('sees a change to a list that it has seen before', () => {
    const table = createTable({ '/posts': 'post/list' });
    const tag = ['a'];
    expect(table.stringify('post/list', { tag })).to.equal('/posts?tag=a');
    tag.push('b');
    expect(table.stringify('post/list', { tag })).to.equal('/posts?tag=a&tag=b');
  });

  it('stays right when more links pass through than it holds', () => {
    const table = createTable({ '/p/[i:id]': 'post/view' });
    const ids = Array.from({ length: 60_000 }, (_, i) => i % 7000);
    expect(ids.filter((id) => table.stringify('post/view', { id }) !== `/p/${id}`)).to.deep.equal(
      [],
    );
  });

  it('sees a change to a params object that it has seen before', () => {
    const table = createTable({ '/post/[i:id]': 'post/view' });
    const params = { id: 1 };
    expect(table.stringify('post/view', params)).to.equal('/post/1');
    expect(table.stringify('post/view', Object.assign(params, { id: 2 }))).to.equal('/post/2');
  });
});
