/**
 * Hands a goal to the chosen SAT back end. Sound because a claim is proved only when the clauses that break it are
 * unsatisfiable, and a model counts only once simulation confirms it. It always applies, and is the last resort.
 *
 * Claims go one at a time, shallow ones first, into one solver under assumptions, as in Eén and Sörensson (Temporal
 * Induction by Incremental SAT Solving, BMC 2003), though the queries here are outputs and not time steps. Each one
 * proved stays there as a lemma for the next. A back end that cannot be stopped gets them all at once instead.
 */
import type { Context } from '../context.js';
import { easiestFirst, type Goal, type NumberedClaim, openClaims } from '../goal.js';
import { LoadedGoal } from './loaded-goal.js';

async function withSolver(goal: Goal, context: Context, use: (loaded: LoadedGoal) => Promise<void>): Promise<void> {
  context.enter('solve');
  const loaded = await LoadedGoal.open(goal, context);
  try {
    await use(loaded);
    loaded.certify();
  } finally {
    loaded.solver.dispose();
  }
}

/**
 * Claims that run out of conflicts use up the ticks. Those that are decided cost little and are not charged.
 * `lemmas` must have been proved.
 */
export async function solveInTurn(
  goal: Goal,
  ticks: number,
  context: Context,
  lemmas: readonly NumberedClaim[] = [],
): Promise<void> {
  const claims = easiestFirst(goal.aig, openClaims(goal));
  if (claims.length === 0 || !context.solver.obeysConflictLimit) return;
  const ticksPerConflict = context.tuning.ticksPerConflict + context.tuning.conflictTicksPerNode * goal.aig.size;
  const { conflictShare, minConflicts } = context.tuning;
  let conflicts = Math.ceil((ticks / ticksPerConflict) * conflictShare);
  await withSolver(goal, context, async (loaded) => {
    loaded.assume(lemmas);
    for (const claim of claims) {
      if (!goal.sink.isOpen(claim.id) || (await loaded.decide(claim, conflicts))) continue;
      context.ticks += conflicts * ticksPerConflict;
      conflicts = Math.floor(conflicts * (1 - conflictShare));
      if (conflicts < minConflicts) return;
    }
  });
}

/** Decides every claim, however long it takes. */
export async function solveTogether(goal: Goal, context: Context): Promise<void> {
  for (let claims = openClaims(goal); claims.length > 0; claims = openClaims(goal)) {
    await withSolver(goal, context, async (loaded) => {
      loaded.solver.addClause(claims.map((claim) => loaded.activation(claim)));
      const answer = await loaded.solver.solve([], Number.POSITIVE_INFINITY);
      if (answer === 'unknown') throw new Error(`${context.solver.name} gave up without a limit`);
      if (answer === 'satisfiable') loaded.refuteByModel(claims);
      else for (const { id } of claims) goal.sink.prove(id);
    });
  }
}
