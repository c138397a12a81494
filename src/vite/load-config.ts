/** Gets the router's configuration from the plugin's options, or from the file that they name. */
import { mkdir, mkdtemp, rm } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build, type ResolvedConfig } from 'vite';
import { RouteError } from '../core/error.js';
import { readTable, tableOfModule } from '../files/read-table.js';
import type { PluginOptions, SiteConfig } from './options.js';

export type ImportModule = (file: string) => Promise<Record<string, unknown>>;

export async function loadConfig(
  options: PluginOptions,
  vite: ResolvedConfig,
  importModule: ImportModule,
): Promise<SiteConfig> {
  const { app, prerender: _prerender, ...inline } = options;
  if (app === undefined) {
    if (inline.rules) return inline as SiteConfig;
    throw new RouteError(
      'bad-option',
      'mcaRouter() needs "app", the file with the router\'s configuration, or "rules".',
    );
  }
  const file = resolve(vite.root, app);
  const table = /\.(jsonc?|ini)$/i.test(file)
    ? await readTable(file)
    : tableOfModule(await importModule(file));
  return { rules: table.rules, ...table.options, ...table.config, ...inline };
}

/**
 * Builds modules for Node with the project's own Vite configuration, so that its plugins apply and
 * imported assets get the URLs that they have in the browser's build.
 */
export function createBundler(vite: ResolvedConfig): {
  importModule: ImportModule;
  dispose(): Promise<void>;
} {
  let outDir: string | undefined;
  return {
    async importModule(file) {
      // Inside the project, from where its packages can be found.
      await mkdir(vite.cacheDir, { recursive: true });
      outDir = await mkdtemp(join(vite.cacheDir, 'mca-router-'));
      await build({
        ...vite.inlineConfig,
        root: vite.root,
        mode: vite.mode,
        configFile: vite.configFile ?? false,
        logLevel: 'error',
        build: {
          ssr: file,
          outDir,
          copyPublicDir: false,
          watch: null,
          rollupOptions: {
            output: { entryFileNames: 'app.mjs', chunkFileNames: '[name]-[hash].mjs' },
          },
        },
      });
      renewElementRegistry();
      return import(pathToFileURL(join(outDir, 'app.mjs')).href);
    },
    dispose: async () => (outDir ? rm(outDir, { recursive: true, force: true }) : undefined),
  };
}

/**
 * One process can import the app several times, as in `vite build --watch`, and each copy defines
 * its elements again. Those of packages are defined only once, so the old registry stays behind.
 */
function renewElementRegistry(): void {
  const old = globalThis.customElements as CustomElementRegistry | undefined;
  if (!old) return;
  const fresh: CustomElementRegistry = Reflect.construct(old.constructor, []);
  const getOwn = fresh.get.bind(fresh);
  fresh.get = (name) => getOwn(name) ?? old.get(name);
  globalThis.customElements = fresh;
}
