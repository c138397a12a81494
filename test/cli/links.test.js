import { expect } from 'chai';
import fc from 'fast-check';
import { workspace } from './run.js';

const TABLE = `import { regexRule, section } from 'mca-router';
export default {
  locales: ['en', 'de'],
  inherit: ['org'],
  rules: [
    { path: '/', to: 'site/index', name: 'home' },
    { path: '/u/[i:userId]', to: 'user/view' },
    { path: '/[org]/repo/[code]/[new|top:sort]', to: 'repo/view', where: { code: '[A-Z]{3}-\\\\d' } },
    { path: { de: '/impressum' }, to: 'site/imprint' },
    regexRule({ regex: 'p(\\\\d+)', reverse: 'p%d', map: ['n'], to: 'page/view' }),
    section({ prefix: '/admin', module: 'admin', load: async () => ({ '/[i:id]': 'user/edit' }) }),
  ],
};`;

/** A line that says BROKEN has a link that cannot be built, and no other line has. */
const FILES = {
  'src/index.html': `<!doctype html>
    <route-link mca="@home" within="site" overlay scroll="false"></route-link>
    <ROUTE-LINK MCA="user/veiw" user-id="1">BROKEN</ROUTE-LINK>
    <route-link mca="user/view">BROKEN</route-link>
    <route-link mca="user/view" user-id="{id}">BROKEN</route-link>
    <route-link mca="user/view" user-id="{{ user.id }}"></route-link>
    <!-- <route-link mca="a/b"> --><textarea><route-link mca="a/b"></textarea>
    <route-link update page="2"></route-link><route-link locale="de"></route-link>
    <route-link locale="fr">BROKEN</route-link>
    <route-link>BROKEN</route-link>
    <route-link><a href="/">Prerendered</a></route-link>
    <route-link mca="site/imprint"></route-link>
    <route-link mca="site/imprint" locale="en">BROKEN</route-link>
    <route-link mca="/u/x">BROKEN</route-link>
    <route-outlet><template mca="user/view">
      <route-link mca="user/view" user-id="{userId}"></route-link>
      <route-link mca="admin/user/edit">BROKEN</route-link>
    </template></route-outlet>
    <script type="module">
      html\`<route-link mca="no/such">BROKEN</route-link>\`;
    </script>`,
  'src/own.html': `<script type="application/json" data-routes>{ "/a": "own/page" }</script>
    <route-link mca="own/page"></route-link>
    <route-link mca="site/index">BROKEN</route-link>`,
  'src/pages/part.html': '<route-link mca="user/view" user-id="{userId}"></route-link>',
  'src/lit.ts': `// html\`<route-link mca="a/b">\`
    @customElement('x-y') class X { @property() accessor id = <number>a;
      render = () => html\`<route-link mca="user/view" user-id=\${list.find(
          (one) => one > /\`/,
        )}></route-link>
        <route-link mca="repo/view" code="\${a}-1" sort=\${b}></route-link>
        <route-link mca="repo/view" code=\${a} sort="old">BROKEN</route-link>
        <route-link mca="repo/view" code=\${a}>BROKEN</route-link>
        <route-link mca="user/view" .params=\${params}></route-link>
        <route-link mca="no/such" .params=\${params}>BROKEN</route-link>
        <route-link mca=\${target}></route-link><route-link mca="page/view" n=\${n}></route-link>
        \${list.map(() => html\`<route-link mca="page/view">BROKEN</route-link>\`)}\`;
    }`,
  'src/react.tsx': `const App = <T,>({ id }: T) => <p>It's {/* <route-link mca="a/b" /> */}
    <route-link mca="user/view" userId={id} /><route-link mca="user/view" {...props} />
    <route-link mca={'user/view'} param-user-id={'x'}>BROKEN</route-link>
    {h('route-link', { mca: 'user/view', 'user-id': 1 })}
    {h('route-link', { mca: 'user/view' }, 'BROKEN')}</p>;`,
  'src/page.vue': `<script setup lang="ts">const a = '<route-link mca="a/b">';</script>
    <template><textarea /><route-link mca="user/view" :user-id="id" />
      <route-link mca="user/view" v-bind="attrs" /><route-link :mca="target" />
      <route-link mca="user/view" :params.prop="{ userId }" />
      <route-link mca="user/view" :title="id" @click="go">BROKEN</route-link>
    </template>`,
};

describe('check --links', function () {
  this.timeout(120_000);

  async function check(files, path = 'src') {
    const { run } = await workspace({ 't.js': TABLE, ...files });
    const { status, stdout } = await run('check', 't.js', '--links', path, '--json');
    return { status, ...JSON.parse(stdout) };
  }

  it('finds each link that cannot be built, by file and line', async () => {
    const ignored = { 'src/node_modules/a.html': FILES['src/index.html'] };
    const { status, links, warnings } = await check({ ...FILES, ...ignored });
    const expected = Object.entries(FILES).flatMap(([file, text]) =>
      text.split('\n').flatMap((line, i) => (line.includes('BROKEN') ? `${file}:${i + 1}` : [])),
    );
    expect({ status, warnings }).to.deep.equal({ status: 1, warnings: [] });
    expect(links.map(({ file, line }) => `${file.replaceAll('\\', '/')}:${line}`)).to.have.members(
      expected,
    );
    expect(links[0].message).to.include('Did you mean "user/view"?');
    expect(links[1].message).to.include('it needs userId');
  });

  it('warns of a file that it cannot parse', async () => {
    const { status, warnings } = await check({ 'src/a.js': '\nhtml`<route-link' });
    expect(status).to.equal(0);
    expect(warnings[0].message).to.include('a.js, line 2: its links were not checked');
  });

  it('refuses a folder that is not there', async () => {
    const { status, error } = await check({}, 'scr');
    expect([status, error.message]).to.deep.equal([
      2,
      'scr: There is no such file; check the path.',
    ]);
  });

  it('gives findings or warnings for damaged files', async () => {
    const noise = fc.string({
      unit: fc.constantFrom(...'<>"\'`${}=/:.@\\\n a\ue000'),
      maxLength: 4,
    });
    const damage = fc.tuple(
      fc.constantFrom(...Object.entries(FILES)),
      fc.array(fc.tuple(fc.nat(1200), noise), { maxLength: 5 }),
    );
    const files = fc
      .sample(damage, { seed: 1, numRuns: 300 })
      .map(([[name, text], edits], i) => [
        name.replace('src/', `src/${i}-`),
        edits.reduce((all, [at, more]) => all.slice(0, at) + more + all.slice(at), text),
      ]);
    const { status, links, error } = await check(Object.fromEntries(files));
    expect({ status, error }).to.deep.equal({ status: 1, error: undefined });
    for (const { line } of links) expect(line).to.be.within(1, 45);
  });
});
