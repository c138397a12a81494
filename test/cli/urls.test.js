import { gzipSync } from 'node:zlib';
import { expect } from 'chai';
import fc from 'fast-check';
import { zipSync } from 'fflate';
import { workspace } from './run.js';

const ANY = { '/[path:rest]': 'site/any' };

async function check(table, input, ...flags) {
  const name = typeof table === 'string' ? 't.ini' : 't.json';
  const { pipe } = await workspace({ [name]: name === 't.ini' ? table : JSON.stringify(table) });
  const result = await pipe(input, 'check', name, '--urls', '-', ...flags);
  return flags.includes('--json') ? { ...result, ...JSON.parse(result.stdout) } : result;
}

async function read(input) {
  const { urls, stderr, error } = await check(ANY, input, '--json');
  return { urls: urls?.map(({ url }) => url), stderr, error };
}

const logLine = (request, status = 200) =>
  `203.0.113.7 - - [04/May/2026:10:00:00 +0000] "${request}" ${status} 51 "https://other.example/" "A, b"`;

describe('check --urls', function () {
  this.timeout(120_000);

  it('reads the pages of an access log once each, and names the other lines', async () => {
    const { urls, stderr } = await read(
      gzipSync(
        [
          logLine('GET /a,b?c=1 HTTP/1.1'),
          logLine('OPTIONS * HTTP/1.0'),
          logLine('GET /caf\\xc3\\xa9 HTTP/2.0', 301),
          logLine('POST /login HTTP/1.1'),
          logLine('GET /wp-admin HTTP/1.1', 404),
          logLine('HEAD /a,b?c=1 HTTP/1.1'),
          logLine('-', 408),
        ].join('\n'),
      ),
    );
    expect(urls).to.deep.equal(['/a,b?c=1', '/caf%C3%A9']);
    expect(stderr)
      .to.include('standard input: 2 lines left out, with no URL: line 2 "*", line 7')
      .and.include('another method than GET: line 4 "POST /login"')
      .and.include('404 or 410: line 5 "/wp-admin"');
  });

  for (const [form, input, urls, warning] of [
    [
      'a W3C log',
      '#Fields: date cs-method cs-uri-stem cs-uri-query sc-status\n1 GET /a x=1 200\n1 GET /b - 200',
      ['/a?x=1', '/b'],
    ],
    [
      'JSON lines',
      '{"request":{"method":"GET","uri":"/a"},"status":200}\n{"request":"GET /b HTTP/1.1"}',
      ['/a', '/b'],
    ],
    ['a CSV with a cell that looks like a request', 'Title,URL\n"FAQ /help",/a', ['/a']],
    ['a list with a star', '/a\n*\n/b', ['/a', '/b'], '1 line left out, with no URL: line 2 "*"'],
    ['a list with commas in its URLs', '/red,blue\n/a,b\n', ['/red,blue', '/a,b']],
    [
      'a list with numbers after some commas',
      '/map/1,2\n/map/3,4\n/a',
      ['/map/1,2', '/map/3,4', '/a'],
    ],
    ['a CSV without a header', '/fern,120,3400\n/moss,1,2', ['/fern', '/moss'], 'has no header'],
    ['a CSV with a row of totals', 'Page,Views\n/a,1\nTotal,1', ['/a'], 'line 3 "Total,1"'],
    [
      'a CSV with an unquoted comma',
      'Page,Views\n/a,1\n/b,2\n/c,d,3',
      ['/a', '/b', '/c'],
      'cut short: line 4',
    ],
    ['a CSV with two columns of URLs', 'From,To\n/a,/b', ['/a'], 'column 1 was read'],
    [
      'a zip with a URL among its queries',
      zipSync({ 'q.csv': Buffer.from('Query,n\n/q,1\na,1\nb,1'), 'p.txt': Buffer.from('/a') }),
      ['/a'],
      '"q.csv" was left out',
    ],
  ]) {
    it(`reads ${form}`, async () => {
      const result = await read(input);
      expect(result.urls).to.deep.equal(urls);
      if (warning) expect(result.stderr).to.include(warning);
      else expect(result.stderr).to.equal('');
    });
  }

  for (const [end, encoding, tail] of [
    ['\r\n', 'utf8', ''],
    ['\r', 'utf16le', ',1'],
  ]) {
    it(`keeps every URL and line number of a long file in ${encoding}`, async () => {
      const urls = Array.from({ length: 20_000 }, (_, i) => `/é/${i}`);
      const lines = ['URL' + (tail && ',n'), ...urls.map((url) => url + tail), '*'];
      const result = await read(Buffer.from(lines.join(end), encoding));
      expect(result.urls).to.deep.equal(urls);
      expect(result.stderr).to.include('line 20002 "*"');
    });
  }

  it('gives URLs or a clear error for random input', async () => {
    const unit = fc.constantFrom(
      ...',;\t"\n\r<{#\0é',
      '/a',
      '\n/b,1',
      'URL',
      '"GET /c" 200',
      '#Fields: cs-uri\n',
    );
    const start = fc.constantFrom('', '', '', '\x1f\x8b', 'PK\x03\x04', '\xff\xfe');
    const inputs = fc.sample(fc.tuple(start, fc.string({ unit, minLength: 8, maxLength: 40 })), {
      seed: 1,
      numRuns: 16,
    });
    for (const parts of inputs) {
      const { urls, error } = await read(Buffer.from(parts.join(''), 'latin1'));
      if (error) expect(error.code, error.message).to.equal('bad-file');
      else for (const url of urls) expect(url).to.match(/^\//);
    }
  });

  const WIKI = { '/wiki/[title]': 'wiki/show', '/about': 'site/about' };
  for (const [table, urls, cause, remedy] of [
    [WIKI, '/wiki/A:b /wiki/C:d /about', '":" is escaped', { change: "unescaped: ':'", keeps: 2 }],
    [WIKI, '/about/', 'a slash at the end is removed', { change: 'trailingSlash: true', keeps: 1 }],
    [
      WIKI,
      '/about/ /wiki/a',
      'a slash at the end is removed',
      { change: 'trailingSlash: true in "/about"', keeps: 1 },
    ],
    [
      WIKI,
      '/wiki/a/ /wiki/b',
      'a slash at the end is removed',
      { change: 'trailingSlash: true in "/wiki/[title]"', keeps: 1, costs: '/wiki/b' },
    ],
    [
      WIKI,
      '/wiki/a@b/',
      'a slash at the end is removed, and "@" is escaped',
      { change: "trailingSlash: true and unescaped: '@'", keeps: 1 },
    ],
    [
      { '/a': { to: 'a/b', trailingSlash: true } },
      '/a',
      'a slash at the end is added',
      { change: 'trailingSlash: false in "/a"', keeps: 1 },
    ],
    [
      { '/s?[i:id]': 'a/b' },
      '/s?id=1&id=2 /s?id=1&id=x',
      'a repeated "id" is dropped',
      { change: '[i:id...] for [i:id] in "/s?[i:id]"', keeps: 1 },
    ],
    [
      { '/[i:n]': 'a/b' },
      '/07',
      'leading zeros are dropped',
      { change: '[digits:n] for [i:n] in "/[i:n]"', keeps: 1 },
    ],
    [
      { rules: WIKI, locales: ['en', 'de'] },
      '/en/about',
      'the language prefix changes',
      { change: `prefix: 'always' in "locales"`, keeps: 1 },
    ],
    [
      'a.route = a',
      '/office/staff/edit/id/7',
      'the last segment is dropped',
      { change: 'office in --modules, if that is a module', keeps: 1 },
    ],
    [WIKI, '/About', 'letter case changes'],
    [WIKI, '/wiki/%c3%a9', 'escapes are spelled otherwise'],
    [{ '/p{/[i:n]}': { to: 'a/b', defaults: { n: 1 } } }, '/p/1', 'a default is left out'],
    [{ '/a': 'a/b', '/b': { to: 'a/b', alias: true } }, '/b/', '"/b" leads to "/a"'],
  ]) {
    it(`says that ${cause}: ${urls}`, async () => {
      const { causes } = await check(table, urls.replaceAll(' ', '\n'), '--json');
      expect(causes).to.have.length(1);
      expect(causes[0]).to.deep.include({ cause, remedies: remedy ? [remedy] : [] });
    });
  }

  it('lists the largest cause first, and every URL with --all', async () => {
    const urls = [
      '/gone',
      '/a.css',
      '/About',
      ...Array.from({ length: 7 }, (_, i) => `/wiki/a:${i}`),
    ];
    const { stdout, status } = await check(WIKI, urls.join('\n'));
    expect(status).to.equal(1);
    expect(stdout).to.match(/7 move: [^]*2 more[^]*1 moves: [^]*1 breaks: [^]*static file/);
    expect((await check(WIKI, urls.join('\n'), '--all')).stdout).to.include('/wiki/a:6');
  });

  it("counts the import's warnings", async () => {
    const { stdout } = await check('a.route = a\na.type = My_Route', '/');
    expect(stdout).to.include('0 errors and 1 warning in the table.');
  });
});
