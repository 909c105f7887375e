/**
 * Looks for a failure behind a trigger: a rare signal that is an AND of many others, in gates that serve nothing else.
 *
 * Before a sweep every gate belongs to one side, and rare signals are legion. But those of adders and decoders share
 * their gates, while a comparison that stands alone is worth a real search, even where it reads the inside of a
 * multiplier. It proves nothing, and reports only what it has simulated.
 */

import { type Aig, FALSE, TRUE } from '../../encode/aig.js';
import { countFanouts } from '../../encode/cone.js';
import { CircuitSolver, type Cube } from '../../sat/circuit/circuit-solver.js';
import type { Answer } from '../../sat/solver.js';
import { uniformBlock, writeCube } from '../../sim/patterns.js';
import { WORDS_PER_BLOCK } from '../../sim/simulator.js';
import type { Context } from '../context.js';
import { type Goal, isDecided, openClaims, RecordingSink, refuteSimulated, rootsOf } from '../goal.js';
import { LoadedGoal } from '../solve/loaded-goal.js';
import { findRareSignals } from './rare-signals.js';
import { Walk } from './walk.js';

/** The goal must have no assumption. */
export async function activateTriggers(goal: Goal, effort: number, context: Context): Promise<void> {
  const { random, tuning } = context;
  if (isDecided(goal)) return;
  context.enter('simulate');
  const widths = ownWidths(goal.aig, rootsOf(openClaims(goal)));
  const isWide = (literal: number): boolean => !(literal & 1) && widths[literal >> 1] >= tuning.triggerWidth;
  if (!widths.some((width) => width >= tuning.triggerWidth)) return;
  const triggers = findRareSignals(goal, [uniformBlock(goal.aig.inputCount, random)])
    .filter(isWide)
    .sort((a, b) => widths[b >> 1] - widths[a >> 1]);
  for (const trigger of triggers.slice(0, effort * tuning.triggers)) {
    const cubes = isDecided(goal) ? [] : await cubesFor(goal, trigger, effort, context);
    if (cubes.length > 0) simulateAround(goal, trigger, cubes, effort * tuning.triggerWalkSteps, context);
  }
}

/** By node, how many signals it is the AND of, through gates that have no other reader. */
function ownWidths(aig: Aig, roots: readonly number[]): Int32Array {
  const fanouts = countFanouts(aig, roots);
  const widths = new Int32Array(aig.size);
  const widthOf = (literal: number): number =>
    literal & 1 || fanouts[literal >> 1] > 1 ? 1 : widths[literal >> 1] || 1;
  for (let node = aig.inputCount + 1; node < aig.size; node++) {
    if (fanouts[node] > 0 && aig.isAnd(node)) widths[node] = widthOf(aig.left[node]) + widthOf(aig.right[node]);
  }
  return widths;
}

/** Several if they come easily, since the effect may be masked on any one. */
async function cubesFor(goal: Goal, trigger: number, effort: number, context: Context): Promise<Cube[]> {
  const { random, tuning } = context;
  const solver = new CircuitSolver(goal.aig, random, tuning);
  const cubes: Cube[] = [];
  const steps = effort * tuning.triggerSteps;
  let answer: Answer;
  do {
    solver.reset();
    answer = solver.solve([trigger], steps);
    if (answer === 'satisfiable') cubes.push(solver.cube());
  } while (answer === 'satisfiable' && cubes.length < tuning.cubesPerTrigger && solver.steps < steps);
  context.ticks += solver.steps * tuning.ticksPerAssignment;
  return cubes.length === 0 && answer === 'unknown' ? byBackEnd(goal, trigger, effort, context) : cubes;
}

async function byBackEnd(goal: Goal, trigger: number, effort: number, context: Context): Promise<Cube[]> {
  const { triggerConflicts, ticksPerConflict } = context.tuning;
  if (!context.solver.obeysConflictLimit) return [];
  const cubes: Cube[] = [];
  const sink = new RecordingSink((_, { values }) => cubes.push(Array.from(values, (value, at) => 2 * at + 3 - value)));
  const claim = { id: 0, care: TRUE, left: trigger, right: FALSE };
  const loaded = await LoadedGoal.open({ ...goal, claims: [claim], sink }, context, true);
  try {
    if (!(await loaded.decide(claim, effort * triggerConflicts)))
      context.ticks += effort * triggerConflicts * ticksPerConflict;
  } finally {
    loaded.solver.dispose();
  }
  return cubes;
}

/** The cubes with the other inputs random, and then a walk among the patterns that keep the trigger true. */
function simulateAround(goal: Goal, trigger: number, cubes: readonly Cube[], steps: number, context: Context): void {
  const { aig } = goal;
  const blocks = [goal.patterns[0].slice(), uniformBlock(aig.inputCount, context.random)];
  for (let word = 0; word < blocks.length * WORDS_PER_BLOCK; word++) {
    writeCube(blocks[Math.floor(word / WORDS_PER_BLOCK)], cubes[word % cubes.length], word % WORDS_PER_BLOCK, -1);
  }
  const walk = new Walk(aig, blocks, [trigger], context);
  for (let step = 0; step < steps && !isDecided(goal); step++) {
    refuteSimulated(goal, walk.simulator);
    walk.step();
  }
  walk.dispose();
}
