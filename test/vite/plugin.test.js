import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect } from 'chai';
import express from 'express';
import { createServer, preview } from 'vite';
import { send, useBrowser, useServers } from '../support/browser.js';
import { writeFiles } from '../support/packed.js';
import { createSite } from '../support/site.js';

const BLOG = `import { LitElement } from 'lit';
import logo from './logo.svg?no-inline';
customElements.define('word-card', class extends LitElement { render() { return html\`<p>In the \${this.place.name}</p>\`; } });
export default {
  origin: 'https://example.com',
  rules: [
    { path: '/', to: 'site/index' },
    { path: '/list?[i:page]', to: 'site/list', defaults: { page: 1 } },
    { path: '/what/about/other-[i:id].html', to: 'post/view' },
    { path: '/old/[i:id]', to: 'post/view', alias: true },
    { path: '/tag/[tag]', to: 'site/tag' },
    { path: '/[action]', to: 'site/{action}' },
  ],
  loaders: { 'site/moved': () => redirect('site/list'), 'site/index': () => globalThis.gate },
  controllers: {
    site: {
      index: () => html\`<h1>Home</h1><img alt="" src=\${logo}><word-card .place=\${{ name: 'shadow' }}></word-card>
        <route-link mca="site/index">here</route-link>
        <route-link mca="site/tag" .params=\${{ tag: "<é>&'" }}>tag</route-link>
        <a href="/List/?utm=1#top">list</a><a href="/moved">moved</a><a href="/private">private</a>
        <a href="/other.html">file</a><a href="https://host.test/x">away</a><a href="/api" rel="external">api</a>\`,
      list: ({ params }) => html\`<h1>List</h1><route-link mca="post/view" id=\${params.page}><a class="own">post</a></route-link>
        <route-link mca="site/list" page="2">more</route-link>\`,
      tag: ({ params }) => html\`<h1>\${params.tag}</h1>\`,
      orphan: () => '<b>text</b>',
      private: () => 'secret',
      moved() {},
    },
    post: lazy(() => import('./post.js')),
  },
};`;
const FILES = {
  'post.js':
    "import './post.css'; import { html } from 'lit'; export const view = ({ params }) => html`<h1>Post ${params.id}</h1>`;",
  'post.css': 'h1 { color: teal }',
  'logo.svg': '<svg xmlns="http://www.w3.org/2000/svg"/>',
  'public/other.html': 'other',
  'public/_redirects': '/mine /yours 302',
};
const originOf = (server) => `http://127.0.0.1:${server.httpServer.address().port}`;
const failureOf = (site) =>
  site.build().then(
    () => expect.fail('the build passed'),
    (error) => error.message,
  );

/** A site whose home page has this markup, and whose other pages come from these rules. */
const siteWith = (markup, rules = {}, prerender = true) =>
  createSite(
    `export default { origin: 'https://example.com', rules: ${JSON.stringify({ '/': 'site/index', ...rules })},
      controllers: { site: { index: () => html\`${markup}\`, page: ({ params: { n } }) => n ? html\`<a href="/\${n + 1}">next</a>\` : 'page' } } };`,
    { prerender },
  );

describe('prerendering', () => {
  const open = useBrowser();
  const serve = useServers();
  let site, server;

  before(async () => {
    site = createSite(
      BLOG,
      { prerender: { targets: ['site/orphan'], exclude: ['/private'] } },
      FILES,
    );
    await site.build();
    server = await preview(site.config());
  });
  after(() => server.close());

  it('writes each canonical page where its URL says, and lists it in the sitemap', () => {
    const files = readdirSync(join(site.root, 'dist'), { recursive: true }).filter((file) =>
      file.endsWith('.html'),
    );
    expect(files).to.have.members([
      'index.html',
      'list/index.html',
      'orphan/index.html',
      "tag/<é>&'/index.html",
      'what/about/other-1.html',
      'what/about/other-2.html',
      '200.html',
      '404.html',
      'other.html',
      'private/index.html',
    ]);
    expect(
      site.read('sitemap.xml').match(/(?<=<loc>https:\/\/example.com).*(?=<\/loc>)/g),
    ).to.deep.equal([
      '/',
      '/list',
      '/orphan',
      '/tag/%3C%C3%A9%3E%26&#39;',
      '/what/about/other-1.html',
      '/what/about/other-2.html',
    ]);
  });

  it('renders the new class of an element when the app is built again', async () => {
    const again = createSite(BLOG.replace('In the', 'Edited'), { prerender: true }, FILES);
    await again.build();
    expect(again.read('index.html')).to.contain('<p>Edited shadow</p>');
  });

  it('gives a page its title, canonical link, real links and built assets', () => {
    const home = site.read('index.html');
    expect(home).to.contain(
      '<title>Home</title><link rel="canonical" href="https://example.com/">',
    );
    expect(home)
      .to.contain('<a href="/" aria-current="page">here</a>')
      .and.contain(`<a href="/tag/%3C%C3%A9%3E%26'">tag</a>`);
    expect(home)
      .to.contain('In the shadow')
      .and.not.contain('Loading')
      .and.not.contain('<title>Shell');
    expect(existsSync(join(site.root, 'dist', /<img alt="" src="(.+?)"/.exec(home)[1]))).to.equal(
      true,
    );
    expect(site.read('list/index.html')).to.contain(
      '<a class="own" href="/what/about/other-1.html">',
    );
  });

  it('keeps text as text, and the shell free of any page', () => {
    expect(site.read("tag/<é>&'/index.html")).to.contain("<title>&lt;é&gt;&amp;'</title>");
    expect(site.read('orphan/index.html')).to.contain('&lt;b&gt;text');
    expect(site.read('404.html')).to.contain('content="noindex"').and.not.contain('canonical');
    expect(site.read('private/index.html'))
      .to.equal(site.read('200.html'))
      .and.not.match(/canonical|noindex|secret/);
  });

  it("adds the known redirects after the project's own", () => {
    expect(site.read('_redirects').trim().split('\n')).to.deep.equal([
      '/mine /yours 302',
      '/index / 301',
      '/moved /list 302',
      '/old/1 /what/about/other-1.html 301',
      '/old/2 /what/about/other-2.html 301',
    ]);
  });

  it('is served by the preview server with true statuses', async () => {
    const ask = (path) => send(originOf(server), path);
    expect((await ask('/list')).text).to.contain('<title>List</title>');
    expect((await ask('/other.html')).text).to.equal('other');
    expect(await ask('/list/')).to.include({ status: 301, location: '/list' });
    expect(await ask('/tag/new')).to.include({ status: 200, text: site.read('200.html') });
    expect(await ask('/no/page')).to.include({ status: 404, text: site.read('404.html') });
    expect(await ask('/assets/gone.js')).to.include({ status: 404, text: '' });
  });

  it('is taken over with no blank and no doubled content', async () => {
    const tab = await open();
    await tab.evaluateOnNewDocument(
      () => (window.gate = new Promise((resolve) => (window.openGate = resolve))),
    );
    await tab.goto(originOf(server));
    const look = () =>
      tab.evaluate(() => [
        document.querySelectorAll('h1').length,
        document.querySelectorAll('link[rel=canonical]').length,
        document.querySelectorAll('route-link[active]').length,
        [...document.querySelector('word-card').shadowRoot.querySelectorAll('p')].filter((p) =>
          p.checkVisibility(),
        ).length,
        [...document.querySelectorAll('route-link')].map((link) =>
          (link.querySelector('a') ?? link.shadowRoot.querySelector('a')).getAttribute('href'),
        ),
      ]);
    const expected = [1, 1, 1, 1, ['/', "/tag/%3C%C3%A9%3E%26'"]];
    await tab.waitForSelector('html[data-route-pending]');
    expect(await look()).to.deep.equal(expected);
    await tab.evaluate(() => window.openGate());
    await tab.waitForSelector('html:not([data-route-pending])');
    expect([await look(), tab.errors]).to.deep.equal([expected, []]);
  });

  it('has the styles of a lazy controller without any script', () => {
    const [, href] = /rel="stylesheet".*? href="(.+?)"/.exec(site.read('what/about/other-1.html'));
    expect(site.read(href)).to.contain('teal');
  });

  it("leaves the router the shell's title and the site's origin", async () => {
    const small = createSite(
      `export default { rules: { '/': 'site/index', '/bare': 'site/bare' },
        controllers: { site: { index: () => html\`<h1>Home</h1><a href="/bare">bare</a>\`, bare: () => 'bare' } } };`,
      { prerender: true, origin: 'https://example.com' },
    );
    await small.build();
    const tab = await open(await serve(express().use(express.static(join(small.root, 'dist')))));
    await tab.click('a');
    await tab.waitForFunction(() => document.title === 'Shell');
    expect(await tab.$eval('link[rel=canonical]', (link) => link.href)).to.equal(
      'https://example.com/bare',
    );
  });

  it("shows the outlet's templates, and follows their links", async () => {
    const plain = createSite(
      "export default { '/': 'site/index', '/tag/[tag]': 'site/tag' };",
      { prerender: true, origin: 'https://example.com' },
      {
        'index.html': `<route-outlet><template mca="site"><route-link mca="site/tag" tag="&lt;b>"></route-link></template>
          <template mca="site/tag"><h1 data-param="tag"></h1></template><template not-found><h1>Lost</h1></template></route-outlet>`,
      },
    );
    await plain.build();
    expect(plain.read('tag/<b>/index.html')).to.contain('<h1 data-param="tag">&lt;b&gt;</h1>');
    expect(plain.read('404.html')).to.contain('<title>Lost</title>');
  });

  it('writes over its own earlier output, in a folder that is not emptied', async () => {
    const twice = siteWith('<a href="/p">page</a>', { '/p': 'site/page' });
    const stale = ['p/index.html', 'sitemap.xml', '_redirects'].map((file) => [
      `dist/${file}`,
      'stale',
    ]);
    writeFiles(twice.root, Object.fromEntries(stale));
    await twice.build({ build: { emptyOutDir: false } });
    expect(twice.read('p/index.html')).to.contain('<route-outlet>page');
    expect(twice.read('sitemap.xml')).to.contain('/p<');
    expect(twice.read('_redirects')).to.equal('');
  });

  it('answers links with a query by their paths, with a redirect or else the bare app', async () => {
    const queried = createSite(
      `export default { origin: 'https://example.com',
        rules: { '/': 'site/index', '/moved': 'site/moved', '/go': 'site/go', '/find?[q]': 'site/find' },
        loaders: { 'site/moved': () => redirect('/'), 'site/go': ({ query }) => redirect(query.get('to') ?? '/'),
          'site/find': ({ params }) => params.q ?? notFound() },
        controllers: { site: { moved() {}, go() {}, find: () => 'found',
          index: () => html\`<a href="/moved?utm=1"></a><a href="/go?to=/find%3Fq%3Db"></a><a href="/find?q=a"></a>\` } } };`,
      { prerender: true },
    );
    await queried.build();
    expect(queried.read('_redirects')).to.equal('/moved / 302\n');
    for (const file of ['go/index.html', 'find/index.html'])
      expect(queried.read(file)).to.equal(queried.read('200.html'));
  });

  it('works under a base, with flat files', async () => {
    const based = createSite(
      `export default { origin: 'https://example.com', base: '/app', rules: { '/': 'site/index', '/a/b': 'site/page', '/private': 'site/secret' },
        controllers: { site: { index: () => html\`<route-link mca="site/page"></route-link>\`, page: () => 'page', secret: () => 'secret' } } };`,
      { prerender: { flat: true, targets: ['/private'], exclude: ['/private'] } },
    );
    await based.build({ base: '/app/' });
    expect(based.read('a/b.html')).to.contain('href="https://example.com/app/a/b"');
    expect(based.read('private.html')).to.equal(based.read('200.html'));
  });

  it('splits the sitemap at 50,000 URLs', async function () {
    this.timeout(300_000);
    const large = createSite(
      `export default { origin: 'https://example.com', rules: { '/': 'site/index', '/p/[i:id].html': 'site/page' } };`,
      { prerender: { targets: Array.from({ length: 50_000 }, (_, id) => ['site/page', { id }]) } },
      { 'index.html': '<route-outlet></route-outlet>' },
    );
    await large.build();
    const locations = (file) => large.read(file).match(/(?<=<loc>).*(?=<\/loc>)/g);
    expect(locations('sitemap.xml')).to.deep.equal([
      'https://example.com/sitemap-1.xml',
      'https://example.com/sitemap-2.xml',
    ]);
    expect([locations('sitemap-1.xml').length, locations('sitemap-2.xml').length]).to.deep.equal([
      50_000, 1,
    ]);
  });
});

describe('a build fails', () => {
  const faults = {
    'for a rule that can never match': [
      ['', { '/[a]': 'site/page', '/[b]': 'site/index' }, false],
      /"\/\[b\]": It never matches/,
    ],
    'for a link that cannot be built': [
      ['<route-link mca="site/pagee"></route-link>', { '/p': 'site/page' }],
      /- \/ has a broken link, .*Did you mean "site\/page"/,
    ],
    'for a link to no page': [['<a href="gone">x</a>'], /- \/ has a broken link to \/gone/],
    'for a param that would leave the output folder': [
      ['<a href="/x/..%2F..%2Fout">x</a>', { '/x/[v]': 'site/page' }],
      /\/x\/..%2F..%2Fout cannot be a file/,
    ],
    'for two pages with one file': [
      ['<a href="/a">x</a><a href="/a/index.html">x</a>', { '/[path:v]': 'site/page' }],
      /needs the file a\/index.html, as does \/a/,
    ],
    'for two pages that differ only in case': [
      ['<a href="/ann">x</a><a href="/Ann">x</a>', { '/[v]': 'site/page' }],
      /\/Ann needs the file/,
    ],
    'for a page that would be the not-found file': [
      ['<a href="/404.html">x</a>', { '/[v]': 'site/page' }],
      /needs the file 404.html/,
    ],
    'for links that never end': [
      ['<a href="/1">x</a>', { '/[i:n]': 'site/page' }, { maxPages: 20 }],
      /stopped after 20 pages, at \/20; raise "maxPages"/,
    ],
  };
  for (const [name, [args, message]] of Object.entries(faults)) {
    it(name, async () => expect(await failureOf(siteWith(...args))).to.match(message));
  }

  it('for a layout that redirects', async () => {
    const site = createSite(
      `export default { origin: 'https://example.com', rules: { '/': 'site/index' },
        layouts: { site: () => redirect('/login') } };`,
      { prerender: true },
    );
    expect(await failureOf(site)).to.contain('/ has a layout that gives no view');
  });

  it('for redirects in a loop', async () => {
    const site = createSite(
      `export default { origin: 'https://example.com', rules: { '/': 'site/a', '/b': 'site/b' },
        loaders: { 'site/a': () => redirect('site/b'), 'site/b': () => redirect('site/a') } };`,
      { prerender: true },
    );
    expect(await failureOf(site)).to.contain('/ redirects in a loop: / → /b → /');
  });

  it('for prerendering without an origin', async () => {
    expect(
      await failureOf(createSite("export default { '/': 'site/index' };", { prerender: true })),
    ).to.contain('needs "origin"');
  });
});

describe('the dev server', () => {
  it('answers 301 and 404, serves other pages and modules, and follows edits to the table', async () => {
    const site = createSite(
      "export default { '/about': 'site/about' };",
      {},
      { 'second/index.html': 'second' },
    );
    const server = await (await createServer(site.config())).listen();
    const ask = (path) => send(originOf(server), path);
    try {
      expect(await ask('/About')).to.include({ status: 301, location: '/about' });
      const unknown = await ask('/team');
      expect([unknown.status, unknown.text.includes('/@vite/client')]).to.deep.equal([404, true]);
      expect((await ask('/second/')).status).to.equal(200);
      for (const path of ['/main.js', '/@vite/client'])
        expect((await fetch(originOf(server) + path)).status, path).to.equal(200);
      writeFiles(site.root, { 'app.js': "export default { '/team': 'site/about' };" });
      for (let tries = 0; tries < 100 && (await ask('/team')).status !== 200; tries++)
        await sleep(50);
      expect([(await ask('/team')).status, (await ask('/about')).status]).to.deep.equal([200, 404]);
    } finally {
      await server.close();
    }
  });

  it('sends the app for a page whose loader works only in a browser', async () => {
    const site = createSite(
      "export default { rules: { '/data': 'site/data' }, loaders: { 'site/data': () => fetch('/data.json') } };",
    );
    const server = await (await createServer(site.config())).listen();
    const { status, text } = await send(originOf(server), '/data').finally(() => server.close());
    expect([status, text.includes('<route-outlet>')]).to.deep.equal([200, true]);
  });

  it('reads a Zend route file', async () => {
    const site = createSite(
      '',
      { app: 'routes.ini' },
      { 'routes.ini': 'in.route = login\nin.defaults.controller = auth\n' },
    );
    const server = await (await createServer(site.config())).listen();
    const answer = await send(originOf(server), '/auth/index').finally(() => server.close());
    expect(answer).to.include({ status: 301, location: '/login' });
  });
});
