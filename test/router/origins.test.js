/** Frames whose URL is not an ordinary one. Each reports by message, since some have no origin. */
import { expect } from 'chai';
import { eventually } from '../support/open-page.js';

const app = (
  history,
) => `<!doctype html><script src="${location.origin}/dist/mca-router.global.js"></script>
<script type="application/json" data-routes ${history ? `data-history="${history}"` : ''}>{ "/": "site/index", "/about": "site/about" }</script>
<route-link mca="site/about">About</route-link><a id="part" href="#part">part</a>
<route-outlet><template mca="site/index">Home</template><template mca="site/about">About us</template></route-outlet>
<script>
  const wait = () => new Promise((resolve) => setTimeout(resolve, 150));
  addEventListener('load', async () => {
    const seen = [];
    const { router } = McaRouter;
    const steps = [() => {}, () => document.querySelector('route-link').click(), () => part.click()];
    for (const step of steps) {
      step();
      await wait();
      seen.push(router.current.url + ' ' + document.querySelector('route-outlet').innerText.trim());
    }
    parent.postMessage(seen, '*');
  });
</script>`;

describe('the router routes in', () => {
  const frames = {
    'srcdoc, with memory history': { srcdoc: app('memory') },
    'srcdoc, where browser history cannot be': { srcdoc: app() },
    'a sandboxed srcdoc': { srcdoc: app('memory'), sandbox: 'allow-scripts' },
    'a blob': { src: URL.createObjectURL(new Blob([app()], { type: 'text/html' })) },
  };
  for (const [name, attributes] of Object.entries(frames)) {
    it(name, async () => {
      const frame = document.createElement('iframe');
      for (const entry of Object.entries(attributes)) frame.setAttribute(...entry);
      let seen;
      addEventListener(
        'message',
        ({ source, data }) => source === frame.contentWindow && (seen = data),
      );
      document.body.append(frame);
      await eventually(() =>
        expect(seen?.slice(0, 2)).to.deep.equal(['/ Home', '/about About us']),
      ).finally(() => frame.remove());
      expect(seen[2]).to.match(/^\/about(#part)? About us$/);
    });
  }
});
