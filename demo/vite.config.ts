import { readFileSync } from 'node:fs';
import { mcaRouter } from 'mca-router/vite';
import { defineConfig, type Plugin } from 'vite';
import { presets } from './playground/presets-plugin.ts';

/** Puts the drop-in script beside `public/drop-in.html`, as a user would by copying it. */
function dropInScript(): Plugin {
  const fileName = 'mca-router.global.js';
  const source = (): Buffer => readFileSync(new URL(`../dist/${fileName}`, import.meta.url));
  return {
    name: 'drop-in-script',
    configureServer({ middlewares }) {
      middlewares.use(`/${fileName}`, (_request, response) =>
        response.setHeader('content-type', 'text/javascript').end(source()),
      );
    },
    generateBundle() {
      this.emitFile({ type: 'asset', fileName, source: source() });
    },
  };
}

export default defineConfig({
  plugins: [
    mcaRouter({ app: 'app.ts', prerender: { exclude: ['/admin'] } }),
    presets(),
    dropInScript(),
  ],
});
