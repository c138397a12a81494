import { expect } from 'chai';
import { openSite, sleep } from '../support/open-page.js';

it('a heading that changes with update is not taken for one that came late', async () => {
  const page = await openSite('/shoes', ({ html }) => ({
    rules: [{ path: '/[category]?[i:page]', to: 'shop/list' }],
    controllers: {
      shop: {
        list: ({ params }) =>
          html`<h1>Page ${params.page ?? 1}</h1>
            <button>Next</button>`,
      },
    },
  }));
  await page.router.navigate('/hats');
  page.$('button').focus();
  await page.router.update({ page: 2 });
  await sleep(150);
  expect(page.document.activeElement.localName).to.equal('button');
});
