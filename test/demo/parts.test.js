/** The demo's tabs, overlay, filter and languages, and its audit on three hosts. */
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect } from 'chai';
import express from 'express';
import { pages } from 'mca-router/ssr';
import { mcaRouter } from 'mca-router/vite';
import { build } from 'vite';
import { useBrowser, useServers } from '../support/browser.js';
import { canRunNginx, startCloudflare, startNginx } from '../support/hosts.js';
import { installPacked, ROOT, run, tempFolder } from '../support/packed.js';

const AXE = readFileSync(createRequire(import.meta.url).resolve('axe-core/axe.min.js'), 'utf8');

async function buildFor(host) {
  const { loadConfigFromFile } = await import('vite');
  const { config } = await loadConfigFromFile(
    { command: 'build', mode: 'production' },
    join(ROOT, 'demo/vite.config.ts'),
  );
  const outDir = join(tempFolder(), 'site');
  const plugin = mcaRouter({ app: 'app.ts', host, prerender: { exclude: ['/admin'] } });
  await build({
    configFile: false,
    root: join(ROOT, 'demo'),
    logLevel: 'silent',
    plugins: [plugin, ...config.plugins.slice(1)],
    build: { outDir },
  });
  return outDir;
}

async function expectClean(origin) {
  const command = `node dist/cli.js audit ${origin} --origin https://demo.example.com --json`;
  const { stdout } = await run(command, ROOT).catch((error) => error);
  const report = JSON.parse(stdout);
  expect(report.findings).to.deep.equal([]);
  expect(report.pages).to.be.above(30);
}

describe("the demo's pages made of parts", function () {
  this.timeout(120_000);
  const open = useBrowser();
  const serve = useServers();
  let origin;

  before(async () => {
    const outDir = join(await installPacked(), 'demo-server');
    await build({
      root: join(ROOT, 'demo'),
      logLevel: 'silent',
      build: { ssr: 'app.ts', outDir, emptyOutDir: true, copyPublicDir: false },
      ssr: { external: ['mca-router'] },
    });
    const { default: config } = await import(pathToFileURL(join(outDir, 'app.js')));
    origin = await serve(express().use(pages(config, { dir: await buildFor() })));
  });

  async function visit(path) {
    const tab = await open(origin + path);
    await tab.waitForSelector('route-inspector dd');
    return tab;
  }
  const focused = (tab) => tab.evaluate(() => document.activeElement.textContent.trim());
  const isAt = (tab, url) =>
    tab.waitForFunction(
      (own) =>
        location.pathname + location.search === own &&
        !document.querySelector('[data-route-pending]'),
      {},
      url,
    );

  async function expectAccessible(tab) {
    await tab.evaluate(AXE);
    await tab.waitForFunction(() => document.getAnimations().length === 0);
    const violations = await tab.evaluate(async () =>
      (await window.axe.run()).violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`),
    );
    expect([violations, tab.errors], await tab.address()).to.deep.equal([[], []]);
  }

  it('filter by keyboard, and open and close an overlay', async () => {
    const tab = await visit('/gallery');
    const entries = await tab.evaluate(() => history.length);
    await tab.type('[name=q]', 'light');
    await tab.keyboard.press('Tab');
    await tab.keyboard.press('Space');
    await isAt(tab, '/gallery?q=light&tag=sea');
    expect(await tab.evaluate(() => history.length)).to.equal(entries);
    await expectAccessible(tab);

    for (const key of ['Tab', 'Tab', 'Tab', 'Enter']) await tab.keyboard.press(key);
    await tab.waitForFunction(() => document.activeElement.matches('dialog h1'));
    expect([await tab.address(), await tab.title()]).to.deep.equal([
      '/gallery/3',
      'Harbour lights · mca-router',
    ]);
    await expectAccessible(tab);
    expect(await tab.$eval('[data-overlay] button', ({ innerText }) => innerText)).to.equal(
      'Close',
    );
    for (const key of ['Tab', 'Enter']) await tab.keyboard.press(key);
    await tab.waitForFunction(
      () => document.querySelector('dialog[data-overlay] h1')?.textContent === 'Pine ridge',
    );
    await tab.keyboard.press('Escape');
    await isAt(tab, '/gallery?q=light&tag=sea');
    await tab.waitForFunction(() => document.activeElement.matches('.gallery *'));
    expect(await focused(tab)).to.equal('Harbour lights');
  });

  it('change tabs under one header, with crumbs and a skeleton', async () => {
    const tab = await visit('/people/guest');
    await tab.$eval('h1', (heading) => (heading.isOld = true));
    await tab.click('[mca="people/figures"]');
    await tab.waitForSelector('.skeleton');
    await expectAccessible(tab);
    await tab.waitForSelector('.skeleton', { hidden: true });
    expect(await tab.$eval('h1', ({ isOld }) => isOld)).to.equal(true);
    expect(
      await tab.$$eval('.crumbs a', (links) => links.map((link) => link.textContent.trim())),
    ).to.deep.equal(['Team', 'Guest account', 'Figures']);
  });

  it('switch between three languages', async () => {
    const tab = await visit('/guide/links');
    await tab.click('[locale=de]');
    await isAt(tab, '/de/anleitung/verweise');
    await expectAccessible(tab);
    await tab.click('[locale=ar]');
    await isAt(tab, encodeURI('/ar/دليل/الروابط'));
    expect(await tab.evaluate(() => document.dir)).to.equal('rtl');
    await expectAccessible(tab);
  });

  it('give audit nothing to find under pages', () => expectClean(origin));

  for (const [host, start] of Object.entries({
    cloudflare: startCloudflare,
    ...(canRunNginx && { nginx: startNginx }),
  })) {
    it(`give audit nothing to find under ${host}`, async () => {
      const server = await start(await buildFor(host));
      await expectClean(server.origin).finally(server.stop);
    });
  }
});
