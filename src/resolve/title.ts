import type { Route } from './route.js';

/** Makes the page's title from the route and its first heading. `true` is the heading itself. */
export type TitleOption = boolean | ((route: Route, heading: string) => string | undefined);

export function titleOf(
  option: TitleOption = true,
  route: Route,
  headingText: string,
): string | undefined {
  const heading = headingText.replace(/\s+/g, ' ').trim();
  return (typeof option === 'function' ? option(route, heading) : option && heading) || undefined;
}
