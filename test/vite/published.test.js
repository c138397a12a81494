import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import fc from 'fast-check';
import { mcaRouter } from 'mca-router/vite';
import { createLogger } from 'vite';
import { writeFiles } from '../support/packed.js';
import { createSite } from '../support/site.js';

const HEADER = '# mca-router published URLs, format 1';
const fileOf = (...lines) => [HEADER, ...lines, ''].join('\n');

/** One project, built again and again with other rules. Its home page has these links. */
function project(file, prerender = true) {
  const site = createSite('', { prerender, published: 'urls.txt' }, file && { 'urls.txt': file });
  const path = join(site.root, 'urls.txt');
  return {
    root: site.root,
    file: () => (existsSync(path) ? readFileSync(path, 'utf8') : undefined),
    async build(rules, links, more = '') {
      writeFiles(site.root, {
        'app.js': `import { html } from 'lit'; import { notFound, redirect } from 'mca-router';
          const page = () => html\`<h1>Page</h1>\`;
          export default { origin: 'https://example.com', rules: ${JSON.stringify({ '/': 'site/index', ...rules })},
            controllers: {
              site: { index: () => html\`${links.map((url) => `<a href="${url}">link</a>`).join('')}\`, about: page, team: page },
              post: { view: page },
            }, ${more} };`,
      });
      const warnings = [];
      const customLogger = { ...createLogger('silent'), warn: (text) => warnings.push(text) };
      try {
        await site.build({ customLogger });
      } catch (error) {
        return { error: error.message };
      }
      return {
        redirects: site
          .read('_redirects')
          .split('\n')
          .filter((line) => / 30\d$/.test(line)),
        warnings: warnings.filter((text) => text.includes('published')),
      };
    },
  };
}

describe('the published file', function () {
  this.timeout(60_000);

  it('turns each move into one hop, across builds and back again', async () => {
    const { build, file } = project();
    await build({ '/post/[i:id]': 'post/view', '/about': 'site/about' }, ['/post/7', '/about']);
    expect(file()).to.equal(
      fileOf('/ site/index', '/about site/about', '/post/7 post/view {"id":7}'),
    );

    const moveTo = (word) =>
      build({ [`/${word}/[i:id]`]: 'post/view', '/about': 'site/about' }, [`/${word}/7`, '/about']);
    await moveTo('article');
    expect(await moveTo('story')).to.deep.equal({
      redirects: ['/article/7 /story/7 301', '/post/7 /story/7 301'],
      warnings: [],
    });
    expect((await moveTo('post')).redirects).to.deep.equal([
      '/article/7 /post/7 301',
      '/story/7 /post/7 301',
    ]);
  });

  it('follows a slug that the loader corrects, and the value of a custom type', async () => {
    const { build, file } = project();
    const more = (
      slug,
    ) => `types: { day: { pattern: /20\\d\\d-0[1-9]-0[1-9]/, parse: (text) => new Date(text), format: (date) => date.toISOString().slice(0, 10) } },
      loaders: { 'post/view': ({ correct }) => correct({ slug: '${slug}' }) }`;
    await build({ '/p/[day:on]/[slug]': 'post/view' }, ['/p/2024-05-01/x'], more('café'));
    expect(file()).to.contain(
      '/p/2024-05-01/caf%C3%A9 post/view {"on":"2024-05-01","slug":"café"}',
    );
    const { redirects } = await build(
      { '/[day:on]/[slug]': 'post/view' },
      ['/2024-05-01/x'],
      more('tea'),
    );
    expect(redirects).to.include('/p/2024-05-01/caf%C3%A9 /2024-05-01/tea 301');
  });

  it('fails for a URL that opens another page, until its line is deleted', async () => {
    const before = fileOf('/ site/index', '/about site/about', '/p/1 post/view {"id":1}');
    const { build, file, root } = project(before);
    const rules = { '/about': 'site/team', '/us': 'site/about', '/p/[i:page]': 'post/view' };
    const { error } = await build(rules, ['/about', '/us']);
    expect(error)
      .to.contain(
        '/about was published as site/about, and now opens site/team. The old page is at /us',
      )
      .and.contain('/p/1 was published as post/view {"id":1}, and now opens post/view {"page":1}')
      .and.match(/delete its line from .*urls\.txt/);
    expect(file()).to.equal(before);

    writeFiles(root, { 'urls.txt': fileOf('/ site/index') });
    expect(await build(rules, ['/about', '/us'])).to.deep.equal({ redirects: [], warnings: [] });
  });

  it('warns of a URL that is gone and remembers it, until an alias replaces its page', async () => {
    const { build, file } = project(fileOf('/old site/old', '/team site/team'));
    const { warnings } = await build({ '/team': 'site/team' }, []);
    expect(warnings).to.have.length(2);
    expect(warnings[0]).to.contain('/old was published as site/old, and is gone. Add an alias');
    expect(warnings[1]).to.contain('No link leads to /team');
    expect(file()).to.contain('/old site/old');

    await build({ '/team': 'site/team', '/old': { to: 'site/team', alias: true } }, ['/team']);
    expect(await build({ '/people': 'site/team' }, ['/people'])).to.deep.equal({
      redirects: ['/old /people 301', '/team /people 301'],
      warnings: [],
    });
  });

  it('lets pages gain languages, and gain or lose defaults', async () => {
    const { build, file } = project(fileOf('/about site/about', '/team site/team {"page":1}'));
    const rules = {
      '/about?[tab]': { to: 'site/about', defaults: { tab: 'us' } },
      '/team': 'site/team',
    };
    const links = ['/about', '/team', '/de/team'];
    expect(await build(rules, links, "locales: ['en', 'de']")).to.eql({
      redirects: [],
      warnings: [],
    });
    expect(file()).to.contain('/about site/about {"locale":"en","tab":"us"}');

    const { redirects } = await build(
      { ...rules, '/team': { to: 'site/team', path: { de: '/leute' } } },
      ['/about', '/team', '/de/leute'],
      "locales: ['en', 'de']",
    );
    expect(redirects).to.include('/de/team /de/leute 301');
  });

  it("keeps a loader's redirect temporary, and runs no loader of an excluded page", async () => {
    const { build, file } = project(
      fileOf('/about site/about', '/p/1 post/view {"id":1}', '/private/2 post/view {"id":2}'),
      { exclude: ['/private'] },
    );
    const result = await build(
      { '/about': 'site/about', '/private/[i:id]': 'post/view' },
      [],
      "loaders: { 'site/about': () => redirect('site/index'), 'post/view': () => notFound() }",
    );
    expect(result).to.eql({ redirects: ['/about / 302', '/p/1 /private/1 301'], warnings: [] });
    expect(file()).to.contain('/about site/about');
  });

  it('reads what a merge or an editor leaves, in any order', async () => {
    const lines = [
      HEADER,
      HEADER,
      '',
      '/a site/about',
      '/a  site/about ',
      '/a site/old',
      '/é\tsite/about',
    ];
    const orders = fc.shuffledSubarray(lines, { minLength: lines.length });
    for (const order of fc.sample(orders, { seed: 1, numRuns: 2 })) {
      const { build, file } = project('\ufeff' + order.join('\r\n'));
      expect((await build({ '/b': 'site/about' }, ['/b'])).warnings).to.deep.equal([]);
      expect(file()).to.equal(
        fileOf('/ site/index', '/%C3%A9 site/about', '/a site/about', '/b site/about'),
      );
    }
  });

  const noise = fc
    .string({ unit: fc.constantFrom(...'/a {}"?\\%\u2028') })
    .map((text) => `/a ${text}}!`);
  for (const [text, message] of [
    [
      fileOf('<<<<<<< HEAD', '/a site/about', '=======', '>>>>>>> b'),
      'line 2: this is a merge conflict',
    ],
    [HEADER.replace('1', '2'), 'its format is "2", not 1'],
    ['{ "name": "my-package" }', 'lacks the line'],
    [fileOf('/a site/about {"id":'), 'is no entry'],
    ...fc.sample(noise, { seed: 1, numRuns: 3 }).map((line) => [fileOf(line), 'is no entry']),
  ]) {
    it(`refuses ${JSON.stringify(text.replace(HEADER, ''))}, and leaves it as it is`, async () => {
      const { build, file } = project(text);
      expect((await build({}, [])).error)
        .to.contain('urls.txt')
        .and.contain(message);
      expect(file()).to.equal(text);
    });
  }

  it('needs prerendering', () => {
    expect(() => mcaRouter({ rules: {}, published: 'urls.txt' })).to.throw('"prerender"');
  });
});
