import { isBuiltin } from 'node:module';
import { defineConfig, type UserConfig } from 'vite';

/** `history` reads this, and browsers have no `process`. It is bundled so that users need no shim. */
const define = { 'process.env.NODE_ENV': '"production"' };

const modules: UserConfig = {
  define,
  build: {
    target: 'es2022',
    minify: false,
    license: { fileName: 'LICENSES.md' },
    lib: {
      formats: ['es'],
      entry: {
        index: 'src/index.ts',
        core: 'src/core/index.ts',
        zend: 'src/zend/index.ts',
        check: 'src/check/index.ts',
        cli: 'src/cli/main.ts',
        server: 'src/server/index.ts',
        vite: 'src/vite/index.ts',
        elements: 'src/elements/index.ts',
        hydrate: 'src/hydrate/index.ts',
      },
    },
    rolldownOptions: {
      external: (id) => isBuiltin(id) || /^(lit|vite|@lit-labs\/ssr(-client)?)($|\/)/.test(id),
      output: { chunkFileNames: 'chunks/[name].js' },
    },
  },
};

const dropIn: UserConfig = {
  define,
  build: {
    target: 'es2022',
    emptyOutDir: false,
    license: { fileName: 'mca-router.global.LICENSES.md' },
    lib: {
      formats: ['iife'],
      name: 'McaRouter',
      entry: 'src/elements/drop-in.ts',
      fileName: () => 'mca-router.global.js',
    },
  },
};

export default defineConfig(({ mode }) => (mode === 'drop-in' ? dropIn : modules));
