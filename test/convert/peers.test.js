/** Each router that is on npm judges our conversion of its patterns: the same URLs, the same params. */
import { isDeepStrictEqual } from 'node:util';
import { BaseRootRoute, BaseRoute, RouterCore } from '@tanstack/router-core';
import { expect } from 'chai';
import express5 from 'express';
import express4 from 'express4';
import fc from 'fast-check';
import { convert } from 'mca-router/convert';
import { createTable } from 'mca-router/core';
import { matchRoutes } from 'react-router';
import { createRouterMatcher } from 'vue-router';

const r = String.raw;

function expressMatcher(express) {
  return (pattern) => {
    const router = express.Router();
    router.get(pattern, (request, response) => (response.params = request.params));
    return (url) => {
      const response = {};
      router({ method: 'GET', url }, response, () => {});
      return response.params;
    };
  };
}

/**
 * `inner` are segments for any place, and `last` for the end; `N` stands for a fresh name.
 * `matcher` gives a function from a URL to the router's params, or to something false.
 */
const PEERS = {
  'Express 4': {
    syntax: 'express',
    inner: r`a a.b :N :N? @:N :N(\d+) :N(a|b) :N([a-z]{2}) :N(\d+)? :N.:N :N-:N :N.:N? :N.json ab?`,
    last: r`* :N* :N(.+) *.json`,
    matcher: expressMatcher(express4),
  },
  'Express 5': {
    syntax: 'express',
    inner: r`a a.b :N @:N a-:N :N.:N :N-:N :N{.:N} :N.json a{/:N} a{/b} a{-b} a\:b :"N"`,
    last: '*N {*N} a{/*N} *N/b *N.json',
    matcher: expressMatcher(express5),
  },
  'Vue Router': {
    syntax: 'vue-router',
    inner: r`a a.b :N :N? @:N a-:N? :N(\d+) :N(a|b) :N([a-z]{2}) :N(\d+)? :N-:N :N.json a\:b :N()a`,
    last: r`:N+ :N* :N(.*) :N(.*)* :N(\d+)+ :N(\d+)* a-:N(.*) :N+/b`,
    matcher(path) {
      const matcher = createRouterMatcher([{ path, component: {} }], {});
      return (url) => {
        const { matched, params } = matcher.resolve({ path: url }, {});
        return matched[0] && params;
      };
    },
  },
  'React Router': {
    syntax: 'react-router',
    inner: 'a a.b :N :N-id :N.json a:b',
    last: '* :N? b? :N?/:N? :N?/a b?/:N',
    matcher: (path) => (url) => matchRoutes([{ path }], url)?.[0].params,
  },
  'TanStack Router': {
    syntax: 'tanstack',
    inner: 'a a.b $N {$N} @{$N} a-{$N} {$N}.json a:b',
    last: '$ {$} {-$N} {-$N}/{-$N} {-$N}/a {$}.json a-{-$N}',
    matcher(path) {
      const root = new BaseRootRoute();
      const route = new BaseRoute({ path, getParentRoute: () => root });
      const router = new RouterCore({ routeTree: root.addChildren([route]), isServer: true });
      return (url) => {
        const [, { '**': unmatched, ...params }, found] = router.getMatchedRoutes(url);
        return found === route && unmatched === undefined && params;
      };
    },
  },
};

const SEGMENTS = 'a b A ab 7 007 a.b a.b.c a-b a-b-c @a a.json a.b.json a:b ba'.split(' ');
const URLS = [1, 2, 3, 4].flatMap((length) =>
  fc
    .sample(
      fc.array(fc.constantFrom(...SEGMENTS, 'a', 'a'), { minLength: length, maxLength: length }),
      {
        seed: length,
        numRuns: 150,
      },
    )
    .map((segments) => '/' + segments.join('/')),
);

function patternsOf({ inner, last }) {
  const [inners, lasts] = [inner, last].map((list) => list.split(' '));
  const mixed = fc.tuple(
    fc.array(fc.constantFrom(...inners), { minLength: 1, maxLength: 2 }),
    fc.constantFrom(...inners, ...lasts),
  );
  return [...inners, ...lasts, ...fc.sample(mixed, { seed: 1, numRuns: 120 })].map((segments) => {
    let names = 0;
    return (
      '/' +
      [segments]
        .flat(2)
        .join('/')
        .replaceAll('N', () => `p${names++}`)
    );
  });
}

/** Params as our table gives them: a catch-all as text, named `rest` if unnamed, and none empty. */
function normalize(params) {
  if (!params) return null;
  const entries = Object.entries(params).map(([name, value]) => [
    /^(\d|\*|_splat)$/.test(name) ? 'rest' : name,
    // Words are read in any case, and written as in the pattern.
    [value].flat().join('/').replace(/^\//, '').replace(/^A$/, 'a'),
  ]);
  return Object.fromEntries(entries.filter(([, value]) => value));
}

describe('converted patterns', () => {
  for (const [name, peer] of Object.entries(PEERS)) {
    it(`match what ${name} matches`, () => {
      const differences = [];
      let matches = 0;
      for (const pattern of patternsOf(peer)) {
        const table = createTable([{ ...convert(pattern, peer.syntax), to: 'a/b' }]);
        const match = peer.matcher(pattern);
        for (const url of new Set(['/', ...URLS])) {
          const ours = normalize(table.parse(url)?.params);
          // To the table, a path with a final slash is the same path.
          const theirs = [normalize(match(url)), ours && normalize(match(url + '/'))];
          if (ours) matches++;
          const isSame = (params) => isDeepStrictEqual(params, ours);
          if (!isSame(theirs[0]) && !(ours && isSame(theirs[1]))) {
            differences.push(`${pattern} at ${url}: ${JSON.stringify([ours, theirs[0]])}`);
            break;
          }
        }
      }
      expect(differences).to.deep.equal([]);
      expect(matches).to.be.above(1000);
    });
  }
});
