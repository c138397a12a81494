import { expect } from 'chai';
import { eventually, openSite, sleep } from '../support/open-page.js';

function openGallery(url, history) {
  return openSite(
    url,
    (page) => {
      const { html } = page;
      page.loaded = [];
      const load = ({ url: own }) => page.loaded.push(own);
      return {
        rules: [
          { path: '/', to: 'photo/index' },
          { path: '/about', to: 'site/about' },
          { path: '/photo/[i:id]', to: 'photo/like', method: 'POST' },
          { path: '/photo/[i:id]', to: 'photo/view' },
        ],
        loaders: { 'photo/index': load, 'photo/view': load },
        layouts: {
          '': (content) =>
            html`<nav>Menu</nav>
              ${content}`,
        },
        controllers: {
          site: { about: page.view },
          photo: {
            index: () =>
              html`<h1>Gallery</h1>
                <input />
                <p style="height: 900px"></p>
                <route-link mca="photo/view" param-id="1" overlay>One</route-link>
                <p style="height: 900px"></p>`,
            view: ({ params }) =>
              html`<h1>Photo ${params.id}</h1>
                <form method="dialog"><button>Close</button></form>
                <form method="post"></form>`,
            like() {},
          },
        },
      };
    },
    history,
  );
}

const look = (page) => [
  page.$('dialog:modal h1')?.textContent,
  page.$('route-outlet > h1').textContent,
  page.document.title,
];
const GALLERY = [undefined, 'Gallery', 'Gallery'];
const over = (id) => [`Photo ${id}`, 'Gallery', `Photo ${id}`];
const open = (page, id, more) =>
  page.router.navigate('photo/view', { id }, { overlay: true, ...more });
const escape = (page) =>
  page.$('dialog').dispatchEvent(new page.window.Event('cancel', { cancelable: true }));

async function expectAt(page, url, expected) {
  await page.arrivesAt(url);
  await eventually(() => expect(look(page)).to.deep.equal(expected));
}

for (const history of ['browser', 'hash', 'memory']) {
  describe(`an overlay, on ${history} history,`, () => {
    it('shows over a page that keeps its DOM, data and scroll position, and gives focus back', async () => {
      const page = await openGallery('/', history);
      const [input, link] = [page.$('input'), page.$('route-link')];
      page.window.scrollTo(0, 800);
      link.click();
      await expectAt(page, '/photo/1', over(1));
      expect([
        page.router.current.background.url,
        page.$('dialog nav'),
        page.$('dialog').getAttribute('aria-label'),
      ]).to.deep.equal(['/', null, 'Photo 1']);
      expect(page.document.activeElement.textContent).to.equal('Photo 1');
      escape(page);
      page.router.close();
      await expectAt(page, '/', GALLERY);
      expect([
        page.$('input') === input,
        page.document.activeElement === link,
        Math.round(page.window.scrollY),
        page.loaded,
      ]).to.deep.equal([true, true, 800, ['/', '/photo/1']]);
      page.router.go(1);
      await expectAt(page, '/photo/1', over(1));
    });

    it('makes way for a second one, which Back leaves for the first and closing for the page', async () => {
      const page = await openGallery('/', history);
      for (const id of [1, 2, 3]) await open(page, id);
      page.router.go(-1);
      await expectAt(page, '/photo/2', over(2));
      page.$('dialog button').click();
      await expectAt(page, '/', GALLERY);
      expect([page.index(), page.loaded.filter((url) => url === '/')]).to.deep.equal([0, ['/']]);
    });

    it('comes back with its background, on Back from another page', async () => {
      const page = await openGallery('/', history);
      await open(page, 1);
      await page.router.navigate('site/about');
      expect(look(page)).to.deep.equal([undefined, 'site/about', 'site/about']);
      page.router.go(-1);
      await expectAt(page, '/photo/1', over(1));
      page.router.close();
      await expectAt(page, '/', GALLERY);
    });
  });
}

describe('an overlay', () => {
  it('has its action know the page behind it', async () => {
    const page = await openSite('/', () => ({
      controllers: {
        site: { index: () => 'Home', about: ({ background }) => `Over ${background?.url}` },
      },
    }));
    await page.router.navigate('site/about', {}, { overlay: true });
    expect(page.$('dialog').innerText).to.equal('Over /');
  });

  it('is the full page after a reload of the tab', async () => {
    const page = await openGallery('/');
    await open(page, 1);
    page.window.location.reload();
    await eventually(() => expect(page.loads).to.equal(2));
    await expectAt(page, '/photo/1', [undefined, 'Photo 1', 'Photo 1']);
  });

  it('stays one through update, reload and a form, after which the page behind loads again', async () => {
    const page = await openGallery('/');
    await open(page, 1);
    await page.router.update({ id: 2 });
    await page.router.reload();
    page.$('dialog [method=post]').requestSubmit();
    await eventually(() => expect(page.loaded).to.have.length(5));
    await expectAt(page, '/photo/2', over(2));
    page.router.close();
    await expectAt(page, '/', GALLERY);
    expect(page.loaded.at(-1)).to.equal('/');
  });

  it('opens without a question, and stays open if a blocker refuses to close it', async () => {
    const page = await openGallery('/');
    let asked = 0;
    page.router.block(() => ++asked < 0);
    expect([await open(page, 1), asked]).to.deep.equal(['done', 0]);
    page.$('dialog button').click();
    await eventually(() => expect(asked).to.equal(1));
    await sleep(50);
    await expectAt(page, '/photo/1', over(1));
  });

  it("that took its background's entry gives it back", async () => {
    const page = await openGallery('/');
    await open(page, 1, { replace: true });
    page.router.close();
    await expectAt(page, '/', GALLERY);
    expect([page.index(), page.loaded]).to.deep.equal([0, ['/', '/photo/1']]);
  });
});
