/** A project's own settings of Vite mean with the plugin what they mean without it. */
import { once } from 'node:events';
import {
  cpSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import http2 from 'node:http2';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import legacy from '@vitejs/plugin-legacy';
import { expect } from 'chai';
import { build, createBuilder, createServer, preview } from 'vite';
import { send } from '../support/browser.js';
import { ROOT, tempFolder, writeFiles } from '../support/packed.js';
import { buildSite, recordingLogger } from '../support/reported-build.js';
import { createSite } from '../support/site.js';

const APP = `import logo from './logo.svg?no-inline';
export default { origin: 'https://example.com', rules: { '/': 'site/index', '/user/list': 'site/index2' },
  controllers: { site: { index: () => html\`<h1>Home</h1><img src=\${logo}>\`, index2: () => 'list' } } };`;
const svg = (id) => `<svg xmlns="http://www.w3.org/2000/svg" id="${id}">${' '.repeat(5000)}</svg>`;
const FILES = { 'logo.svg': svg('logo') };
const imagesOf = (html) => html.match(/(?<=<img src=")[^"]*/g);
const filesIn = (folder) => readdirSync(folder, { recursive: true });

function expectHome(folder) {
  const html = readFileSync(join(folder, 'index.html'), 'utf8');
  expect(html).to.contain('<h1>Home</h1>');
  expect(readFileSync(join(folder, imagesOf(html)[0]), 'utf8')).to.equal(svg('logo'));
  expect(filesIn(folder).filter((file) => file.endsWith('.mjs'))).to.deep.equal([]);
  return html;
}

/** Builds with a `vite.config.js` that has these fields and plugins. */
async function buildWith(fields, { plugins = '', inline, options = '', run = build } = {}) {
  const { root } = createSite(
    APP,
    {},
    {
      ...FILES,
      'vite.config.js': `import { appendFileSync } from 'node:fs';
      import { mcaRouter } from 'mca-router/vite';
      const reporter = (name) => ({ name, ...Object.fromEntries(['generateBundle', 'writeBundle', 'closeBundle'].map(
        (hook) => [hook, () => appendFileSync(import.meta.dirname + '/report', name + ' ' + hook + '\\n')])) });
      export default { plugins: [mcaRouter({ app: 'app.js', prerender: true, ${options} }), ${plugins}], ${fields} };`,
    },
  );
  await run({ root, logLevel: 'silent', ...inline });
  return root;
}

async function asking(server, test) {
  try {
    await test((path) => send(`http://127.0.0.1:${server.httpServer.address().port}`, path));
  } finally {
    await server.close();
  }
}

describe("Vite's own settings", function () {
  this.timeout(120_000);
  const output = (fields) => `build: { rollupOptions: { output: ${fields} } }`;
  const settings = {
    manualChunks: output(
      "{ manualChunks: (id) => (/node_modules|dist/.test(id) ? 'vendor' : undefined) }",
    ),
    'names of assets': output(
      "{ assetFileNames: 'static/[hash][extname]', entryFileNames: 'x.js' }",
    ),
    'a list of outputs': output(
      "[{ entryFileNames: 'a/[name].js' }, { entryFileNames: 'b/[name].js' }]",
    ),
    'another format': output("{ format: 'iife' }"),
    'a manifest and source maps': 'build: { manifest: true, sourcemap: true }',
    'a cacheDir elsewhere': `cacheDir: ${JSON.stringify(tempFolder())}`,
  };
  for (const [name, fields] of Object.entries(settings))
    it(`builds with ${name}`, async () => expectHome(join(await buildWith(fields), 'dist')));

  it('builds with --assetsDir', async () => {
    const root = await buildWith('', { inline: { build: { assetsDir: 'static' } } });
    expect(imagesOf(expectHome(join(root, 'dist')))[0]).to.match(/^\/static\//);
  });

  it("leaves the project's other environments alone", async () => {
    const fields = `builder: {}, environments: { client: { build: { outDir: 'out/client' } },
      ssr: { build: { outDir: 'out/server', rollupOptions: { input: 'app.js' } } } }`;
    const alone = await buildWith(fields);
    expectHome(join(alone, 'out/client'));
    expect(readdirSync(join(alone, 'out'))).to.deep.equal(['client']);

    const both = await buildWith(fields, {
      run: async (config) => (await createBuilder(config)).buildApp(),
    });
    expectHome(join(both, 'out/client'));
    expect(filesIn(join(both, 'out/server'))).to.deep.equal(['app.js']);
  });

  it('runs a plugin that writes reports once, wherever it is listed', async () => {
    const root = await buildWith("build: { rollupOptions: { plugins: [reporter('inner')] } }", {
      plugins: "[Promise.resolve(reporter('outer')), false]",
    });
    const lines = readFileSync(join(root, 'report'), 'utf8').trim().split('\n');
    expect([lines.length, new Set(lines).size]).to.deep.equal([6, 6]);
  });

  it("reads the app with the project's plugins, and delivers what they write last", async () => {
    const site = createSite(
      APP.replace('Home', '${WORD}'),
      { prerender: true, host: 'vercel' },
      FILES,
    );
    let outDir;
    const own = {
      name: 'own',
      configResolved: (config) => void (outDir = join(config.root, config.build.outDir)),
      transform: (code) => code.replace('${WORD}', 'Home'),
      closeBundle: () => writeFileSync(join(outDir, 'sw.js'), ''),
    };
    await site.build({ plugins: [...site.config().plugins, own] });
    expectHome(join(site.root, '.vercel/output/static'));
    expect(existsSync(join(site.root, '.vercel/output/static/sw.js'))).to.equal(true);
  });

  it('builds with @vitejs/plugin-legacy', async () => {
    const site = createSite(APP, { prerender: true }, FILES);
    await site.build({ plugins: [legacy({ polyfills: false }), ...site.config().plugins] });
    expect(expectHome(join(site.root, 'dist'))).to.contain('nomodule');
  });

  it('names a base that only Vite has', async () => {
    const advice = "give the router's configuration base: '/app/' too";
    const config = { base: '/app/' };
    expect(await buildSite(APP, { prerender: true }, FILES, config).catch(String)).to.contain(
      advice,
    );
    expect((await buildSite(APP, {}, FILES, config)).warnings.join()).to.contain(advice);

    const customLogger = recordingLogger();
    const server = await createServer(
      createSite(APP, {}, FILES).config({ ...config, customLogger }),
    );
    await asking(await server.listen(), (ask) => ask('/app/'));
    expect(customLogger.warnings.join()).to.contain(advice);
  });

  it('says nothing of a base that the table has, spells or does not need', async () => {
    for (const table of [
      "base: '/app', rules: { '/': 'a/b' }",
      "rules: { '/app/x': 'a/b' }",
      "history: 'hash', rules: { '/': 'a/b' }",
    ]) {
      const { warnings } = await buildSite(
        `export default { ${table} };`,
        {},
        {},
        { base: '/app/' },
      );
      expect(warnings, table).to.deep.equal([]);
    }
  });

  it('finds a relative script from a deep URL in dev', async () => {
    const site = createSite(
      APP,
      {},
      { ...FILES, 'index.html': '<script type="module" src="./main.js"></script>' },
    );
    await asking(await (await createServer(site.config())).listen(), async (ask) => {
      for (const path of ['/user/list', '/no/page'])
        expect((await ask(path)).text).to.contain('src="/main.js"');
    });
  });

  it('answers over HTTP/2, as it must with server.https', async () => {
    const config = createSite(APP, {}, FILES).config({
      server: { middlewareMode: true, ws: false },
    });
    const vite = await createServer(config);
    const server = http2.createServer(vite.middlewares).listen(0, '127.0.0.1');
    await once(server, 'listening');
    const session = http2.connect(`http://127.0.0.1:${server.address().port}`);
    const form = { ':method': 'POST', 'content-type': 'application/x-www-form-urlencoded' };
    const requests = [
      session.request({ ':path': '/user/list' }),
      session.request({ ':path': '/user/list', ...form }).end('a=1'),
      session.request({ ':path': '/User/List' }),
      session.request({ ':path': '/no/page' }),
    ];
    const answers = await Promise.all(requests.map((request) => once(request, 'response')));
    session.destroy();
    server.close();
    await vite.close();
    expect(answers.map(([headers]) => headers[':status'])).to.deep.equal([200, 200, 301, 404]);
  });

  it('previews a folder of public/, and still corrects a prerendered page', async () => {
    const site = await buildSite(
      APP,
      { prerender: { targets: ['/user/list'] } },
      { ...FILES, 'public/docs/index.html': 'docs' },
    );
    await asking(await preview(site.config()), async (ask) => {
      expect(await ask('/docs/')).to.include({ status: 200, text: 'docs' });
      expect(await ask('/user/list/')).to.include({ status: 301, location: '/user/list' });
    });
  });
});

describe('rendering in Node', () => {
  const withImages = (urls, config) =>
    buildSite(
      `const name = 'b', text = "é😀 new URL('./logo.svg', import.meta.url)";
      export default { origin: 'https://example.com', base: '/app', rules: { '/': 'site/index' }, controllers: {
        site: { index: () => html\`\${text}\${[${urls}].map((url) => html\`<img src=\${url}>\`)}\` } } };`,
      { prerender: true },
      { ...FILES, 'icons/b.svg': svg('b'), 'public/open.svg': svg('open'), 'tiny.svg': '<svg/>' },
      { base: '/app/', ...config },
    );

  it('gives new URL(…, import.meta.url) the URL of the built asset', async () => {
    const urls = {
      "new URL('./logo.svg', import.meta.url)": 'logo',
      "new URL('logo.svg#part', import.meta.url).href": 'logo',
      'new URL(`./icons/${name}.svg`, import.meta.url).pathname': 'b',
      "new URL('/open.svg', import.meta.url)": 'open',
      "new URL('@icons/b.svg', import.meta.url)": 'b',
    };
    const alias = [{ find: '@icons', replacement: '/icons' }];
    const site = await withImages(
      [...Object.keys(urls), "new URL('./tiny.svg', import.meta.url)"],
      { resolve: { alias } },
    );
    const images = imagesOf(site.read('index.html'));
    expect(images.pop()).to.match(/^data:image\/svg/);
    expect(images.map((url) => site.read(/^\/app\/([^#]*)/.exec(url)[1]))).to.deep.equal(
      Object.values(urls).map(svg),
    );
    expect(site.read('index.html')).to.contain("new URL('./logo.svg', import.meta.url)");
    expect(site.warnings).to.deep.equal([]);
  });

  it('warns of a file: URL that it cannot mend', async () => {
    const { warnings } = await withImages(["new URL(name + '.svg', import.meta.url)"]);
    expect(warnings.join()).to.contain('/app/ has a file: URL');
  });

  it('tells a renderer that is too old from one that is missing', async () => {
    const site = createSite(APP, {}, FILES);
    const failureWith = async (files) => {
      const copy = tempFolder({ 'package.json': '{ "type": "module" }' });
      cpSync(join(ROOT, 'dist'), join(copy, 'dist'), { recursive: true });
      mkdirSync(join(copy, 'node_modules'));
      for (const name of ['vite', 'lit'])
        symlinkSync(join(ROOT, 'node_modules', name), join(copy, 'node_modules', name), 'junction');
      writeFiles(join(copy, 'node_modules/@lit-labs/ssr'), files);
      const { mcaRouter } = await import(pathToFileURL(join(copy, 'dist/vite.js')));
      return site.build({ plugins: [mcaRouter({ app: 'app.js', prerender: true })] }).catch(String);
    };
    expect(await failureWith({})).to.contain("needs Lit's server renderer");
    // As 4.0.0, whose main module lacks LitElementRenderer.
    const old = {
      'package.json': '{ "type": "module", "main": "index.js" }',
      'index.js': 'export const render = 0;',
      'lib/element-renderer.js': 'export const FallbackRenderer = 0;',
      'lib/render-result.js': 'export const collectResult = 0;',
    };
    expect(await failureWith(old)).to.contain('needs @lit-labs/ssr 4.1');
  });
});
