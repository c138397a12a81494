/**
 * The links that real tables have. Each has a rule in our syntax, its `path` in that of
 * path-to-regexp, and a function from a serial number to its params and URL. `query` names the
 * params that path-to-regexp leaves to `URLSearchParams`.
 */

const LANGUAGES = ['en', 'de', 'fr'];

export const SHAPES = {
  slug: {
    pattern: '/article/[i:id]{-[slug:slug]}',
    path: '/article/:id{-:slug}',
    link: (id) => [{ id, slug: `notes-on-${id}` }, `/article/${id}-notes-on-${id}`],
  },
  default: {
    pattern: '/blog{/page/[i:page]}',
    fields: { defaults: { page: 1 } },
    path: '/blog{/page/:page}',
    link: (page) => [{ page }, `/blog/page/${page}`],
  },
  prefix: {
    pattern: '/@[user]',
    path: '/@:user',
    link: (n) => [{ user: `user${n}` }, `/@user${n}`],
  },
  where: {
    pattern: '/[lang]/p/[i:id]',
    fields: { where: { lang: LANGUAGES.join('|') } },
    path: '/:lang/p/:id',
    link: (id, lang = LANGUAGES[id % 3]) => [{ lang, id }, `/${lang}/p/${id}`],
  },
  path: {
    pattern: '/docs/[path:p]',
    path: '/docs/*p',
    link: (n) => [{ p: `guide/topic-${n}/start` }, `/docs/guide/topic-${n}/start`],
  },
  query: {
    pattern: '/search?[q]&[i:page]',
    path: '/search',
    query: ['q', 'page'],
    link: (n) => [{ q: `lamp ${n}`, page: 2 }, `/search?q=lamp+${n}&page=2`],
  },
  'extra param': {
    pattern: '/u/[i:id]',
    path: '/u/:id',
    query: ['tab'],
    link: (id) => [{ id, tab: 'posts' }, `/u/${id}?tab=posts`],
  },
};
