/** What is asked for while a navigation is on its way. */
import { expect } from 'chai';
import { deferred, eventually, openSite, sleep } from '../support/open-page.js';

/** Items with a form each. A loader waits for `page.gate`, and gives `page.version`. */
function openItems(url, more = () => ({})) {
  return openSite(url, (page) => {
    Object.assign(page, { version: 1, saved: [], save() {} });
    const load = async () => {
      const { version } = page;
      await page.gate?.promise;
      return version;
    };
    const show = ({ data }) =>
      page.html`<h1>Version ${data}</h1><form method="post"><input name="text" /></form><p id="low"></p>`;
    return {
      rules: [
        { path: '/list?[color]&[size]', to: 'item/list' },
        { path: '/item/[i:id]', to: 'item/save', method: 'POST' },
        { path: '/item/[i:id]', to: 'item/view' },
      ],
      loaders: { 'item/list': load, 'item/view': load },
      controllers: {
        item: {
          list: show,
          view: show,
          save({ params }) {
            page.saved.push(params.id);
            return page.save();
          },
        },
      },
      ...more(page),
    };
  });
}

describe('a form', () => {
  it('whose action awaits reload() ends', async () => {
    const page = await openItems('/item/1');
    page.save = async () => {
      page.version = 2;
      await page.router.reload();
    };
    page.$('form').requestSubmit();
    await eventually(
      () => expect([page.text(), page.router.pending]).to.deep.equal(['Version 2', undefined]),
      1000,
    );
  });

  it('without an action goes to its own page while Back is on its way', async () => {
    const page = await openItems('/item/1');
    await page.router.navigate('/item/2');
    page.gate = deferred();
    page.router.go(-1);
    await eventually(() => expect(page.router.pending).to.equal('/item/1'));
    page.$('form').requestSubmit();
    await eventually(() => expect(page.saved).to.have.length(1));
    expect(page.saved).to.deep.equal([2]);
  });

  it('that has come back with its errors is not wiped by its own link without a question', async () => {
    const page = await openItems('/item/1');
    page.save = () => page.html`<h1>Too short</h1><input />`;
    page.$('form').requestSubmit();
    await eventually(() => expect(page.text()).to.equal('Too short'));
    page.$('input').value = 'A long text';
    page.router.block(() => false);
    await page.router.navigate('/item/1');
    expect(page.$('input').value).to.equal('A long text');
  });
});

it("a template's fields are not wiped by the page's own link without a question", async () => {
  const page = await openSite('/about', (page) => {
    page.$('route-outlet').innerHTML = '<template mca="site/about"><input></template>';
    return { controllers: undefined };
  });
  page.$('input').value = 'A long text';
  page.router.block(() => false);
  await page.router.navigate('/about');
  expect(page.$('input').value).to.equal('A long text');
});

it('reload is not lost to a plain link to a fragment', async () => {
  const page = await openItems('/item/1');
  Object.assign(page, { version: 2, gate: deferred() });
  page.router.reload();
  await sleep(10);
  page.click('#low');
  await eventually(() => expect(page.url()).to.equal('/item/1#low'));
  page.gate.resolve();
  await eventually(() => expect(page.text()).to.equal('Version 2'), 1000);
});

it('update builds on a click on <route-link update> that is on its way', async () => {
  const page = await openItems('/list');
  const link = page.add('<route-link update color="red">Red</route-link>');
  await link.updateComplete;
  page.gate = deferred();
  link.click();
  const updating = page.router.update({ size: 'm' });
  page.gate.resolve();
  await updating;
  expect(page.url()).to.equal('/list?color=red&size=m');
});

it('a URL that another script tidies while the page loads stays tidy', async () => {
  const page = await openItems('/item/1?code=secret', (page) => ({
    beforeStart: (router) =>
      router.beforeEach(() => page.window.history.replaceState(null, '', '/item/1')),
  }));
  expect(page.url()).to.equal('/item/1');
});
