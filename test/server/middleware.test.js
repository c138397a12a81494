import { expect } from 'chai';
import express from 'express';
import { resource, section } from 'mca-router/core';
import { middleware } from 'mca-router/server';
import { send, useServers } from '../support/browser.js';

const config = {
  base: '/app',
  rules: [
    { path: '/', to: 'site/index' },
    { path: '/fail', to: 'site/fail' },
    { path: '/feed/[i:id].xml', to: 'site/feed' },
    ...resource('notes', { only: ['get', 'put'] }),
    { path: '/[slug:name]', to: 'user/show' },
    { path: '/img/[file]', to: 'image/page' },
    section({ prefix: '/api', module: 'api', load: async () => ({ '/[i:id].json': 'item/get' }) }),
  ],
  loaders: { 'site/fail': () => Promise.reject(new Error('no database')) },
};

describe('middleware', () => {
  const serve = useServers();
  const form = { 'content-type': 'application/x-www-form-urlencoded' };
  let origin;

  before(async () => {
    const app = express();
    app.use('/app', middleware(config), express.urlencoded({ limit: '1mb' }), (request, response) =>
      response.send(`${request.mcaRoute?.mca} ${request.body?.text?.length}`),
    );
    app.use((error, _request, response, _next) => response.status(500).send(error.message));
    origin = await serve(app);
  });

  it('redirects, passes pages on, and marks unknown ones, also when mounted', async () => {
    expect(await send(origin, '/app/x/../Ann/?a=1')).to.include({
      status: 301,
      location: '/app/ann?a=1',
    });
    expect(await send(origin, '/app/ann')).to.include({ status: 200, text: 'user/show undefined' });
    expect(await send(origin, '/app/a/b')).to.include({ status: 404, text: 'undefined undefined' });
    expect(await send(origin, '/app/fail')).to.include({ status: 500, text: 'no database' });
    const refused = await send(origin, '/app/notes/1', { method: 'DELETE' });
    expect([refused.status, refused.headers.allow]).to.deep.equal([405, 'GET, HEAD, PUT']);
  });

  it('leaves assets alone, but not pages whose rule has an extension', async () => {
    for (const path of ['/app/assets/main.js', '/app/IMG/logo.png'])
      expect((await send(origin, path)).status, path).to.equal(200);
    expect(
      (await send(origin, '/app/Ann', { headers: { 'sec-fetch-dest': 'image' } })).status,
    ).to.equal(200);
    expect((await send(origin, '/app/feed/01.xml')).location).to.equal('/app/feed/1.xml');
  });

  it('takes a path like an asset for a page, if a page is asked for and is there', async () => {
    expect((await send(origin, '/app/img/vue.js')).text).to.match(/^image\/page/);
    expect((await send(origin, '/app/img/vue.js', { headers: { accept: '*/*' } })).text).to.match(
      /^undefined/,
    );
    expect((await send(origin, '/app/api/01.json')).location).to.equal('/app/api/1.json');
  });

  it('never lets the Host header into a Location', async () => {
    for (const host of ['host.test', 'host.test/x?', 'a@b']) {
      expect((await send(origin, '/app/Ann', { headers: { host } })).location).to.equal('/app/ann');
    }
  });

  for (const size of [3, 300_000]) {
    it(`finds _method in a body of ${size} characters, which the next handler still gets whole`, async () => {
      const body = `_method=PUT&text=${'x'.repeat(size)}`;
      expect(
        (await send(origin, '/app/notes/1', { method: 'POST', headers: form, body })).text,
      ).to.equal(`notes/put ${size}`);
    });
  }

  it('finds _method after a body parser', async () => {
    const parsed = await serve(
      express().use(express.urlencoded(), middleware(config), (request, response) =>
        response.send(request.mcaRoute.mca),
      ),
    );
    expect(
      (await send(parsed, '/app/notes/1', { method: 'POST', headers: form, body: '_method=put' }))
        .text,
    ).to.equal('notes/put');
  });

  it('works with plain http, also for an empty body', async () => {
    const route = middleware(config);
    const plain = await serve((request, response) =>
      route(request, response, () => request.resume().on('end', () => response.end('app'))),
    );
    expect(await send(plain, '/app')).to.include({ status: 301, location: '/app/' });
    expect(await send(plain, '/other')).to.include({ status: 404, text: 'app' });
    for (const headers of [form, { ...form, 'transfer-encoding': 'chunked' }]) {
      expect(await send(plain, '/app/', { method: 'POST', headers })).to.include({
        status: 200,
        text: 'app',
      });
    }
  });
});
