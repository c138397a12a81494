/** The same page and the same click, with and without the router. The browser is the judge. */
import { expect } from 'chai';
import { eventually, openPage, sleep } from '../support/open-page.js';
import { STATIC_CONTENT } from '../support/static-page.js';

function startRouter(page) {
  const view = () => page.document.createRange().createContextualFragment(STATIC_CONTENT);
  page.router = page.createRouter({
    rules: { '/static/[action]': 'site/{action}' },
    controllers: { site: { a: view, b: view } },
  });
  return page.router.start();
}

/** `markup` holds the element to click, as `#it`. */
async function outcomeOf(markup, { from = '/static/a', isFullLoad }, setUp) {
  const page = await openPage(from, setUp);
  page.add(`<div style="position: fixed; top: 0">${markup}</div>`);
  await sleep(30);
  page.window.scrollTo(0, 300);
  page.$('#it').click();
  if (isFullLoad) await eventually(() => expect(page.loads).to.equal(2));
  await sleep(120);
  const look = () => ({
    url: page.address().replace(/\?$/, ''),
    top: Math.round(page.window.scrollY / 4),
    target: page.$(':target')?.textContent,
    isOpen: page.$('details').open,
    isChecked: page.$('[type=checkbox]')?.checked,
  });
  return { look, page };
}

const link = (href, more = '') => `<a id="it" href="${href}" ${more}>link</a>`;
const form = (attributes, fields = '') =>
  `<form ${attributes}>${fields}<button id="it">go</button></form>`;

/** Without the router, each is a full load. With it, none is. */
const toAnotherPage = {
  'a link': link('b'),
  'a link with blanks around its href': link('  b\n'),
  'a link to an id': link('b#low'),
  'a link to an id that is written escaped': link('b#caf%C3%A9'),
  'a link to an id that has to be decoded': link('b#tea%20time'),
  'a link to an id that is also a name': link('b#both'),
  'a link to a name': link('b#old'),
  'a link into a closed <details>': link('b#inside'),
  'a link to an id that is not there': link('b#nothing'),
  'a link to #top': link('b#top'),
  'a link under <base href>': '<base href="/static/b">' + link('#low'),
  'a link with an empty target under <base target>':
    '<base target="_self">' + link('b', 'target=""'),
  'a link whose menu stops the event': `<div onclick="event.stopPropagation()">${link('b')}</div>`,
  'a plain button in a link': '<a href="b"><button id="it" type="button">go</button></a>',
  'a form': form('action="b?old=1#low"', '<input name="q" value="a b&amp;é">'),
  'a form with line ends': form(
    'action="b"',
    '<textarea name="t">a\nb</textarea><input type="file" name="f">',
  ),
  'a form with an unknown method': form(
    'action="b" method="put"',
    '<input name="q" disabled><input name="r">',
  ),
  "a form with its button's action":
    '<form action="a"><button id="it" formaction="b" name="by" value="1"></button></form>',
  'a form with an image button': '<form action="b"><input id="it" type="image" name="at"></form>',
  'a form that stops the event': form(
    'action="b" onsubmit="event.stopPropagation()"',
    '<input name="q">',
  ),
};

const onThePage = {
  'a link to an id': link('#low'),
  'a link to an id, by its whole URL': link('/static/a#inside'),
  'a link to an id that is not there': link('#nothing'),
  'a link to #': link('#'),
  'a checkbox in a link': '<a href="#low"><input id="it" type="checkbox"></a>',
  'a link that its menu prevents and stops': `<div onclick="event.stopPropagation(); return false">${link('b')}</div>`,
};

function compare(name, markup, options) {
  it(name, async () => {
    const plain = await outcomeOf(markup, options);
    const expected = plain.look();
    const { look, page } = await outcomeOf(
      markup,
      { ...options, isFullLoad: options.isLeft },
      startRouter,
    );
    await eventually(() => expect(look()).to.deep.equal(expected), 2000);
    expect(page.loads).to.equal(options.isLeft ? 2 : 1);
  });
}

describe('the router does what the browser would, to another page, for', () => {
  for (const [name, markup] of Object.entries(toAnotherPage))
    compare(name, markup, { isFullLoad: true });
  compare('a link away from an id', link('b'), { isFullLoad: true, from: '/static/a#low' });
  compare('a form without an action', form('', '<input name="q">'), {
    isFullLoad: true,
    from: '/static/a#low',
  });
});

describe('the router does what the browser would, on the same page, for', () => {
  for (const [name, markup] of Object.entries(onThePage)) compare(name, markup, {});
  compare('a link to the id that shows', link('#low'), { from: '/static/a#low' });
});

describe('the browser keeps', () => {
  const kept = {
    'a link to a quoted text': link('b#:~:text=inside'),
    'a link with ping': link('b', 'ping="/static/ping"'),
    'a link with other credentials': link(`//user:word@${location.host}/static/b`),
    'a click on an image map': '<a href="b"><img id="it" ismap></a>',
    'a click on a field in a link': '<a href="b"><input id="it" type="checkbox"></a>',
  };
  for (const [name, markup] of Object.entries(kept)) {
    it(name, async () => {
      const page = await openPage('/static/a', startRouter);
      page.add(markup);
      expect(page.takesClick(page.$('#it'))).to.equal(false);
    });
  }

  it('a form in another encoding', async () => {
    const page = await openPage('/static/a', startRouter);
    page.add(form('action="b" accept-charset="iso-8859-1"'));
    expect(page.takes('submit', () => page.$('#it').click())).to.equal(false);
  });
});
