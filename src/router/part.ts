import type { Route } from '../resolve/route.js';

/** A change of page, as the parts around the pipeline see it. */
export interface Transition {
  route: Route;
  previous: Route | undefined;
  /** `traverse` is Back or Forward; `fragment` is a native link to a fragment. */
  cause: 'load' | 'navigate' | 'traverse' | 'fragment' | 'reload';
  /** The key of the history entry on arrival, before canonicalizing wrote over it. */
  key: string;
  /** Whether the app asked for scrolling, or for none. */
  scroll: boolean | undefined;
}

/** Something that follows navigations without steering them. The calls come in this order. */
export interface Part {
  /** A navigation has begun, or with `false`, none is under way any more. */
  pending?(isPending: boolean): void;
  /** The old page is still there. */
  leaving?(transition: Transition): void;
  /** Subscribers have been told, and outlets show the new page. */
  shown?(transition: Transition): void;
  /** Components and frameworks have had their turn to render. */
  settled?(transition: Transition): void;
}
