import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { expect } from 'chai';

const ROOT = new URL('../../', import.meta.url);

const proseOf = (file) => readFileSync(file, 'utf8').replace(/^```[^]*?^```$/gm, '');

const anchorsOf = (file) =>
  proseOf(file)
    .match(/(?<=^#+ ).*/gm)
    .map(
      (heading) =>
        '#' +
        heading
          .toLowerCase()
          .replace(/[^\w -]/g, '')
          .replaceAll(' ', '-'),
    );

describe('the links in the docs', () => {
  const pages = readdirSync(new URL('docs', ROOT)).map((name) => `docs/${name}`);

  for (const page of ['README.md', ...pages.filter((name) => name.endsWith('.md'))]) {
    it(`lead somewhere from ${page}`, () => {
      const file = new URL(page, ROOT);
      const broken = [
        ...proseOf(file)
          .replace(/`.*?`/g, '')
          .matchAll(/\]\((?!https?:)(.+?)\)/g),
      ]
        .map(([, href]) => new URL(href, file))
        .filter((url) => !existsSync(url) || (url.hash && !anchorsOf(url).includes(url.hash)));
      expect(broken.map(String)).to.deep.equal([]);
    });
  }
});
