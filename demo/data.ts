/** The site's content, and a stand-in for the API that would serve it. */

export const articles = [
  {
    id: 1,
    title: 'Every page has one URL',
    text: 'Trailing slashes, capitals and long spellings all open this page. The router then corrects the address, and a server answers 301.',
  },
  {
    id: 2,
    title: 'A link opens what it names',
    text: 'Each link is read back before it is used. If an earlier rule would capture it, another rule writes it, or you get an error that says why.',
  },
  {
    id: 3,
    title: 'Slugs correct themselves',
    text: 'Change the words in this page’s URL. The loader knows the true slug, so the address is put right with no second request.',
  },
  {
    id: 4,
    title: 'Change a URL, keep every link',
    text: 'Links name targets, not paths. Edit one rule and every link follows. An alias keeps the old URL alive.',
  },
].map((article) => ({ ...article, slug: article.title.toLowerCase().replace(/\W+/g, '-') }));

export const accounts = [
  {
    id: 123,
    name: 'guest',
    title: 'Guest account',
    about: 'Looks around, and clicks on everything.',
  },
  { id: 124, name: 'editor', title: 'Editor account', about: 'Writes the articles.' },
];

export const groups = [{ name: 'team', title: 'The team', members: accounts }];

export const products = [
  { slug: 'compass', title: 'Compass', about: 'Always points to the canonical URL.' },
  { slug: 'signpost', title: 'Signpost', about: 'Opens what it names.' },
];

export const pictures = [
  { title: 'Low tide', tags: ['sea'], hue: 195 },
  { title: 'Barley field', tags: ['land'], hue: 45 },
  { title: 'Harbour lights', tags: ['sea', 'night'], hue: 235 },
  { title: 'Pine ridge', tags: ['land'], hue: 145 },
  { title: 'Moor at dusk', tags: ['land', 'night'], hue: 290 },
  { title: 'Red cliffs', tags: ['sea', 'land'], hue: 10 },
].map((picture, i) => ({ id: i + 1, ...picture }));

export type Picture = (typeof pictures)[number];
export type Article = (typeof articles)[number];
export type Account = (typeof accounts)[number];
export type Group = (typeof groups)[number];
export type Product = (typeof products)[number];

export const session = { isSignedIn: false };

/** Slow enough in a browser to show the progress bar. */
export async function request<T>(answer: T, ms = 250): Promise<T> {
  if (!import.meta.env.SSR) await new Promise((resolve) => setTimeout(resolve, ms));
  return answer;
}
