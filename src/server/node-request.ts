/** Node's requests as Fetch requests. The body stays in the stream, for whoever comes next. */
import type { IncomingMessage, ServerResponse } from 'node:http';
import { withoutHash, withoutOrigin } from '../resolve/urls.js';
import { MAX_PEEK_BYTES } from './method.js';

/** With what Connect, Express and their body parsers add. */
export interface NodeRequest extends IncomingMessage {
  originalUrl?: string;
  protocol?: string;
  body?: unknown;
}

/** The path and query as they arrived, also inside a mounted Express app. */
export function urlOfRequest(request: NodeRequest): string {
  return withoutHash(withoutOrigin(request.originalUrl ?? request.url ?? '/'));
}

export function toFetchRequest(request: NodeRequest, response: ServerResponse): Request {
  const isSecure = request.protocol === 'https' || 'encrypted' in request.socket;
  const host = String(request.headers.host ?? request.headers[':authority']);
  const isHost = /^[\w.:[\]-]+$/.test(host) && URL.canParse(`http://${host}`);
  const headers = Object.entries(request.headers).flatMap(([name, values = []]) =>
    name.startsWith(':') ? [] : [values].flat().map((value): [string, string] => [name, value]),
  );
  const closed = new AbortController();
  response.once('close', () => response.writableEnded || closed.abort());
  return new Request(
    `${isSecure ? 'https' : 'http'}://${isHost ? host : 'localhost'}${urlOfRequest(request)}`,
    {
      method: request.method,
      headers,
      signal: closed.signal,
    },
  );
}

/** Reads the start of the body, and puts it back before the stream can end. */
export function peekStream(request: NodeRequest): Promise<string> {
  // Looking at an empty stream would end it. Forms always say how long they are.
  if (!request.readable || !Number(request.headers['content-length'])) return Promise.resolve('');
  return new Promise((resolve) => {
    const chunks: Buffer[] = [];
    let size = 0;
    const finish = (): void => {
      request.off('readable', read).off('close', finish);
      const start = Buffer.concat(chunks);
      if (request.readable && size > 0) request.unshift(start);
      resolve(start.toString('utf8', 0, MAX_PEEK_BYTES));
    };
    const read = (): void => {
      const chunk: Buffer | null = request.readableLength > 0 ? request.read() : null;
      if (chunk) chunks.push(chunk);
      size += chunk?.length ?? 0;
      if (request.complete || size >= MAX_PEEK_BYTES) finish();
    };
    request.on('readable', read).on('close', finish);
  });
}
