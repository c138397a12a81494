/** Calls that overlap. Nothing that was asked for is lost, and no page shows data from before a save. */
import { expect } from 'chai';
import { deferred, eventually, openSite, sleep } from '../support/open-page.js';

/** A list whose loader takes 40 ms, and a form that adds to it once `page.saving` resolves. */
function openList(more) {
  return openSite('/list', (page) => {
    const items = ['a'];
    page.saving = deferred();
    page.add('<form method="post" action="/add"><button></button></form>');
    const read = async () => {
      const text = items.join();
      await sleep(40);
      return text;
    };
    const show = ({ data }) => data;
    return {
      rules: [
        { path: '/list?[color]&[size]&[tag...]', to: 'item/list' },
        { path: '/slow', to: 'item/slow' },
        { path: '/add', to: 'item/add', method: 'POST' },
      ],
      loaders: { 'item/list': read, 'item/slow': read },
      controllers: {
        item: {
          list: show,
          slow: show,
          async add({ signal }) {
            await page.saving.promise;
            signal.throwIfAborted();
            items.push('b');
            return page.redirect('item/slow');
          },
        },
      },
      ...more,
    };
  });
}

describe('update', () => {
  it('builds on one that is still on its way, and adds the entry that it asked for', async () => {
    const page = await openList();
    page.router.update({ color: 'red' }, { hash: 'top' });
    await sleep(15);
    page.router.update({ other: 1 });
    await page.router.update({ size: 'm' }, { replace: true });
    expect([page.url(), page.index()]).to.deep.equal(['/list?color=red&size=m&other=1#top', 1]);
  });

  it('does not build on one that another navigation has replaced', async () => {
    const page = await openList();
    page.router.update({ color: 'red' });
    page.router.navigate('item/slow');
    await page.router.update({ size: 'm' });
    expect(page.url()).to.equal('/list?size=m');
  });

  it('follows typing with no entries, and an empty box removes its param', async () => {
    const page = await openList();
    for (const color of ['l', 'la', 'lam', 'lamp']) {
      page.router.update({ color, free: color }, { replace: true });
      await sleep(15);
    }
    await page.arrivesAt('/list?color=lamp&free=lamp');
    await page.router.update({ color: '', free: '' }, { replace: true });
    expect([page.url(), page.index()]).to.deep.equal(['/list', 0]);
  });
});

describe('a navigation that cuts a load short, and is then blocked,', () => {
  function openCounter() {
    let count = 0;
    return openSite('/', () => ({
      rules: { '/': 'site/index', '/about': 'site/about' },
      loaders: { 'site/index': () => ++count },
    }));
  }

  it('does not leave the data from before a reload', async () => {
    const page = await openCounter();
    page.router.block(() => false);
    const outcomes = [page.router.reload(), page.router.navigate('site/about')];
    expect(await Promise.all(outcomes)).to.deep.equal(['superseded', 'blocked']);
    await eventually(() => expect(page.router.current.data).to.be.above(1));
    expect([page.url(), page.index()]).to.deep.equal(['/', 0]);
  });

  it('does not leave the app without a page', async () => {
    const page = await openCounter();
    page.router.stop();
    page.router.beforeEach(({ mca }) => mca !== 'site/about');
    const outcomes = [page.router.start(), page.router.navigate('site/about')];
    expect(await Promise.all(outcomes)).to.deep.equal(['superseded', 'blocked']);
    await eventually(() => expect(page.router.current?.mca).to.equal('site/index'));
  });

  it('comes to rest when a guard refuses that load too', async () => {
    const page = await openCounter();
    const asked = [];
    page.router.beforeEach(({ mca }) => asked.push(mca) && false);
    await Promise.all([page.router.reload(), page.router.navigate('site/about')]);
    await sleep(60);
    expect([asked.slice(-2), page.router.pending]).to.deep.equal([
      ['site/about', 'site/index'],
      undefined,
    ]);
  });
});

describe('reload', () => {
  it('waits for the navigation that is on its way', async () => {
    const page = await openList();
    const going = page.router.navigate('item/slow');
    await sleep(15);
    expect(await Promise.all([going, page.router.reload()])).to.deep.equal(['done', 'done']);
    expect([page.url(), page.index()]).to.deep.equal(['/slow', 1]);
  });

  it('is not lost to a change of the fragment', async () => {
    const page = await openList();
    const before = page.router.current.params;
    page.router.reload();
    await page.router.navigate('/list#part');
    expect(page.router.current.params).not.to.equal(before);
  });
});

for (const cache of [undefined, { ttl: 60_000 }]) {
  describe(`while a form saves, ${cache ? 'with' : 'without'} a cache,`, () => {
    const meanwhile = {
      'a prefetch': [(router) => router.prefetch('item/slow'), '/slow'],
      'a prefetch that has not ended': [(router) => void router.prefetch('item/slow'), '/slow'],
      'a reload': [(router) => void router.reload(), '/slow'],
      'an update': [(router) => router.update({ size: 'm' }), '/list?size=m'],
      'a navigation that has not ended': [(router) => void router.navigate('item/slow'), '/slow'],
    };
    for (const [name, [act, url]] of Object.entries(meanwhile)) {
      it(`${name} neither stops it nor shows old data`, async () => {
        const page = await openList({ cache });
        page.$('button').click();
        await sleep(10);
        await act(page.router);
        await sleep(10);
        page.saving.resolve();
        await eventually(() => expect(page.text()).to.equal('a,b'));
        await page.arrivesAt(url);
        expect([page.text(), page.logged]).to.deep.equal(['a,b', []]);
      });
    }
  });
}

describe('while the page that follows a form loads,', () => {
  /** Each form saves when its own gate opens, and the page is held until `page.loading` resolves. */
  function openSaves(more) {
    return openSite('/', (page) => {
      Object.assign(page, { saved: [], gates: [deferred(), deferred()], loading: deferred() });
      page.submit = (id) =>
        page.add(`<form method="post" action="/save/${id}"></form>`).requestSubmit();
      return {
        rules: [
          { path: '/', to: 'item/index' },
          { path: '/list', to: 'item/list' },
          { path: '/save/[i:id]', to: 'item/save', method: 'POST' },
        ],
        loaders: {
          'item/index': () => page.saved.join(),
          async 'item/list'() {
            page.read = page.saved.join();
            return page.loading.promise.then(() => page.read);
          },
        },
        controllers: {
          item: {
            index: ({ data }) => `index ${data}`,
            list: ({ data }) => `list ${data}`,
            async save({ params: { id } }) {
              page.started = id;
              await page.gates[id].promise;
              page.saved.push(id);
              return page.redirect('item/list');
            },
          },
        },
        ...more,
      };
    });
  }

  for (const cache of [undefined, { ttl: 60_000 }]) {
    it(`an earlier form that ends is shown, ${cache ? 'with' : 'without'} a cache`, async () => {
      const page = await openSaves({ cache });
      page.submit(0);
      await eventually(() => expect(page.started).to.equal(0));
      page.submit(1);
      page.gates[1].resolve();
      await eventually(() => expect(page.read).to.equal('1'));
      page.gates[0].resolve();
      await sleep(10);
      page.loading.resolve();
      await eventually(() => expect(page.text()).to.equal('list 1,0'));
      expect([page.url(), page.index()]).to.deep.equal(['/list', 1]);
    });
  }

  it('a reload waits for it, and loads it again', async () => {
    const page = await openSaves();
    page.submit(0);
    page.gates[0].resolve();
    await eventually(() => expect(page.read).to.equal('0'));
    page.saved.push('elsewhere');
    const reloading = page.router.reload();
    page.loading.resolve();
    expect([await reloading, page.text()]).to.deep.equal(['done', 'list 0,elsewhere']);
  });

  it('a reload is not lost to a form that a guard then refuses', async () => {
    const page = await openSaves();
    const answer = deferred();
    page.router.beforeEach(({ method }) => method === 'GET' || answer.promise);
    page.submit(0);
    await eventually(() => expect(page.router.pending).to.equal('/save/0'));
    page.saved.push('elsewhere');
    page.router.reload();
    answer.resolve(false);
    await eventually(() => expect(page.text()).to.equal('index elsewhere'));
  });
});

describe('the cache', () => {
  function openCounter(cache, load = (count) => count) {
    let count = 0;
    return openSite('/', () => ({
      cache,
      rules: { '/': 'site/index', '/list?[tag...]': 'site/about' },
      loaders: { 'site/about': () => sleep(20).then(() => load(++count)) },
    }));
  }
  const shownData = (page) => page.routes.filter(({ data }) => data).map(({ data }) => data);

  it('tells lists apart, also by their order', async () => {
    const page = await openCounter({ ttl: 60_000 });
    for (const tag of [['a', 'b'], ['a,b'], ['b', 'a'], ['a', 'b']])
      await page.router.navigate('site/about', { tag });
    expect(shownData(page)).to.deep.equal([1, 2, 3, 1]);
  });

  it('shows a stale result at once, and then the fresh one, in the same entry', async () => {
    const page = await openCounter({ ttl: 0, stale: 60_000 });
    for (const target of ['site/about', 'site/index', 'site/about'])
      await page.router.navigate(target);
    await eventually(() => expect(shownData(page)).to.deep.equal([1, 1, 2]));
    await sleep(80);
    expect([shownData(page), page.index()]).to.deep.equal([[1, 1, 2], 3]);
  });

  it('keeps the stale page if loading it again fails', async () => {
    const page = await openCounter({ ttl: 0, stale: 60_000 }, (count) =>
      count > 1 ? Promise.reject(new Error('offline')) : count,
    );
    for (const target of ['site/about', 'site/index', 'site/about'])
      await page.router.navigate(target);
    await sleep(80);
    expect(page.router.current).to.include({ status: 200, data: 1 });
  });
});

it('onPending hears of each URL on its way, until it is removed', async () => {
  const page = await openList();
  const heard = [];
  const remove = page.router.onPending((url) => heard.push(url));
  page.router.navigate('item/slow');
  await page.router.update({ size: 'm' });
  remove();
  await page.router.navigate('item/slow');
  expect(heard).to.deep.equal(['/slow', '/list?size=m', undefined]);
});
