/** The check as the worker runs it: read, match, prove, and replay whatever the engines say has failed. */
import { prove } from '../../prove/prove.js';
import { chooseSolver } from '../../sat/choose.js';
import type { DesignPair, SettledOptions } from '../options.js';
import type { JobContext, JobEvent } from '../protocol.js';
import { confirmingListener } from './listener.js';
import { loadComparison } from './load.js';
import { startReview } from './review.js';

const DECIDED = Symbol('a failure stands');

export async function checkJob(request: DesignPair<SettledOptions>, context: JobContext): Promise<void> {
  const { options } = request;
  const solver = await chooseSolver(options.solver, options.solverArgs, context.runProgram);
  const comparison = await loadComparison(request, context);
  const { points, state, assumptions, doubts } = comparison;
  context.emit({ type: 'points', names: points.map(({ name }) => name), kinds: points.map(({ kind }) => kind) });
  context.emit({ type: 'matched', state, assumptions });

  const review = await startReview(comparison, options, context);
  // A failure that unpaired state decides settles nothing, so the engines must go on, and are stopped from here.
  const emit = (event: JobEvent): void => {
    context.emit(event);
    review.note(event);
    if (event.type === 'failed' && doubts && !options.all) throw DECIDED;
  };
  try {
    await prove(comparison, {
      seed: options.seed,
      solver,
      all: options.all || doubts !== undefined,
      listener: confirmingListener(comparison, { emit, enter: context.enter }),
    });
  } catch (thrown) {
    if (thrown !== DECIDED) throw thrown;
  }
  await review.finish();
}
