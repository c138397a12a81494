/**
 * One site under each preset. Cloudflare's runtime and nginx are real, and so is Netlify's matcher.
 * How Netlify, Vercel and GitHub Pages find a file is modelled here, from what is published on them.
 */
import { cpSync, existsSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import express from 'express';
import fc from 'fast-check';
import { mcaRouter } from 'mca-router/vite';
import { preview } from 'vite';
import { send, useBrowser, useServers } from '../support/browser.js';
import { canRunNginx, documentedNginx, startCloudflare, startNginx } from '../support/hosts.js';
import { netlifyRules } from '../support/netlify.js';
import { buildSite } from '../support/reported-build.js';

const LONG = 'long-'.repeat(46) + 'x';
const PAGES = [
  '/',
  '/list',
  '/about.html',
  '/docs/',
  '/docs/start',
  '/caf%C3%A9/',
  '/what/about/other-12.html',
  '/tag/v1.2',
  '/tag/a%20b',
  '/tag/index',
  '/tag/404',
  `/tag/${LONG}`,
  '/$metadata',
];
const MOVES = {
  '/about': [301, '/about.html'],
  '/old/12': [301, '/what/about/other-12.html'],
  '/index': [301, '/'],
  '/t/a%20b': [301, '/tag/a%20b'],
  '/t/index': [301, '/tag/index'],
  [`/t/${LONG}`]: [301, `/tag/${LONG}`],
  '/moved': [302, '/what/about/other-12.html#low'],
};

const app = (more = '', links = []) => `export default {
  origin: 'https://example.com', ${more}
  rules: [
    { path: '/', to: 'site/index' },
    { path: '/about.html', to: 'site/about' },
    { path: '/docs/', to: 'site/docs', trailingSlash: true },
    { path: '/café/', to: 'site/cafe', trailingSlash: true },
    { path: '/docs/start', to: 'site/start' },
    { path: '/\\\\$metadata', to: 'site/metadata' },
    { path: '/what/about/other-[i:id].html', to: 'post/view' },
    { path: '/old/[i:id]', to: 'post/view', alias: true },
    { path: '/tag/[tag]', to: 'site/tag' },
    { path: '/t/[tag]', to: 'site/tag', alias: true },
    { path: '/admin{/[path:rest]}', to: 'site/admin' },
    { path: '/[action]', to: 'site/{action}' },
  ],
  loaders: { 'site/moved': () => redirect('/old/12#low') },
  layouts: { '': (_view, { url }) => html\`<h1>\${url}</h1>\${${JSON.stringify(links)}.map((href) => html\`<a href=\${href}></a>\`)}\` },
};`;
const FILES = {
  'public/de/404.html': 'Nicht gefunden',
  'public/admin/logo.svg': '<svg/>',
  'public/guide/index.html': 'guide',
};
const buildFor = (host, { links = [], files, prerender } = {}) =>
  buildSite(
    app('', [...PAGES, '/moved', '/List', '/admin/users', ...links]),
    { host, prerender: { exclude: ['/admin'], ...prerender } },
    { ...FILES, ...files },
  );

function fileIn(folder, ...paths) {
  const file = paths
    .map((path) => join(folder, decodeURIComponent(path)))
    .find((path) => statSync(path, { throwIfNoEntry: false })?.isFile());
  return file && readFileSync(file, 'utf8');
}

/** As Netlify and GitHub Pages serve files. */
function askFlat(folder, path) {
  const text = path.endsWith('/')
    ? fileIn(folder, path + 'index.html')
    : fileIn(folder, path, path + '.html');
  if (text !== undefined) return { status: 200, text };
  return fileIn(folder, path + '/index.html') && { status: 301, location: path + '/' };
}

const real = (start) => async (site) => {
  const server = await start(site.dist);
  return { ...server, ask: (path) => send(server.origin, path) };
};

const HOSTS = {
  cloudflare: real(startCloudflare),
  nginx: real(startNginx),
  async netlify({ dist }) {
    const match = await netlifyRules(dist);
    return {
      ask(path) {
        const [rule, file] = [match(path), askFlat(dist, path)];
        if (file && !rule?.force) return file;
        const { status, to } = rule ?? { status: 404, to: '/404.html' };
        return [301, 302].includes(status)
          ? { status, location: to }
          : { status, text: fileIn(dist, to) };
      },
    };
  },
  vercel({ root }) {
    const folder = join(root, '.vercel/output');
    const { routes } = JSON.parse(readFileSync(join(folder, 'config.json'), 'utf8'));
    const read = (path) => fileIn(join(folder, 'static'), path, path + '/index.html');
    return {
      routes,
      ask(path) {
        for (const { handle, src, dest, status = 200, headers } of routes) {
          if (handle === 'filesystem' && read(path)) return { status, text: read(path) };
          if (handle || !new RegExp(src).test(path)) continue;
          return dest
            ? { status, text: read(dest) }
            : { status, location: path.replace(new RegExp(src), headers.Location) };
        }
      },
    };
  },
};

/** Serves a site for the length of one test. */
async function under(host, site, test) {
  const server = await HOSTS[host](site);
  try {
    await test(server.ask, server);
  } finally {
    await server.stop?.();
  }
}

async function expectPages(ask, paths) {
  for (const path of paths) {
    const { status, text } = await ask(path);
    expect([path, status]).to.deep.equal([path, 200]);
    expect(text, path).to.contain(`rel="canonical" href="https://example.com${path}"`);
  }
}

async function expectMoves(ask, moves) {
  for (const [from, [status, location]] of Object.entries(moves))
    expect(await ask(from), from).to.include({ status, location });
}

for (const host of Object.keys(HOSTS)) {
  (host !== 'nginx' || canRunNginx ? describe : describe.skip)(`host: '${host}'`, function () {
    this.timeout(120_000);
    let site, server;
    const ask = (path) => server.ask(path);

    before(async () => {
      site = await buildFor(host);
      server = await HOSTS[host](site);
    });
    after(() => server?.stop?.());

    it('answers each canonical URL with its page, and has nothing to warn of', async () => {
      await expectPages(ask, PAGES);
      expect(site.warnings).to.deep.equal([]);
      expect(server.log?.() ?? '').not.to.match(/invalid|\[(warn|emerg)/i);
    });

    it('moves each known URL in one hop', async () => {
      await expectMoves(ask, { ...MOVES, '/List': [301, '/list'], '/old/12/': MOVES['/old/12'] });
    });

    it("moves a page's other slash, and the URL of its file", async () => {
      const twins = {
        '/docs': '/docs/',
        '/docs/index.html': '/docs/',
        '/index.html': '/',
        '/caf%C3%A9': '/caf%C3%A9/',
        ...(/cloudflare|netlify/.test(host)
          ? { '/list.html': '/list' }
          : { '/list/index.html': '/list' }),
        // Netlify's matcher cannot tell these from the pages; its file server moves them.
        ...(host !== 'netlify' && {
          '/list/': '/list',
          '/tag/a%20b/': '/tag/a%20b',
          '/tag/index/': '/tag/index',
          '/about.html/': '/about.html',
        }),
      };
      for (const [from, to] of Object.entries(twins)) {
        const { status, location } = await ask(from);
        expect([from, location?.replace('https://example.com', '')]).to.deep.equal([from, to]);
        expect(status).to.be.oneOf([301, 308]);
      }
    });

    it("gives excluded paths the bare app, and spares the project's own files", async () => {
      for (const path of ['/admin', '/admin/users', '/admin/never/linked'])
        expect(await ask(path), path).to.include({ status: 200, text: site.read('200.html') });
      expect(await ask('/admin/logo.svg')).to.include({ status: 200, text: '<svg/>' });
      expect(await ask('/guide/')).to.include({ status: 200, text: 'guide' });
    });

    it('answers 404 with the nearest not-found page', async () => {
      for (const path of ['/no/page', '/administrator/x', '/assets/gone.js'])
        expect(await ask(path), path).to.include({ status: 404, text: site.read('404.html') });
      expect(await ask('/de/no/page')).to.include({ status: 404, text: 'Nicht gefunden' });
    });

    it("takes the project's own catch-all for a fallback, which hides no page, asset or redirect", async () => {
      const open = await buildSite(
        app('', [...PAGES, '/moved']),
        { host, prerender: true },
        {
          'public/_redirects': '/* /index.html 200\n',
        },
      );
      await under(host, open, async (ask) => {
        await expectPages(ask, PAGES);
        await expectMoves(ask, MOVES);
        expect(await ask('/tag/new')).to.include({ status: 200, text: open.read('200.html') });
        const [script] = /\/assets\/.*?\.js/.exec(open.read('200.html'));
        expect((await ask(script)).text).to.equal(open.read(script));
      });
    });

    it('sends the app for any URL where nothing is prerendered', async () => {
      const plain = await buildSite(app(), { host });
      await under(host, plain, async (ask) => {
        for (const path of ['/', '/tag/a'])
          expect(await ask(path)).to.include({ status: 200, text: plain.read('index.html') });
      });
    });
  });
}

const manyTags = Array.from({ length: 2500 }, (_, n) => `/tag/n${n}`);
const buildMany = (host) =>
  buildSite(
    app(),
    { host, prerender: { targets: ['/about.html', ...manyTags] } },
    {
      'public/_redirects': '/mine /list 302\n/blog/* /tag/:splat 301\n',
    },
  );

describe('what Cloudflare Pages cannot do by itself', function () {
  this.timeout(120_000);

  it('reports redirects past its limit, and loses none of them', async () => {
    const site = await buildMany('cloudflare');
    expect(site.warnings.join()).to.match(/takes 2000 redirects.* 503 of 2502 .*Bulk Redirects/);
    await under('cloudflare', site, async (ask, { log }) => {
      expect(log()).to.contain('Parsed 2001 valid redirect rules').and.not.contain('invalid');
      await expectMoves(ask, { '/t/n0': [301, '/tag/n0'], '/blog/x': [301, '/tag/x'] });
      expect((await ask('/t/n999')).text).to.contain('content="0; url=/tag/n999"');
    });
  });

  it('serves pages that would share a name, and takes no ":" for a wildcard', async () => {
    const pages = ['/a', '/a.html', '/b/index.html', '/200', '/C%23'];
    const site = await buildSite(
      `export default { origin: 'https://example.com', rules: [{ path: '/', to: 'site/index' },
        { path: '/jobs:cancel', to: 'site/index', alias: true }, { path: '/[path:name]', to: 'site/page' }] };`,
      { host: 'cloudflare', prerender: { targets: [...pages, '/b/index.html/'] } },
      { 'public/_redirects': '/app/* /200.html 200' },
    );
    expect(site.warnings.join()).to.contain('made by the browser: /jobs:cancel');
    await under('cloudflare', site, async (ask) => {
      await expectPages(ask, pages);
      await expectMoves(ask, { '/b/index.html/': [301, 'https://example.com/b/index.html'] });
      expect((await ask('/jobs:cancel')).text).to.contain('url=/"');
      expect((await ask('/jobs-open')).status).to.equal(404);
      expect(await ask('/app/x')).to.include({ status: 200, text: site.read('200.html') });
    });
  });

  it("warns of the project's own lines past a limit, and of a base", async () => {
    const lines = Array.from({ length: 101 }, (_, n) => `/${n}/* /list 301`).join('\n');
    const { warnings } = await buildSite(
      app("base: '/app',"),
      { host: 'cloudflare', prerender: true },
      { 'public/_redirects': lines },
      { base: '/app/' },
    );
    expect(warnings).to.have.length(2);
    expect(warnings.join()).to.contain('skip some of yours').and.contain('move _redirects up');
  });

  it('is previewed from the same files', async () => {
    const site = await buildSite(app('', ['/about.html']), {
      host: 'cloudflare',
      prerender: { fallback: true },
    });
    const server = await preview(site.config());
    const ask = (path) => send(`http://127.0.0.1:${server.httpServer.address().port}`, path);
    await expectPages(ask, ['/', '/about.html']).finally(() => server.close());
  });
});

describe('what Netlify cannot do', () => {
  it('fails for a file with "#", and answers that page by a rule once it is excluded', async () => {
    const links = ['/tag/C%23'];
    expect(await buildFor('netlify', { links }).catch(String)).to.match(
      /\/tag\/C%23 needs the file tag\/C#.html, but Netlify .* or exclude it/,
    );
    const site = await buildFor('netlify', { links, prerender: { exclude: [/%23/] } });
    expect(existsSync(join(site.dist, 'tag/C#.html'))).to.equal(false);
    expect((await netlifyRules(site.dist))('/tag/C%23')).to.include({
      status: 200,
      to: '/200.html',
    });
  });

  it('leaves other URLs to netlify.toml, or says that a fallback would hide its rules', async () => {
    const files = { 'netlify.toml': '[[redirects]]\nfrom = "/api/*"\nto = "/list"' };
    const site = await buildFor('netlify', { files });
    expect([(await netlifyRules(site.dist))('/api/x'), site.warnings]).to.deep.equal([null, []]);
    const { warnings } = await buildFor('netlify', { files, prerender: { fallback: true } });
    expect(warnings.join()).to.contain('before netlify.toml');
  });

  it('warns of capitals', async () => {
    const { warnings } = await buildFor('netlify', { links: ['/tag/Vue'] });
    expect(warnings.join()).to.contain('to lower case: /tag/Vue.');
  });
});

describe('what Vercel cannot do', () => {
  it('stays within its limits, and reports the rest', async function () {
    this.timeout(120_000);
    const site = await buildMany('vercel');
    const { routes, ask } = HOSTS.vercel(site);
    expect(routes.length).to.be.within(1990, 2048);
    expect(Math.max(...routes.map(({ src = '' }) => src.length))).to.be.within(4000, 4096);
    expect(site.warnings.join()).to.match(/2048 routes.* of 2502 redirects/);
    expect(ask('/t/n999').text).to.contain('url=/tag/n999"');
    for (const to of ['/tag/n0', '/tag/n999']) expect(ask(to + '/').location).to.equal(to);
  });
});

(canRunNginx ? describe : describe.skip)('nginx', () => {
  it('serves two sites from one server, keeps the query, and hides its own files', async () => {
    const [top, shop] = [
      await buildFor('nginx', { links: ['/tag/Ann'] }),
      await buildSite(
        app("base: '/shop',", ['/shop/about.html']),
        { host: 'nginx', prerender: true },
        {},
        { base: '/shop/' },
      ),
    ];
    cpSync(shop.dist, join(top.dist, 'shop'), { recursive: true });
    const block = documentedNginx().replace(
      /include \/var\/www\/site(.*)/g,
      '$&\ninclude /var/www/site/shop$1',
    );
    const { origin, stop } = await startNginx(top.dist, block);
    const ask = (path) => send(origin, path);
    try {
      await expectPages(ask, ['/', '/tag/Ann', '/shop/', '/shop/about.html']);
      await expectMoves(ask, {
        '/about?a=1': [301, '/about.html?a=1'],
        '/metadata': [301, '/$metadata'],
        '/shop': [301, '/shop/'],
        '/shop/about': [301, '/shop/about.html'],
      });
      expect(await ask('/shop/no/page')).to.include({ status: 404, text: shop.read('404.html') });
      expect((await ask('/redirects.nginx.conf')).status).to.equal(404);
    } finally {
      await stop();
    }
  });

  it("serves flat files with the manual's block for a build without a host", async () => {
    const site = await buildFor(undefined, { prerender: { flat: true } });
    const { origin, stop } = await startNginx(site.dist, documentedNginx(''));
    await expectPages(
      (path) => send(origin, path),
      ['/', '/list', '/docs/', '/docs/start'],
    ).finally(stop);
  });
});

describe("host: 'github-pages'", () => {
  const open = useBrowser();
  const serve = useServers();
  let site;
  before(async () => (site = await buildFor('github-pages')));

  it('has a file for each canonical URL, and says what the host cannot do', async () => {
    await expectPages((path) => askFlat(site.dist, path), PAGES);
    expect(site.read('.nojekyll')).to.equal('');
    expect(existsSync(join(site.dist, '_redirects'))).to.equal(false);
    expect(site.warnings.join()).to.match(
      /cannot redirect.*no fallback.*\/admin\/\*.*only the top 404/,
    );
  });

  it('moves an old URL in a browser, with its query and fragment', async () => {
    const origin = await serve(express().use(express.static(site.dist, { extensions: ['html'] })));
    const tab = await open();
    await tab.goto(`${origin}/old/12?a=1#top`);
    await tab.waitForSelector('h1');
    expect(await tab.address()).to.equal('/what/about/other-12.html?a=1#top');
    expect(site.read('old/12.html')).to.contain(
      'canonical" href="https://example.com/what/about/other-12.html"',
    );
  });

  it('has the app as its not-found page where nothing is prerendered', async () => {
    const plain = await buildSite(app(), { host: 'github-pages' });
    expect(plain.read('404.html')).to.equal(plain.read('index.html'));
  });
});

describe('without a host', () => {
  it('says in one line that presets exist, and warns of what a host would refuse', async () => {
    const { lines, warnings } = await buildFor(undefined, { links: ['/tag/C%23'] });
    expect(lines.filter((line) => line.includes('"github-pages"'))).to.have.length(1);
    expect(warnings.join()).to.contain('Netlify would refuse a deploy with tag/C#/index.html');
    expect((await buildMany(undefined)).warnings.join()).to.contain('all but 2000 of 2502');
  }).timeout(120_000);

  it('refuses a host that it does not know', () => {
    expect(() => mcaRouter({ host: 'github' })).to.throw(
      /"host" must be "cloudflare", .* or "nginx"/,
    );
  });
});

describe("the project's own _redirects", () => {
  const OWN =
    '# café\n/mine /list 302\n/t/* /tag/:splat 302\n/old/* /de 302 Country=de\n/* /200.html 200';
  const withOwn = (content, host) =>
    buildSite(
      app('', ['/tag/a', '/old/1']),
      { host, prerender: true },
      { 'public/_redirects': content },
    );

  it("keeps each line, and has the build's before a wildcard that would only hide them", async () => {
    const site = await withOwn(OWN);
    const match = await netlifyRules(site.dist);
    expect(['/mine', '/t/a', '/old/1', '/x/y'].map((path) => match(path).status)).to.deep.equal([
      302, 302, 301, 200,
    ]);
    expect(site.read('_redirects').split('\n')).to.include.members(OWN.split('\n'));
  });

  it('reads the same however it was saved', async () => {
    const clean = (await withOwn(OWN, 'cloudflare')).read('_redirects');
    for (const saved of [
      '\ufeff' + OWN.replaceAll('\n', '\r\n'),
      Buffer.from('\ufeff' + OWN, 'utf16le'),
      Buffer.from(OWN, 'latin1'),
    ])
      expect((await withOwn(saved, 'cloudflare')).read('_redirects')).to.equal(clean);
  });

  it('keeps random lines, in their order', async () => {
    const mark = fc.constantFrom(...'/*:()[]\\?+$^#! \ta', '200', '/200.html', ':id');
    const lines = fc
      .sample(fc.string({ unit: mark, minLength: 1, maxLength: 12 }), { seed: 1, numRuns: 3000 })
      .map((line) => `/x${line}`);
    const written = (await withOwn(lines.join('\n'))).read('_redirects').split('\n');
    expect(written.filter((line) => line.startsWith('/x'))).to.deep.equal(lines);
  });
});
