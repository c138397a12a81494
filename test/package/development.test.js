import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect } from 'chai';
import { build, createServer } from 'vite';
import { useBrowser } from '../support/browser.js';
import { freePort } from '../support/free-port.js';
import { createProject, pack, run, writeFiles } from '../support/packed.js';

const RULES = '{ "/": "site/index", "/users/{id}": "user/view" }';
const LINK = '<route-link mca="user/view" id="7">Ann</route-link>';
const WARNING = 'write "/users/[id]"';
/** Words from each kind of warning. */
const TRACES = ["another router's syntax", 'drops a value', 'names no target'];

const page = (script) => `<!doctype html><link rel="icon" href="data:," />${LINK}${script}`;
const dropIn = (name) =>
  page(`<script src="node_modules/mca-router/dist/${name}"></script>
    <script type="application/json" data-routes>${RULES}</script>
    <route-outlet>
      <template mca="site/index"><h1>Home</h1></template>
      <template mca="user/view"><h1>User</h1></template>
    </route-outlet>`);

const FILES = {
  'index.html': page('<route-outlet></route-outlet><script type="module" src="/main.js"></script>'),
  'main.js': `import { html } from 'lit';
    import { createRouter } from 'mca-router';
    import 'mca-router/elements';
    const controllers = {
      site: { index: () => html\`<h1>Home</h1>\` },
      user: { view: () => html\`<h1>User</h1>\` },
    };
    createRouter({ rules: ${RULES}, controllers }).start();`,
  'table.js': `import { createTable } from 'mca-router/core'; createTable(${RULES});`,
  'development.html': dropIn('mca-router.global.dev.js'),
  'production.html': dropIn('mca-router.global.js'),
};

describe('development builds of the packed package', function () {
  this.timeout(300_000);
  const open = useBrowser();
  let root;

  before(async () => {
    root = await createProject(await pack());
    writeFiles(root, FILES);
  });

  // Vite goes by this variable, and sets it for the whole process if it is not set.
  const { NODE_ENV: outer } = process.env;
  beforeEach(() => (process.env.NODE_ENV = 'development'));
  after(() => (outer ? (process.env.NODE_ENV = outer) : delete process.env.NODE_ENV));

  /** Follows the link, which works only if the elements have found the router. */
  async function warningsAt(url) {
    const tab = await open();
    const warnings = [];
    tab.on('console', (message) => warnings.push(message.text()));
    await tab.goto(url);
    await tab.shows('Home');
    await tab.click('route-link');
    await tab.shows('User');
    expect(tab.errors).to.deep.equal([]);
    await tab.close();
    return warnings.filter((text) => text.startsWith('mca-router:'));
  }

  it("warn under Vite's dev server", async () => {
    const server = await createServer({
      root,
      configFile: false,
      logLevel: 'silent',
      optimizeDeps: { entries: ['index.html'] },
      server: { host: '127.0.0.1', port: await freePort(), watch: null },
    });
    try {
      await server.listen();
      const warnings = await warningsAt(server.resolvedUrls.local[0]);
      expect(warnings).to.have.length(1);
      expect(warnings[0]).to.contain(WARNING);
    } finally {
      await server.close();
    }
  });

  it('leave no trace in a production build', async () => {
    const tracesIn = async (NODE_ENV) => {
      process.env.NODE_ENV = NODE_ENV;
      await build({ root, configFile: false, logLevel: 'silent' });
      const assets = join(root, 'dist/assets');
      const code = readdirSync(assets).map((name) => readFileSync(join(assets, name), 'utf8'));
      return TRACES.filter((trace) => code.join().includes(trace));
    };
    expect(await tracesIn('development')).to.deep.equal(TRACES);
    expect(await tracesIn('production')).to.deep.equal([]);
  });

  it('warn in Node under the condition alone', async () => {
    expect((await run('node --conditions=development table.js', root)).stderr).to.contain(WARNING);
    expect((await run('node table.js', root)).stderr).to.equal('');
  });

  it('warn in the development drop-in script alone', async () => {
    const at = (name) => warningsAt(pathToFileURL(join(root, name)).href);
    expect((await at('development.html')).join()).to.contain(WARNING);
    expect(await at('production.html')).to.deep.equal([]);
  });
});
