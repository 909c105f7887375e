/** Enumerates the operators among a sweep's lemmas that read few inputs, so that what reads them starts from one copy. */
import type { Context } from '../context.js';
import { Lemmas } from '../sweep/lemmas.js';
import type { Pass } from '../sweep/pass.js';
import { enumerateGroups, findNarrowGroups } from './narrow-groups.js';
import { applyResult, openWindow } from './window.js';

/** True if the next sweep will merge more. */
export function enumerateSmallOperators(pass: Pass, ticks: number, context: Context): boolean {
  // A square's sign is 0, and synthesis knows it. Left alone, that bit would keep the whole operator unmerged.
  const lemmas = new Lemmas(pass, [...pass.lemmas(), ...pass.constants()]);
  const { goal } = lemmas;
  const window = openWindow(goal.aig, goal.claims, context);
  if (!window) return false;
  applyResult(goal, window, enumerateGroups(findNarrowGroups(window, ticks, context).whole, context), context);
  return lemmas.handBack(context, true) && goal.sink.proved.size > 0;
}
