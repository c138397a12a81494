/** Redirects in the forms that static hosts read. */

export interface Redirect {
  from: string;
  to: string;
  status: 301 | 302;
}

/** For Netlify and Cloudflare Pages, to whom `*` and `:` would be placeholders. */
export function redirectsFile(redirects: readonly Redirect[]): string {
  const escape = (url: string): string => url.replaceAll('*', '%2A').replaceAll('/:', '/%3A');
  const bare = (url: string): string => url.replace(/\/$/, '').toLowerCase();
  return (
    redirects
      // These hosts tidy slashes and case themselves, and a rule for that would loop.
      .filter(({ from, to }) => bare(from) !== bare(to))
      .map(({ from, to, status }) => `${escape(from)} ${escape(to)} ${status}\n`)
      .join('')
  );
}

/** Sets `$mca_301`, which keeps the request's query, and `$mca_302`. `files` gives the path of each page's file. */
export function nginxMap(
  redirects: readonly Redirect[],
  files: ReadonlyMap<string, string>,
): string {
  const slashTwin = (path: string): string => (path.endsWith('/') ? path.slice(0, -1) : path + '/');
  const all: Redirect[] = [
    ...redirects.flatMap((redirect) => [redirect, { ...redirect, from: slashTwin(redirect.from) }]),
    ...[...files].flatMap(([to, file]) =>
      [slashTwin(to), file].map((from): Redirect => ({ from, to, status: 301 })),
    ),
  ];

  // nginx compares keys without case: it refuses twins, and a key that spells a page would loop.
  const taken = new Set(['', ...files.keys()].map((path) => path.toLowerCase()));
  const entries = all.filter(
    ({ from }) => !taken.has(from.toLowerCase()) && taken.add(from.toLowerCase()),
  );
  const caseOnly = redirects.filter(
    ({ from, to }) => from !== to && from.toLowerCase() === to.toLowerCase(),
  );
  const longest = entries.reduce((length, { from }) => Math.max(length, from.length), 0);

  // The URLs are escaped, so `$` is the only character left that means something inside quotes.
  const line = (key: string, { to, status }: Redirect): string => {
    const query = status === 302 ? '' : to.includes('?') ? '$mca_more' : '$is_args$args';
    return `  "${key}" "${to.replaceAll('$', '%24')}${query}";\n`;
  };
  const map = (status: number): string =>
    `map $mca_path $mca_${status} {\n` +
    entries
      .filter((entry) => entry.status === status)
      .map((entry) => line(entry.from, entry))
      .join('') +
    caseOnly
      .filter((entry) => entry.status === status)
      .map((entry) => line(`~^\\Q${entry.from}\\E$`, entry))
      .join('') +
    '}\n';
  return (
    '# Include this in the http block, before any other map.\n' +
    `map_hash_bucket_size ${2 ** Math.ceil(Math.log2(4 * (longest + 32)))};\n` +
    `map_hash_max_size ${Math.max(2048, 4 * entries.length)};\n` +
    'map $request_uri $mca_path {\n  "~^([^?]*)" $1;\n}\n' +
    'map $args $mca_more {\n  "" "";\n  default "&$args";\n}\n' +
    map(301) +
    map(302)
  );
}
