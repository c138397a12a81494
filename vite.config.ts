import { isBuiltin } from 'node:module';
import { defineConfig } from 'vite';

export default defineConfig({
  build: {
    target: 'es2022',
    minify: false,
    lib: {
      formats: ['es'],
      entry: {
        index: 'src/index.ts',
        core: 'src/core/index.ts',
      },
    },
    rolldownOptions: {
      external: (id) => isBuiltin(id) || /^(lit|vite|@lit-labs\/ssr)($|\/)/.test(id),
      output: { chunkFileNames: 'chunks/[name].js' },
    },
  },
});
