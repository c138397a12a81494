/** The app's `index.html`, taken apart at its outlet. */
import { defaultTreeAdapter, parse, parseFragment, serialize } from 'parse5';
import { RouteError } from '../core/error.js';
import { isTemplateFor, paramText } from '../elements/templates.js';
import type { Route } from '../resolve/route.js';
import { attribute, attributesOf, type Element, elementsOf } from './dom.js';

export interface Shell {
  /** The whole page with this HTML in its outlet, after the templates and without the placeholder. */
  around(view: string): string;
  /** The HTML of the outlet's template for a route, filled in, if there is one. */
  templateView(route: Route): string | undefined;
}

export function readShell(html: string): Shell {
  const outlet = elementsOf(parse(html, { sourceCodeLocationInfo: true })).find(
    ({ tagName }) => tagName === 'route-outlet',
  );
  const { startTag, endTag } = outlet?.sourceCodeLocation ?? {};
  if (!outlet || !startTag || !endTag) {
    throw new RouteError(
      'bad-option',
      'Prerendering needs <route-outlet></route-outlet> in index.html.',
    );
  }
  const templates = outlet.childNodes.filter(
    (node): node is Element => node.nodeName === 'template',
  );
  const sources = templates.map(({ sourceCodeLocation: place }) =>
    html.slice(place!.startOffset, place!.endOffset),
  );
  const before = html.slice(0, startTag.endOffset) + sources.join('');
  const after = html.slice(endTag.startOffset);

  return {
    around: (view) => before + view + after,
    templateView(route) {
      const template = templates.find((other) => isTemplateFor(route, attributesOf(other)));
      if (!template) return undefined;
      const view = parseFragment(serialize(template));
      for (const element of elementsOf(view)) {
        const text = paramText(route, element.tagName, attribute(element, 'data-param'));
        if (text === undefined) continue;
        element.childNodes = [];
        defaultTreeAdapter.insertText(element, text);
      }
      return serialize(view);
    },
  };
}
