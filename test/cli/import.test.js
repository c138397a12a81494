import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect } from 'chai';
import { fromZendIni } from 'mca-router/zend';
import ts from 'typescript';
import { compare, optionsOf } from '../zend/compare.js';
import { workspace } from './run.js';

/** Text that would end a string, a regular expression or a comment, were it printed as it is. */
const QUOTES = {
  name: 'quotes',
  prefix: '',
  ini: String.raw`
    a.route = "it's/:v"
    a.reqs.v = "[^/]+/?|'"
    a.defaults.__proto__ = "\\'+1+'${'\u2028'}"
    b${'\u2028'}throw 1.type = "Unknown*/"
    b${'\u2028'}throw 1.route = b`,
  match: [{ url: "/it's/x", route: 'a', params: {} }],
};

const probes = JSON.parse(readFileSync(new URL('../zend/probes.json', import.meta.url), 'utf8'))
  .filter(({ loadError }) => !loadError)
  .concat(QUOTES);

function flagsOf({ section, prefix, modules = [], defaultRoute }) {
  return [
    `--prefix=${prefix}`,
    `--modules=${modules}`,
    ...(section ? [`--section=${section}`] : []),
    ...(defaultRoute ? [] : ['--no-default-route']),
  ];
}

describe('what import prints', function () {
  this.timeout(120_000);
  let cwd, run;

  before(async () => {
    ({ cwd, run } = await workspace(
      Object.fromEntries(probes.map(({ name, ini }) => [`${name}.ini`, ini])),
    ));
    for (const probe of probes) {
      const { stdout } = await run('import', `${probe.name}.ini`, ...flagsOf(probe));
      for (const extension of ['ts', 'mjs'])
        writeFileSync(join(cwd, `${probe.name}.${extension}`), stdout);
    }
  });

  it('compiles as the rules of a table', () => {
    const main = join(cwd, 'main.ts');
    const uses = probes.map(
      ({ name }, i) => `import t${i} from './${name}.js';\ncreateTable(t${i});`,
    );
    writeFileSync(main, ["import { createTable } from 'mca-router/core';", ...uses].join('\n'));
    const program = ts.createProgram([main], {
      strict: true,
      module: ts.ModuleKind.NodeNext,
      target: ts.ScriptTarget.ES2022,
      types: [],
      skipLibCheck: true,
    });
    const errors = ts
      .getPreEmitDiagnostics(program)
      .map(
        ({ file, messageText }) =>
          `${file?.fileName}: ${ts.flattenDiagnosticMessageText(messageText, '\n')}`,
      );
    expect(errors).to.deep.equal([]);
  });

  it('behaves as the INI file did', async () => {
    for (const probe of probes) {
      const printed = await import(pathToFileURL(join(cwd, `${probe.name}.mjs`)));
      const { rules } = fromZendIni(probe.ini, optionsOf(probe));
      expect(compare(printed.default, probe), probe.name).to.deep.equal(compare(rules, probe));
    }
  });

  it('can be read by the command', async () => {
    expect(await run('link', 'chains-nested.ts', '@shop-item', 'store=s', 'id=3')).to.include({
      stdout: '/shop/s/item/3\n',
    });
  });
});
