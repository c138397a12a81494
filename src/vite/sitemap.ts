/** The most URLs that the sitemap protocol allows in one file. */
const MAX_URLS = 50_000;

/** `sitemap.xml` by its name, and past the limit the parts that it then lists. */
export function sitemapFiles(urls: readonly string[], folderUrl: string): Map<string, string> {
  if (urls.length <= MAX_URLS) return new Map([['sitemap.xml', list('urlset', 'url', urls)]]);
  const files = new Map<string, string>();
  for (let start = 0; start < urls.length; start += MAX_URLS) {
    files.set(
      `sitemap-${files.size + 1}.xml`,
      list('urlset', 'url', urls.slice(start, start + MAX_URLS)),
    );
  }
  return files.set(
    'sitemap.xml',
    list(
      'sitemapindex',
      'sitemap',
      [...files.keys()].map((name) => folderUrl + name),
    ),
  );
}

function list(root: string, item: string, urls: readonly string[]): string {
  const escape = (url: string): string =>
    url.replace(/[&<>'"]/g, (char) => `&#${char.charCodeAt(0)};`);
  return (
    `<?xml version="1.0" encoding="UTF-8"?>\n<${root} xmlns="http://www.sitemaps.org/schemas/sitemap/0.9">\n` +
    urls.map((url) => `<${item}><loc>${escape(url)}</loc></${item}>\n`).join('') +
    `</${root}>\n`
  );
}
