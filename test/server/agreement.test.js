/** For every URL of the shared cases, each server answers what the router shows in a browser. */
import { join } from 'node:path';
import { expect } from 'chai';
import express from 'express';
import { middleware } from 'mca-router/server';
import { createServer, preview } from 'vite';
import core from '../core/cases/core.json' with { type: 'json' };
import patterns from '../core/cases/patterns.json' with { type: 'json' };
import { send, useBrowser, useServers } from '../support/browser.js';
import { ROOT, writeFiles } from '../support/packed.js';
import { createSite } from '../support/site.js';

/** Runs in the browser: opens each URL in real history, and says where the router ends up. */
async function visitAll(config, urls) {
  const seen = [];
  for (const url of urls) {
    history.replaceState(null, '', location.origin + url);
    const path = location.href.slice(location.origin.length);
    const router = window.McaRouter.createRouter(config);
    const outcome = await router.start();
    router.stop();
    const shown = location.href.slice(location.origin.length);
    seen.push([path, outcome === 'done' ? (shown === path ? 200 : shown) : 404]);
  }
  return seen;
}

describe('the servers agree with the browser', () => {
  const open = useBrowser();
  const serve = useServers();
  let blank;

  before(async () => {
    blank = await serve(
      express().use(express.static(join(ROOT, 'dist')), (_, response) =>
        response.send('<script src="/mca-router.global.js"></script>'),
      ),
    );
  });

  for (const { name, rules, options, parse = [], links = [], canonical = [] } of [
    ...core,
    ...patterns,
  ]) {
    it(`on ${name}`, async () => {
      const config = { rules, ...options };
      const urls = [
        ...parse.map(([url]) => url),
        ...links.map((row) => row[2]),
        ...canonical.flat(),
      ];
      const tab = await open(blank);
      const expected = await tab.evaluate(visitAll, config, [
        ...new Set(urls.filter(Boolean).map((url) => url.split('#')[0])),
      ]);
      await tab.close();

      const site = createSite('', { app: undefined, ...config });
      writeFiles(site.root, { 'index.html': 'app', 'dist/index.html': 'app' });
      const dev = await (await createServer(site.config())).listen();
      const built = await preview(site.config());
      const origins = {
        express: await serve(
          express().use(middleware(config), (request, response) =>
            request.mcaRoute ? response.send('app') : response.sendStatus(404),
          ),
        ),
        dev: `http://127.0.0.1:${dev.httpServer.address().port}`,
        preview: `http://127.0.0.1:${built.httpServer.address().port}`,
      };
      try {
        for (const [server, origin] of Object.entries(origins)) {
          const answers = [];
          for (const [path] of expected) {
            const { status, location } = await send(origin, path);
            // A browser shows not-found where only another method matches.
            answers.push([path, status === 301 ? location : status === 405 ? 404 : status]);
          }
          expect(answers, server).to.deep.equal(expected);
        }
      } finally {
        await Promise.all([dev.close(), built.close()]);
      }
    });
  }
});
