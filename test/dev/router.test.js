import { expect } from 'chai';
import * as production from 'mca-router';
import * as productionCore from 'mca-router/core';
import { thrownBy, warningsOf } from '../convert/support.js';
import { core, main } from './entries.js';

const { createRouter, createTable, lazy, section } = main;
const run = () => {};

describe('the development entries', () => {
  it('export what the production entries do', () => {
    expect(main).to.have.all.keys(Object.keys(production));
    expect(core).to.have.all.keys(Object.keys(productionCore));
  });

  it("spell out another router's syntax for a router too", async () => {
    const create = (path) => createRouter({ history: 'memory', rules: { [path]: 'a/b' } });
    expect((await warningsOf(() => create('/{id}')))[0]).to.contain('write "/[id]"');
    expect(thrownBy(() => create('/:id?')).details.suggestion).to.equal('{/[id]}');
  });

  describe('warn of a repeated value', () => {
    const rules = { '/shop?[tag]&[i:id...]': 'shop/index', '/': 'site/index' };
    const dropped = [
      'mca-router: /shop?tag=a&tag=b moves to /shop?tag=a, which drops a value of "tag". To keep them all, declare a list: ?[tag...]',
    ];
    const urls = [
      '/shop?tag=a&tag=b',
      '/shop?tag=a&tag=a',
      '/shop?tag=&tag=a',
      '/SHOP?id=1&id=2&utm=a&utm=b',
      '/shop#?tag=a&tag=b',
    ];

    it('that a table drops', async () => {
      const table = createTable(rules);
      const warnings = await warningsOf(() => urls.forEach((url) => table.canonicalize(url)));
      expect(warnings).to.deep.equal(dropped);
    });

    it('that a router drops', async () => {
      for (const [nonCanonical, expected] of Object.entries({ replace: dropped, keep: [] })) {
        const router = createRouter({ history: 'memory', rules, nonCanonical });
        const warnings = await warningsOf(async () => {
          for (const url of urls) await router.navigate(url);
        });
        router.stop();
        expect(warnings, nonCanonical).to.deep.equal(expected);
      }
    });
  });

  describe('warn of a key that names no target', () => {
    const keyed = (keys) => Object.fromEntries(keys.map((key) => [key, run]));
    const strayIn = async (config, option, keys) => {
      const create = () => createRouter({ history: 'memory', ...config, [option]: keyed(keys) });
      return (await warningsOf(create)).map((warning) => warning.split('"')[1]);
    };
    const rules = { '/': 'site/index', '/edit': 'admin/user/editProfile' };
    const sources = {
      rules: { rules },
      targets: { rules: { '/[controller]/[action]': {} }, targets: Object.values(rules) },
      controllers: {
        rules: { '/[controller]/[action]': {} },
        controllers: { site: { index: run }, 'admin/user': { editProfile: run } },
      },
    };

    for (const [source, config] of Object.entries(sources)) {
      it(`among those of the ${source}`, async () => {
        const good = ['site', 'site/index', 'admin/user/editProfile'];
        const stray = ['site/about', 'adm', 'user/edit-profile'];
        const prefixes = ['admin', 'admin/user'];
        const keys = [...good, ...stray, ...prefixes];
        expect(await strayIn(config, 'loaders', keys)).to.deep.equal([...stray, ...prefixes]);
        expect(await strayIn(config, 'layouts', ['', ...keys])).to.deep.equal(stray);
        expect(await strayIn(config, 'head', ['', ...keys])).to.deep.equal(stray);
      });
    }

    it('but not of one that a URL, a section or a lazy controller could name', async () => {
      const admin = section({ prefix: '/admin', module: 'admin', load: () => ({}) });
      const open = { rules: { '/docs/[action]': 'docs/{action}', admin } };
      const keys = ['docs/intro', 'admin/user/list', 'doc/intro'];
      expect(await strayIn(open, 'loaders', keys)).to.deep.equal(['doc/intro']);
      const controllers = { docs: lazy(run), 'admin/user': lazy(run, ['view']) };
      expect(await strayIn({ ...open, controllers }, 'loaders', keys)).to.deep.equal(keys.slice(1));
    });

    it('with the nearest that does', async () => {
      const warnings = await warningsOf(() =>
        createRouter({ rules, loaders: keyed(['site/indx']) }),
      );
      expect(warnings).to.deep.equal([
        'mca-router: "site/indx" in "loaders" names no target, so it is never used. Did you mean "site/index"?',
      ]);
    });
  });
});
