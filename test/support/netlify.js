/** Netlify's own parser and matcher of `_redirects`. They serve no files. */
import { join } from 'node:path';
import { parseAllRedirects } from '@netlify/redirect-parser';
import redirector from 'netlify-redirector';

/** Gives a function from a path to the rule that takes it: `{ to, status, force }`, or `null`. */
export async function netlifyRules(folder) {
  const { redirects, errors } = await parseAllRedirects({
    redirectsFiles: [join(folder, '_redirects')],
    configRedirects: [],
    minimal: false,
  });
  if (errors.length > 0) throw new AggregateError(errors, errors.join('\n'));
  const rules = redirects.map(({ from, query, ...rule }) => ({
    ...rule,
    origin: from,
    params: query,
  }));
  const matcher = await redirector.parseJSON(JSON.stringify(rules), {});
  const none = () => '';
  return (path) =>
    matcher.match({
      scheme: 'https',
      host: 'example.com',
      path,
      query: '',
      getHeader: none,
      getCookie: none,
    });
}
