/**
 * Looks for a failing pattern among small operands: all inputs are held at 0 but the few that reach the most logic,
 * which in arithmetic are the low bits. What is left is easy to search, even where golden is defined only for a rare
 * result of a wide multiplier. A proof here says nothing about the goal, so only failures are passed on.
 */
import { Aig, FALSE } from '../encode/aig.js';
import { copyCone, imageOf, inputImage, markCone } from '../encode/cone.js';
import { lowestOne } from '../sim/random.js';
import type { Context } from './context.js';
import { type Goal, mapClaim, narrowed, rootsOf, Tally } from './goal.js';
import { solveInTurn } from './solve.js';

/** Input nodes by how many gates they feed, most first. Every eighth gate is sample enough. */
function inputsByReach(aig: Aig): number[] {
  const reach = new Int32Array(aig.inputCount + 1);
  const feeders = new Int32Array(aig.size);
  for (let first = 1; first <= aig.inputCount; first += 32) {
    feeders.fill(0);
    for (let node = first; node < first + 32 && node <= aig.inputCount; node++) feeders[node] = 1 << (node - first);
    for (let node = aig.inputCount + 1; node < aig.size; node++) {
      feeders[node] = feeders[aig.left[node] >> 1] | feeders[aig.right[node] >> 1];
      for (let rest = node % 8 === 0 ? feeders[node] : 0; rest !== 0; rest &= rest - 1)
        reach[first + lowestOne(rest)]++;
    }
  }
  return Array.from({ length: aig.inputCount }, (_, input) => input + 1).sort((a, b) => reach[b] - reach[a]);
}

export async function searchSmallScope(whole: Goal, ticks: number, context: Context): Promise<void> {
  const goal = narrowed(whole);
  const { smallScopeInputs, maxSmallScopeInputs } = context.tuning;
  if (goal.aig.inputCount <= smallScopeInputs || goal.aig.inputCount > maxSmallScopeInputs) return;
  const aig = new Aig(goal.aig.inputCount);
  const image = inputImage(goal.aig);
  for (const node of inputsByReach(goal.aig).slice(smallScopeInputs)) image[node] = FALSE;
  copyCone(goal.aig, markCone(goal.aig, rootsOf(goal.claims, goal.assumption)), image, aig);
  // A counterexample leaves the variables that it does not name at 0, as they are here.
  const ledger = new Tally(goal.ledger.refute.bind(goal.ledger), goal.ledger.isOpen.bind(goal.ledger));
  const claims = goal.claims.map((claim) => mapClaim(claim, image));
  const assumption = imageOf(image, goal.assumption);
  await solveInTurn(narrowed({ ...goal, aig, assumption, claims, ledger }), ticks, context);
}
