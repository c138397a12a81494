/** Random tables from a tiny vocabulary, so that their rules collide often, and awkward values. */
import fc from 'fast-check';
import { createTable, regexRule, RouteError } from 'mca-router/core';

const pick = fc.constantFrom;
const often = (usual, rare, weight = 4) =>
  fc.oneof({ arbitrary: usual, weight }, { arbitrary: rare, weight: 1 });
const rarely = (arbitrary, weight) => often(fc.constant(undefined), arbitrary, weight);

export const ORIGIN = 'https://www.example.com';

const WORDS = ['a', 'b', '7', 'index'];
const NAMES = ['x', 'y', 'z'];
// prettier-ignore
const AWKWARD = [
  '', '.', '..', '...', '%', '%2F', '%2e', '/', 'a/b', 'a//b', '\\', '-', 'a-b', 'a.b', '7-7', '007',
  '+', 'a b', ' ', '\n', '\0', '?', '#', '&', '=', "'", '^|', '~', '[a]', 'A', 'www', 'é', 'İ', 'Σ',
  '\u212a', '😀', '\ud800', '\udc00', '__proto__', 'constructor', '9007199254740993', '<b>',
  'a:b', '@', ',;=$', 'e\u0301', '\u0301', 'on', '1.50', 'de', '550e8400-e29b-41d4-a716-446655440000',
];

const plainValue = pick(...WORDS, 'c', 'c-d', 'B', '12', 0, 1, 7, 12);
const scalar = often(plainValue, pick(...AWKWARD, -1, 1.5, NaN, true, 10n), 2);
const value = often(scalar, fc.oneof(fc.array(scalar, { maxLength: 3 }), pick(null, {})), 8);
const key = often(pick(...NAMES), pick('q', 'action', '__proto__', '', 'a b', '..'), 6);
const paramsOf = (keys, values) =>
  fc.array(fc.tuple(keys, values), { maxLength: 3 }).map(Object.fromEntries);

/** `$` stands for the next placeholder name that the pattern has not used. */
const plainSegment = pick(...WORDS, '[$]', '[$]', '[i:$]', '[digits:$]', '[slug:$]', ':$');
const targetSegment = pick('[controller]', '[action]');
// prettier-ignore
const richSegment = pick(
  '[path:$]', '[$]-[$]', '[i:$]-[$]', '[$].b', 'a{-$}', '[$]{.$}', '{[$]}', '{a/[i:$]}', '[[$]]',
  '[even:$]', '[paramstr]', 'a{~paramstr}', 'A b', 'a+b', 'é', '@[$]', '[i:$]{-[slug:$]}',
  '[a|c-d|B:$]', '[bool:$]', '[number:$]', '[uuid:$]', '[$].[a:$]', '[a:$]é', 'e[$]', 'e\u0301', '[$]:[$]',
);

function toPattern(host, segments, tail) {
  const names = [...NAMES, 'u', 'v', 'w', 't', 's'];
  const once = segments.filter(
    (text, i) => !/action|controller/.test(text) || segments.indexOf(text) === i,
  );
  return `${host}/${once.join('/')}${tail}`.replaceAll('$', () => names.shift());
}

function toTarget(path, [controller, action]) {
  const part = (name, otherwise) => (path.includes(`[${name}]`) ? `{${name}}` : otherwise);
  return `${part('controller', controller)}/${part('action', action)}`;
}

const targetParts = fc.tuple(often(pick('a'), pick('b')), pick('index', 'b'));
const segmentsOf = (segment) => fc.array(often(segment, targetSegment), { maxLength: 3 });

/** Whole literals and whole placeholders only: the rules whose links skip the read-back check. */
const plainRule = fc.tuple(segmentsOf(plainSegment), targetParts).map(([segments, parts]) => {
  const path = toPattern('', segments, '');
  return { path, to: toTarget(path, parts) };
});

const richRule = fc
  .record({
    host: often(pick(''), pick('//[$].example.com', '//b.example.com'), 8),
    segments: segmentsOf(often(plainSegment, richSegment, 1)),
    tail: often(
      pick(''),
      pick('/*', '{/[$]}', '?[q]', '?[i:$]&[q]', '?[$...]', '?[i:$...]&[bool:q]'),
      2,
    ),
    parts: targetParts,
    defaults: rarely(paramsOf(pick(...NAMES, 'q'), plainValue), 1),
    where: rarely(pick('\\d+', 'a|b', '[^-]+')),
    priority: rarely(pick(1, -1)),
    alias: rarely(pick(true), 6),
    plusAsSpace: rarely(pick(true), 8),
    unescaped: rarely(pick('', ':+&='), 8),
    trailingSlash: rarely(fc.boolean(), 8),
    method: rarely(pick('GET', ['GET', 'POST']), 8),
    paramstr: rarely(pick({ format: 'name-value', glue: '!' })),
  })
  .map(({ host, segments, tail, parts, where, ...fields }) => {
    const path = toPattern(host, segments, tail);
    const canRestrict = where && /\bx\b/.test(path);
    return { ...fields, path, to: toTarget(path, parts), where: canRestrict ? { x: where } : {} };
  });

const handWrittenRule = pick(
  regexRule({ regex: 'a/(\\d+)-(.+)', reverse: 'a/%d-%s', map: ['x', 'y'], to: 'a/b' }),
  regexRule({ regex: '([^/]+)', reverse: '%s', map: ['x'], to: 'a/index' }),
  // Careless on purpose: it neither escapes nor checks what it builds.
  {
    to: 'a/b',
    match: (_path, { segments: [first, x, more] }) => (first === 'b' && x && !more ? { x } : null),
    build: ({ x }) => `/b/${x}`,
  },
);

const even = { pattern: /\d*[02468]/, parse: (text) => BigInt(text) };

const options = fc.record({
  base: rarely(pick('/app', '/a/é')),
  trailingSlash: rarely(pick(true)),
  unescaped: rarely(pick(':@,;=+&$')),
  order: rarely(pick('specific')),
  targets: rarely(pick(['a/index', 'a/b', 'b/b']), 8),
  origin: pick(ORIGIN),
  types: pick({ even }),
});

function compiles({ rules, options }) {
  return outcomeOf(() => createTable(rules, options)).error === undefined;
}

const tablesOf = (rule) =>
  fc.record({ rules: fc.array(rule, { minLength: 2, maxLength: 7 }), options }).filter(compiles);

const mixedRule = often(fc.oneof(plainRule, richRule, richRule), handWrittenRule, 10);

export const plainTables = tablesOf(plainRule);

const LOCALES = ['en', 'de', 'pt-BR'];
const locales = pick(
  LOCALES,
  LOCALES,
  { list: LOCALES, prefix: 'always' },
  { list: LOCALES, prefix: 'never' },
  {
    list: LOCALES,
    hosts: { en: 'www.example.com', de: 'b.example.com', 'pt-BR': 'a.example.com' },
  },
);
/** A translation puts a word in front of the pattern, or swaps two of its words. */
const translation = pick(
  (path) => ({
    en: path,
    de: path.replace(/\b[ab](?=\/|$)/g, (word) => (word === 'a' ? 'b' : 'a')),
  }),
  (path) => ({ '*': path, de: path.replace(/^\/(?!\/)/, '/b/') }),
  (path) => ({ de: path, 'pt-BR': path.replace(/^\/(?!\/)/, '/de/') }),
);
const localizedRule = fc
  .tuple(mixedRule, rarely(translation, 1), rarely(pick(false), 6))
  .map(([rule, translate, locale]) =>
    translate && rule.path ? { ...rule, path: translate(rule.path) } : { ...rule, locale },
  );
export const localizedTables = fc
  .record({
    rules: fc.array(localizedRule, { minLength: 2, maxLength: 7 }),
    options: fc.tuple(options, locales).map(([others, list]) => ({ ...others, locales: list })),
  })
  .filter(compiles);

export const tables = often(tablesOf(mixedRule), plainTables, 3);
export const fallthroughTables = tablesOf(
  fc.tuple(mixedRule, fc.boolean()).map(([rule, fallthrough]) => ({ ...rule, fallthrough })),
);

const linkOptions = fc.record({
  query: rarely(paramsOf(pick('utm', 'q', 'x'), pick('a', '7', '', 'a b', "'"))),
  hash: rarely(pick('top', 'a b', '#', '%')),
});

/** The arguments of `stringify`. Most name their params as patterns do, so that many rules fit. */
export const links = fc.tuple(
  targetParts.map((parts) => parts.join('/')),
  often(
    fc
      .array(often(plainValue, scalar, 1), { maxLength: 2 })
      .map((values) => Object.fromEntries(values.map((item, i) => [NAMES[i], item]))),
    paramsOf(key, value),
    2,
  ),
  rarely(linkOptions, 3),
);

export const localizedLinks = fc
  .tuple(links, rarely(pick(...LOCALES, 'de', 'fr'), 1))
  .map(([[target, params, more], locale]) => [target, { ...params, locale }, more]);

const urlSegment = often(
  pick(
    'de',
    'EN',
    'pt-br',
    ...WORDS,
    ...NAMES,
    '12',
    'a-7',
    '7-b',
    'a.b',
    'a~x[7]',
    'x-7!y-a',
    'a+b',
    'a%20b',
  ),
  pick(...AWKWARD).chain((text) => pick(text, encodeURIComponent(text.toWellFormed()))),
);

/** URLs with a gap for the base, which `toUrl` fills. */
export const urls = fc
  .tuple(
    often(pick(''), pick(ORIGIN, 'https://b.example.com', 'http://a.example.com:81'), 6),
    fc.array(urlSegment, { maxLength: 4 }),
    often(
      pick(''),
      pick('?q=a', '?x=7&utm=%20+', '?q=&q=b', '?y=007&&', '?%71=%FF', '??x', '?x=7&x=a&q'),
      2,
    ),
    often(pick(''), pick('#top', '#%zz?')),
  )
  .map(([origin, segments, search, hash]) => ({
    origin,
    rest: `/${segments.join('/')}${search}${hash}`,
  }));

export function toUrl({ origin, rest }, { base = '' }) {
  return origin + base + rest;
}

/** `{ value }`, or `{ error }` with the code of a `RouteError`. Any other error is a failure. */
export function outcomeOf(run) {
  try {
    return { value: run() };
  } catch (error) {
    if (error instanceof RouteError) return { error: error.code };
    throw error;
  }
}

/** Checks a property with a fixed seed, so that a failure can be repeated. */
export function check(numRuns, ...property) {
  fc.assert(fc.property(...property), { seed: 1, numRuns });
}

export function several(arbitrary) {
  return fc.array(arbitrary, { minLength: 12, maxLength: 12 });
}
