/** The engines in rounds of growing effort, for a comparison that the cheap ones have left open. */

import type { Comparison } from '../match/comparison.js';
import type { Context } from './context.js';
import { searchForFailures } from './falsify/search.js';
import { activateTriggers } from './falsify/triggers.js';
import { type Goal, isDecided, narrowed } from './goal.js';
import { PatientTrack } from './patient/patient-track.js';
import { Round } from './scheduler.js';
import { Comparisons } from './sides/comparisons.js';
import { solveTogether } from './solve/solve.js';
import { NetlistSweep } from './sweep/sweep-netlists.js';

/** `goal` is the comparison's whole miter. */
export async function runRounds(comparison: Comparison, goal: Goal, context: Context): Promise<void> {
  const { tuning } = context;
  const comparisons = new Comparisons(goal, new NetlistSweep(comparison, goal, context), context);
  const patient = new PatientTrack(context);
  for (let effort = 1; !isDecided(goal); effort *= tuning.effortGrowth) {
    if (effort > 1) await searchForFailures(goal, effort, context);
    await activateTriggers(goal, effort, context);
    while (!isDecided(goal) && (await patient.takeTurn(comparisons.twoSided(), effort)));
    if (isDecided(goal)) break;
    const rest = await comparisons.round((source) => new Round(effort, context).run(source));
    if (!context.solver.obeysConflictLimit && effort >= tuning.effortBeforeUnlimitedCall) {
      await solveTogether(narrowed(rest), context);
    }
  }
}
