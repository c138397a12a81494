/** Small sites on loopback, and the built command to audit them. */
import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { useServers } from '../support/browser.js';
import { ROOT } from '../support/packed.js';

export const HTML = { 'content-type': 'text/html; charset=utf-8' };
export const NOINDEX = '<meta name="robots" content="noindex">';

export const page = (title, { head = '', links = [], body = '' } = {}) =>
  `<!doctype html><title>${title}</title>${head}<h1>${title}</h1>${body}` +
  links.map((href) => `<a href="${href}">more</a>`).join('');
export const home = (...links) => page('Home', { links });
export const canonical = (href) => `<link rel="canonical" href="${href}">`;
export const hreflang = (urls) =>
  Object.entries(urls)
    .map(([tag, href]) => `<link rel="alternate" hreflang="${tag}" href="${href}">`)
    .join('');

export const answer =
  (status, headers = {}, body = '') =>
  (_request, response) =>
    response.writeHead(status, headers).end(body);
export const moved = (location) => answer(301, { location });

/** A path stands for its URL on the site that serves it, and `ORIGIN` for that site. */
export const urlset = (...urls) =>
  `<urlset>${urls.map((url) => `<url><loc>${url.replace(/^\//, 'ORIGIN/')}</loc></url>`).join('')}</urlset>`;

export function run(...args) {
  return new Promise((resolve) => {
    execFile(
      process.execPath,
      [join(ROOT, 'dist/cli.js'), 'audit', ...args],
      (error, stdout, stderr) => resolve({ status: error?.code ?? 0, stdout, stderr }),
    );
  });
}

/** The report, with each finding also as one line in `lines`. */
export async function audit(...args) {
  const { status, stdout } = await run(...args, '--json');
  const report = JSON.parse(stdout);
  const lines = report.findings?.map(
    ({ severity, kind, url, detail }) => `${severity} ${kind} ${url} ${detail}`,
  );
  return { status, lines, ...report };
}

/** Gives a function that serves `files`: by URL, a text or a handler. `*` answers all others. */
export function useSites() {
  const serve = useServers();
  return async (files) => {
    const requests = [];
    const origin = await serve((request, response) => {
      requests.push(request.url);
      const file = files[request.url] ?? files['*'] ?? answer(404, HTML, page('Nothing here'));
      if (typeof file === 'function') return file(request, response);
      const text = file.replaceAll('ORIGIN', origin);
      response.writeHead(200, text.startsWith('<!') ? HTML : {}).end(text);
    });
    return { origin, requests };
  };
}
