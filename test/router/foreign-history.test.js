/** History that other scripts write too. */
import { expect } from 'chai';
import { eventually, openSite, sleep } from '../support/open-page.js';

/** Ways to write, each on the page at `url`. The last two go past any wrapper. */
const WRITES = {
  'replaceState(null)': (history, url) => history.replaceState(null, '', url),
  'replaceState with a string': (history, url) => history.replaceState('theirs', '', url),
  'pushState with an object': (history) => history.pushState({ dialog: 1 }, ''),
  'pushState with a copy of the state': (history) =>
    history.pushState({ ...history.state, dialog: 1 }, ''),
  'pushState with a string': (history) => history.pushState('theirs', ''),
  'pushState with an idx of its own': (history) => history.pushState({ idx: 7 }, ''),
  "the prototype's replaceState": (history, url) =>
    Object.getPrototypeOf(history).replaceState.call(history, null, '', url),
  "the prototype's pushState": (history) =>
    Object.getPrototypeOf(history).pushState.call(history, null, ''),
};

it('a fragment by location.replace() does not count as a new entry', async function () {
  // With a full history, nothing tells the two apart.
  if (history.length > 45) this.skip();
  const page = await openSite('/');
  await page.router.navigate('site/about');
  page.window.location.replace(page.window.location.href + '#part');
  await page.arrivesAt('/about#part');
  expect(page.index()).to.equal(1);
});

for (const kind of ['browser', 'hash']) {
  describe(`on ${kind} history, after another script's`, () => {
    for (const [name, write] of Object.entries(WRITES)) {
      it(`${name}, Back can be refused, and restores the scroll position`, async () => {
        const page = await openSite('/about?utm=1', undefined, kind);
        const { router, window } = page;
        page.add('<div style="height: 3000px"></div>');
        write(window.history, router.hrefOf('/about'));
        const url = page.url();
        window.scrollTo(0, 500);
        await router.navigate('site/login');

        let asked = 0;
        const unblock = router.block(() => ++asked < 0);
        router.go(-1);
        await eventually(() => expect(asked).to.equal(1));
        await page.arrivesAt('/login');
        unblock();
        router.go(-1);
        await page.arrivesAt(url);
        await eventually(() => expect(window.scrollY).to.be.closeTo(500, 1));
        router.go(1);
        await page.arrivesAt('/login');
        expect([page.loads, page.logged]).to.deep.equal([1, []]);
      });
    }
  });
}

describe("another script's entry", () => {
  it('keeps its state, and the page keeps its own', async () => {
    const { router, window } = await openSite('/');
    await router.navigate('site/about', {}, { state: 'ours' });
    window.history.replaceState({ theirs: 1 }, '');
    await router.reload();
    expect([window.history.state.theirs, router.current.state]).to.deep.equal([1, 'ours']);
    for (const state of ['text', [1], { idx: 7 }, { key: 'modal' }]) {
      window.history.pushState(state, '');
      expect(window.history.state).to.deep.equal(state);
    }
  });

  it('for a dialog is left and entered with no load and no question', async () => {
    const page = await openSite('/about');
    const { router, window } = page;
    let asked = 0;
    router.block(() => ++asked < 0);
    window.history.pushState({ dialog: true }, '');
    for (const [delta, dialog] of [
      [-1, undefined],
      [1, true],
    ]) {
      router.go(delta);
      await eventually(() => expect(window.history.state.dialog).to.equal(dialog));
      await page.arrivesAt('/about');
    }
    expect([asked, page.runs]).to.deep.equal([0, ['site/about']]);
  });

  it('with a tidied URL still has fragments that load nothing', async () => {
    const page = await openSite('/about?utm=1');
    page.window.history.replaceState(null, '', '/about');
    page.add('<a href="#part">part</a>').click();
    await page.arrivesAt('/about#part');
    expect(page.runs).to.have.length(1);
  });

  it('from before the router started is never counted on', async () => {
    const page = await openSite('/', ({ window: { history } }) => {
      history.replaceState({ usr: null, key: 'a', idx: 4 }, '', '/login');
      history.pushState(null, '', '/about');
      return {};
    });
    let asked = 0;
    page.router.block(() => ++asked < 0);
    page.router.go(-1);
    await eventually(() => expect(asked).to.equal(1));
    await page.arrivesAt('/about');
    expect(page.loads).to.equal(1);
  });
});

describe('a write that the browser always refuses', () => {
  it('is given up, with one message, and the page still shows', async () => {
    const page = await openSite('/');
    const { window } = page;
    let tries = 0;
    window.history.pushState = () => {
      tries++;
      throw new DOMException('never', 'SecurityError');
    };
    window.setTimeout = (run, _ms, ...rest) => setTimeout(run, 0, ...rest);
    await page.router.navigate('site/about');
    await eventually(() => expect(page.logged.join()).to.contain('use hash or memory history'));
    const total = tries;
    await sleep(100);
    expect([tries, page.logged.length, page.text()]).to.deep.equal([total, 1, 'site/about']);
  });
});
