import { existsSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import type { Plugin, ResolvedConfig } from 'vite';
import { checkTable } from '../check/index.js';
import { spellingErrors } from '../convert/warnings.js';
import { RouteError } from '../core/error.js';
import { type App, type AppConfig, createApp } from '../resolve/app.js';
import { pathOf } from '../resolve/urls.js';
import { createBundler, loadConfig } from './load-config.js';
import type { PluginOptions, PrerenderOptions } from './options.js';
import { fileOf, type Layout, NOT_FOUND_FILE, ownFiles, SHELL_FILE } from './output.js';
import { servePages } from './serve.js';

export type { PluginOptions, PrerenderOptions, Start } from './options.js';

/** Real 301 and 404 answers in dev and preview. On build: the table's check, and prerendering. */
export function mcaRouter(options: PluginOptions): Plugin {
  const prerendering: PrerenderOptions | undefined =
    options.prerender === true ? {} : options.prerender || undefined;
  let vite: ResolvedConfig;
  const layout = (): Layout => ({
    outDir: resolve(vite.root, vite.build.outDir),
    base: vite.base,
    flat: !!prerendering?.flat,
  });

  return {
    name: 'mca-router',
    // Building the configuration for Node runs the project's plugins again, this one among them.
    apply: (config) => !config.build?.ssr,
    // A prerendered page needs the styles of its lazy controller before any script has run.
    config: ({ build }) =>
      prerendering && { build: { cssCodeSplit: build?.cssCodeSplit ?? false } },
    configResolved: (config) => void (vite = config),

    configureServer: (server) => () => {
      const pages = servePages(vite, {
        // For each page, so that an edit to the table counts at once. Vite caches the module.
        app: async () =>
          compile(await loadConfig(options, vite, (file) => server.ssrLoadModule(file))),
        html: async () =>
          server.transformIndexHtml(
            '/index.html',
            await readFile(join(vite.root, 'index.html'), 'utf8'),
          ),
      });
      server.middlewares.use(pages);
    },

    async configurePreviewServer(server) {
      const bundler = createBundler(vite);
      server.httpServer.once('close', bundler.dispose);
      const app = compile(await loadConfig(options, vite, bundler.importModule));
      const pages = servePages(vite, {
        app: async () => app,
        html(url) {
          const own =
            prerendering && (url === undefined ? NOT_FOUND_FILE : fileOf(layout(), pathOf(url)));
          const files = [own, SHELL_FILE, 'index.html'].flatMap((file) =>
            file ? join(layout().outDir, file) : [],
          );
          return readFile(files.find(existsSync) ?? files.at(-1)!, 'utf8');
        },
      });
      return () => void server.middlewares.use(pages);
    },

    writeBundle: {
      order: 'post',
      async handler(_output, bundle) {
        const bundler = createBundler(vite);
        try {
          const config = await loadConfig(options, vite, bundler.importModule);
          const app = compile(config);
          await check(app, vite);
          if (!prerendering) return;
          const { prerender } = await importPrerenderer(vite);
          const own = ownFiles(layout(), vite.publicDir, Object.keys(bundle));
          await prerender(app, config, prerendering, layout(), own, vite.logger);
        } finally {
          await bundler.dispose();
        }
      },
    },
  };
}

export default mcaRouter;

function compile(config: AppConfig): App {
  return spellingErrors(() => createApp(config));
}

async function check({ config, site }: App, { logger }: ResolvedConfig): Promise<void> {
  const targets = config.controllers ? site.exists : config.targets;
  const errors: string[] = [];
  for (const { severity, rule, message, example } of await checkTable(config.rules, {
    ...config,
    targets,
  })) {
    const line = `"${rule}": ${message} Example: ${example}`;
    if (severity === 'error') errors.push(`\n- ${line}`);
    else logger.warn(`mca-router: ${line}`);
  }
  if (errors.length > 0)
    throw new RouteError('bad-rule', `The table has faults.${errors.join('')}`);
}

async function importPrerenderer({
  base,
}: ResolvedConfig): Promise<typeof import('./prerender.js')> {
  if (!base.startsWith('/')) {
    throw new RouteError(
      'bad-option',
      `Prerendering needs Vite's "base" to be a path such as "/" or "/app/", not "${base}".`,
    );
  }
  return import('./prerender.js').catch((error: unknown) => {
    if (!String(error).includes('@lit-labs/ssr')) throw error;
    throw new RouteError(
      'bad-option',
      "Prerendering needs Lit's server renderer; run: npm install -D @lit-labs/ssr",
    );
  });
}
