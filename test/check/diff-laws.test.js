/** `diffTables` on random pairs of tables, judged by what the tables themselves answer. */
import { isDeepStrictEqual } from 'node:util';
import { expect } from 'chai';
import fc from 'fast-check';
import { diffTables } from 'mca-router/check';
import { createTable } from 'mca-router/core';
import {
  fallthroughTables,
  links,
  localizedTables,
  outcomeOf,
  tables,
  toUrl,
  urls,
} from '../core/arbitraries.js';

/** Set `DIFF_PAIRS` for a longer run, which prints its counts. */
const PAIRS = Number(process.env.DIFF_PAIRS ?? 100);

const anyTable = fc
  .oneof(tables, tables, localizedTables, fallthroughTables)
  .map(({ rules, options }) => ({ ...options, rules }));
const tableOf = (version) => createTable(version.rules, version);

/** Each makes a new version from the old one, with parts of a stranger. */
const edit = fc.constantFrom(
  (_old, other) => other,
  (old, other) => ({ ...old, rules: other.rules }),
  (old, other) => ({ ...other, rules: old.rules }),
  (old, other) => ({ ...old, rules: [other.rules[0], ...old.rules] }),
  (old, other) => ({
    ...old,
    rules: old.rules.with(0, { ...other.rules[0], to: old.rules[0].to }),
  }),
  (old) => ({ ...old, rules: old.rules.slice(1) }),
  (old) => ({ ...old, rules: old.rules.toReversed() }),
  (old) => ({ ...old, locales: ['en', 'de', 'pt-BR'] }),
);
const pair = fc
  .tuple(anyTable, anyTable, edit)
  .map(([old, other, change]) => [old, change(old, other)])
  .filter(([, next]) => !outcomeOf(() => tableOf(next)).error);

describe('the diff of random tables', function () {
  this.timeout(PAIRS * 1000);
  const cases = [];
  before(async () => {
    for (const [old, next] of fc.sample(pair, { seed: 1, numRuns: PAIRS }))
      cases.push({ old, next, about: show(old, next), ...(await diffTables(old, next)) });
  });

  it('proves each finding with its example', () => {
    for (const { old, next, changes, about } of cases) {
      const [was, now] = [old, next].map(tableOf);
      // Of the pages that share a URL, `parse` gives only the first.
      if ([...old.rules, ...next.rules].some((rule) => rule.fallthrough)) continue;
      for (const { status, example, method, before, after, to } of changes) {
        const [opened, opens] = [was, now].map((table) => pageAt(table, example, method));
        const message = `${status} ${example} in ${about}`;
        expect(opened, message).to.deep.equal([before.target, before.params]);
        expect(opens, message).to.deep.equal(after && [after.target, after.params]);
        expect(opens === undefined, message).to.equal(status === 'break');
        if (status === 'other-page') expect(opens, message).not.to.deep.equal(opened);
        else if (opens) expect(opens[0], message).to.equal(opened[0]);
        if (status === 'move')
          expect(now.canonicalize(example, { method }), message)
            .to.equal(to)
            .and.not.equal(example);
      }
    }
  });

  it('finds that all stays in a table that has not changed', async () => {
    for (const { old } of cases.slice(0, PAIRS / 3)) {
      const { changes, aliases } = await diffTables(old, old);
      expect([changes.filter(({ status }) => status !== 'stay'), aliases], show(old)).to.eql([
        [],
        [],
      ]);
    }
  });

  it('reports no URL as broken once its aliases are added, if any rule could read it', async () => {
    const counts = { broken: 0, left: 0 };
    for (const { old, next, changes, aliases, about } of cases) {
      if (!changes.some(({ status }) => status === 'break')) continue;
      const again = await diffTables(old, { ...next, rules: [...aliases, ...next.rules] });
      const left = again.changes.filter(({ status }) => status === 'break');
      expect(
        left.filter((change) => !isBeyondAliases(old, next, change)),
        about,
      ).to.eql([]);
      counts.broken++;
      if (left.length > 0) counts.left++;
    }
    if (process.env.DIFF_PAIRS) console.log(counts);
    expect(counts.broken - counts.left).to.be.above(PAIRS / 5);
  });

  it('misses little of what happens to random URLs of the old table', () => {
    const someLinks = fc.sample(links, { seed: 2, numRuns: 150 });
    const someUrls = fc.sample(urls, { seed: 3, numRuns: 150 });
    const [found, missed] = [new Set(), new Set()];
    for (const [i, { old, next, changes }] of cases.entries()) {
      const [was, now] = [old, next].map((version) =>
        tableOf({ ...version, rules: version.rules.map((rule, n) => ({ ...rule, name: `${n}` })) }),
      );
      const published = [
        ...someLinks.flatMap(
          ([mca, params]) => outcomeOf(() => was.stringify(mca, params)).value ?? [],
        ),
        ...someUrls.flatMap((url) => was.canonicalize(toUrl({ ...url, origin: '' }, old)) ?? []),
      ];
      for (const url of published) {
        const fate = fateOf(was, now, url);
        if (!fate) continue;
        const { path, label, fallthrough } = old.rules[was.parse(url).name];
        // Only a loader knows what such a URL opens.
        if (fallthrough || next.rules[now.parse(url)?.name]?.fallthrough) continue;
        const labels = typeof path === 'object' ? Object.values(path) : [path ?? label];
        const isFound = changes.some(
          ({ status, before }) =>
            (labels.includes(before.rule) || before.rule[0] === '#') &&
            (fate === 'move' ? status === 'move' : status === 'break' || status === 'other-page'),
        );
        (isFound ? found : missed).add(`${i} ${labels} ${fate}`);
      }
    }
    if (process.env.DIFF_PAIRS) console.log({ found: found.size, missed: missed.size });
    expect(found.size).to.be.above(PAIRS / 2);
    expect(missed.size / found.size, [...missed].join('\n')).to.be.below(0.02);
  });
});

function show(...versions) {
  return JSON.stringify(versions.map((version) => ({ ...version, types: undefined })));
}

function pageAt(table, url, method) {
  const match = table.parse(url, { method });
  return match ? [match.mca, match.params] : undefined;
}

/** `'lost'` or `'move'`, where that is beyond doubt. A query that no rule declares is no part of a page. */
function fateOf(was, now, url) {
  const [opened, opens] = [was, now].map((table) => pageAt(table, url));
  if (!opened || was.canonicalize(url) !== url) return undefined;
  if (opens?.[0] !== opened[0]) return 'lost';
  const path = url.split(/[?#]/)[0];
  const moves = was.canonicalize(path) === path && now.canonicalize(path) !== path;
  return moves && isDeepStrictEqual(pageAt(was, path), pageAt(now, path)) ? 'move' : undefined;
}

function hasPrefixes({ locales }) {
  return locales && !locales.hosts && locales.prefix !== 'never';
}

/** The four cases that the manual names. */
function isBeyondAliases(old, next, { example, before }) {
  const path = decodeURI(new URL(example, 'https://host').pathname).toLowerCase() + '/';
  const { base = '', targets } = next;
  const prefix = path.slice(base.length).split('/')[1];
  const wasPrefix = hasPrefixes(old) && old.base === next.base;
  const isCustom = !old.rules.some(({ path: own = {} }) =>
    [own, ...Object.values(own)].includes(before.rule),
  );
  return (
    !path.startsWith(base + '/') ||
    (base && base !== old.base && /^\/?\{?[[:*]/.test(before.rule)) ||
    targets?.includes(before.target) === false ||
    (hasPrefixes(next) && ['en', 'de', 'pt-br'].includes(prefix) && !wasPrefix) ||
    (isCustom && !isDeepStrictEqual([old.base, old.locales], [next.base, next.locales]))
  );
}
