import { expect } from 'chai';
import { eventually, openSite } from '../support/open-page.js';

function openShop(history) {
  return openSite(
    '/',
    (page) => {
      page.received = [];
      const receive =
        (answer) =>
        ({ mca, formData }) => (page.received.push([mca, ...formData.values()]), answer());
      return {
        rules: [
          { path: '/', to: 'site/index' },
          { path: '/search?[q]&[i:page]', to: 'site/search', defaults: { page: 1 } },
          ...page.resource('notes'),
          page.section({
            prefix: '/admin',
            module: 'admin',
            load: async () => page.resource('users'),
          }),
        ],
        controllers: {
          site: { index: page.view, search: page.view },
          notes: {
            get: page.view,
            post: receive(() => page.redirect('notes/get', { id: 7 })),
            put: receive(() => 'The title is missing'),
            delete: receive(() => {}),
          },
          'admin/users': { post: receive(() => 'Saved') },
        },
      };
    },
    history,
  );
}

const submits = (page, markup) => {
  const form = page.add(markup);
  return page.takes('submit', () => form.querySelector('button').click());
};

describe('a form', () => {
  for (const history of ['browser', 'hash']) {
    it(`with GET navigates to the canonical URL, on ${history} history`, async () => {
      const page = await openShop(history);
      const action = page.router.href('site/search', { q: 'old' });
      expect(
        submits(
          page,
          `<form action="${action}"><input name="page" value="1"><input name="q" value="a b"><button name="action" value="go"></button></form>`,
        ),
      ).to.equal(true);
      await page.arrivesAt('/search?q=a+b&action=go');
    });
  }

  it('with POST gives its data to the action, and neither Back nor a reload submits again', async () => {
    const page = await openShop();
    page.router.block(({ to }) => to !== '/notes');
    submits(
      page,
      '<form method="post" action="/notes"><input name="title" value="Hi"><button></button></form>',
    );
    await page.arrivesAt('/notes/7');
    page.router.go(-1);
    await page.arrivesAt('/');
    page.router.go(1);
    await page.arrivesAt('/notes/7');
    expect(page.received).to.deep.equal([['notes/post', 'Hi']]);
    page.window.location.reload();
    await eventually(() => expect(page.loads).to.equal(2));
    expect([page.received, page.text()]).to.deep.equal([[], 'notes/get 7']);
  });

  it('shows an answer at its own URL, and honours _method and the button', async () => {
    const page = await openShop();
    submits(
      page,
      '<form action="/search"><button formmethod="post" formaction="/notes/1" name="_method" value="put"></button></form>',
    );
    await eventually(() => expect(page.text()).to.equal('The title is missing'));
    expect([page.url(), page.index()]).to.deep.equal(['/', 0]);
    await page.router.reload();
    expect([page.text(), page.received.length]).to.deep.equal(['site/index', 1]);
  });

  it('shows its page afresh when the action returns nothing', async () => {
    const page = await openShop();
    submits(
      page,
      '<form method="post" action="/notes/1"><button name="_method" value="DELETE"></button></form>',
    );
    await eventually(() => expect(page.runs).to.deep.equal(['site/index', 'site/index']));
    expect(page.received).to.deep.equal([['notes/delete', 'DELETE']]);
  });

  it('in a shadow root is taken', async () => {
    const page = await openShop();
    const root = page.add('<div></div>').attachShadow({ mode: 'open' });
    root.innerHTML = '<form action="/search"><input name="q" value="x"><button></button></form>';
    root.querySelector('button').click();
    await page.arrivesAt('/search?q=x');
    expect(page.loads).to.equal(1);
  });

  it('into a section waits for its rules', async () => {
    const page = await openShop();
    page
      .add('<form method="post" action="/admin/users"><button name="n" value="1"></button></form>')
      .firstChild.click();
    await eventually(() => expect(page.received).to.deep.equal([['admin/users/post', '1']]));
  });

  const left = {
    'whose rule names no method': '<form method="post" action="/search">',
    'whose method no rule names': '<form method="post" action="/notes/1">',
    'that matches nothing': '<form action="/api/search">',
    'to another origin': '<form action="https://host.test/search">',
    'with a target': '<form action="/search" target="_blank">',
    'of a dialog': '<form method="dialog">',
  };
  for (const [name, tag] of Object.entries(left)) {
    it(`${name} is left to the browser`, async () => {
      expect(submits(await openShop(), tag + '<button></button></form>')).to.equal(false);
    });
  }
});
