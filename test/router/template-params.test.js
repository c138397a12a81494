import { expect } from 'chai';
import { openSite } from '../support/open-page.js';

describe('a param in the path of a link in a template stays one value', () => {
  for (const name of ['C#', 'a?b', '../../account/delete']) {
    it(name, async () => {
      const page = await openSite('/tag/' + encodeURIComponent(name), (page) => {
        page.$('route-outlet').innerHTML =
          '<template mca="tag/view"><route-link mca="/tag/{name}/feed">Feed</route-link></template>';
        return {
          controllers: undefined,
          rules: [
            { path: '/tag/[name]', to: 'tag/view' },
            { path: '/tag/[name]/feed', to: 'tag/feed' },
            { path: '/account/delete{/[what]}', to: 'account/delete' },
          ],
        };
      });
      expect(page.$('route-link').href).to.equal(`/tag/${encodeURIComponent(name)}/feed`);
    });
  }
});
