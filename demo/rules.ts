import { section } from 'mca-router';

/** The guide is in three languages. */
const translated = [
  { path: { en: '/guide', de: '/anleitung', ar: '/دليل' }, to: 'guide/index' },
  {
    path: { en: '/guide/[topic]', de: '/anleitung/[topic]', ar: '/دليل/[topic]' },
    to: 'guide/view',
  },
];

const others = [
  // Pages that have a URL of their own come first.
  { path: '/articles', to: 'article/index' },
  { path: '/article/[i:id]{-[slug:slug]}', to: 'article/view' },
  { path: '/news.php/[i:id]', to: 'article/view', alias: true },
  { path: '/search?[s:q]&[i:page]', to: 'site/search', defaults: { page: 1 } },
  { path: '/gallery?[q]&[sea|land|night:tag...]', to: 'gallery/index' },
  { path: '/gallery/[i:id]', to: 'gallery/view' },
  { path: '/people/[name]/[action]', to: 'people/{action}', defaults: { action: 'articles' } },
  { path: '/playground', to: 'playground/index' },
  {
    path: '/admin{/[s:controller]}',
    to: 'admin/{controller}/index',
    defaults: { controller: 'home' },
  },
  section({ prefix: '/shop', module: 'shop', load: () => import('./shop-rules.ts') }),

  // The router takes a form only when a rule names its method.
  { path: '/login', to: 'site/login', method: 'POST' },
  { path: '/user/profile/edit/[i:id]', to: 'user/profile/edit', method: 'POST' },

  // Five rules serve every other action.
  { path: '/', to: ['site', 'index'] },
  { path: '/[s:action]', to: ['site', '{action}'] },
  { path: '/[s:controller]/[s:action]', to: ['{controller}', '{action}'] },
  { path: '/[s:module]/[s:controller]/[i:id]', to: ['{controller}', 'view', '{module}'] },
  {
    path: '/[s:module]/[s:controller]/[s:action]/[i:id]',
    to: ['{controller}', '{action}', '{module}'],
  },

  // Any other name is a person, or else a group.
  { path: '/[s:name]', to: 'vanity/person', fallthrough: true },
  { path: '/[s:name]', to: 'vanity/group', fallthrough: true },
] as const;

export const rules = [...translated, ...others.map((rule) => ({ ...rule, locale: false }))];
