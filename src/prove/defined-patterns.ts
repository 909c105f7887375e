/**
 * Patterns on which golden is defined.
 *
 * Random patterns can leave every output x, and then show neither bugs nor which signals match. The solver finds
 * cubes that switch x off, and the inputs that a cube leaves free are filled at random. Patterns only ever propose.
 */
import { type Aig, FALSE, TRUE } from '../encode/aig.js';
import type { DualRail } from '../encode/dual-rail.js';
import { Gate } from '../netlist/netlist.js';
import { CircuitSolver } from '../sat/circuit/circuit-solver.js';
import { randomBlock, writeCube } from '../sim/patterns.js';
import { LANES_PER_BLOCK, type PatternBlock } from '../sim/simulator.js';
import type { Context } from './context.js';

/** The literals that say a net is defined, for each net where x can begin or be steered. */
export function definedAtSources({ netlist, unknown }: DualRail): number[] {
  const { gates, fanins, faninStart } = netlist;
  const literals = new Set<number>();
  for (let net = 0; net < gates.length; net++) {
    if (unknown[net] === FALSE || unknown[net] === TRUE) continue;
    let isSource = gates[net] === Gate.DontCare;
    for (let pin = faninStart[net]; pin < faninStart[net + 1]; pin++) isSource ||= unknown[fanins[pin]] === TRUE;
    if (isSource) literals.add(unknown[net] ^ 1);
  }
  return [...literals];
}

/** Blocks on whose every lane many of the wishes are true, a different choice of them for each cube. */
export function wishfulBlocks(aig: Aig, wishes: readonly number[], count: number, context: Context): PatternBlock[] {
  const { random, tuning } = context;
  const solver = new CircuitSolver(aig, random);
  const blocks = Array.from({ length: count }, (_, index) => {
    const block = randomBlock(aig.inputCount, random, index % 4 === 3 ? index : 0);
    for (let lane = 0; lane < LANES_PER_BLOCK; lane += tuning.lanesPerDefinedCube) {
      solver.reset();
      const chosen = random.shuffled(wishes).slice(0, tuning.definedWishes);
      if (solver.solve([], tuning.sweepConflicts, chosen) !== 'satisfiable') continue;
      writeCube(block, solver.cube(), lane, tuning.lanesPerDefinedCube);
    }
    return block;
  });
  context.ticks += solver.steps * tuning.ticksPerAssignment;
  return blocks;
}
