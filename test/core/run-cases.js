import { expect } from 'chai';
import { createTable, RouteError } from 'mca-router/core';

const describeParams = (params) =>
  Object.entries(params)
    .map((entry) => entry.join('='))
    .join(' ')
    .toWellFormed();

/**
 * Declares a test for each row of each table:
 * `parse: [url, mca, params, method?]`, `links: [target, params, url]` and
 * `canonical: [url, canonical]`. `null` stands for no match or no link.
 */
export function runCases(tables) {
  for (const { name, rules, options, parse = [], links = [], canonical = [] } of tables) {
    describe(name, () => {
      const table = createTable(rules, options);

      for (const [url, mca, params, method] of parse) {
        it(`parses ${method ?? 'GET'} ${url}`, () => {
          const match = table.parse(url, { method });
          expect(match && [match.mca, match.params]).to.deep.equal(mca && [mca, params]);
        });
      }
      for (const [target, params, url] of links) {
        it(`links ${target} ${describeParams(params)}`, () => {
          if (url === null) expect(() => table.stringify(target, params)).to.throw(RouteError);
          else expect(table.stringify(target, params)).to.equal(url);
        });
      }
      for (const [url, expected] of canonical) {
        it(`canonicalizes ${url}`, () => expect(table.canonicalize(url)).to.equal(expected));
      }
    });
  }
}
