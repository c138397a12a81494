import { createReadStream } from 'node:fs';
import { RouteError } from '../core/error.js';
import { checkSize } from '../text/decode.js';
import { failFile, type Warning } from '../text/problems.js';

const CAUSES: Record<string, string> = {
  ENOENT: 'there is no such file; check the path',
  EISDIR: 'this is a folder; name a file in it',
  EACCES: 'it may not be read; check its permissions',
};

/** Stops reading at the limit, which also suits a pipe, whose size is not known. */
export async function readBytes(path: string, limit: number): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let size = 0;
  try {
    for await (const chunk of createReadStream(path)) {
      checkSize((size += chunk.length), limit);
      chunks.push(chunk);
    }
  } catch (error) {
    if (error instanceof RouteError) throw error;
    const { code = '', message } = error as NodeJS.ErrnoException;
    failFile(CAUSES[code] ?? `it cannot be read: ${message}`);
  }
  return Buffer.concat(chunks);
}

/** Runs a reader, and puts the file's name in front of its warnings and its error. */
export async function inFile<T extends { warnings: Warning[] }>(
  path: string,
  read: () => Promise<T>,
): Promise<T> {
  const named = (message: string): string =>
    message.startsWith('Line ') ? `${path}, l${message.slice(1)}` : `${path}: ${message}`;
  try {
    const result = await read();
    return {
      ...result,
      warnings: result.warnings.map((warning) => ({ ...warning, message: named(warning.message) })),
    };
  } catch (error) {
    if (!(error instanceof RouteError)) throw error;
    throw new RouteError(error.code, named(error.message), error.details);
  }
}
