/** Lists of URLs: one a line, or a sitemap. Either may be gzipped. */
import { gunzipSync } from 'node:zlib';
import { parseXml, XmlElement, type XmlError } from '@rgrove/parse-xml';
import { checkSize, decodeText, MAX_LIST_SIZE } from '../text/decode.js';
import { excerpt, failFile, lineAt, type Warning } from '../text/problems.js';
import { inFile, readBytes } from './read-file.js';

const URL_START = /^(\/|https?:\/\/)/i;

export function readUrls(path: string): Promise<{ urls: string[]; warnings: Warning[] }> {
  return inFile(path, async () => {
    const bytes = unzip(await readBytes(path, MAX_LIST_SIZE));
    const { text, warnings } = decodeText(bytes, MAX_LIST_SIZE);
    const urls = /^\s*</.test(text) ? parseSitemap(text) : parseLines(text);
    if (urls.length === 0) failFile('it holds no URL; list one on each line, or name a sitemap');
    return { urls, warnings };
  });
}

function unzip(bytes: Buffer): Buffer {
  if (bytes[0] !== 0x1f || bytes[1] !== 0x8b) return bytes;
  try {
    return gunzipSync(bytes, { maxOutputLength: MAX_LIST_SIZE });
  } catch (error) {
    if (error instanceof RangeError) checkSize(Infinity, MAX_LIST_SIZE);
    failFile('its compressed data is damaged; fetch it again');
  }
}

function parseLines(text: string): string[] {
  return text.split('\n').flatMap((line, i) => {
    // A spreadsheet puts quotes around a URL that holds a comma.
    const url = line.trim().replace(/^"(.*)"$/, '$1');
    if (!url || url[0] === '#') return [];
    if (url.includes('\t')) failFile('this line has several columns; keep only the URLs', i + 1);
    return URL_START.test(url) ? url : failUrl(url, i + 1);
  });
}

function parseSitemap(text: string): string[] {
  const xml = text.trimStart();
  const lineOf = (offset: number): number => lineAt(text, text.length - xml.length + offset);
  let root: XmlElement;
  try {
    root = parseXml(xml, { includeOffsets: true }).root!;
  } catch (error) {
    const { message, pos = 0 } = error as Partial<XmlError> & Error;
    failFile(`this is not well-formed XML: ${message.replace(/ \(line \d[^]*/, '')}`, lineOf(pos));
  }

  if (localName(root) !== 'urlset') {
    failFile(
      localName(root) === 'sitemapindex'
        ? 'this is an index of sitemaps; name each of them with --urls'
        : `a sitemap starts with <urlset>, not <${root.name}>`,
      lineOf(root.start),
    );
  }
  return childrenOf(root, 'url').map((entry) => {
    const url = childrenOf(entry, 'loc')[0]?.text.trim() ?? '';
    return URL_START.test(url) ? url : failUrl(url, lineOf(entry.start));
  });
}

function childrenOf(parent: XmlElement, name: string): XmlElement[] {
  return parent.children.filter(
    (child): child is XmlElement => child instanceof XmlElement && localName(child) === name,
  );
}

function localName({ name }: XmlElement): string {
  return name.slice(name.indexOf(':') + 1);
}

function failUrl(text: string, line: number): never {
  failFile(`${excerpt(text)} is no URL; start it with / or https://, or remove it`, line);
}
