import { join } from 'node:path';
import { expect } from 'chai';
import { mcaRouter } from 'mca-router/vite';
import { build, createLogger, createServer } from 'vite';
import { tempFolder, writeFiles } from '../support/packed.js';

const PAGE = '<!doctype html>\n<route-link mca="user/view">Ada</route-link>';

function project() {
  let hear;
  const warning = new Promise((resolve) => (hear = resolve));
  const root = tempFolder({ 'index.html': PAGE, 'menu.js': '' });
  const plugins = [mcaRouter({ rules: { '/': 'site/index', '/u/[id]': 'user/view' } })];
  const customLogger = { ...createLogger('silent'), warn: hear };
  return {
    warning,
    config: { root, plugins, customLogger, configFile: false, logLevel: 'silent' },
  };
}

describe('a link that cannot be built', () => {
  it('is a warning in a build, which passes', async () => {
    const { warning, config } = project();
    await build(config);
    expect(await warning).to.match(/^mca-router: index.html:2: [^]*it needs id/);
  });

  it('is a warning in dev, once its file is saved', async () => {
    const { warning, config } = project();
    const server = await createServer({ ...config, server: { middlewareMode: true, ws: false } });
    try {
      writeFiles(config.root, { 'menu.js': 'html`<route-link mca="user/veiw">`' });
      server.watcher.emit('change', join(config.root, 'menu.js'));
      expect(await warning).to.match(/^mca-router: menu.js:1: .*Did you mean "user\/view"/);
    } finally {
      await server.close();
    }
  });
});
