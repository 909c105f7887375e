/** The check as the worker runs it: read, match, prove, and replay whatever the engines say has failed. */
import { prove } from '../../prove/prove.js';
import { chooseSolver } from '../../sat/choose.js';
import type { DesignPair, SettledOptions } from '../options.js';
import type { JobContext } from '../protocol.js';
import { confirmingListener } from './listener.js';
import { loadComparison } from './load.js';

export async function checkJob(request: DesignPair<SettledOptions>, context: JobContext): Promise<void> {
  const { options } = request;
  const solver = await chooseSolver(options.solver, options.solverArgs, context.runProgram);
  const comparison = await loadComparison(request, context);
  context.emit({ type: 'points', names: comparison.points.map(({ name }) => name) });
  await prove(comparison, {
    seed: options.seed,
    solver,
    all: false,
    listener: confirmingListener(comparison, context),
  });
}
