/**
 * Tries every pattern of a window's inputs in SIMD. Sound because nothing is left out. Its cost is known beforehand,
 * and up to about 30 inputs it pays on logic that is hard to search.
 *
 * Nearest is the exact simulation that Chen et al. add to SAT sweeping (Datapath Combinational Equivalence Checking
 * With Hybrid Sweeping Engines and Parallelization, arXiv:2501.14740). Here it runs over a cut as well as over primary
 * inputs.
 */
import { scribeOf } from '../../certify/scribe.js';
import { type Aig, FALSE, TRUE } from '../../encode/aig.js';
import { violation } from '../../encode/miter.js';
import { Simulator, WORDS_PER_BLOCK } from '../../sim/simulator.js';
import { lowestOne } from '../../support/random.js';
import type { Context } from '../context.js';
import { type Goal, openClaims } from '../goal.js';
import { applyResult, cubeOf, windowAbove } from './window.js';
import type { Window, WindowResult } from './window-types.js';

/** How the first five inputs vary within a word. */
const WITHIN_WORD = [0xaaaaaaaa, 0xcccccccc, 0xf0f0f0f0, 0xff00ff00, 0xffff0000];
const INPUTS_PER_BLOCK = 7;

/** The count of runs must fit an integer. */
const MAX_RUN_BITS = 30;

function hasTooManyInputs(aig: Aig, context: Context): boolean {
  return aig.inputCount > context.tuning.enumerationInputsPerRun + MAX_RUN_BITS;
}

export function enumerationTicks({ aig }: Pick<Window, 'aig'>, context: Context): number {
  if (hasTooManyInputs(aig, context)) return Number.POSITIVE_INFINITY;
  return 2 ** Math.max(0, aig.inputCount - INPUTS_PER_BLOCK) * aig.size * context.tuning.ticksPerVector;
}

/** The most inputs that so many nodes may have, to be enumerated within the ticks. */
export function enumerableInputs(nodes: number, ticks: number, { tuning }: Context): number {
  return INPUTS_PER_BLOCK + Math.min(MAX_RUN_BITS, Math.floor(Math.log2(ticks / (nodes * tuning.ticksPerVector))));
}

/** On lane `n`, the first `counted` inputs spell `n` in binary, and the others are 0. */
export function countingSimulator(aig: Aig, counted: number): Simulator {
  const simulator = new Simulator(aig, 2 ** Math.max(0, counted - INPUTS_PER_BLOCK));
  for (let input = 0; input < aig.inputCount; input++) {
    for (let index = 0; index < WORDS_PER_BLOCK * simulator.blocks; index++) {
      const word = input >= counted ? 0 : (WITHIN_WORD[input] ?? -((index >> (input - WITHIN_WORD.length)) & 1));
      simulator.words[simulator.rowOf(input + 1) + index] = word;
    }
  }
  return simulator;
}

export function enumerate(window: Window, context: Context): WindowResult {
  context.enter('enumerate');
  const { aig } = window;
  const inner = Math.min(aig.inputCount, context.tuning.enumerationInputsPerRun);
  const simulator = countingSimulator(aig, inner);
  const wordCount = WORDS_PER_BLOCK * simulator.blocks;
  let claims = window.claims;
  const failingCubes: number[][] = [];
  const runs = 2 ** (aig.inputCount - inner);
  for (let run = 0; run < runs && claims.length > 0; run++) {
    // A Gray code: one outer input changes from each run to the next.
    if (run > 0) {
      const row = simulator.rowOf(inner + lowestOne(run) + 1);
      simulator.words.fill(~simulator.words[row], row, row + wordCount);
    }
    simulator.run();
    context.ticks += simulator.blocks * aig.size * context.tuning.ticksPerVector;
    claims = claims.filter(({ left, right }) => {
      const lane = simulator.firstDifference(left, right, TRUE, TRUE);
      if (lane >= 0) failingCubes.push(cubeOf(simulator.inputsAt(lane)));
      return lane < 0;
    });
  }
  simulator.dispose();
  scribeOf(aig)?.byTable(claims);
  return { proved: claims.map(({ id }) => id), failingCubes };
}

/** Decides a goal, conditions and all, by its own inputs, if that takes no more than `ticks`. */
export function enumerateGoal(goal: Goal, ticks: number, context: Context): void {
  const { aig, assumption } = goal;
  if (hasTooManyInputs(aig, context)) return;
  const claims = openClaims(goal).map((claim) => {
    return { ...claim, left: aig.and(assumption, violation(aig, claim)), right: FALSE };
  });
  const window = windowAbove(aig, claims);
  if (claims.length === 0 || enumerationTicks(window, context) > ticks) return;
  scribeOf(aig)?.reduceToViolations({ ...goal, claims: openClaims(goal) });
  applyResult(goal, window, enumerate(window, context), context);
}
