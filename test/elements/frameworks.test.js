import { expect } from 'chai';
import { eventually, openSite } from '../support/open-page.js';

/** Each mounts an app that routes with `subscribe`, and whose link changes its children with the page. */
const apps = {
  React({ React, createRoot }, router, root) {
    const h = React.createElement;
    function App() {
      const { params } = React.useSyncExternalStore(router.subscribe, () => router.current);
      const children =
        params.id % 2 ? ['next ', h('b', { key: 'b' }, params.id + 1)] : h('a', null, 'own');
      return [
        h('h1', { key: 1 }, `User ${params.id}`),
        h(
          'route-link',
          { key: 2, mca: 'user/profile/view', params: { id: params.id + 1 } },
          children,
        ),
      ];
    }
    createRoot(root).render(h(App));
  },

  Vue({ Vue }, router, root) {
    const { h, shallowRef, createApp } = Vue;
    const route = shallowRef(router.current);
    router.subscribe((next) => (route.value = next));
    createApp(() => {
      const { id } = route.value.params;
      return [
        h('h1', `User ${id}`),
        h(
          'route-link',
          { mca: 'user/profile/view', 'param-id': id + 1 },
          id % 2 ? ['next ', h('b', id + 1)] : [h('a', 'own')],
        ),
      ];
    }).mount(root);
  },
};

for (const [name, mount] of Object.entries(apps)) {
  it(`<route-link> works in a ${name} app that changes its children`, async () => {
    const page = await openSite(
      '/user/profile/view/1',
      ({ $ }) => ($('route-outlet').remove(), { controllers: undefined }),
    );
    mount(
      await page.importModule('/test/support/frameworks.js'),
      page.router,
      page.add('<main></main>'),
    );

    for (const [id, text] of [
      [1, 'next 2'],
      [2, 'own'],
      [3, 'next 4'],
    ]) {
      await eventually(() =>
        expect([page.$('h1').textContent, page.$('route-link').textContent]).to.deep.equal([
          `User ${id}`,
          text,
        ]),
      );
      const link = page.$('route-link');
      const anchor = link.querySelector('a') ?? link.shadowRoot.querySelector('a');
      expect(anchor.getAttribute('href')).to.equal(`/user/profile/${id + 1}`);
      anchor.click();
      await page.arrivesAt(`/user/profile/${id + 1}`);
    }
    expect([page.document.title, page.document.activeElement.localName, page.logged]).to.deep.equal(
      ['User 4', 'h1', []],
    );
  });
}

const pagers = {
  React: ({ React, createRoot }, props, root) =>
    createRoot(root).render(React.createElement('route-link', props, 'Next')),
  Vue: ({ Vue }, props, root) =>
    Vue.createApp(() => Vue.h('route-link', props, 'Next')).mount(root),
};

for (const [name, mount] of Object.entries(pagers)) {
  it(`<route-link> takes update, scroll and state as ${name} sets them`, async () => {
    const page = await openSite('/user/profile/1');
    const props = { update: true, scroll: false, state: { from: name }, 'param-id': 2 };
    mount(await page.importModule('/test/support/frameworks.js'), props, page.add('<nav></nav>'));
    await eventually(() => expect(page.$('route-link').href).to.equal('/user/profile/2'));
    expect(page.$('route-link').getAttribute('scroll')).to.equal('false');
    page.$('route-link').click();
    await page.arrivesAt('/user/profile/2');
    expect(page.router.current.state).to.deep.equal({ from: name });
  });
}
