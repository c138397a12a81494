import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect } from 'chai';
import { createTable } from 'mca-router/core';
import { workspace } from '../cli/run.js';

/** Runs the command on a file, and loads what it prints. */
async function importFrom(syntax, content, name = 'routes.txt', ...more) {
  const { cwd, run } = await workspace({ [name]: content });
  const result = await run('import', '--from', syntax, name, ...more);
  if (result.status === 2) return result;
  writeFileSync(join(cwd, 'table.js'), result.stdout);
  const { default: rules } = await import(pathToFileURL(join(cwd, 'table.js')));
  return { ...result, run, rules, table: createTable(rules) };
}

describe('import --from', function () {
  this.timeout(120_000);

  it('gives each line a target of its own, so that no URL moves', async () => {
    const lines = String.raw`
      # The shop
      /
      /users/:id(\d+)
      DELETE /users/:id
      /users/:id
      /users/:id
      /it's/:lang([a-z]{2})
      /about/`;
    const { status, stderr, rules, table, run } = await importFrom('express', lines);
    expect([status, stderr]).to.deep.equal([0, '']);
    expect(rules.map(({ to }) => to)).to.deep.equal([
      'site/index',
      'users/id',
      'users/delete-id',
      'users/id-2',
      'it/s-lang',
      'about/index',
    ]);
    const urls = ['/', '/users/007', '/users/ann', "/it's/DE", '/about/'];
    expect(urls.map((url) => table.canonicalize(url))).to.deep.equal(urls);
    expect((await run('check', 'table.js')).stdout).to.contain('No faults');
  });

  it('takes targets and fields from JSON', async () => {
    const rails = await importFrom('rails', '{ "/photos/:id": "admin/photos#show" }');
    expect(rails.table.parse('/photos/7').mca).to.equal('admin/photos/show');

    const json = {
      'post/<id:[a-z]+>/<page>': { to: 'post/view', where: { page: '\\d' }, name: 'post' },
      '<controller>/<id:\\d+>': '<controller>/view',
    };
    const { rules, table } = await importFrom('yii', JSON.stringify(json), 'routes.json');
    expect(rules[0]).to.deep.include({ name: 'post', where: { id: '[a-z]+', page: '\\d' } });
    expect(table.parse('/user/7').mca).to.equal('user/view');
  });

  it('puts the specific pattern first for a router that ranks, and for no other', async () => {
    const pathsFrom = async (syntax) =>
      (await importFrom(syntax, '["*", "/:id", "/new"]')).rules.map(({ path }) => path);
    const paths = ['{/[path:rest]}', '/[id]', '/new'];
    expect(await pathsFrom('express')).to.deep.equal(paths);
    expect(await pathsFrom('vue-router')).to.deep.equal(paths.toReversed());
  });

  it('names each pattern that it leaves out, and answers no', async () => {
    const { status, stdout, stderr, rules } = await importFrom('express', '/a+b\n/ok\n/(a|b)');
    expect([status, rules]).to.deep.equal([1, [{ path: '/ok', to: 'ok/index' }]]);
    for (const text of [stdout, stderr]) {
      expect(text).to.match(/ine 1: left out.*"\/a\+b"[^]*ine 3: left out.*"\/\(a\|b\)"/);
    }
    const badTarget = await importFrom('express', '{ "/a": "no name" }');
    expect([badTarget.status, badTarget.stderr]).to.match(/^1,.*"no name" in its target/);
  });

  it('reads a file as Windows saves it', async () => {
    const text = '\ufeff[lang]/café\r\n\r\n[[page]] \r\n';
    const { rules } = await importFrom('files', Buffer.from(text, 'utf16le'));
    expect(rules.map(({ path }) => path)).to.have.members(['/[lang]/café', '{/[page]}']);
  });

  for (const [cause, ...args] of [
    ['use express, vue-router', 'expres', '/a'],
    ['holds no pattern', 'express', '# nothing\n'],
    ['line 2: "/b users#show" is more than a pattern', 'rails', '/a\n/b users#show'],
    ['is more than a pattern', 'express', "'/a',"],
    ['from pattern to target', 'express', '[{ "path": "/a" }]'],
    ['is no list of patterns', 'express', '/a', 'routes.js'],
    ['--section is for INI files', 'express', '/a', 'routes.txt', '--section=a'],
  ]) {
    it(`refuses with "${cause}"`, async () => {
      const { status, stdout, stderr } = await importFrom(...args);
      expect([status, stdout]).to.deep.equal([2, '']);
      expect(stderr).to.contain(cause);
    });
  }
});
