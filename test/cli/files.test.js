import { mkdirSync, readdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { expect } from 'chai';
import { zipSync } from 'fflate';
import { ROOT } from '../support/packed.js';
import { workspace } from './run.js';

const JSON_TABLE = '// Routes\r\n{ "/café": "site/cafe", /* more to come */ }\r\n';
const TYPED_TABLE = "const to: string = 'site/cafe';\nexport default { '/café': to };";

describe('the files that the command reads', function () {
  this.timeout(120_000);

  describe('a table', () => {
    for (const [name, content, url = '/caf%C3%A9'] of [
      ['comments.json', JSON_TABLE],
      ['utf-16.json', Buffer.from('\ufeff' + JSON_TABLE, 'utf16le')],
      ['windows-1252.json', Buffer.from(JSON_TABLE, 'latin1')],
      ['config.json', '{ "rules": { "/a": "site/cafe" }, "base": "/app" }', '/app/a'],
      ['rule-named-rules.json', '{ "rules": ["site", "cafe"] }', '/rules'],
      [
        'named.js',
        "export const rules = { '/a': 'site/cafe' }, options = { trailingSlash: true };",
        '/a/',
      ],
      [
        'config.js',
        "export default { rules: { '/a': 'site/cafe' }, controllers: { site: { cafe() {} } } };",
        '/a',
      ],
      ['routes.ini.dist', 'a.route = café\na.defaults.controller = site\na.defaults.action = cafe'],
      ['untyped.ts', "export default { '/café': 'site/cafe' };"],
      ['ROUTES.INI', 'a.route = café\na.defaults.controller = site\na.defaults.action = cafe'],
    ]) {
      it(`can be ${name}`, async () => {
        const { run } = await workspace({ [name]: content });
        expect(await run('link', name, 'site/cafe')).to.include({ status: 0, stdout: url + '\n' });
      });
    }

    for (const tool of ['typescript', 'vite']) {
      it(`can have types, where the project has ${tool}`, async () => {
        const { cwd, run } = await workspace({ 't.ts': TYPED_TABLE });
        mkdirSync(join(cwd, 'node_modules'));
        symlinkSync(join(ROOT, 'node_modules', tool), join(cwd, 'node_modules', tool), 'junction');
        expect(await run('link', 't.ts', 'site/cafe')).to.include({ stdout: '/caf%C3%A9\n' });
        expect(readdirSync(cwd)).to.have.members(['node_modules', 't.ts']);
      });
    }

    for (const name of ['t.ts', 't.js']) {
      it(`can use the aliases of Vite in ${name}, and import a section`, async () => {
        const { cwd, run } = await workspace({
          'vite.config.mjs': "export default { resolve: { alias: { '@': import.meta.dirname } } };",
          'home.ts': "export default { '/': 'site/index' };",
          'shop.ts': "export default { '/basket': 'cart/view' };",
          [name]: `import { section } from 'mca-router'; import home from '@/home';
            export default { ...home, '/shop': section({ prefix: '/shop', module: 'shop', load: () => import('./shop') }) };`,
        });
        mkdirSync(join(cwd, 'node_modules'));
        symlinkSync(join(ROOT, 'node_modules/vite'), join(cwd, 'node_modules/vite'), 'junction');
        expect(await run('link', name, 'shop/cart/view')).to.include({
          status: 0,
          stdout: '/shop/basket\n',
        });
      });
    }

    for (const [name, content, message] of [
      ['t.json', '{\n"/a": "a/b"\n"/b": "a/c" }', 't.json, line 3: a comma is missing'],
      ['t.json', '{\n"/a": "a/b",\n"/a": "a/c" }', 't.json, line 3: the key "/a" is repeated'],
      ['t.json', '[{ "where": "\\d" }]', 't.json, line 1: a backslash in JSON must be doubled'],
      ['t.json', '['.repeat(100_000), 'it nests over 32 deep'],
      ['t.json', ' '.repeat(4 * 2 ** 20 + 1), 't.json: It is over the limit of 4 MB'],
      ['t.json', '{ "/[x:y]": "a/b" }', 't.json: Rule "/[x:y]": unknown type "x"'],
      ['t.ini', '\na.route = a/(b)', 't.ini, line 2: PHP cannot read "a/(b)"'],
      ['t.js', '\nthrow new Error("no database");', 't.js, line 2: it failed to load: no database'],
      ['t.js', 'export const routes = {};', 'It exports no table'],
      ['t.js', Buffer.from('export default { "/é": "a/b" };', 'latin1'), 'This is not UTF-8'],
      ['t.js', '\n', 'It is empty'],
      ['t.ts', 'export default { enum: enum };', 'failed to load'],
      ['t.yaml', '/: a/b', 'name a .json, .ini, .js or .ts file'],
    ]) {
      it(`is refused with: ${message}`, async () => {
        const { status, stderr } = await (await workspace({ [name]: content })).run('list', name);
        expect(status).to.equal(2);
        expect(stderr).to.include(message);
      });
    }
  });

  describe('a list of URLs', () => {
    const URLS = ['https://example.com/a?x=1&y=2', 'https://example.com/é'];
    const SITEMAP = `\n<?xml version="1.0"?>
      <urlset xmlns="http://www.sitemaps.org/schemas/sitemap/0.9" xmlns:image="urn:image">
        <!-- <url><loc>/retired</loc></url> -->
        <url><loc> https://example.com/a?x=1&amp;y=2 </loc><image:loc>/a.png</image:loc></url>
        <url><loc><![CDATA[https://example.com/é]]></loc></url>
      </urlset>`;
    const check = async (list) =>
      (await workspace({ 't.json': '{ "/a": "a/b" }', list })).run(
        'check',
        't.json',
        '--urls',
        'list',
        '--json',
      );

    for (const [form, list] of Object.entries({
      'lines among blanks and comments': `# live\r\n\r\n  ${URLS[0]}\r\n"${URLS[1]}"\r\n`,
      'UTF-16': Buffer.from('\ufeff' + URLS.join('\r\n'), 'utf16le'),
      'a sitemap': SITEMAP,
      'a gzipped sitemap': gzipSync(SITEMAP),
      'a column with a heading': `URL\n${URLS.join('\n')}`,
      'a CSV': `Top pages,Clicks\n${URLS[0]},120\n${URLS[1]},3`,
      'a CSV with a title, semicolons and a later column': `sep=;\nReport, May\n;;\nNote;Referrer;Address\n"a;\nb";/x;${URLS[0]}\n1,5;/y;${URLS[1]}`,
      'a CSV with bars': `Seite|Klicks\n${URLS[0]}|1\n${URLS[1]}|2`,
      'tabs in UTF-16, with an empty cell': Buffer.from(
        `\ufeffNote\tPage\r\n\t${URLS[0]}\r\nx\t${URLS[1]}`,
        'utf16le',
      ),
      'a zip from Search Console': zipSync({
        'Suchanfragen.csv': Buffer.from('Query,Clicks\nfern,1\nmoss,1\n'),
        'Seiten.csv': Buffer.from(`Die häufigsten Seiten,Klicks\n${URLS[0]},120\n${URLS[1]},3`),
        '__MACOSX/._Seiten.csv': new Uint8Array(9),
      }),
    })) {
      it(`can be ${form}`, async () => {
        const { status, stdout, stderr } = await check(list);
        expect({ status, stderr }).to.deep.equal({ status: 1, stderr: '' });
        expect(JSON.parse(stdout).urls).to.deep.equal([
          { url: URLS[0], status: 'stay', target: 'a/b' },
          { url: URLS[1], status: 'break' },
        ]);
      });
    }

    for (const [list, message] of [
      ['/a\nexample.com/b', 'list, line 2: "example.com/b" is no URL'],
      ['URL,Clicks\n/a,1\n"/b,2\n/c,3', 'list, line 3: a quote here or soon after is never closed'],
      [
        zipSync({ '[Content_Types].xml': Buffer.from('<a/>') }),
        'This is a spreadsheet; save it as CSV',
      ],
      [
        zipSync({ 'a.csv': Buffer.from('/a') }).subarray(0, 40),
        'Its compressed data is damaged; fetch',
      ],
      ['\n', 'It holds no URL'],
      [
        '<urlset>\n<url><loc>/a?x&y</loc></url></urlset>',
        'list, line 2: this is not well-formed XML',
      ],
      ['<sitemapindex></sitemapindex>', 'this is an index of sitemaps'],
      [gzipSync('/a').subarray(0, 12), 'Its compressed data is damaged'],
      [Buffer.concat(Array(65).fill(gzipSync(Buffer.alloc(2 ** 20)))), 'over the limit of 64 MB'],
    ]) {
      it(`is refused with: ${message}`, async () => {
        const { status, stderr } = await check(list);
        expect(status).to.equal(2);
        expect(stderr).to.include(message);
      });
    }
  });
});
