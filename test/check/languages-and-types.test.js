import { readFileSync } from 'node:fs';
import { expect } from 'chai';
import { checkTable, diffTables, explainUrl } from 'mca-router/check';

const casesOf = (name) =>
  JSON.parse(readFileSync(new URL(`../core/cases/${name}.json`, import.meta.url), 'utf8'));
const [{ rules: ARTICLES }] = casesOf('locales');
const list = ['en', 'de'];

describe('the tools on languages and types', () => {
  for (const { name, rules, options, canonical = [] } of ['locales', 'real-urls'].flatMap(
    casesOf,
  )) {
    it(`find no fault in ${name}`, async () => {
      expect(await checkTable(rules, options)).to.deep.equal([]);
      const { changes, untried } = await diffTables({ ...options, rules }, { ...options, rules });
      expect([changes.filter(({ status }) => status !== 'stay'), untried]).to.eql([[], []]);
      for (const [url, to] of canonical)
        expect((await explainUrl(rules, url, options)).canonical, url).to.equal(to);
    });
  }

  for (const locales of [
    { list, prefix: 'never' },
    { list, hosts: { en: 'example.com', de: 'example.de' } },
  ]) {
    it(`find no fault with ${JSON.stringify(locales)}`, async () => {
      expect(await checkTable(ARTICLES, { locales, base: '/app' })).to.deep.equal([]);
    });
  }

  it('find a value of each type that the narrower ones leave', async () => {
    const types = ['new|top', 'i', 'bool', 'number', 'uuid', 'a', 'slug', 's'];
    expect(
      await checkTable(types.map((type, i) => ({ path: `/[${type}:x]`, to: `a/${i}` }))),
    ).to.eql([]);
  });

  it('find a rule that is shadowed in its language only', async () => {
    const rules = [
      { path: { de: '/[name]' }, to: 'user/show' },
      { path: { en: '/about', de: '/info' }, to: 'site/about' },
    ];
    const [finding, ...others] = await checkTable(rules, { locales: list });
    expect(finding).to.include({ kind: 'shadowed', rule: '/info', example: '/de/info' });
    expect(others).to.deep.equal([]);
  });

  // prettier-ignore
  for (const [rule, url, reason, options] of [
    ['/[new|top:x]', '/old', 'x must be one of new, top, not "old"'],
    ['/[bool:x]', '/yes', 'x must be true, 1, on, false or 0, not "yes"'],
    ['/[number:x]', '/1,5', 'x must be a number such as -5 or 1.5, not "1,5"'],
    ['/[number:x]', '/0.12345678901234567891', 'x must have at most 15 digits'],
    ['/[i:x]', '/9007199254740993', 'x must be at most 9007199254740991'],
    ['/[uuid:x]', '/123', 'x must be a UUID'],
    ['/[uuid:x]', '/123', 'x must be of type uuid', { types: { uuid: { pattern: /u\d+/ } } }],
    ['/[a:x]', '/a-b', 'x must be ASCII letters and digits'],
    [{ path: '/[a:x]', where: { x: '.{3}' } }, '/a-b', 'x must be ASCII letters and digits'],
    ['/[i:action]', '/x', 'action must be a whole number'],
    [{ path: { en: '/a' } }, '/de/a', 'it has a page in en, not in de', { locales: list }],
    ['/login', '/fr/login', '"fr" is none of the languages en, de', { locales: list }],
    ['/[user]/posts', '/de/posts', '"de" is read as the language', { locales: list }],
  ]) {
    it(`say that ${reason}`, async () => {
      const rules = [{ to: 'a/b', ...(rule.path ? rule : { path: rule }) }];
      const { match, nearest } = await explainUrl(rules, url, options);
      expect(match).to.equal(null);
      expect(nearest[0].reason).to.contain(reason);
    });
  }

  it("try a language's own rules before another's", async () => {
    const rules = [
      { path: { en: '/gift', de: '/geschenk' }, to: 'shop/present' },
      { path: { en: '/poison', de: '/gift' }, to: 'shop/poison' },
    ];
    const stepsOf = async (url) =>
      (await explainUrl(rules, url, { locales: list })).steps.map(
        ({ rule, reason }) => `${rule}: ${reason}`,
      );
    expect(await stepsOf('/de/gift')).to.deep.equal([
      '/geschenk: it wants "geschenk", not "gift"',
      '/gift: it opens shop/poison in de',
    ]);
    expect((await stepsOf('/de/poison')).at(-1)).to.equal(
      '/poison: it opens shop/poison in de, as its path in en',
    );
  });
});
