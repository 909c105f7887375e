/** How some relations fare on random patterns, by which one set of them is preferred to another. */

import { binary } from '../../netlist/lanes.js';
import { Random } from '../../support/random.js';
import type { MatchedPoint } from '../matching.js';
import { failingLanes, runBoth } from '../stimulus.js';
import type { BaseCase, StartSequence } from './base-case.js';
import { type ProductMachine, type Relations, unrelatedIn } from './groups.js';
import { buildInductionStep, type InductionStep } from './induction-step.js';
import type { Register } from './machine.js';

const ROUNDS = 8;

export interface Trial {
  readonly relations: Relations;
  readonly step: InductionStep;
  /** The number of points that fail. */
  readonly failures: number;
  /** The members of groups whose points do, and those of the product's own points that do. */
  readonly failingRegisters: readonly Register[];
  readonly failingPoints: readonly MatchedPoint[];
}

/** What makes relations that were found hold at first. */
export interface Related {
  /** Golden's flops that no start was found to define, in buses of which revised has more bits. */
  readonly unreset: readonly Register[];
  /** The same machines, with the resets that `start` has. */
  readonly product: ProductMachine;
  readonly start: {
    readonly reset: StartSequence;
    /** The further cycles that they take. */
    readonly cycles: number;
    /** All its points have been proved. */
    readonly baseCase: BaseCase;
  };
}

/**
 * Returns the trial that it is given, or a better one. It needs the engines, which is why it is passed in.
 * With `isBrief` it makes one search only, for a check that cannot pass whatever is found.
 */
export type Relater = (product: ProductMachine, trial: Trial, isBrief?: boolean) => Promise<Trial & Partial<Related>>;

export function tryOut(product: ProductMachine, relations: Relations): Trial {
  const step = buildInductionStep(product, relations);
  const random = new Random(1);
  const failing = new Set<number>();
  for (let round = 0; round < ROUNDS; round++) {
    // Odd rounds lean towards 0 or towards 1.
    const word = (): number => (round % 2 === 0 ? random.word() : random.sparseWord(3) ^ -((round >> 1) & 1));
    const simulations = runBoth(
      step,
      step.variables.map(() => binary(word())),
    );
    for (const [index, point] of step.points.entries()) if (failingLanes(simulations, point) !== 0) failing.add(index);
  }
  const owners = [...failing].map((point) => step.owners[point]);
  const failingRegisters = owners.flatMap((owner) => (owner && 'register' in owner ? [owner.register] : []));
  const failingPoints = product.points.filter((_, point) => failing.has(point));
  return { relations, step, failures: failing.size, failingRegisters, failingPoints };
}

/** State of golden that is left over does no harm if nothing fails. */
export function isBetter(trial: Trial, rival: Trial): boolean {
  const [own, other] = [trial, rival].map(({ relations }) => unrelatedIn(relations));
  const inRevised = (registers: readonly Register[]): number =>
    registers.filter(({ side }) => side === 'revised').length;
  if (trial.failures === 0 && rival.failures > 0 && inRevised(own) <= inRevised(other)) return true;
  return own.length < other.length || (own.length === other.length && trial.failures < rival.failures);
}

/** State of golden may be left over, if nothing seems to depend on it. */
export function seemsToPass({ relations, failures }: Trial): boolean {
  return failures === 0 && unrelatedIn(relations).every(({ side }) => side === 'golden');
}

export function isClean({ relations, failures }: Trial): boolean {
  return failures === 0 && unrelatedIn(relations).length === 0;
}
