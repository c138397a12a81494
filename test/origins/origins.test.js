/** Origins that only a whole tab can have. */
import { readFileSync } from 'node:fs';
import { expect } from 'chai';
import puppeteer from 'puppeteer-core';
import { findEngine, launchOptions } from '../../scripts/browsers.js';
import { useServers } from '../support/browser.js';
import { tempFolder } from '../support/packed.js';

const SCRIPT = readFileSync(new URL('../../dist/mca-router.global.js', import.meta.url), 'utf8');
const PAGE = `<!doctype html><meta charset="utf-8"><script src="/router.js"></script>
<script type="application/json" data-routes>{ "/index.html": "site/index", "/about": "site/about" }</script>
<a href="/about">About</a>
<route-outlet><template mca="site/index"><h1>Home</h1></template><template mca="site/about"><h1>About</h1></template></route-outlet>`;

/** Follows the link and goes back, and gives what showed, with whether it was still the first load. */
async function walk(browser, url) {
  const tab = await browser.newPage();
  await tab.goto(url);
  return tab.evaluate(async () => {
    const seen = [];
    for (const step of [
      () => {},
      () => document.querySelector('a').click(),
      () => history.back(),
    ]) {
      step();
      await new Promise((resolve) => setTimeout(resolve, 300));
      seen.push(`${location.pathname} ${document.querySelector('h1')?.textContent}`);
    }
    return [seen, document.querySelector('link[rel=canonical]').getAttribute('href')];
  });
}

const WALK = ['/index.html Home', '/about About', '/index.html Home'];

describe('the router routes', function () {
  this.timeout(60_000);
  const serve = useServers();
  let browser;
  afterEach(() => browser?.close());

  for (const engine of ['chromium', 'firefox'].filter(findEngine)) {
    it(`at a URL with credentials, and keeps them out of the canonical link, in ${engine}`, async () => {
      const origin = await serve(({ url }, response) =>
        response
          .writeHead(200, { 'content-type': url.endsWith('.js') ? 'text/javascript' : 'text/html' })
          .end(url.endsWith('.js') ? SCRIPT : PAGE),
      );
      browser = await puppeteer.launch({
        ...launchOptions(engine),
        extraPrefsFirefox: { 'network.auth.confirmAuth.enabled': false },
      });
      const url = origin.replace('//', '//user:word@') + '/index.html';
      expect(await walk(browser, url)).to.deep.equal([WALK, origin + '/index.html']);
    });
  }

  for (const engine of ['chromium'].filter(findEngine)) {
    it('in the page of an extension', async () => {
      const manifest = JSON.stringify({ manifest_version: 3, name: 'Routes', version: '1' });
      const folder = tempFolder({
        'manifest.json': manifest,
        'index.html': PAGE,
        'router.js': SCRIPT,
      });
      browser = await puppeteer.launch({
        ...launchOptions(engine),
        pipe: true,
        enableExtensions: true,
      });
      const url = `chrome-extension://${await browser.installExtension(folder)}/index.html`;
      expect(await walk(browser, url)).to.deep.equal([WALK, url]);
    });
  }
});
