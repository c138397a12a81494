/**
 * Random tables, with links and URLs to ask of each. `answers.json` holds what release 0.1.0 said
 * to them, in this order, so nothing here may change. New syntax belongs in `core/arbitraries.js`.
 */

const WORDS = ['a', 'b', '7', 'index'];
const NAMES = ['x', 'y', 'z'];
const PLAIN_VALUES = [...WORDS, 'c', 'c-d', 'B', '12', 0, 1, 7, 12];
// prettier-ignore
const AWKWARD = [
  '', '.', '..', '%', '%2F', '/', 'a/b', 'a//b', '\\', '-', 'a-b', 'a.b', 'a.b-7.b', '7-7', '007', '+',
  'a b', '?', '#', '&', "'", '^|', '~', '[a]', 'a:b@c', 'A', 'www', 'é', 'İ', 'Σ', '😀', '__proto__',
];
const PLAIN_SEGMENTS = [...WORDS, '[$]', '[$]', '[i:$]', '[digits:$]', '[slug:$]', ':$'];
// prettier-ignore
const RICH_SEGMENTS = [
  '[path:$]', '[$]-[$]', '[i:$]-[$]', '[$].b', 'a{-$}', '[$]{.$}', '{[$]}', '{a/[i:$]}', '[[$]]', '@[$]',
  '[i:$]{-[slug:$]}', '[$]{-[$]}.[$]', '[$][$]', '.[$]', '[even:$]', '[paramstr]', 'a{~paramstr}',
  'A b', 'a+b', 'é', '{\\b}',
];
const TARGET_SEGMENTS = ['[controller]', '[action]', '[controller]', '[action]', '[module]'];
const TAILS = ['/*', '{/[$]}', '{/[i:$]}', '?[q]', '?[i:$]&[q]'];
const URL_SEGMENTS = [
  ...WORDS,
  ...NAMES,
  '12',
  'a-7',
  '7-b',
  'a.b',
  '@a',
  'a~x[7]',
  'a+b',
  'A%20b',
];
const SEARCHES = ['?q=a', '?x=7&utm=%20+', '?q=&q=b', '?y=007&&', '?%71=%FF', '??x', '?x=a'];

/** `api` is `mca-router/core`. Gives a line of answers for each table. */
export function* ask(api, count, seed = 1) {
  const below = (limit) => (seed = (seed * 48_271) % 2_147_483_647) % limit;
  const pick = (...items) => items[below(items.length)];
  const oneIn = (odds, make, otherwise) => (below(odds) === 0 ? make() : otherwise);
  const some = (least, most, make) => Array.from({ length: least + below(most - least + 1) }, make);
  const entries = (make) => Object.fromEntries(some(0, 3, make));

  function patternRule() {
    const isRich = below(3) > 0;
    const rarely = (odds, make, otherwise) => (isRich ? oneIn(odds, make, otherwise) : otherwise);
    const segments = some(0, 3, () =>
      pick(
        ...oneIn(
          5,
          () => TARGET_SEGMENTS,
          rarely(2, () => RICH_SEGMENTS, PLAIN_SEGMENTS),
        ),
      ),
    );
    const host = rarely(12, () => pick('//[$].example.com', '//{b.}example.com'), '');
    const unused = [...NAMES, ...'uvwtsrpon'];
    const path = `${host}/${segments.join('/')}${rarely(3, () => pick(...TAILS), '')}`
      .replace(/(\[(?:controller|action|module)\])(?=.*\1)/g, 'b')
      .replaceAll('$', () => unused.shift());
    const part = (name, otherwise) => (path.includes(`[${name}]`) ? `{${name}}` : otherwise);
    const target = [
      part(
        'module',
        oneIn(12, () => 'm'),
      ),
      part('controller', pick('a', 'a', 'a', 'b')),
      part('action', pick('index', 'b')),
    ];
    const usual = ['action', 'module'].filter((name) => path.includes(`[${name}]`) && below(2));
    return {
      path,
      to: target.filter(Boolean).join('/'),
      defaults: rarely(2, () => ({
        ...entries(() => [pick(...NAMES, 'q'), pick(...PLAIN_VALUES)]),
        ...Object.fromEntries(usual.map((name) => [name, name === 'module' ? 'm' : 'index'])),
      })),
      where: /\bx\b/.test(path)
        ? rarely(5, () => ({ x: pick('\\d+', 'a|b', '[^-]+') }))
        : undefined,
      priority: rarely(6, () => pick(1, -1)),
      alias: rarely(8, () => true),
      fallthrough: rarely(10, () => true),
      plusAsSpace: rarely(9, () => true),
      method: rarely(7, () => pick('GET', 'POST', ['GET', 'POST'])),
      paramstr: rarely(5, () => ({ format: 'name-value', glue: '!' })),
    };
  }

  const otherRule = () =>
    pick(
      api.regexRule({ regex: 'a/(\\d+)-(.+)', reverse: 'a/%d-%s', map: ['x', 'y'], to: 'a/b' }),
      api.regexRule({ regex: '([^/]+)', reverse: '%s', map: ['x'], to: 'a/index' }),
      {
        to: 'a/b',
        match: (_path, { segments: [b, x, more] }) => (b === 'b' && x && !more ? { x } : null),
        build: ({ x }) => `/b/${x}`,
      },
    );

  const scalar = () => pick(...oneIn(4, () => [...AWKWARD, -1, 1.5, true], PLAIN_VALUES));
  const value = () => oneIn(10, () => pick(null, some(0, 3, scalar)), scalar());
  const link = () => [
    oneIn(8, () => 'm/', '') + pick('a', 'a', 'a', 'b') + pick('/index', '/b'),
    oneIn(
      3,
      () => entries(() => [pick(...NAMES, ...NAMES, 'q', 'action', 'a b'), value()]),
      Object.fromEntries(some(0, 2, (_, i) => [NAMES[i], scalar()])),
    ),
    oneIn(4, () => ({
      query: oneIn(2, () => entries(() => [pick('utm', 'q', 'x'), pick('a', '7', '', 'a b')])),
      hash: oneIn(3, () => pick('top', 'a b')),
      method: oneIn(4, () => pick('GET', 'POST')),
    })),
  ];
  const urlSegment = () =>
    oneIn(5, () => pick(String, encodeURIComponent)(pick(...AWKWARD)), pick(...URL_SEGMENTS));
  const url = (base = '') =>
    oneIn(8, () => pick('https://b.example.com', 'http://example.com:81'), '') +
    `${base}/${some(0, 3, urlSegment).join('/')}` +
    oneIn(3, () => pick(...SEARCHES), '') +
    oneIn(8, () => '#top', '');

  function outcome(run) {
    try {
      return run();
    } catch (error) {
      if (error instanceof api.RouteError) return error.code;
      throw error;
    }
  }

  for (let i = 0; i < count; i++) {
    const rules = some(2, 7, () => oneIn(14, otherRule, patternRule()));
    const options = {
      base: oneIn(5, () => pick('/app', '/a/é')),
      trailingSlash: oneIn(5, () => true),
      order: oneIn(5, () => 'specific'),
      targets: oneIn(9, () => ['a/index', 'a/b', 'b/b']),
      origin: oneIn(4, () => undefined, 'https://www.example.com'),
      types: { even: { pattern: /\d*[02468]/, parse: Number } },
    };
    const links = some(10, 10, link);
    const urls = some(10, 10, () => url(options.base));

    const table = outcome(() => api.createTable(rules, options));
    const read = (text) => {
      const match = table.parse(text);
      return match && [match.mca, match.params, table.canonicalize(text)];
    };
    const answers =
      typeof table === 'string'
        ? [table]
        : [...links.map((args) => outcome(() => table.stringify(...args))), ...urls.map(read)];
    yield { rules, options, questions: [...links, ...urls], answers };
  }
}
