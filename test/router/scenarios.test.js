/** One list of scenarios, run unchanged on browser, hash and memory history. */
import { expect } from 'chai';
import { deferred, eventually, FIVE_RULES, openSite, sleep } from '../support/open-page.js';

const scenarios = {
  async 'corrects the first URL with no entry, one run and one notification'(open) {
    const page = await open('/user/profile/view/123?b=%20+&a#top');
    expect(page.outcome).to.equal('done');
    expect([page.url(), page.index()]).to.deep.equal(['/user/profile/123?b=%20+&a#top', 0]);
    expect(page.runs).to.deep.equal(['user/profile/view']);
    expect(page.routes).to.have.length(1);
    expect(page.router.current).to.deep.include({
      mca: 'user/profile/view',
      params: { id: 123 },
      status: 200,
      entered: '/user/profile/view/123?b=%20+&a#top',
      canonical: '/user/profile/123',
      rule: '/[s:module]/[s:controller]/[s:action]/[i:id]',
    });
    expect(page.router.current.query.get('b')).to.equal('  ');
  },

  async 'gives a clicked non-canonical URL one entry, and never traps Back'(open) {
    const page = await open('/');
    page.click('/site/login/');
    await page.arrivesAt('/login');
    expect([page.index(), page.runs]).to.deep.equal([1, ['site/index', 'site/login']]);
    page.router.go(-1);
    await page.arrivesAt('/');
    page.router.go(1);
    await page.arrivesAt('/login');
    expect(page.text()).to.equal('site/login');
  },

  async 'keeps query, fragment and state, also through Back'(open) {
    const page = await open('/');
    await page.router.navigate(
      '/site/about',
      {},
      { query: { a: 'b c' }, hash: 'x', state: { n: 1 } },
    );
    await page.router.navigate('site/login');
    expect(page.router.current.state).to.equal(null);
    page.router.go(-1);
    await page.arrivesAt('/about?a=b+c#x');
    expect(page.router.current.state).to.deep.equal({ n: 1 });
  },

  async 'adds no entry for the current URL, or with replace'(open) {
    const page = await open('/about');
    page.click('/site/about');
    await eventually(() => expect(page.runs).to.have.length(2));
    await page.router.navigate('site/login', null, { replace: true });
    expect([page.url(), page.index()]).to.deep.equal(['/login', 0]);
  },

  async 'decodes a value once'(open) {
    const page = await open('/', () => ({ rules: { '/tag/[tag]': 'site/about', ...FIVE_RULES } }));
    await page.router.navigate('site/about', { tag: '100%25/é #?' });
    await page.router.navigate('site/login');
    page.router.go(-1);
    await page.arrivesAt('/tag/100%2525%2F%C3%A9%20%23%3F');
    expect(page.router.current.params).to.deep.equal({ tag: '100%25/é #?' });
  },

  async 'stays within its base'(open) {
    const page = await open('/app', () => ({ base: '/app' }));
    expect(page.url()).to.equal('/app/');
    await page.router.navigate('/site/login');
    expect(page.url()).to.equal('/app/login');
  },

  async 'shows not-found at the URL that was asked for'(open) {
    const page = await open('/');
    for (const path of [
      '/nope',
      '/constructor',
      '/__proto__',
      '/to-string',
      '/a/b/c/d/e',
      '/%E0%A4',
    ]) {
      expect(await page.router.navigate(path), path).to.equal('not-found');
      expect([page.url(), page.router.current.status, page.text()]).to.deep.equal([
        path,
        404,
        'Page not found',
      ]);
    }
  },

  async 'never leaves the site for a doubled slash'(open) {
    const page = await open('/');
    for (const path of [
      '//host.test',
      '/\\host.test',
      '\\\\host.test',
      '/.//host.test',
      '/\t/host.test',
    ]) {
      expect(await page.router.navigate(path), path).to.equal('not-found');
      expect(page.url()).to.equal('/host.test');
    }
    expect(page.loads).to.equal(1);
  },

  async 'lets the latest of A, B, A win, and aborts B silently'(open) {
    let signal;
    const page = await open('/', () => ({
      loaders: { 'site/about': (context) => new Promise(() => (signal = context.signal)) },
    }));
    const first = page.router.navigate('site/about');
    await eventually(() => expect(signal).to.exist);
    expect(page.router.pending).to.equal('/about');
    expect(await Promise.all([first, page.router.navigate('site/index')])).to.deep.equal([
      'superseded',
      'done',
    ]);
    expect([signal.aborted, page.url(), page.index(), page.logged]).to.deep.equal([
      true,
      '/',
      0,
      [],
    ]);
  },

  async 'shows A again on Back from a redirect'(open) {
    const page = await open('/', ({ redirect }) => ({
      loaders: { 'site/about': () => redirect('site/login') },
    }));
    page.click('/about');
    await page.arrivesAt('/login');
    page.router.go(-1);
    await page.arrivesAt('/');
    expect(page.runs).to.deep.equal(['site/index', 'site/login', 'site/index']);
  },

  async 'writes over an entry that redirects on Back'(open) {
    const page = await open('/');
    await page.router.navigate('site/about');
    await page.router.navigate('user/profile/view/1');
    page.router.beforeEach(({ mca }) => mca !== 'site/about' || page.redirect('site/login'));
    page.router.go(-1);
    await page.arrivesAt('/login');
    page.router.go(-1);
    await page.arrivesAt('/');
  },

  async 'blocks links, Back and Forward until the user agrees'(open) {
    const page = await open('/');
    await page.router.navigate('site/about');
    await page.router.navigate('site/login');
    page.router.go(-1);
    await page.arrivesAt('/about');
    const asked = [];
    let answer = false;
    page.router.block(async ({ to }) => (asked.push(to), await sleep(5), answer));

    expect(await page.router.navigate('user/profile/view/1')).to.equal('blocked');
    for (const [delta, count] of [
      [-1, 2],
      [1, 3],
    ]) {
      page.router.go(delta);
      await eventually(() => expect(asked).to.have.length(count));
      await page.arrivesAt('/about');
    }
    expect([asked, page.index(), page.runs.length]).to.deep.equal([
      ['/user/profile/1', '/', '/login'],
      1,
      4,
    ]);
    answer = true;
    page.router.go(1);
    await page.arrivesAt('/login');
  },

  async 'asks once, and never about canonicalizing'(open) {
    let asked = 0;
    const page = await open('/site/about', () => ({
      beforeStart: (router) => router.block(() => ++asked > 0),
    }));
    expect([page.url(), asked]).to.deep.equal(['/about', 0]);
    page.click('/site/login');
    await page.arrivesAt('/login');
    expect(asked).to.equal(1);
  },

  async 'undoes a Back that a guard cancels'(open) {
    const page = await open('/');
    await page.router.navigate('site/about');
    const guarded = deferred();
    const remove = page.router.beforeEach(() => (guarded.resolve(), false));
    page.router.go(-1);
    await guarded.promise;
    await page.arrivesAt('/about');
    remove();
    page.router.go(-1);
    await page.arrivesAt('/');
  },

  async 'keeps the page when only the fragment changes'(open) {
    const page = await open('/about');
    await page.router.navigate('site/about', {}, { hash: 'team' });
    expect([page.url(), page.router.current.hash]).to.deep.equal(['/about#team', '#team']);
    page.router.go(-1);
    await page.arrivesAt('/about');
    expect([page.runs.length, page.routes.length]).to.deep.equal([1, 3]);
  },

  async 'updates some values of the current page'(open) {
    const page = await open('/user/profile/1?tab=a#top');
    await page.router.update({ id: 2 });
    expect(page.url()).to.equal('/user/profile/2?tab=a#top');
    await page.router.update({}, { query: { tab: 'b' }, hash: '', replace: true });
    expect([page.url(), page.index()]).to.deep.equal(['/user/profile/2?tab=b', 1]);
  },

  async 'ends a burst of 250 navigations on the right URL'(open) {
    const page = await open('/');
    for (let id = 1; id <= 250; id++) await page.router.navigate('user/profile/view', { id });
    expect(page.text()).to.equal('user/profile/view 250');
    await eventually(() => expect(page.url()).to.equal('/user/profile/250'), 25_000);
    expect([page.loads, page.logged]).to.deep.equal([1, []]);
  },

  async 'shows only the last of 250 navigations that do not wait'(open) {
    const page = await open('/');
    const outcomes = await Promise.all(
      Array.from({ length: 250 }, (_, id) => page.router.navigate('user/profile/view', { id })),
    );
    expect(outcomes).to.deep.equal([...Array(249).fill('superseded'), 'done']);
    expect([page.url(), page.index(), page.runs.length]).to.deep.equal(['/user/profile/249', 1, 2]);
  },
};

for (const history of ['browser', 'hash', 'memory']) {
  describe(`on ${history} history, the router`, () => {
    for (const [name, scenario] of Object.entries(scenarios)) {
      it(name, () => scenario((url, configure) => openSite(url, configure, history)));
    }
  });
}
