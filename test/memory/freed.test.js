import { expect } from 'chai';
import { ROOT, run, tempFolder } from '../support/packed.js';

const WALK = `
  const { createRouter } = await import(${JSON.stringify(new URL('../../dist/index.js', import.meta.url))});
  const held = [];
  const load = () => { const data = []; held.push(new WeakRef(data)); return data; };
  const router = createRouter({
    history: 'memory',
    rules: { '/': 'site/index', '/u/[name]': 'user/view' },
    loaders: { 'user/view': load },
    layouts: { '': (content) => content, user: { params: ['name'], load } },
  });
  for (let i = 0; i < 200; i++) {
    await router.prefetch('/u/' + i);
    for (const url of ['/u/' + i, '/u/' + i + '#part', '/']) await router.navigate(url, {}, { replace: true });
  }
  for (const round of [1, 2]) await new Promise((resolve) => setTimeout(() => resolve(gc()), 20));
  console.log(held.length, held.filter((data) => data.deref()).length);
  router.stop();
`;

it('the data of pages and layouts that were left is freed', async () => {
  const { stdout } = await run(
    `node --expose-gc ${tempFolder({ 'walk.mjs': WALK })}/walk.mjs`,
    ROOT,
  );
  const [loaded, held] = stdout.split(' ').map(Number);
  expect(loaded).to.equal(400);
  expect(held).to.be.below(10);
});
