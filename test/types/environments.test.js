/** The declarations in projects that have, or lack, React, Vue and Node's types. */
import { expect } from 'chai';
import { createProject } from './project.js';

const ELEMENTS = `
import 'mca-router/elements';
document.createElement('route-link').mca = 'site/index';
`;

const REACT = `
import { useRef } from 'react';
import { createRouter } from 'mca-router';
import type { RouteLink } from 'mca-router/elements';

const router = createRouter({ rules: { '/': 'site/index' } });

export function App() {
  const link = useRef<RouteLink>(null);
  return (
    <nav>
      <route-link mca="user/view" id={7} slug="ann" param-page={2} params={{ tab: 'a' }} ref={link} key="a">Ann</route-link>
      <route-link mca="admin" within="admin" replace prefetch="visible" className="a" onClick={(event) => event.clientX} />
      <route-link update overlay scroll="false" state={{ from: 1 }} query="a=b" hash="top" />
      <route-link locale="de" target="_blank" rel="noopener" router={router} />
      <route-outlet router={router} className="page">Loading</route-outlet>
      {/* @ts-expect-error */}
      <route-link mca={7} />
      {/* @ts-expect-error React would drop the attribute. */}
      <route-link mca="site" scroll={false} />
      {/* @ts-expect-error */}
      <route-link mca="site" params="id=7" />
      {/* @ts-expect-error */}
      <route-outlet mca="site" />
    </nav>
  );
}
`;

/** Vue's template checker looks a tag up in `GlobalComponents`, and takes its `$props`. */
const VUE = `
import type { GlobalComponents } from 'vue';
import 'mca-router/elements';

type Props<Tag extends keyof GlobalComponents> = InstanceType<GlobalComponents[Tag]>['$props'];

export const link: Props<'route-link'> = { mca: 'user/view', id: 7, slug: 'a', replace: '', class: 'a' };
export const outlet: Props<'route-outlet'> = { class: 'page' };
// @ts-expect-error
export const soon: Props<'route-link'> = { prefetch: 'soon' };
// @ts-expect-error Vue would write replace="false".
export const kept: Props<'route-link'> = { replace: false };
`;

const WORKER = `
import { createResponder } from 'mca-router/server';
import { createHandler } from 'mca-router/ssr';

const config = { rules: { '/': 'site/index' } };
export const answer: Promise<{ status: number }> = createResponder(config)(new Request('/'));
export const page: Promise<Response> = createHandler(config, { shell: '' })(new Request('/'));
// @ts-expect-error Nothing has brought in Node's types.
process.exit();
`;

const NODE = `
import { createServer } from 'node:http';
import { middleware } from 'mca-router/server';

const handle = middleware({ rules: { '/': 'site/index' } });
createServer((request, response) => {
  void handle(request, response, () => response.end(request.mcaRoute?.mca));
  // @ts-expect-error
  void handle(request, 'response', () => {});
});
`;

describe('the declarations', function () {
  this.timeout(120_000);

  for (const [name, files, packages, options] of [
    ['without React and Vue', { 'app.ts': ELEMENTS }, []],
    ['beside React without its types', { 'app.ts': ELEMENTS }, ['react']],
    ['in strict TSX', { 'app.tsx': REACT }, ['react', '@types/react'], { jsx: 'react-jsx' }],
    ["in Vue's templates", { 'app.ts': VUE }, ['vue'], { skipLibCheck: true }],
    ['in a worker', { 'app.ts': WORKER }, [], { lib: ['ES2022', 'WebWorker'] }],
    ['in Node', { 'app.ts': NODE }, ['@types/node'], { lib: ['ES2022'], types: ['node'] }],
  ]) {
    it(`compile ${name}`, () => {
      const project = createProject(files, { packages, options: { types: [], ...options } });
      expect(project.compile('--noEmit')).to.deep.equal([]);
    });
  }
});
