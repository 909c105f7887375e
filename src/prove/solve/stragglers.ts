/**
 * The few bits that are left beside a word that has been proved, such as a top bit that synthesis has simplified.
 *
 * Alone, each is as hard as the whole word, and a sweep would forget what is known by merging it away. But where the bits
 * below agree, so do the sums of the carries into them, and the rest is an argument about a few columns. So the back end
 * gets them at once, with the proved bits as clauses.
 */
import { markCone, sizesBeyond } from '../../encode/cone.js';
import type { Context } from '../context.js';
import { type Goal, type NumberedClaim, openClaims, rootsOf } from '../goal.js';
import { solveInTurn } from './solve.js';

/**
 * `proved` are claims of the goal that hold whatever its assumption and their conditions. If the goal `isWord`, the
 * others are known to be its bits, whatever their size.
 */
export async function solveStragglers(
  goal: Goal,
  proved: readonly NumberedClaim[],
  isWord: boolean,
  ticks: number,
  context: Context,
): Promise<void> {
  const { shortestWordWithStragglers, stragglerGates, mostStragglers, stragglerShare } = context.tuning;
  if (proved.length < shortestWordWithStragglers) return;
  const sizes = sizesBeyond(goal.aig, markCone(goal.aig, rootsOf(proved)));
  const claims = openClaims(goal).filter(
    ({ left, right }) => isWord || sizes[left >> 1] + sizes[right >> 1] <= stragglerGates,
  );
  if (claims.length <= mostStragglers) await solveInTurn({ ...goal, claims }, stragglerShare * ticks, context, proved);
}
