/** Netlify. It ignores a last slash in a rule, and skips a rule without `!` where there is a file. */
import {
  filelessShells,
  flatFile,
  folderOf,
  servedFiles,
  SHELL_FILE,
  some,
  urlOfFile,
} from './files.js';
import type { Host, Redirect } from './host.js';
import { answeredPaths, movesOf } from './redirects.js';
import { isCatchAll, ownLines, warnOfBase, writeLines } from './redirects-file.js';
import { addRefreshPages } from './refresh-pages.js';

const isPattern = (path: string): boolean => /\/[:*]|\*\/?$/.test(path);
const bare = (path: string): string => path.replace(/\/$/, '');

export const netlify: Host = {
  fileOf: flatFile,
  refuse: (file) => (/[#?]/.test(file) ? 'Netlify takes no file with "#" or "?"' : undefined),

  write(site, output) {
    const own = ownLines(site, output);
    const { known, twins } = movesOf(site, output);
    const answered = new Set(answeredPaths(site, output).map(bare));
    const folded = new Set([...answered].map((path) => path.toLowerCase()));
    // The page in `x.html` is at `/x` too.
    const stripped = [...site.pages.keys()]
      .filter((to) => to.endsWith('.html') && !to.endsWith('/index.html'))
      .map((to): Redirect => ({ from: to.slice(0, -5), to, status: 301 }));

    const lines = new Map<string, string>();
    for (const { from, to, status } of [...known, ...twins, ...stripped]) {
      const key = bare(from);
      if (answered.has(key) || lines.has(key) || isPattern(from) || own.takes(from)) continue;
      // Netlify finds files in any letter case, so a forced rule might take the page too.
      lines.set(key, `${from} ${to} ${status}${folded.has(key.toLowerCase()) ? '' : '!'}`);
    }
    const shell = site.base + SHELL_FILE;
    const last = site.fallback
      ? own.rest.some((line) => isCatchAll(line, site.base))
        ? []
        : [`${site.base}* ${shell} 200`]
      : [
          ...filelessShells(site).flatMap((path) =>
            isPattern(path) ? [] : `${path} ${shell} 200`,
          ),
          ...site.excluded.map((path) => `${path}/* ${shell} 200`),
          ...site.notFound.map((file) => `${folderOf(site, file)}* ${urlOfFile(site, file)} 404`),
        ];
    // After prerendering, `index.html` is the home page and no longer the bare app.
    const rest = own.rest.map((line) =>
      isCatchAll(line, site.base) ? `${line.from} ${shell} 200` : line,
    );
    writeLines(output, [...own.exact, ...lines.values(), ...rest, ...last]);

    const left = known.filter(({ from }) => isPattern(from));
    addRefreshPages(left, site, output);
    if (left.length > 0) {
      output.warn(
        `Netlify would read "*" or ":" as a wildcard, so the browser makes the redirect from ${some(left.map(({ from }) => from))}. For a 301, use an edge function.`,
      );
    }
    const capitals = [...servedFiles(site)].filter(([, file]) => /[A-Z]/.test(file));
    if (capitals.length > 0) {
      output.warn(
        `Netlify may move a URL with capitals to lower case: ${some(capitals.map(([path]) => path))}. Give these pages lower-case URLs, as a [slug:…] does, or exclude them.`,
      );
    }
    warnOfBase('Netlify', site, output);
  },
};
