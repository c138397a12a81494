/**
 * Vite makes `new URL('./logo.png', import.meta.url)` an asset's URL only for browsers. In Node it
 * would name a file of the machine that builds, so there it is turned into an import.
 */
import { statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { Plugin } from 'vite';

/** A node of an ESTree. */
interface Node {
  type: string;
  start: number;
  end: number;
  [field: string]: any;
}

/** The origin is not known yet, so as text the URL is what an import gives: a path. */
const HELPER = `function __assetUrl(href) {
  const text = { value: () => href };
  const fields = { href: { value: href }, toString: text, toJSON: text };
  return Object.defineProperties(new URL(href, 'http://localhost'), fields);
}`;

export function assetUrls(): Plugin {
  return {
    name: 'mca-router:asset-urls',
    async transform(code, id) {
      if (!/new\s+URL\b/.test(code) || !code.includes('import.meta.url')) return undefined;
      const source = ({ start, end }: Node): string => code.slice(start, end);
      const imports: string[] = [];

      const importOf = async (url: string): Promise<string | undefined> => {
        const [, path = '', query, hash = ''] = /^([^?#]*)(?:\?([^#]*))?(.*)/.exec(url)!;
        const beside = join(dirname(id), path);
        const isPublic =
          path.startsWith('/') && isFile(join(this.environment.config.publicDir, path));
        const file = isPublic ? path : isFile(beside) ? beside : (await this.resolve(path, id))?.id;
        if (!file || (!isPublic && !isFile(file)) || path.endsWith('/')) return undefined;
        const name = `__asset${imports.length}`;
        const flags = [query, hash && 'no-inline', 'url'].filter(Boolean).join('&');
        imports.push(`import ${name} from ${JSON.stringify(`${file}?${flags}`)};`);
        return `${name} + ${JSON.stringify(hash)}`;
      };
      const globOf = (template: Node): string | undefined => {
        const pattern = template.quasis.map((part: Node) => part.value.cooked).join('*');
        if (!/^\.\.?\/[^?#]*$/.test(pattern)) return undefined;
        const options = "{ eager: true, import: 'default', query: '?url' }";
        return `import.meta.glob(${JSON.stringify(pattern.replace(/\*+/g, '*'))}, ${options})[${source(template)}]`;
      };

      let result = code;
      for (const call of findCalls(this.parse(code), source).reverse()) {
        const [url] = call.arguments as [Node];
        if (code.slice(call.start, url.start).includes('@vite-ignore')) continue;
        const text = url.expressions?.length === 0 ? url.quasis[0].value.cooked : url.value;
        const asset = typeof text === 'string' ? await importOf(text) : url.quasis && globOf(url);
        if (asset)
          result = `${result.slice(0, call.start)}__assetUrl(${asset})${result.slice(call.end)}`;
      }
      return result === code
        ? undefined
        : { code: [result, ...imports, HELPER].join('\n'), map: null };
    },
  };
}

function isFile(path: string): boolean {
  return !path.includes('\0') && !!statSync(path, { throwIfNoEntry: false })?.isFile();
}

/** Each `new URL(…, import.meta.url)`, in the order of the source. */
function findCalls(tree: unknown, source: (node: Node) => string): Node[] {
  if (!tree || typeof tree !== 'object') return [];
  const node = tree as Node;
  const isCall =
    node.type === 'NewExpression' &&
    node.callee.name === 'URL' &&
    node.arguments.length === 2 &&
    source(node.arguments[1]) === 'import.meta.url';
  if (isCall) return [node];
  return Object.values(node)
    .flatMap((child) => findCalls(child, source))
    .sort((a, b) => a.start - b.start);
}
