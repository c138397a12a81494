import { expect } from 'chai';
import { createTable } from 'mca-router/core';
import { outcomeOf } from './arbitraries.js';

describe('long input', () => {
  const table = createTable({ '/[name]': 'a/b' });
  const longest = 'a'.repeat(8191);

  it('matches and links up to 8,192 characters of path', () => {
    expect(table.parse(`/${longest}?${longest}`).params.name).to.equal(longest);
    expect(table.stringify('a/b', { name: longest })).to.equal(`/${longest}`);
  });

  it('neither matches nor links beyond that', () => {
    expect(table.parse(`/${longest}a`)).to.equal(null);
    expect(table.parse('/a'.repeat(5_000_000))).to.equal(null);
    for (const name of [longest + 'a', 'é'.repeat(2000)]) {
      expect(outcomeOf(() => table.stringify('a/b', { name }))).to.deep.equal({ error: 'no-link' });
    }
  });

  it('is not canonicalized to a path that is too long', () => {
    const slashed = createTable({ '/[name]': 'a/b' }, { trailingSlash: true });
    expect(slashed.canonicalize(`/${longest}`)).to.equal(`/${longest}`);
  });
});

// Unbounded backtracking would keep these busy for years, so finishing at all is the proof.
describe('backtracking', () => {
  const dashes = '-'.repeat(8000);

  for (const [path, url] of [
    ['/[a]-[b]-[c]-[d].html', `/${dashes}`],
    ['/[a][b][c][d][e][f]!', `/${dashes}`],
    ['/{-a}{-b}{-c}{-d}{-e}{-f}{-g}{-h}.html', `/${dashes}`],
    ['/[i:a][i:b][i:c][i:d]', `/${'9'.repeat(8000)}`],
    ['/[slug:a]-[slug:b]-[slug:c]-[slug:d]', `/${'a-'.repeat(4000)}`],
    ['/[path:a]/[path:b]/[path:c]/[path:d]/end', '/a'.repeat(4000)],
  ]) {
    it(`misses ${path}`, () => expect(createTable({ [path]: 'a/b' }).parse(url)).to.equal(null));
  }

  it('still finds a match at the far end', () => {
    const { params } = createTable({ '/[a]-[b]-[c]-[d].html': 'a/b' }).parse(`/${dashes}.html`);
    expect(params).to.deep.equal({ a: '-', b: '-', c: '-', d: dashes.slice(6) });
  });

  it('shows a bounded amount of text to a type that refuses it', () => {
    let seen = 0;
    const never = { pattern: '.+', parse: (text) => void (seen += text.length) };
    const table = createTable({ '/[a]-[never:b]-[c]-[d]': 'a/b' }, { types: { never } });
    expect(table.parse(`/${dashes}`)).to.equal(null);
    expect(seen).to.be.within(1, 300_000);
  });
});
