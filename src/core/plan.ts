/** What can be known about the links to a target before their params are: the builder's memo. */
import type { Target } from './definitions.js';
import type { Rule } from './rule.js';
import { createShortcuts, type Shortcut, type Writer } from './shortcut.js';
import { rulesOf, sectionOf, type Site } from './site.js';
import { bindTarget } from './target-template.js';
import { readTarget } from './target.js';

export interface Plan {
  target: Target;
  /** The rules that can produce the target, in order. */
  writers: Writer[];
  shortcuts: Shortcut[];
}

/** Returns `undefined` for text that is not a target of up to three parts. */
export type Planner = (target: string) => Plan | undefined;

/** The memo holds this many plans, and one more for each rule. */
const SPARE_PLANS = 1000;

export function createPlanner(site: Site): Planner {
  const plans = new Map<string, Plan>();

  function remember(text: string): Plan | undefined {
    const target = readTarget(text);
    if (!target) return undefined;
    const writers = rulesOf(site, sectionOf(site, target.module))
      .writersOf(target)
      .flatMap((rule) => {
        const targetValues = bindTarget(rule.target, target);
        return targetValues && canWrite(rule, targetValues) ? [{ rule, targetValues }] : [];
      });
    const plan = { target, writers, shortcuts: createShortcuts(site, target, writers) };
    // Targets can come from URLs. Starting afresh bounds the memo without slowing down a hit.
    if (plans.size >= SPARE_PLANS + countRules(site)) plans.clear();
    plans.set(text, plan);
    return plan;
  }

  return (text) => plans.get(text) ?? remember(text);
}

/** A rule whose path requires `[module]` cannot write a target that has none. */
function canWrite({ form, target }: Rule, targetValues: ReadonlyMap<string, string>): boolean {
  const required = [...(form?.hostVariants?.[0] ?? []), ...(form?.variants[0] ?? [])].flat();
  return !required.some(
    (piece) =>
      piece.kind === 'placeholder' &&
      target.uses.includes(piece.name) &&
      !targetValues.has(piece.name),
  );
}

function countRules({ root, sections }: Site): number {
  return sections.reduce((sum, { set }) => sum + (set?.rules.length ?? 0), root.rules.length);
}
