/** The modules that the `development` condition picks, as package.json names them. */
import { createRequire } from 'node:module';

const manifest = import.meta.resolve('mca-router/package.json');
const { exports } = createRequire(import.meta.url)('mca-router/package.json');

export const [main, core] = await Promise.all(
  ['.', './core'].map((entry) => import(new URL(exports[entry].development, manifest))),
);
