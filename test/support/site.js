/** Small Vite projects for the tests and the benchmark of the plugin. */
import { mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { mcaRouter } from 'mca-router/vite';
import { build } from 'vite';
import { ROOT, tempFolder } from './packed.js';

const SHELL = `<!doctype html><html lang="en"><head><title>Shell</title><link rel="icon" href="data:,">
<script type="module" src="/main.js"></script></head><body><route-outlet>Loading</route-outlet></body></html>`;

const MAIN = `import { createRouter } from 'mca-router';
import 'mca-router/elements';
import app from './app.js';
createRouter(app).start();`;

/** `app` is the source of the configuration, with `html` and the router's exports at hand. */
export function createSite(app, options, files) {
  const root = tempFolder({
    'package.json': '{ "type": "module" }',
    'index.html': SHELL,
    'main.js': MAIN,
    'app.js': `import { html } from 'lit'; import { lazy, notFound, redirect, section } from 'mca-router';\n${app}`,
    ...files,
  });
  mkdirSync(join(root, 'node_modules'));
  symlinkSync(ROOT, join(root, 'node_modules/mca-router'), 'junction');
  symlinkSync(join(ROOT, 'node_modules/lit'), join(root, 'node_modules/lit'), 'junction');

  const config = (more) => ({
    root,
    configFile: false,
    logLevel: 'silent',
    plugins: [mcaRouter({ app: 'app.js', ...options })],
    server: { host: '127.0.0.1', port: 0 },
    preview: { host: '127.0.0.1', port: 0 },
    ...more,
  });
  return {
    root,
    config,
    build: (more) => build(config(more)),
    read: (file) => readFileSync(join(root, 'dist', file), 'utf8'),
  };
}
