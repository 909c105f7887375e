/** The check as the worker runs it: read, match, prove, and replay whatever the engines say has failed. */

import type { DesignOptions, DesignPair, ResolvedOptions } from '../../api/options.js';
import { prove } from '../../prove/prove.js';
import { chooseSolver } from '../../sat/choose.js';
import type { SolverBackEnd } from '../../sat/solver.js';
import type { JobContext, JobEvent } from '../protocol.js';
import { startAnnotator } from './annotator.js';
import { confirmingListener } from './listener.js';
import { loadComparison } from './load.js';

const DECIDED = Symbol('a failure stands');

export interface CheckRequest<Options extends DesignOptions = ResolvedOptions> extends DesignPair<Options> {
  /** Where to write a certificate. */
  readonly draft?: string;
}

export async function checkJob(request: CheckRequest, context: JobContext, ownSearch?: typeof prove): Promise<void> {
  const { options } = request;
  const solver = await chooseSolver(options.solver, options.solverArgs, context.runProgram);
  const search = ownSearch ?? (await chooseSearch(request, solver, context));
  const comparison = await loadComparison(request, context);
  const { points, state, assumptions, unmapped } = comparison;
  context.emit({ type: 'points', names: points.map(({ name }) => name), kinds: points.map(({ kind }) => kind) });
  context.emit({ type: 'matched', state, assumptions });

  const annotator = await startAnnotator(comparison, options, context);
  const tell = (event: JobEvent): void => {
    context.emit(event);
    annotator.note(event);
  };
  const decide = async (chosen: readonly number[] | undefined, all: boolean, hear: JobContext['emit']) => {
    // A failure that unpaired state decides decides nothing, so the engines must go on, and are stopped from here.
    const emit = (event: JobEvent): void => {
      hear(event);
      if (event.type === 'failed' && unmapped && !all) throw DECIDED;
    };
    const listener = confirmingListener(comparison, { emit, enter: context.enter }, chosen);
    const question = chosen ? { ...comparison, points: chosen.map((point) => points[point]) } : comparison;
    try {
      const { reached } = comparison;
      if (reached)
        confirmingListener(comparison, { emit, enter: context.enter }).failed(reached.points, reached.pattern);
      await search(question, { seed: options.seed, solver, all: all || unmapped !== undefined, listener });
    } catch (thrown) {
      if (thrown !== DECIDED) throw thrown;
    }
  };
  if (options.fromReset && state) {
    const { FromReset } = await import('./from-reset.js');
    await annotator.finish(await new FromReset(comparison, options.all, { ...context, emit: tell }).run(decide));
  } else {
    await decide(undefined, options.all, tell);
    await annotator.finish();
  }
}

async function chooseSearch(
  { options, draft }: CheckRequest,
  solver: SolverBackEnd,
  context: JobContext,
): Promise<typeof prove> {
  const certify = draft === undefined ? undefined : await import('./certify.js');
  certify?.refuseUncertifiable(options, solver);
  // More threads than cores would only slow each other down.
  const size = options.jobs > 1 ? Math.min(options.jobs, (await import('node:os')).availableParallelism()) : 1;
  const threads =
    size > 1 ? new (await import('../parallel/threads.js')).Threads(size, options, context.runProgram) : undefined;
  if (certify && draft) return certify.certifyingSearch(options, draft, threads, context);
  return threads ? (comparison, task) => threads.prove(comparison, task) : prove;
}
