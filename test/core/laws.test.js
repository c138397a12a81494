import { expect } from 'chai';
import fc from 'fast-check';
import { createTable } from 'mca-router/core';
import {
  check,
  fallthroughTables,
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

const RUNS = 600;

const textsOf = (value) => [value ?? []].flat().map(String);

/** Runs `test` on each link that can be built, and makes sure that there were many. */
function forLinks(someTables, test, linksOf = links) {
  let built = 0;
  check(RUNS, someTables, several(linksOf), ({ rules, options }, someLinks) => {
    const table = createTable(rules, options);
    for (const link of someLinks) {
      const url = outcomeOf(() => table.stringify(...link)).value;
      if (url === undefined) continue;
      built++;
      test(table, url, ...link);
    }
  });
  expect(built).to.be.above(RUNS * 2);
}

/** Runs `test` on each URL that matches, and makes sure that there were many. */
function forMatches(someTables, test) {
  let matched = 0;
  check(RUNS, someTables, several(urls), ({ rules, options }, someUrls) => {
    const table = createTable(rules, options);
    for (const url of someUrls.map((parts) => toUrl(parts, options))) {
      if (!table.parse(url)) continue;
      matched++;
      test(table, url);
    }
  });
  expect(matched).to.be.above(RUNS * 2);
}

function expectParams(match, params) {
  const query = new URLSearchParams(match.search);
  for (const [key, value] of Object.entries(params)) {
    // A declared query param that is empty is absent.
    if (value === undefined || (value === '' && !query.has(key))) continue;
    const texts = textsOf(value);
    const inParams = textsOf(Object.hasOwn(match.params, key) ? match.params[key] : undefined);
    const inQuery = query.getAll(key).slice(0, texts.length);
    expect([inParams, inQuery], `the param "${key}"`).to.deep.include(texts);
  }
}

function expectOpens(table, url, target, params) {
  const match = table.parse(url);
  expect(match?.mca, url).to.equal(target);
  expectParams(match, params);
}

function expectCanonical(table, url) {
  expect(table.canonicalize(url)).to.equal(url);
  expect(table.canonicalize(new URL(url, ORIGIN).href)).to.equal(url);
}

describe('law 1: a link opens what it names', () => {
  it('holds on any table', () => forLinks(tables, expectOpens));
  it('holds on tables of plain rules', () => forLinks(plainTables, expectOpens));

  it('never opens a page that has another value for a param', () => {
    forLinks(tables, (table, url, _target, params) => {
      const opened = table.parse(url).params;
      for (const [key, value] of Object.entries(params)) {
        if (!Object.hasOwn(opened, key) || textsOf(value).join() === '') continue;
        expect(textsOf(opened[key]), `"${key}" at ${url}`).to.deep.equal(textsOf(value));
      }
    });
  });
});

describe('law 2: a page has one URL', () => {
  const settles = (table, url) => expectCanonical(table, table.canonicalize(url));

  it('builds canonical links', () => forLinks(tables, expectCanonical));
  it('builds canonical links from plain rules', () => forLinks(plainTables, expectCanonical));
  it('canonicalizes in one step', () => forMatches(tables, settles));

  it('holds where rules fall through', () => {
    forLinks(fallthroughTables, expectCanonical);
    forMatches(fallthroughTables, settles);
  });
});

describe('law 3: canonicalizing loses nothing', () => {
  it('keeps the target, the params and the fragment', () => {
    forMatches(tables, (table, url) => {
      const { mca, params, hash } = table.parse(url);
      const canonical = table.canonicalize(url);
      expectOpens(table, canonical, mca, params);
      expect(table.parse(canonical).hash).to.equal(hash);
    });
  });

  it('keeps the undeclared query byte for byte', () => {
    const query = 'utm=%20+%7e&&utm&%zz=1';
    forMatches(tables, (table, url) => {
      const canonical = table.canonicalize(url.replace(/[?#][^]*|\s*$/, '?' + query));
      if (canonical) expect(canonical.slice(-query.length)).to.equal(query);
    });
  });
});

describe('with languages', () => {
  it('a link opens what it names, and is canonical', () => {
    const test = (table, url, target, params) => {
      expectOpens(table, url, target, params);
      expectCanonical(table, url);
    };
    forLinks(localizedTables, test, localizedLinks);
  });

  it('canonicalizing takes one step, and keeps the target and the params', () => {
    forMatches(localizedTables, (table, url) => {
      const { mca, params } = table.parse(url);
      const canonical = table.canonicalize(url);
      // A page with `locale: false` has no language to keep.
      const { locale = params.locale } = table.parse(canonical).params;
      expectOpens(table, canonical, mca, { ...params, locale: undefined });
      expect(locale).to.equal(params.locale ?? locale);
      expectCanonical(table, canonical);
    });
  });
});

describe('law 4: a URL is only data', () => {
  const text = fc.oneof(
    fc.string({ unit: 'binary' }),
    fc.string({ unit: fc.constantFrom(...'/\\.%2eF:@?#\t a7', '\ud800', '__proto__', 'http:') }),
  );

  it('reads any text without throwing', () => {
    check(RUNS, tables, several(text), ({ rules, options }, texts) => {
      const table = createTable(rules, options);
      for (const url of texts.flatMap((item) => [item, `${options.base ?? ''}/${item}`])) {
        expect(table.canonicalize(url) === null).to.equal(table.parse(url) === null);
      }
    });
  });

  it('gives params that are a plain object', () => {
    forMatches(tables, (table, url) => {
      expect(Object.getPrototypeOf(table.parse(url).params)).to.equal(Object.prototype);
    });
  });

  it("stays on the table's own hosts, and writes no markup", () => {
    const expectSafe = (_table, url) => {
      expect(new URL(url, ORIGIN).hostname).to.match(/\.example\.com$/);
      expect(url).not.to.match(/[<>"\s]/);
    };
    forLinks(tables, expectSafe);
    forMatches(tables, (table, url) => expectSafe(table, table.canonicalize(url)));
  });
});
