/** Enumerates the operators among a sweep's lemmas that read few inputs, so that what reads them starts from one copy. */
import type { Context } from '../context.js';
import { learnPatterns } from '../falsify/random-search.js';
import { type Counterexample, provedClaims, RecordingSink } from '../goal.js';
import type { Pass } from '../sweep/pass.js';
import { enumerateGroups, findNarrowGroups } from './narrow-groups.js';
import { applyResult, openWindow } from './window.js';

/** True if the next sweep will merge more. */
export function enumerateSmallOperators(pass: Pass, ticks: number, context: Context): boolean {
  const found: Counterexample[] = [];
  const sink = new RecordingSink((_, counterexample) => found.push(counterexample));
  // A square's sign is 0, and synthesis knows it. Left alone, that bit would keep the whole operator unmerged.
  const pairs = [...pass.lemmas(), ...pass.constants()];
  const lemmas = { ...pass.goal, claims: pairs.map((pair, id) => ({ ...pair, id })), sink };
  const window = openWindow(lemmas.aig, lemmas.claims, context);
  if (!window) return false;
  applyResult(lemmas, window, enumerateGroups(findNarrowGroups(window, ticks, context).whole, context), context);
  learnPatterns(pass.goal, found, context);
  return sink.proved.size > 0 && pass.learn(provedClaims(lemmas, sink), true);
}
