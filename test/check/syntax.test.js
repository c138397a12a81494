import { expect } from 'chai';
import { checkTable } from 'mca-router/check';
import { section } from 'mca-router/core';
import { workspace } from '../cli/run.js';

describe("another router's syntax", function () {
  this.timeout(120_000);
  const inSection = (rules) => [section({ prefix: '/a', module: 'a', load: () => rules })];

  it('is a warning of checkTable, or is spelled out in its error', async () => {
    const [finding, ...others] = await checkTable(inSection({ '/user-:id': 'user/view' }));
    expect(finding).to.include({
      kind: 'foreign-syntax',
      severity: 'warning',
      example: '/a/user-:id',
    });
    expect([finding.message.includes('"/a/user-[id]"'), others]).to.deep.equal([true, []]);
    const error = await checkTable(inSection({ '/:id?': 'user/view' })).catch((thrown) => thrown);
    expect(error.details.suggestion).to.equal('/a{/[id]}');
  });

  it('is told by the command', async () => {
    const { run } = await workspace({
      'a.json': '{ "/{id}": "a/b" }',
      'b.json': '{ "/:id?": "a/b" }',
    });
    const [loads, refused] = [await run('check', 'a.json'), await run('list', 'b.json')];
    expect([loads.status, refused.status]).to.deep.equal([0, 2]);
    expect(loads.stdout).to.contain('write "/[id]"');
    expect(refused.stderr).to.contain('write "{/[id]}"');
  });
});
