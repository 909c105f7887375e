/**
 * Gives the back end what a case's sweep could not decide about the logic that both sides share: that the top bits of a
 * remainder are 0, say, or that two forms of a quotient bit are the same. A window knows nothing of the assumption, and
 * until those are merged it takes them for separate operands, so that nothing above them adds up.
 */
import { TRUE } from '../../encode/aig.js';
import type { Context } from '../context.js';
import { isDecided, narrowed } from '../goal.js';
import { Lemmas } from '../sweep/lemmas.js';
import type { Pass } from '../sweep/pass.js';
import { solveInTurn } from './solve.js';

/** True if the next sweep will merge more. */
export async function solveOperands(pass: Pass, ticks: number, context: Context): Promise<boolean> {
  const credit = context.credits.operands;
  if (pass.goal.assumption === TRUE || credit.isSpent) return false;
  const lemmas = new Lemmas(pass, pass.operandLemmas());
  if (isDecided(lemmas.goal)) return false;
  const ticksBefore = context.ticks;
  await solveInTurn(narrowed(lemmas.goal), context.tuning.operandLemmaShare * ticks, context);
  credit.record(isDecided(lemmas.goal), context.ticks - ticksBefore);
  return lemmas.handBack(context);
}
