/** What one sweep over a goal leaves for the other engines. */
import { type Goal, refuteSimulated } from '../goal.js';
import type { StuckPair, Sweeper } from './sweeper.js';

export interface Pass {
  /** The same claims over the swept graph, not yet narrowed. */
  readonly goal: Goal;
  /** Over that graph. */
  readonly stuck: readonly StuckPair[];
  /** Has the next sweep merge these pairs, which must have been proved. False if that will change nothing. */
  learn(proved: readonly StuckPair[]): boolean;
}

export interface Sweepable {
  sweep(conflictLimit: number): Pass;
}

/** Refutes the claims that the sweep's counterexamples break, and lets go of its simulation. */
export function finishPass(sweeper: Sweeper, goal: Goal, learn: Pass['learn']): Pass {
  const { signatures } = sweeper;
  signatures.update();
  signatures.flush();
  refuteSimulated(goal, signatures.simulator, signatures.blocks);
  const stuck = [...sweeper.stuck.values()].filter(({ left, right, care }) => signatures.agree(left, right, care));
  signatures.dispose();
  return { goal, stuck, learn };
}
