/** Data that outlasts a navigation: in a layout, in the cache, or behind an overlay. */
import { expect } from 'chai';
import { deferred, eventually, openSite, sleep } from '../support/open-page.js';

function openUsers(url, more = () => ({})) {
  return openSite(url, (page) => ({
    rules: [
      { path: '/', to: 'site/index' },
      { path: '/photo', to: 'site/like', method: 'POST' },
      { path: '/photo', to: 'site/photo' },
      { path: '/user/[i:id]/likes', to: 'user/likes' },
      { path: '/user/[i:id]{/[slug]}', to: 'user/view' },
    ],
    controllers: {
      site: {
        index: page.view,
        photo: () => page.html`<h1>Photo</h1><form method="post"></form>`,
        like() {},
      },
      user: {
        likes: page.view,
        view: () => page.html`
          <h1>User</h1>
          <route-link class="likes" mca="user/likes">Likes</route-link>
          <route-link class="photo" mca="site/photo" overlay>Photo</route-link>`,
      },
    },
    ...more(page),
  }));
}

describe('a page that is not found keeps its status', () => {
  it("if the head of the whole site reads its layout's data", async () => {
    const { router } = await openUsers('/nowhere', () => ({
      layouts: { '': { load: () => ({ name: 'Magazine' }) } },
      head: { '': ({ data }) => ({ description: data.name }) },
    }));
    expect([router.current.status, router.current.head]).to.deep.equal([
      404,
      { description: 'Magazine' },
    ]);
  });

  it("if the head of a prefix reads the page's data", async () => {
    const page = await openUsers('/user/1', ({ notFound }) => ({
      loaders: { 'user/view': notFound },
      layouts: { user: { error: ({ status }) => `Status ${status}` } },
      head: { user: ({ data }) => ({ title: data.name }) },
    }));
    expect(page.text()).to.equal('Status 404');
  });
});

describe('a layout', () => {
  it('corrects only the params that a page inside it has', async () => {
    const page = await openUsers('/', () => ({
      layouts: { user: { params: ['id'], load: ({ correct }) => correct({ slug: 'ann' }) } },
    }));
    await page.router.navigate('/user/1/likes');
    expect(page.url()).to.equal('/user/1/likes');
  });

  it('loads again after an invalidate that came before its first page showed', async () => {
    let name = 'Old';
    const slow = deferred();
    const { router } = await openUsers('/', () => ({
      loaders: { 'user/likes': () => slow.promise },
      layouts: { user: { params: ['id'], load: () => name } },
    }));
    const arriving = router.navigate('/user/1/likes');
    await sleep(10);
    name = 'New';
    router.invalidate();
    slow.resolve();
    await arriving;
    await router.navigate('user/likes', { id: 1, tab: 2 });
    expect(router.current.layouts.user).to.equal('New');
  });

  it('shows what a reload in an overlay has loaded, once that closes', async () => {
    let name = 'Old';
    const page = await openUsers('/', () => ({ layouts: { '': { load: () => name } } }));
    await page.router.navigate('/photo', {}, { overlay: true });
    name = 'New';
    await page.router.reload();
    page.router.close();
    await page.arrivesAt('/');
    expect(page.router.current.layouts['']).to.equal('New');
  });
});

describe('a promise inside cached data', () => {
  const loaders = {
    'user/likes': ({ signal }) => ({
      panel: sleep(100).then(() => (signal.aborted ? 'aborted' : 'loaded')),
    }),
  };

  it('is not aborted by showing the fresh result that holds it', async () => {
    const { router } = await openUsers('/user/1/likes', () => ({
      loaders,
      cache: { ttl: 0, stale: 60_000 },
    }));
    const stale = router.current.data;
    await stale.panel;
    await router.navigate('/');
    await router.navigate('/user/1/likes');
    await eventually(() => expect(router.current.data).not.to.equal(stale));
    expect(await router.current.data.panel).to.equal('loaded');
  });

  it('is not shown again after leaving the page has aborted it', async () => {
    const { router } = await openUsers('/user/1/likes', () => ({
      loaders,
      cache: { ttl: 60_000 },
    }));
    await router.navigate('/');
    await router.navigate('/user/1/likes');
    expect(await router.current.data.panel).to.equal('loaded');
  });
});

describe('the page behind an overlay', () => {
  it('gets the fresh result that came while the overlay was open', async () => {
    let answer = 'Old';
    const page = await openUsers('/user/1/likes', () => ({
      loaders: { 'user/likes': () => answer },
      cache: { ttl: 0, stale: 60_000 },
    }));
    const { router } = page;
    const fresh = deferred();
    await router.navigate('/');
    answer = fresh.promise;
    await router.navigate('/user/1/likes');
    await router.navigate('/photo', {}, { overlay: true });
    fresh.resolve('New');
    await sleep(10);
    router.close();
    await page.arrivesAt('/user/1/likes');
    await eventually(() => expect(router.current.data).to.equal('New'), 1000);
  });

  it('keeps the params that its links inherit', async () => {
    const page = await openUsers('/user/1', () => ({ inherit: ['id'] }));
    expect(page.$('.likes').href).to.equal('/user/1/likes');
    await page.router.navigate('/photo', {}, { overlay: true });
    expect([page.$('.likes').href, page.logged]).to.deep.equal(['/user/1/likes', []]);
  });

  it('gives focus back to the link also after a form in the overlay', async () => {
    const page = await openUsers('/user/1', () => ({ inherit: ['id'] }));
    const link = page.$('.photo');
    link.focus();
    link.click();
    await page.arrivesAt('/photo');
    page.$('form').requestSubmit();
    await page.arrivesAt('/photo');
    page.router.close();
    await page.arrivesAt('/user/1');
    expect(page.document.activeElement.className).to.equal('photo');
  });

  it('does not come back on Back once the overlay has become the full page', async () => {
    const page = await openUsers('/');
    await page.router.navigate('/photo', {}, { overlay: true });
    await page.router.navigate('/photo', {}, { overlay: false });
    await page.router.navigate('/user/1/likes');
    page.router.go(-1);
    await page.arrivesAt('/photo');
    expect(page.router.current.background?.url).to.equal(undefined);
  });
});

it('prefetches leave no listeners behind', async () => {
  const page = await openUsers('/', () => ({
    layouts: { user: { params: ['id'], load() {} } },
  }));
  const { prototype } = page.window.AbortSignal;
  const { addEventListener, removeEventListener } = prototype;
  const listeners = new Map();
  prototype.addEventListener = function (type, listener, options) {
    listeners.set(listener, { target: this, until: options?.signal });
    addEventListener.call(this, type, listener, options);
  };
  prototype.removeEventListener = function (type, listener, options) {
    listeners.delete(listener);
    removeEventListener.call(this, type, listener, options);
  };
  for (let id = 1; id <= 500; id++) await page.router.prefetch('user/likes', { id });

  const counts = new Map();
  for (const { target, until } of listeners.values())
    if (!target.aborted && !until?.aborted) counts.set(target, (counts.get(target) ?? 0) + 1);
  // The cache keeps 100 results.
  expect(Math.max(0, ...counts.values())).to.be.at.most(200);
});
