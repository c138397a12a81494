/** A whole page: the app's shell with a view in its outlet, real links, and a true head. */
import { parse, serialize } from 'parse5';
import type { Params } from '../core/definitions.js';
import { defaultView } from '../elements/default-view.js';
import { currentUrls, readLink } from '../elements/link-spec.js';
import { PRERENDERED } from '../elements/prerendered.js';
import type { App } from '../resolve/app.js';
import type { Route } from '../resolve/route.js';
import { titleOf } from '../resolve/title.js';
import { withoutHash } from '../resolve/urls.js';
import {
  append,
  attribute,
  attributesOf,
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
import { readShell } from './shell.js';

export interface RenderedPage {
  html: string;
  /** The `href` of each link that should lead somewhere. */
  hrefs: string[];
  /** Why some `<route-link>`s could not be built. */
  faults: string[];
}

export type RenderPage = (route: Route) => Promise<RenderedPage>;

export function createRenderer(app: App, config: SiteConfig, shellHtml: string): RenderPage {
  const shell = readShell(shellHtml);

  return async (route) => {
    const view = await renderView(route.view ?? defaultView(route));
    const template = route.view == null ? shell.templateView(route) : undefined;
    const document = parse(shell.around(template ?? view.html));
    const faults: string[] = [];
    for (const link of elementsOf(document).filter(({ tagName }) => tagName === 'route-link')) {
      try {
        fillLink(app, route, link, view.params);
      } catch (error) {
        faults.push(`<route-link mca="${attribute(link, 'mca')}">: ${(error as Error).message}`);
      }
    }

    const elements = elementsOf(document);
    for (const shadow of elementsOf(first(elements, 'route-outlet')!).filter(shadowOf))
      setAttribute(shadow.parentNode as Element, PRERENDERED, '');
    fillHead(config, route, elements);
    const hrefs = elements.filter(isFollowed).flatMap((anchor) => attribute(anchor, 'href') ?? []);
    return { html: serialize(document), hrefs, faults };
  };
}

/** The `<a>` goes in the light DOM, where every crawler finds it and the element takes it over. */
function fillLink({ table }: App, route: Route, element: Element, given: Params[]): void {
  const number = attribute(element, PARAMS_ATTRIBUTE);
  setAttribute(element, PARAMS_ATTRIBUTE, null);
  const { target, params, options } = readLink(
    table,
    attributesOf(element),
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
  const head = first(elements, 'head')!;
  const inOutlet = elementsOf(first(elements, 'route-outlet')!);
  const main = first(inOutlet, 'main');
  const heading = first(main ? elementsOf(main) : inOutlet, 'h1');

  // For the router, which has only this page to go by when it shows the next.
  const shellTitle = first(elementsOf(head), 'title');
  setAttribute(first(elements, 'html')!, 'data-site-title', shellTitle ? textOf(shellTitle) : '');
  setAttribute(first(elements, 'html')!, 'data-site-origin', config.origin!);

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

function first(among: Element[], name: string): Element | undefined {
  return among.find(({ tagName }) => tagName === name);
}

function isFollowed(element: Element): boolean {
  return (
    /^(a|area)$/.test(element.tagName) && !/\bexternal\b/i.test(attribute(element, 'rel') ?? '')
  );
}
