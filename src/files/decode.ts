/** The one place where users' bytes become text. It needs no Node API. */
import { createWarning, failFile, lineAt, type Warning } from './problems.js';

export type FileContent = string | Uint8Array | ArrayBuffer;

const MEGABYTE = 2 ** 20;
export const MAX_TABLE_SIZE = 4 * MEGABYTE;
/** The sitemap protocol allows 50 MB. */
export const MAX_LIST_SIZE = 64 * MEGABYTE;

export function checkSize(size: number, limit: number): void {
  if (size > limit) failFile(`it is over the limit of ${limit / MEGABYTE} MB; split it`);
}

/** The text, without a byte-order mark and with `\n` for every line end. */
export function decodeText(
  content: FileContent,
  limit: number,
): { text: string; warnings: Warning[] } {
  checkSize(typeof content === 'string' ? content.length : content.byteLength, limit);
  const bytes = typeof content === 'string' ? undefined : new Uint8Array(content);
  const encoding = bytes && detectEncoding(bytes);
  // Unless it is streaming, Node reads Windows-1252 as Latin-1, which has no € and no curly quotes.
  const decoded = bytes
    ? new TextDecoder(encoding).decode(bytes, { stream: true })
    : (content as string);
  // Files that were joined keep a mark at the start of each.
  const text = decoded.replace(/\r\n?/g, '\n').replace(/^\ufeff+/gm, '');

  if (text.includes('\0')) {
    failFile('this is not text; save the file as UTF-8', lineAt(text, text.indexOf('\0')));
  }
  if (encoding !== 'windows-1252') return { text, warnings: [] };
  const guess =
    'this is not UTF-8, so the file was read as Windows-1252; if it is not that either, save it as UTF-8';
  return { text, warnings: [createWarning(guess, lineAt(text, text.search(/\P{ASCII}/u)))] };
}

function detectEncoding(bytes: Uint8Array): string {
  const [first, second] = bytes;
  // Without a mark, UTF-16 shows in the zero byte of a first character that is ASCII.
  if ((first === 0xff && second === 0xfe) || (first && second === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second)) return 'utf-16be';
  try {
    new TextDecoder('utf-8', { fatal: true }).decode(bytes);
    return 'utf-8';
  } catch {
    return 'windows-1252';
  }
}
