/** Imports a user's JavaScript or TypeScript module, with whatever their project has for it. */
import { randomUUID } from 'node:crypto';
import { readFile, rm, writeFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { attempt } from '../core/codec.js';
import { failFile } from './problems.js';

type Exports = Record<string, unknown>;

export async function importModule(path: string): Promise<Exports> {
  const file = resolve(path);
  try {
    return await (/\.m?ts$/i.test(file) ? importTypeScript(file) : importAfresh(file));
  } catch (error) {
    const { message = String(error), stack = '' } = Object(error) as Partial<Error>;
    const line = /^[^:\n]*:(\d+)/.exec(stack.split(pathToFileURL(file).pathname)[1] ?? '')?.[1];
    failFile(`it failed to load: ${message.replace(/\.$/, '')}`, line ? +line : undefined);
  }
}

/** Node keeps modules for good, and a dev server reads a table again after each edit. */
function importAfresh(file: string): Promise<Exports> {
  return import(/* @vite-ignore */ `${pathToFileURL(file)}?${randomUUID()}`);
}

async function importTypeScript(file: string): Promise<Exports> {
  const vite = findPackage('vite', file);
  const typescript = findPackage('typescript', file);

  if ((process.features as { typescript?: unknown }).typescript) {
    try {
      return await importAfresh(file);
    } catch (error) {
      // Node refuses enums and imports without an extension, which the project's tools may allow.
      if (!vite && !typescript) throw error;
    }
  }
  if (vite) {
    const { runnerImport } = (await import(/* @vite-ignore */ vite)) as Partial<
      typeof import('vite')
    >;
    if (runnerImport) return (await runnerImport<Exports>(file, { logLevel: 'silent' })).module;
  }
  const source = await readFile(file, 'utf8');
  if (typescript) {
    const ts: typeof import('typescript') = (await import(/* @vite-ignore */ typescript)).default;
    const compilerOptions = { module: ts.ModuleKind.ESNext, target: ts.ScriptTarget.ES2022 };
    return importBeside(file, ts.transpileModule(source, { compilerOptions }).outputText);
  }
  // A table often has no types in it at all.
  return importBeside(file, source).catch((error) => {
    if (!(error instanceof SyntaxError)) throw error;
    throw new Error(
      `${error.message}. To read TypeScript, install vite or typescript, or use Node 22.18 or later`,
    );
  });
}

function findPackage(name: string, from: string): string | undefined {
  return attempt(() => pathToFileURL(createRequire(from).resolve(name)).href);
}

/** Imports code from a passing file beside the original, where its own imports resolve. */
async function importBeside(file: string, code: string): Promise<Exports> {
  const copy = `${file}.${randomUUID()}.mjs`;
  await writeFile(copy, code);
  try {
    return await importAfresh(copy);
  } finally {
    await rm(copy);
  }
}
