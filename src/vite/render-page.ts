/** A whole page: the app's shell with a view in its outlet, real links, and a true head. */
import { parse, serialize } from 'parse5';
import { RouteError } from '../core/error.js';
import type { Params } from '../core/definitions.js';
import { defaultView } from '../elements/default-view.js';
import { currentUrls, readLink } from '../elements/link-spec.js';
import type { App } from '../resolve/app.js';
import type { Route } from '../resolve/route.js';
import { titleOf } from '../resolve/title.js';
import { withoutHash } from '../resolve/urls.js';
import {
  append,
  attribute,
  type Element,
  elementsOf,
  remove,
  setAttribute,
  shadowOf,
  textOf,
  wrapChildren,
} from './dom.js';
import type { SiteConfig } from './options.js';
import { PARAMS_ATTRIBUTE, renderView } from './render-view.js';

export interface RenderedPage {
  html: string;
  /** The `href` of each link that should lead somewhere. */
  hrefs: string[];
  /** Why some `<route-link>`s could not be built. */
  faults: string[];
}

export type RenderPage = (route: Route) => Promise<RenderedPage>;

/** Once a component is defined it renders again, beside what was prerendered in its shadow root. */
const STAND_IN = 'prerendered-content';
const STAND_IN_STYLE = `${STAND_IN}{display:contents}:host(:defined) ${STAND_IN}{display:none}`;

export function createRenderer(app: App, config: SiteConfig, shell: string): RenderPage {
  const [before, after] = splitAtOutlet(shell);

  return async (route) => {
    const view = await renderView(route.view ?? defaultView(route));
    const document = parse(before + view.html + after);
    const faults: string[] = [];
    for (const element of elementsOf(document)) {
      const shadow = shadowOf(element);
      if (shadow) {
        wrapChildren(shadow, STAND_IN);
        append(shadow, 'style', {}, STAND_IN_STYLE);
      } else if (element.tagName === 'route-link') {
        try {
          fillLink(app, route, element, view.params);
        } catch (error) {
          faults.push(
            `<route-link mca="${attribute(element, 'mca')}">: ${(error as Error).message}`,
          );
        }
      }
    }

    const elements = elementsOf(document);
    fillHead(config, route, elements);
    const hrefs = elements.filter(isFollowed).flatMap((anchor) => attribute(anchor, 'href') ?? []);
    return { html: serialize(document), hrefs, faults };
  };
}

/** Keeps the outlet's templates, and drops its placeholder. */
function splitAtOutlet(shell: string): [string, string] {
  const outlet = elementsOf(parse(shell, { sourceCodeLocationInfo: true })).find(
    ({ tagName }) => tagName === 'route-outlet',
  );
  const { startTag, endTag } = outlet?.sourceCodeLocation ?? {};
  if (!outlet || !startTag || !endTag) {
    throw new RouteError(
      'bad-option',
      'Prerendering needs <route-outlet></route-outlet> in index.html.',
    );
  }
  const templates = outlet.childNodes
    .filter(({ nodeName }) => nodeName === 'template')
    .map(({ sourceCodeLocation: place }) => shell.slice(place!.startOffset, place!.endOffset));
  return [shell.slice(0, startTag.endOffset) + templates.join(''), shell.slice(endTag.startOffset)];
}

/** The `<a>` goes in the light DOM, where every crawler finds it and the element takes it over. */
function fillLink({ table }: App, route: Route, element: Element, given: Params[]): void {
  const number = attribute(element, PARAMS_ATTRIBUTE);
  setAttribute(element, PARAMS_ATTRIBUTE, null);
  const attributes = {
    getAttributeNames: () => element.attrs.map(({ name }) => name),
    getAttribute: (name: string) => attribute(element, name),
  };
  const { target, params, options } = readLink(
    table,
    attributes,
    number === null ? undefined : given[+number],
  );
  const url = table.stringify(target, params, options);

  const anchor =
    element.childNodes.find((node): node is Element => node.nodeName === 'a') ??
    wrapChildren(element, 'a');
  setAttribute(anchor, 'href', url);
  for (const name of ['target', 'rel'])
    setAttribute(anchor, name, attribute(element, name) ?? attribute(anchor, name));
  if (currentUrls(route).includes(withoutHash(url))) {
    setAttribute(element, 'active', '');
    setAttribute(anchor, 'aria-current', 'page');
  }
  // Without the property, the element would build another link. This has it keep the one it has.
  if (number !== null) setAttribute(element, 'mca', null);
}

function fillHead(config: SiteConfig, route: Route, elements: Element[]): void {
  const first = (among: Element[], name: string): Element | undefined =>
    among.find(({ tagName }) => tagName === name);
  const head = first(elements, 'head')!;
  const inOutlet = elementsOf(first(elements, 'route-outlet')!);
  const main = first(inOutlet, 'main');
  const heading = first(main ? elementsOf(main) : inOutlet, 'h1');

  const title = titleOf(config.title, route, heading ? textOf(heading) : '');
  if (title) {
    elementsOf(head)
      .filter(({ tagName }) => tagName === 'title')
      .forEach(remove);
    append(head, 'title', {}, title);
  }
  if (config.canonicalLink !== false) {
    elements
      .filter((element) => element.tagName === 'link' && attribute(element, 'rel') === 'canonical')
      .forEach(remove);
    if (route.canonical)
      append(head, 'link', {
        rel: 'canonical',
        href: new URL(route.canonical, config.origin).href,
      });
  }
  if (config.noindex !== false && route.status === 404)
    append(head, 'meta', { name: 'robots', content: 'noindex', 'data-not-found': '' });
}

function isFollowed(element: Element): boolean {
  return (
    /^(a|area)$/.test(element.tagName) && !/\bexternal\b/i.test(attribute(element, 'rel') ?? '')
  );
}
