/**
 * Looks for a failure behind a rare signal: one that only one side has, that no ordinary pattern activates, and that
 * feeds logic which does toggle. Sound because it proves nothing, and reports only what it has simulated. It pays on a
 * bug behind a wide comparison: the solver activates the signal, and simulation does the rest, which for SAT would be a
 * whole multiplier.
 *
 * Nearest is Chakraborty et al. (MERO: A Statistical Approach for Hardware Trojan Detection, CHES 2009), which also
 * aims patterns at rare nodes. Here the other side of the miter shows which of them matter, and a solver finds the
 * patterns.
 */
import { FALSE, TRUE } from '../../encode/aig.js';
import { markCone, treeSizes } from '../../encode/cone.js';
import { CircuitSolver } from '../../sat/circuit/circuit-solver.js';
import { uniformBlock, writeCube } from '../../sim/patterns.js';
import { type PatternBlock, Simulator, WORDS_PER_BLOCK } from '../../sim/simulator.js';
import type { Context } from '../context.js';
import { type Goal, isDecided, openClaims, refuteOn } from '../goal.js';

/** For each node that is constant on the blocks, its literal that is never true there; else 0. */
function rareLiterals({ aig }: Goal, blocks: readonly PatternBlock[]): Int32Array {
  const simulator = new Simulator(aig, blocks.length);
  for (const [index, block] of blocks.entries()) simulator.setBlock(index, block);
  simulator.run();
  const rare = new Int32Array(aig.size);
  for (let node = 1; node < aig.size; node++) {
    const literal = 2 * node + (simulator.word(2 * node, 0) & 1);
    if (simulator.firstDifference(literal, FALSE, TRUE, TRUE) < 0) rare[node] = literal;
  }
  simulator.dispose();
  return rare;
}

/** The simplest first. */
export function findRareSignals(goal: Goal, blocks: readonly PatternBlock[]): number[] {
  const { aig } = goal;
  const claims = openClaims(goal);
  const inLeft = markCone(
    aig,
    claims.flatMap(({ care, left }) => [care, left]),
  );
  const inRight = markCone(
    aig,
    claims.map(({ right }) => right),
  );
  const rare = rareLiterals(goal, blocks);
  const signals = new Set<number>();
  const consider = (literal: number): void => {
    if (rare[literal >> 1] && inLeft[literal >> 1] !== inRight[literal >> 1]) signals.add(rare[literal >> 1]);
  };
  for (let node = aig.inputCount + 1; node < aig.size; node++) {
    if (rare[node]) continue;
    consider(aig.left[node]);
    consider(aig.right[node]);
  }
  for (const { right } of claims) consider(right);
  const sizes = treeSizes(aig);
  return [...signals].sort((a, b) => sizes[a >> 1] - sizes[b >> 1]);
}

export function activateRareSignals(goal: Goal, context: Context): void {
  if (isDecided(goal)) return;
  context.enter('simulate');
  const { random, tuning } = context;
  const backgrounds = [goal.patterns[0], uniformBlock(goal.aig.inputCount, random)];
  const solver = new CircuitSolver(goal.aig, random, tuning);
  const blocks: PatternBlock[] = [];
  for (const signal of findRareSignals(goal, backgrounds).slice(0, tuning.rareSignals)) {
    if (solver.steps > tuning.stepsForAllRareSignals) break;
    solver.reset();
    if (solver.solve([goal.assumption, signal], tuning.stepsPerRareSignal) !== 'satisfiable') continue;
    const cube = solver.cube();
    for (const background of backgrounds) {
      const block = background.slice();
      for (let word = 0; word < WORDS_PER_BLOCK; word++) writeCube(block, cube, word, -1);
      blocks.push(block);
    }
  }
  context.ticks += solver.steps * tuning.ticksPerAssignment + blocks.length * goal.aig.size * tuning.ticksPerVector;
  refuteOn(goal, blocks, tuning.rareSignalBlocksAtOnce);
}
