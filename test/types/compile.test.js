/**
 * Compiles the fixtures and the examples in the docs as a user would, and then runs the fixtures.
 * The text after `@ts-expect-error` must be part of the compiler's message. In a fixture, the next
 * line must be a call to `refused`, which shows that the same code fails at run time.
 */
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect } from 'chai';
import { ROOT } from '../support/packed.js';
import { createProject } from './project.js';

const DIRECTIVE = /\/\/ @ts-expect-error:? ?(.*)/;
const read = (...path) => readFileSync(join(ROOT, ...path), 'utf8');

const fixtures = Object.fromEntries(
  readdirSync(join(ROOT, 'test/types/fixtures'), { recursive: true })
    .filter((path) => /\.(ts|json)$/.test(path))
    .map((path) => [path.replaceAll('\\', '/'), read('test/types/fixtures', path)]),
);

function blocksOf(page, language) {
  const blocks = read('docs', page).matchAll(
    new RegExp(`^\`\`\`${language}\n([^]*?)^\`\`\`$`, 'gm'),
  );
  return [...blocks].map(([, block]) => block);
}

/** A block that starts with `// name.ts` is that file, so that other blocks can import it. */
const manual = Object.fromEntries(
  blocksOf('typescript.md', 'ts').map((block, i) => [
    `manual/${/^\/\/ (\S+\.ts)\n/.exec(block)?.[1] ?? `${i + 1}.ts`}`,
    block,
  ]),
);

const cookbook = Object.fromEntries(
  blocksOf('cookbook.md', 'js').map((block, i) => [
    `cookbook/${i + 1}.ts`,
    (/^import /m.test(block)
      ? ''
      : "import { createTable, regexRule, resource, section } from 'mca-router/core';\n") +
      // The recipes are JavaScript, and read a match without asking whether there is one.
      block.replace(/(\.parse\(.*?\))\./g, '$1!.'),
  ]),
);

const files = { ...fixtures, ...manual, ...cookbook };

function expectedErrors(text) {
  const lines = text.split('\n');
  return lines.flatMap((line, i) => {
    const words = DIRECTIVE.exec(line)?.[1];
    return words === undefined ? [] : [{ line: String(i + 2), words, code: lines[i + 1] }];
  });
}

describe('the types', () => {
  let project;
  let errors;

  before(function () {
    this.timeout(180_000);
    // Without the directives, the compiler shows the messages that they would hide.
    const bare = Object.entries(files).map(([path, text]) => [
      path,
      text.replace(new RegExp(DIRECTIVE, 'g'), ''),
    ]);
    project = createProject(Object.fromEntries(bare));
    errors = project.compile();
  });

  it('have examples in the manual and the cookbook', () => {
    expect(manual).to.not.be.empty;
    expect(cookbook).to.not.be.empty;
  });

  it('have no errors of their own', () => {
    expect(errors.filter(({ file }) => !(file in files))).to.deep.equal([]);
  });

  for (const [path, text] of Object.entries(files)) {
    it(`give ${path} the errors that it expects, and no others`, () => {
      const expected = expectedErrors(text);
      const found = errors.filter(({ file }) => file === path);
      const isMet = (wish, error) => error.line === wish.line && error.message.includes(wish.words);
      expect({
        unexpected: found.filter((error) => !expected.some((wish) => isMet(wish, error))),
        missing: expected.filter((wish) => !found.some((error) => isMet(wish, error))),
      }).to.deep.equal({ unexpected: [], missing: [] });
    });
  }

  for (const path of Object.keys(fixtures).filter((path) => /^[^/]+\.ts$/.test(path))) {
    it(`agree with what ${path} does at run time`, async () => {
      for (const { words, code } of expectedErrors(fixtures[path])) {
        expect(words, code).to.not.be.empty;
        expect(code).to.match(/^\s*await refused\(/);
      }
      await import(pathToFileURL(join(project.folder, 'out', path.replace(/ts$/, 'js'))));
    });
  }
});
