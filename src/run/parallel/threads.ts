/** The threads of one check. */

import { Worker } from 'node:worker_threads';
import { unpackError } from '../../api/errors.js';
import type { ResolvedOptions } from '../../api/options.js';
import type { WriteBytes } from '../../certify/file-parts.js';
import type { Comparison } from '../../match/comparison.js';
import type { ProofListener, ProofTask } from '../../prove/task.js';
import { PARALLEL_TUNING } from '../../prove/tuning.js';
import { entryPath } from '../../support/entries.js';
import { threadLimits } from '../address-limit.js';
import type { JobContext } from '../protocol.js';
import { Coordinator } from './coordinator.js';
import { type PartInProgress, ThreadEvidence } from './evidence.js';
import type { FromProver, ProverRequest, ToProver } from './messages.js';
import { share } from './shared.js';

export class Threads {
  private readonly idle = new Set<Worker>();

  /** The first few load while the designs are read. */
  constructor(
    private readonly size: number,
    private readonly options: Pick<ResolvedOptions, 'solver' | 'solverArgs'>,
    private readonly runProgram: JobContext['runProgram'],
  ) {
    for (let count = 0; count < Math.min(size, PARALLEL_TUNING.preloadedThreads); count++) this.idle.add(this.create());
  }

  /** As `prove`, with the solver that the options name. `write` takes a certificate's parts. No thread is left afterwards. */
  async prove(comparison: Comparison, task: Omit<ProofTask, 'solver'>, write?: WriteBytes): Promise<void> {
    const common = { ...this.requestFor(comparison, task.all), isCertified: write !== undefined };
    const evidence = write && new ThreadEvidence(write);
    try {
      await new Coordinator(comparison, task, {
        size: this.size,
        run: (subproblem, listener, signal) =>
          this.run({ ...common, subproblem }, listener, signal, evidence?.start(subproblem.cube)),
      }).run();
      evidence?.finish(comparison);
    } finally {
      this.dismissIdle();
    }
  }

  /**
   * As `prove` on one thread, with the very same results, once `proveCheaply` has not been enough. Rejects with the
   * signal's reason if that fires.
   */
  async proveAlone(comparison: Comparison, task: Omit<ProofTask, 'solver'>, signal: AbortSignal): Promise<void> {
    // Had the first search found a failure, only a run that wants them all would have come this far.
    const tuning = task.all ? {} : { firstSearchEffort: 0 };
    const subproblem = { points: [...comparison.points.keys()], cube: [], seed: task.seed, tuning };
    const ended = new AbortController();
    try {
      signal.throwIfAborted();
      await new Promise<void>((resolve, reject) => {
        signal.addEventListener('abort', () => reject(signal.reason), { signal: ended.signal });
        const request = { ...this.requestFor(comparison, task.all), subproblem };
        this.run(request, task.listener, ended.signal).then(resolve, reject);
      });
    } finally {
      ended.abort();
      this.dismissIdle();
    }
  }

  /** They are forgotten at once, since another proof may begin before they have exited. */
  private dismissIdle(): void {
    for (const worker of this.idle) void worker.terminate();
    this.idle.clear();
  }

  private requestFor(comparison: Comparison, all: boolean): Omit<ProverRequest, 'subproblem'> {
    const { solver, solverArgs } = this.options;
    return { type: 'subproblem', comparison: share(comparison), options: { solver, solverArgs, all } };
  }

  private create(): Worker {
    const worker = new Worker(entryPath('prover'), { resourceLimits: threadLimits() });
    const forget = (): void => void this.idle.delete(worker);
    return worker.on('error', forget).on('exit', forget);
  }

  private run(
    request: ProverRequest,
    listener: ProofListener,
    signal: AbortSignal,
    part?: PartInProgress,
  ): Promise<void> {
    const [worker = this.create()] = this.idle;
    this.idle.delete(worker);
    const send = (message: ToProver): void => worker.postMessage(message);
    return new Promise((resolve, reject) => {
      const onExit = (code: number): void => reject(new Error(`a thread ended early, with code ${code}`));
      const detach = (): Worker => worker.off('message', onMessage).off('error', reject).off('exit', onExit);
      const onMessage = (message: FromProver): void => {
        try {
          receive(message);
        } catch (error) {
          reject(error);
        }
      };
      const receive = (message: FromProver): void => {
        switch (message.type) {
          case 'entered':
            listener.entered(message.phase);
            break;
          case 'frame':
            part?.add(message.frame);
            break;
          case 'proved':
            part?.proved(message.points);
            listener.proved(message.points);
            break;
          case 'failed':
            listener.failed(message.points, message.pattern);
            break;
          case 'error':
            reject(unpackError(message.error));
            break;
          case 'program': {
            const { id, command, dimacs } = message;
            this.runProgram(command, dimacs, signal).then((outcome) => send({ type: 'program', id, outcome }), reject);
            break;
          }
          case 'done':
            signal.removeEventListener('abort', terminate);
            this.idle.add(detach());
            part?.end();
            resolve();
        }
      };
      const terminate = (): void => {
        void detach().terminate();
        part?.end();
      };
      signal.addEventListener('abort', terminate);
      worker.on('message', onMessage).on('error', reject).on('exit', onExit);
      send(request);
    });
  }
}
