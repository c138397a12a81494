/** Cases whose tables hold functions, and so cannot be JSON. */
import { regexRule, resource } from 'mca-router/core';
import { runCases } from './run-cases.js';

class Glossary {
  to = 'term/show';
  #ids = new Map([
    ['router', 1],
    ['a|b', 2],
  ]);

  match(_path, { segments: [first, word] }) {
    return first === 'terms' && this.#ids.has(word) ? { id: this.#ids.get(word) } : null;
  }

  build({ id }) {
    const [word] = [...this.#ids].find((entry) => entry[1] === Number(id));
    return `/terms/${word}`;
  }
}

const day = {
  pattern: /\d{4}-\d\d-\d\d/,
  parse: (text) => (new Date(text).toISOString().startsWith(text) ? new Date(text) : undefined),
  format: (date) => date.toISOString().slice(0, 10),
};

const circular = {};
circular.self = circular;

runCases([
  {
    name: 'nested resources',
    rules: resource('professors', {
      children: [resource('subjects', { children: [resource('notes', { only: ['get'] })] })],
    }),
    parse: [
      ['/professors', 'professors/index', {}],
      ['/professors', 'professors/post', {}, 'POST'],
      ['/professors/new', 'professors/new', {}],
      ['/professors/7', 'professors/get', { id: 7 }, 'head'],
      ['/professors/7', 'professors/put', { id: 7 }, 'PUT'],
      ['/professors/7', 'professors/patch', { id: 7 }, 'PATCH'],
      ['/professors/7', 'professors/delete', { id: 7 }, 'DELETE'],
      ['/professors/7', null, null, 'POST'],
      ['/professors/7/subjects/3/edit', 'subjects/edit', { professorId: 7, id: 3 }],
      ['/professors/7/subjects/3/notes/1', 'notes/get', { professorId: 7, subjectId: 3, id: 1 }],
      ['/professors/7/subjects/3/notes', null],
    ],
    links: [
      ['subjects/delete', { professorId: 7, id: 3 }, '/professors/7/subjects/3'],
      ['subjects/get', { id: 3 }, null],
    ],
    canonical: [['/Professors/07/', '/professors/7']],
  },
  {
    name: 'the options of a resource',
    rules: [
      resource('api/people', {
        controller: 'api/person',
        type: 'slug',
        param: 'person',
        format: ['json', 'xml'],
        children: [resource('pets')],
      }),
      resource('blog-categories', { format: true, children: [resource('posts')] }),
    ],
    parse: [
      ['/api/people/ann.json', 'api/person/get', { id: 'ann', format: 'json' }],
      ['/api/people/ann.pdf', null],
      ['/api/people/ann/pets.xml', 'pets/index', { person: 'ann', format: 'xml' }],
      ['/blog-categories/1/posts/2.md', 'posts/get', { blogCategoryId: 1, id: 2, format: 'md' }],
    ],
    links: [
      ['api/person/index', { format: 'xml' }, '/api/people.xml'],
      ['api/person/get', { id: 'new' }, null],
    ],
  },
  {
    name: 'regex rules',
    rules: [
      { path: '/article/1-home', to: 'site/index' },
      regexRule({
        regex: 'article/(\\d+)-([a-z0-9-]+)',
        reverse: 'article/%d-%s',
        map: ['id', 'slug'],
        to: 'article/view',
      }),
      regexRule({
        regex: /p(\d+)\.php/g,
        map: { id: 1 },
        defaults: { slug: 'old' },
        to: 'article/view',
      }),
      regexRule({ regex: 'year/(\\d+)', reverse: 'year/%d', to: 'archive/year' }),
      regexRule({
        regex: '(.+)/no/0*(\\d+)',
        reverse: '%1$s/no/%2$03d',
        map: { 1: 'dir', 2: 'n' },
        to: 'file/show',
      }),
      regexRule({
        regex: 'tag/([^/]+)/100%',
        reverse: 'tag/%s/100%%',
        map: ['tag'],
        to: 'tag/show',
      }),
      regexRule({ regex: 'do-(\\w+)', reverse: 'do-%s', map: ['action'], to: 'job/{action}' }),
    ],
    parse: [
      ['/ARTICLE/42-fat-models', 'article/view', { id: '42', slug: 'fat-models' }],
      ['/x/article/42-a', null],
      ['/p7.php', 'article/view', { id: '7', slug: 'old' }],
      ['/P7.php', null],
      ['/year/2008', 'archive/year', { 1: '2008' }],
      ['/tag/a%2Fb/100%25', 'tag/show', { tag: 'a/b' }],
      ['/do-cleanUp', 'job/clean-up', {}],
    ],
    links: [
      ['article/view', { id: 42, slug: 'a', page: 2 }, '/article/42-a?page=2'],
      ['article/view', { id: 'x', slug: 'a' }, null],
      ['article/view', { id: 42 }, null],
      ['article/view', { id: 1, slug: 'home' }, null],
      ['archive/year', { 1: 2008 }, '/year/2008'],
      ['file/show', { dir: 'a b/c', n: 7 }, '/a%20b/c/no/007'],
      ['file/show', { dir: 'a/../b', n: 7 }, '/a%2F..%2Fb/no/007'],
      ['tag/show', { tag: 'a/b' }, '/tag/a%2Fb/100%25'],
      ['job/run', {}, '/do-run'],
    ],
    canonical: [['/p7.php?a#b', '/article/7-old?a#b']],
  },
  {
    name: 'custom rules',
    rules: [
      new Glossary(),
      {
        to: 'user/show',
        match: (path) =>
          path.startsWith('/~') ? { name: decodeURIComponent(path.slice(2)) } : null,
        build: ({ name }) => `/~${name}`,
      },
      {
        to: 'site/local',
        match: (path, { host }) => (path === '/local' && host === 'app.test' ? {} : null),
        build: () => 'local',
      },
      { to: 'site/broken', match: () => JSON.parse('{'), build: () => '/broken' },
    ],
    options: { base: '/app', origin: 'https://app.test' },
    parse: [
      ['/app/terms/router', 'term/show', { id: 1 }],
      ['/app/~a%20b', 'user/show', { name: 'a b' }],
      ['/app/broken', null],
    ],
    links: [
      ['term/show', { id: '1', tab: 'a' }, '/app/terms/router?tab=a'],
      ['term/show', { id: 2 }, '/app/terms/a%7Cb'],
      ['term/show', { id: 3 }, null],
      ['user/show', { name: 'a b' }, '/app/~a%20b'],
      ['user/show', { name: 'a?b' }, null],
      ['user/show', { name: 'a/..' }, null],
      ['user/show', {}, null],
      ['site/local', {}, '/app/local'],
      ['site/broken', {}, null],
    ],
    canonical: [['/app/terms/router/extra', '/app/terms/router']],
  },
  {
    name: 'custom types',
    rules: {
      '/day/[day:on]': 'diary/day',
      '/range/[day:from]-[day:to]': 'diary/range',
      '/color/[hex:rgb]': 'color/show',
      '/big/[big:n]': 'big/first',
      '/big/[digits:n]': 'big/second',
    },
    options: {
      types: {
        day,
        hex: {
          pattern: '[\\da-f]{6}',
          parse: (text) => parseInt(text, 16),
          format: (n) => n.toString(16).padStart(6, '0'),
        },
        big: { pattern: /\d+/, parse: BigInt },
      },
    },
    parse: [
      ['/day/2024-02-29', 'diary/day', { on: new Date('2024-02-29') }],
      ['/day/2023-02-29', null],
      ['/day/2024-99-99', null],
      [
        '/range/2024-01-01-2024-02-01',
        'diary/range',
        { from: new Date('2024-01-01'), to: new Date('2024-02-01') },
      ],
      ['/color/0000ff', 'color/show', { rgb: 255 }],
      ['/big/9007199254740993', 'big/first', { n: 9007199254740993n }],
    ],
    links: [
      ['diary/day', { on: new Date('2024-02-29') }, '/day/2024-02-29'],
      ['diary/day', { on: '2024-02-29' }, '/day/2024-02-29'],
      ['diary/day', { on: new Date(NaN) }, null],
      ['diary/day', { on: circular }, null],
      ['color/show', { rgb: 255 }, '/color/0000ff'],
      ['color/show', { rgb: -1 }, null],
      ['big/first', { n: 9007199254740993n }, '/big/9007199254740993'],
      ['big/second', { n: 1 }, null],
    ],
    canonical: [['/big/007', '/big/7']],
  },
]);
