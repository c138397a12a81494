import { setTimeout } from 'node:timers/promises';
import { expect } from 'chai';
import fc from 'fast-check';
import { freePort } from '../support/free-port.js';
import {
  answer,
  audit,
  canonical,
  home,
  hreflang,
  HTML,
  moved,
  page,
  run,
  urlset,
  useSites,
} from './sites.js';

const numbered = (length) => Array.from({ length }, (_, i) => `/${i}`);

describe('the crawl of audit', () => {
  const serve = useSites();

  it('requests nothing of another origin, whatever names it', async () => {
    const other = await serve({ '*': home() });
    const away = other.origin;
    const { host } = new URL(away);
    const { origin, requests } = await serve({
      '/': page('Home', {
        head: canonical(`${away}/a`) + hreflang({ de: `${away}/de` }),
        links: [
          away,
          `//${host}`,
          `/\\${host}`,
          `ORIGIN//${host}/`,
          'blob:ORIGIN/a',
          '/out',
          '/meta',
          '/based',
        ],
      }),
      '/out': moved(away),
      '/meta': page('Meta', { head: `<meta http-equiv="refresh" content="0;url=${away}">` }),
      '/based': page('Based', { head: `<base href="${away}">`, links: ['a'] }),
      '/robots.txt': `Sitemap: ${away}/a.xml\nSitemap: ORIGIN/index.xml\nSitemap: ORIGIN/moved.xml`,
      '/index.xml': `<sitemapindex><sitemap><loc>${away}/b.xml</loc></sitemap><sitemap><loc>ORIGIN/c.xml</loc></sitemap></sitemapindex>`,
      '/c.xml': urlset(`${away}/listed`),
      '*': moved(away),
    });
    const { unchecked } = await audit(origin);
    expect(other.requests).to.deep.equal([]);
    expect(requests).to.include.members([`//${host}/`, '/out', '/meta', '/based', '/c.xml']);
    expect(unchecked).to.include({ sitemaps: 3, elsewhere: 1 });

    const { status, stderr } = await run(`${origin}/out`);
    expect(status).to.equal(2);
    expect(stderr).to.include(`redirects to another origin; audit ${away}/ instead`);
    expect(other.requests).to.deep.equal([]);
  });

  describe('of a staging site', () => {
    let live, staging;
    before(async () => {
      live = await serve({});
      const url = (path) => live.origin + path;
      const languages = hreflang({ en: url('/'), de: url('/de') });
      staging = await serve({
        '/': page('Home', {
          head: canonical(url('/')) + languages,
          links: ['/de', '/old', '/shop'],
        }),
        '/index.html': page('Home', { head: canonical(url('/')) }),
        '/de': page('Start', { head: canonical(url('/de')) + languages }),
        '/old': moved(url('/de')),
        '/shop': moved(url('/shop')),
        '/robots.txt': `Sitemap: ${url('/sitemap.xml')}`,
        '/sitemap.xml': urlset(url('/'), url('/de'), url('/gone')),
      });
    });
    afterEach(() => expect(live.requests).to.deep.equal([]));

    it('says which --origin it needs', async () => {
      const { findings } = await audit(staging.origin);
      expect(findings.map(({ kind }) => kind)).to.deep.equal(['other-origin']);
      expect(findings[0].message).to.include(`add --origin ${live.origin}`);
    });

    it('reads the URLs of --origin as its own', async () => {
      const { lines } = await audit(staging.origin, '--origin', `${live.origin}/`);
      expect(lines).to.deep.equal(['error sitemap /gone answers 404']);
    });
  });

  it('finds the sitemap of a site under a base', async () => {
    const { origin } = await serve({
      '/app/': home(),
      '/app/sitemap.xml': urlset('/app/', '/app/a'),
    });
    expect((await audit(`${origin}/app/`)).lines).to.deep.equal([
      'error sitemap /app/a answers 404',
    ]);
  });

  it('obeys robots.txt', async () => {
    const allowed = ['/a/open', '/b.pdf?x', '/c', '/tie'];
    const forbidden = ['/a', '/a/b', '/x/b.pdf', '/caf%c3%a9', '/d?sort=1'];
    const { origin, requests } = await serve({
      '/': home(...allowed, ...forbidden, '/to'),
      '/to': moved('/a'),
      '/robots.txt': `\ufeffUser-agent: *\r\nDisallow: /c\r\n\r\nuser-agent: Googlebot\nUser-agent: other
        Disallow: /a # a comment\nAllow: /a/open\nDisallow: /*.pdf$\nDisallow: /café\nDisallow:
        Disallow: /*?*sort=\nDisallow: /tie\nAllow: /tie\nUser-agent: last\nDisallow: /`,
    });
    await audit(origin);
    expect(requests).to.include.members(allowed);
    expect(requests.filter((url) => forbidden.includes(url))).to.deep.equal([]);
  });

  it('stops at --limit in a site without end, and says so', async () => {
    const { origin } = await serve({
      '*': ({ url }, response) =>
        /^\/[01]*$/.test(url)
          ? response.writeHead(200, HTML).end(page(url, { links: [url + 0, url + 1] }))
          : response.writeHead(404).end(),
    });
    expect((await run(origin, '--limit', '5')).stdout).to.equal(
      'Not visited: 6 URLs past the limit. Raise --limit.\nNo faults in 5 pages.\n',
    );
  });

  it('keeps to --concurrency, and asks for no URL twice', async () => {
    let open = 0;
    let most = 0;
    const { origin, requests } = await serve({
      '/': home(...numbered(12)),
      '*': async (_request, response) => {
        most = Math.max(most, ++open);
        await setTimeout(20);
        open--;
        response.writeHead(404).end();
      },
    });
    const { stdout } = await run(origin, '--concurrency', '3');
    expect(most).to.be.within(2, 3);
    expect(new Set(requests).size).to.equal(requests.length);
    expect(stdout).to.include('and 2 more; see --json').and.include('12 errors and 0 warnings');
  });

  it('gives up after --timeout, and reads no file that is not a page', async () => {
    const stall = (headers) => (_request, response) => response.writeHead(200, headers).write('a');
    const { origin } = await serve({
      '/': home('/silent', '/stalled', '/film'),
      '/silent': () => {},
      '/stalled': stall(HTML),
      '/film': stall({ 'content-type': 'video/mp4' }),
    });
    expect((await audit(origin, '--timeout', '1')).lines).to.deep.equal([
      'error broken-link /silent gives no answer within 1 s',
      'error broken-link /stalled gives no answer within 1 s',
    ]);
  });

  it('takes 429 for no fault of the site', async () => {
    const { origin } = await serve({ '/': home('/a'), '/a': answer(429) });
    expect(await audit(origin)).to.nested.include({ status: 0, 'unchecked.throttled': 1 });
  });

  it('logs in with the name and password in its URL, and prints neither', async () => {
    const { origin } = await serve({
      '/': (request, response) =>
        request.headers.authorization === `Basic ${btoa('ann:s@fe')}`
          ? response.writeHead(200, HTML).end(home())
          : response.writeHead(401).end(),
    });
    const { stdout } = await run(origin.replace('//', '//ann:s%40fe@'));
    expect(stdout).to.equal('No faults in 1 page.\n');
  });

  it("prints a site's control characters as escapes", async () => {
    const { origin } = await serve({ '/': page('Home', { head: hreflang({ '\x1b[31m': '/' }) }) });
    expect((await run(origin)).stdout).to.include('has "\\u001b[31m"');
  });

  it('survives random pages, headers, sitemaps and robots.txt', async () => {
    // No piece names a host, and no two slashes meet.
    const pieces = String.raw`<a href=" <link rel=canonical href= hreflang= <base <meta charset= <h1> <title>
      <template shadowrootmode=open> <svg> <urlset> <url> <loc> </loc> Disallow: User-agent:* /a ? # % * $ " ' > ; , : é`;
    const text = fc
      .array(fc.constantFrom(...pieces.split(/\s+/), ' '), { maxLength: 40, size: 'max' })
      .map((items) => items.join(''));
    const texts = fc.sample(text, { seed: 1, numRuns: 200 });
    const { origin } = await serve({
      ...Object.fromEntries(
        texts.flatMap((body, i) => [
          [`/${i}`, answer(200, { ...HTML, link: body, 'x-robots-tag': body }, body)],
          [`/${i}.xml`, body],
        ]),
      ),
      '/': home(...numbered(200), '/deep'),
      '/deep': page('Deep', { body: '<span>'.repeat(20_000) }),
      '/robots.txt': [
        ...numbered(90).map((path) => `Sitemap: ORIGIN${path}.xml`),
        'User-agent: *',
        ...texts.map((body) => `Disallow: /*a${body}\n${body}`),
      ].join('\n'),
    });
    const { error, pages } = await audit(origin);
    expect(error).to.equal(undefined);
    expect(pages).to.be.at.least(202);
  });

  it('says why there is nothing to audit', async () => {
    const { origin } = await serve({ '/': '{}' });
    for (const [args, message] of [
      [[origin], 'answers 200, with no page to audit'],
      [[`http://127.0.0.1:${await freePort()}`], 'gives no answer (ECONNREFUSED). Is it running?'],
      [['dist'], '"dist" is no URL of a site'],
      [[origin, '--origin', `${origin}/app`], '--origin takes no path'],
      [[origin, '--limit', '0'], '--limit takes a whole number from 1 to 100000, not "0"'],
    ]) {
      const { status, stderr } = await run(...args);
      expect(stderr).to.include(message);
      expect(status).to.equal(2);
    }
  });
});
