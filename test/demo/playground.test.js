import { join } from 'node:path';
import { expect } from 'chai';
import { build, preview } from 'vite';
import { useBrowser } from '../support/browser.js';
import { ROOT, tempFolder } from '../support/packed.js';

describe('the playground', function () {
  this.timeout(120_000);
  const open = useBrowser();
  let server;
  before(async () => {
    const site = { root: join(ROOT, 'demo'), logLevel: 'silent', build: { outDir: tempFolder() } };
    await build(site);
    server = await preview({ ...site, preview: { host: '127.0.0.1', port: 0 } });
  });
  after(() => server.close());

  it('shows a page in each language, and what an edit does to old URLs', async () => {
    const tab = await open(server.resolvedUrls.local[0] + 'playground');
    const shows = (text) => tab.waitForSelector(`route-playground ::-p-text(${text})`);
    await shows('Languages');
    await tab.select('select', await tab.$eval('option::-p-text(Languages)', ({ value }) => value));
    await shows('In de');

    await tab.$eval('textarea', (field) => {
      field.value = field.value.replace('/artikel', '/texte');
      field.dispatchEvent(new Event('input'));
    });
    await shows('/de/artikel/1');
    await tab.waitForFunction(() => location.hash.includes('before='));
    await tab.reload();
    await shows('Breaks');
    expect(
      await tab.$eval('.changes ~ pre', ({ textContent }) => JSON.parse(`[${textContent} 0]`)[0]),
    ).to.eql({ path: { de: '/artikel/[i:id]' }, to: 'article/view', alias: true, priority: -1 });

    await tab.click('route-playground button');
    await tab.waitForSelector('.changes', { hidden: true });
    expect(tab.errors).to.deep.equal([]);
  });
});
