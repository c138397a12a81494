import { expect } from 'chai';
import { deferred, eventually, openSite, sleep } from '../support/open-page.js';

/** A profile with two tabs. `page.loaded` lists the loaders that have run. */
function openProfile(url, more = () => ({})) {
  return openSite(url, (page) => {
    const { html, notFound } = page;
    page.loaded = [];
    page.signals = {};
    const loader = (name, load) => (context) => {
      page.loaded.push(name);
      page.signals[name] = context.signal;
      return load(context);
    };
    const tab = ({ data }) => html`<h2>${data}</h2>`;
    const { layouts, loaders, ...config } = more(page);
    return {
      rules: [
        { path: '/', to: 'site/index' },
        { path: '/@[name]/follow', to: 'profile/follow', method: 'POST' },
        { path: '/@[name]/[action]', to: 'profile/{action}' },
      ],
      controllers: {
        site: { index: () => 'Home' },
        profile: { posts: tab, likes: tab, gone: tab, broken: tab, follow: () => 'Followed' },
      },
      loaders: {
        'profile/posts': loader('posts', () => 'Posts'),
        'profile/likes': loader('likes', () => 'Likes'),
        'profile/gone': notFound,
        'profile/broken': () => Promise.reject(new Error('broken')),
        ...loaders,
      },
      layouts: {
        '': {
          load: loader('site', () => 'Site'),
          view: (content, { data }) => html`${data}: ${content}`,
        },
        profile: {
          params: ['name'],
          load: loader('profile', ({ params: { name }, correct }) =>
            name === 'nobody'
              ? notFound()
              : (correct({ name: name.toLowerCase() }), name.toUpperCase()),
          ),
          view: (content, { data }) =>
            html`<h1>${data}</h1>
              <input />${content}`,
          error: ({ status, error }) => `${status} ${error?.message ?? ''}`,
        },
        ...layouts,
      },
      notFound: () => 'Lost',
      ...config,
    };
  });
}

const words = (page) => page.text().split(/\s+/).join(' ');

describe('a layout with a loader', () => {
  it('loads once for its params, and keeps its DOM and its signal until they change', async () => {
    const page = await openProfile('/@Ada/posts');
    expect([page.url(), page.router.current.layouts]).to.deep.equal([
      '/@ada/posts',
      { '': 'Site', profile: 'ADA' },
    ]);
    page.$('input').value = 'typed';
    const { profile: signal } = page.signals;
    await page.router.navigate('profile/likes', { name: 'ada' });
    expect([words(page), page.$('input').value, signal.aborted]).to.deep.equal([
      'Site: ADA Likes',
      'typed',
      false,
    ]);
    await page.router.update({ name: 'bob' });
    expect([words(page), page.$('input').value, signal.aborted]).to.deep.equal([
      'Site: BOB Likes',
      '',
      true,
    ]);
    expect(page.loaded).to.deep.equal(['site', 'profile', 'posts', 'likes', 'profile', 'likes']);
  });

  it('loads again after reload, invalidate and a form', async () => {
    const page = await openProfile('/@ada/posts');
    const count = () => page.loaded.filter((name) => name === 'profile').length;
    await page.router.reload();
    page.router.invalidate('profile/posts', { name: 'bob' });
    await page.router.navigate('/@ada/likes');
    expect(count()).to.equal(2);
    page.router.invalidate('profile/posts', { name: 'ada' });
    await page.router.navigate('/@ada/posts');
    expect(count()).to.equal(3);
    page.add('<form method="post" action="/@ada/follow"></form>').requestSubmit();
    await eventually(() => expect([words(page), count()]).to.deep.equal(['Site: ADA Followed', 4]));
  });

  it('starts with all the others, and is aborted with them', async () => {
    const signals = [];
    const hang = ({ signal }) => new Promise(() => signals.push(signal));
    const page = await openProfile('/', () => ({
      layouts: { profile: { load: hang }, 'profile/posts': { load: hang } },
      loaders: { 'profile/posts': hang },
    }));
    page.router.navigate('/@ada/posts');
    await eventually(() => expect(signals).to.have.length(3));
    await page.router.navigate('/');
    expect([...signals, page.signals.site].map(({ aborted }) => aborted)).to.deep.equal([
      true,
      true,
      true,
      false,
    ]);
  });

  it('can redirect, and that counts before a failure further in', async () => {
    const page = await openProfile('/@ada/broken', ({ redirect }) => ({
      layouts: { profile: { load: () => sleep(20).then(() => redirect('site/index')) } },
    }));
    expect([page.url(), words(page), page.loaded]).to.deep.equal(['/', 'Site: Home', ['site']]);
  });

  it('is prefetched with its page', async () => {
    const page = await openProfile('/');
    await page.router.prefetch('/@ada/posts');
    await page.router.navigate('/@ada/posts');
    expect([words(page), page.loaded]).to.deep.equal([
      'Site: ADA Posts',
      ['site', 'profile', 'posts'],
    ]);
  });
});

describe('a failure shows', () => {
  const cases = {
    "in its layout's error view": ['/@ada/broken', 500, 'Site: ADA 500 broken'],
    'there too for notFound()': ['/@ada/gone', 404, 'Site: ADA 404'],
    'in the place of the layout whose own loader failed': ['/@nobody/posts', 404, 'Site: 404'],
    'in the outer layout for a URL that matches nothing': ['/no/such/page', 404, 'Site: Lost'],
  };
  for (const [name, [url, status, text]] of Object.entries(cases)) {
    it(name, async () => {
      const page = await openProfile(url);
      expect([page.router.current.status, words(page), page.url(), page.logged]).to.deep.equal([
        status,
        text,
        url,
        [],
      ]);
    });
  }

  it('further out if the error view fails too', async () => {
    const page = await openProfile('/@ada/broken', () => ({
      layouts: { profile: { error: () => Promise.reject(new Error('worse')) } },
      error: ({ error }) => error.message,
    }));
    expect(words(page)).to.equal('Site: worse');
  });

  it("without the outer layout if that one's loader fails", async () => {
    const page = await openProfile('/', () => ({
      layouts: { '': { load: () => Promise.reject(new Error('down')), view: () => 'never' } },
      error: ({ error }) => error.message,
    }));
    expect(words(page)).to.equal('down');
  });
});

it('a promise inside data shows its page first, and its panel later', async () => {
  const slow = deferred();
  const page = await openProfile('/');
  const { until } = await page.importModule('/node_modules/lit/directives/until.js');
  page.router.stop();
  page.router = page.createRouter({
    rules: { '/': 'site/index' },
    loaders: { 'site/index': page.browserOnly(() => ({ panel: slow.promise })) },
    controllers: { site: { index: ({ data }) => page.html`${until(data.panel, 'Wait')}` } },
  });
  await page.router.start();
  await eventually(() => expect(page.text()).to.equal('Wait'));
  slow.resolve('Here');
  await eventually(() => expect(page.text()).to.equal('Here'));
});

it('a layout that is neither a function nor its four fields is refused', async () => {
  const { createRouter } = await openProfile('/');
  expect(() => createRouter({ rules: {}, layouts: { a: { loader() {} } } })).to.throw(
    '{ params, load, view, error }',
  );
});
