/** Where a page's file goes, and writing it without touching anything else. */
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { readAddress } from '../core/address.js';

export interface Layout {
  outDir: string;
  /** Vite's `base`: the URL of the output folder. */
  base: string;
  flat: boolean;
}

/** The bare app, for pages that are not prerendered. `index.html` is the home page. */
export const SHELL_FILE = '200.html';
export const NOT_FOUND_FILE = '404.html';

// oxlint-disable-next-line no-control-regex -- no file name may hold these
const UNSAFE_NAME = /[/\\\0-\x1f]|^\.\.?$/;
const MAX_NAME_BYTES = 250;

/** The decoded segments of a URL within the output folder, if files can have such names. */
export function namesOf({ base }: Layout, url: string): string[] | undefined {
  const segments = readAddress(url, undefined, readAddress(base)?.keys)?.segments;
  return segments?.every(
    (name) => !UNSAFE_NAME.test(name) && Buffer.byteLength(name) <= MAX_NAME_BYTES,
  )
    ? segments
    : undefined;
}

/** The file of a page, relative to the output folder. */
export function fileOf(layout: Layout, path: string): string | undefined {
  const name = namesOf(layout, path)?.join('/');
  if (name === undefined) return undefined;
  if (path.endsWith('/') || !name) return name ? `${name}/index.html` : 'index.html';
  return /\.html?$/i.test(name) ? name : name + (layout.flat ? '.html' : '/index.html');
}

/** Returns why a page could not be written, if it could not. */
export type WritePage = (path: string, html: string) => string | undefined;

export function createWriter(layout: Layout, reserved: readonly string[]): WritePage {
  // Folded, because the output may be copied to a disk that ignores case and Unicode form.
  const keyOf = (file: string): string => file.normalize().toLowerCase();
  const owners = new Map(reserved.map((file) => [keyOf(file), 'the prerenderer itself']));

  return (path, html) => {
    const file = fileOf(layout, path);
    if (!file) return `cannot be a file in the output folder; change its URL or exclude it`;
    const owner = owners.get(keyOf(file));
    if (owner) return `needs the file ${file}, as does ${owner}; change its URL or exclude it`;
    owners.set(keyOf(file), path);
    try {
      mkdirSync(dirname(join(layout.outDir, file)), { recursive: true });
      writeFileSync(join(layout.outDir, file), html, { flag: file === 'index.html' ? 'w' : 'wx' });
      return undefined;
    } catch (error) {
      if (!/^(EEXIST|ENOTDIR|EISDIR)$/.test((error as NodeJS.ErrnoException).code!)) throw error;
      return `needs the file ${file}, where another file or folder is; change its URL or exclude it`;
    }
  };
}
