import { expect } from 'chai';
import { lazy, resource, section } from 'mca-router';
import { createResponder, notFound, redirect } from 'mca-router/server';

const config = {
  rules: [
    { path: '//[user].example.com/', to: 'user/home' },
    { path: '/u/[user]', to: 'user/home', alias: true },
    { path: '/', to: 'site/index' },
    { path: '/go', to: 'site/go' },
    { path: '/me', to: 'site/me' },
    { path: '/article/[i:id]{-[slug:slug]}', to: 'article/view' },
    ...resource('notes', { only: ['get', 'put', 'delete'] }),
    section({
      prefix: '/admin',
      module: 'admin',
      load: async () => ({ '/admin': 'admin/home/index' }),
    }),
    { path: '/[name]', to: 'user/show', fallthrough: true },
    { path: '/[name]', to: 'group/show', fallthrough: true },
  ],
  loaders: {
    'article/view': ({ params, correct }) =>
      params.id === 1 ? correct({ slug: 'right' }) : notFound(),
    'site/go': ({ query }) => redirect(query.get('to')),
    'site/me': ({ request }) => request.headers.get('cookie'),
    'user/show': ({ params }) => params.name === 'ann' || notFound(),
    'group/show': ({ params }) => params.name === 'chess' || notFound(),
  },
  cache: { ttl: 60_000 },
};

describe('createResponder', () => {
  const respond = createResponder(config);
  const ask = (url, init) =>
    respond(new Request(url.startsWith('/') ? 'http://site.test' + url : url, init));

  const answers = [
    ['GET /', 200, undefined, 'site/index'],
    ['GET /?', 301, '/'],
    ['GET /article/1-wrong?a=%20', 301, '/article/1-right?a=%20'],
    ['HEAD /article/1', 301, '/article/1-right'],
    ['POST /article/1', 200],
    ['GET /article/2', 404],
    ['GET /chess', 200, undefined, 'group/show'],
    ['GET //chess/', 301, '/chess'],
    ['GET /nobody/', 404],
    ['GET /ADMIN', 301, '/admin'],
    ['GET /go?to=/admin', 302, '/admin'],
    ['GET /go?to=//host.test', 302, '/host.test'],
    ['GET /go?to=/%5Chost.test', 302, '/host.test'],
    ['GET /go?to=/a%0D%0ASet-Cookie:x%3Fb%0D%0Ac', 302, '/aSet-Cookie:x?bc'],
    ['GET /u/ann', 301, 'http://ann.example.com/'],
    ['GET https://ann.example.com/u/ann', 301, '/'],
    ['GET https://ann.example.com/', 200, undefined, 'user/home'],
    ['POST /notes/1', 405],
    ['GET /%E0%A4', 404],
    ['GET /' + 'a'.repeat(8192), 414],
  ];
  for (const [line, status, location, mca] of answers) {
    it(`answers ${line.slice(0, 60)} with ${status}`, async () => {
      const [method, url] = line.split(' ');
      const answer = await ask(url, { method });
      expect([answer.status, answer.location]).to.deep.equal([status, location]);
      if (mca) expect(answer.route.mca).to.equal(mca);
    });
  }

  it('lists the methods that a URL allows', async () => {
    expect((await ask('/notes/1', { method: 'PATCH' })).allow).to.have.members([
      'GET',
      'HEAD',
      'PUT',
      'DELETE',
    ]);
  });

  it('refuses to redirect off the site', async () => {
    expect(await ask('/go?to=https://host.test/').catch((error) => error.code)).to.equal(
      'foreign-url',
    );
  });

  it('honours a method override on POST only, and leaves the body whole', async () => {
    const multipart = new FormData();
    multipart.set('_method', 'DELETE');
    const mcaOf = async (...args) => (await ask(...args)).route?.mca;
    const headers = { 'X-HTTP-Method-Override': 'put' };
    expect(await mcaOf('/notes/1', { method: 'POST', headers })).to.equal('notes/put');
    expect(await mcaOf('/notes/1?_method=PUT', { method: 'POST' })).to.equal('notes/put');
    expect(await mcaOf('/notes/1', { method: 'POST', body: multipart })).to.equal('notes/delete');
    expect(await mcaOf('/notes/1?_method=PUT', { headers })).to.equal('notes/get');
    expect(await mcaOf('/notes/1', { method: 'DELETE', headers })).to.equal('notes/delete');
    expect(await mcaOf('/notes/1?_method=GET', { method: 'POST' })).to.equal(undefined);

    const request = new Request('http://site.test/notes/1', {
      method: 'POST',
      body: new URLSearchParams('a=1&_method=put'),
    });
    expect([(await respond(request)).route.mca, await request.text()]).to.deep.equal([
      'notes/put',
      'a=1&_method=put',
    ]);
  });

  it('never gives one request the data of another', async () => {
    for (const cookie of ['a', 'b'])
      expect((await ask('/me', { headers: { cookie } })).route.data).to.equal(cookie);
  });

  it('settles when a loader corrects a param that goes to the query', async () => {
    const answer = createResponder({
      rules: { '/[i:id]': 'post/view' },
      loaders: { 'post/view': ({ correct }) => correct({ slug: 'right' }) },
    });
    const { location } = await answer(new Request('http://site.test/1?slug=wrong'));
    expect(location).to.equal('/1?slug=right');
    expect((await answer(new Request('http://site.test' + location))).status).to.equal(200);
  });

  it('redirects to the host of the target, from whichever host it is asked on', async () => {
    const answer = createResponder({
      origin: 'https://www.example.test',
      rules: {
        '//www.example.test/login': 'site/login',
        '//[user].example.test/[action]': 'user/{action}',
      },
      loaders: { 'user/secret': () => redirect('site/login') },
    });
    const locationAt = async (host) =>
      (await answer(new Request(`https://${host}.example.test/secret`))).location;
    expect([await locationAt('ada'), await locationAt('www')]).to.deep.equal([
      'https://www.example.test/login',
      '/login',
    ]);
  });

  it('asks a lazy controller which actions it has, and trusts one that needs a browser', async () => {
    const answer = createResponder({
      rules: { '/[controller]/[action]': {} },
      controllers: {
        blog: lazy(async () => ({ list() {} })),
        map: lazy(async () => document.body),
      },
    });
    for (const [path, status] of Object.entries({
      '/blog/list': 200,
      '/blog/nope': 404,
      '/map/show': 200,
    }))
      expect((await answer(new Request('http://site.test' + path))).status, path).to.equal(status);
  });
});
