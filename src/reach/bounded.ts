/** Bounded model checking: asks the solver for a failure in each cycle in turn, so the run that it finds is shortest. */

import { Aig, FALSE, inputLiteral, TRUE } from '../encode/aig.js';
import { CnfEncoder } from '../encode/cnf.js';
import { copyGate, imageOf } from '../encode/cone.js';
import { cadical } from '../sat/cadical.js';
import type { CycleSystem } from './cycle-system.js';
import type { Run } from './run.js';
import type { ReachTuning } from './tuning.js';

export class BoundedSearch {
  /** No run fails within this many cycles after the reset. */
  depth = 0;

  constructor(
    private readonly system: CycleSystem,
    private readonly tuning: ReachTuning,
  ) {}

  /** Goes on from `depth`. */
  async run(ticks: number): Promise<Run | undefined> {
    const { system, tuning } = this;
    const affordable = Math.floor(ticks / (system.aig.size * tuning.ticksPerUnrolledGate)) - system.resetCycles;
    const frames = Math.min(affordable, tuning.mostUnrolledCycles);
    if (frames <= this.depth) return undefined;
    const { aig, failures, powerUp, cycles } = unroll(system, frames);
    const solver = await cadical.create();
    try {
      const cnf = new CnfEncoder(aig, failures, (clause) => solver.addClause(clause));
      const read = (literal: number): number => Number(literal > TRUE && solver.value(cnf.variableOf(literal >> 1)));
      for (let left = ticks; this.depth < frames && left > 0; this.depth++) {
        if (failures[this.depth] === FALSE) continue;
        const failure = cnf.encode(failures[this.depth]);
        const perConflict = tuning.ticksPerConflict + cnf.variableCount * tuning.ticksPerConflictVariable;
        // The solver does not say how many conflicts it used, so it gets them in growing portions.
        let answer = 'unknown';
        for (let portion = tuning.firstConflicts; answer === 'unknown'; portion *= 2) {
          if (left <= 0) return undefined;
          const limit = Math.min(portion, left / perConflict);
          answer = await solver.solve([failure], limit);
          left -= limit * perConflict;
        }
        if (answer === 'satisfiable')
          return { powerUp: powerUp.map(read), cycles: cycles.map((each) => each.map(read)) };
        solver.addClause([-failure]);
      }
      return undefined;
    } finally {
      solver.dispose();
    }
  }
}

/** The reset and `frames` more cycles as one graph, with the literal of a failure in each of those. */
function unroll(system: CycleSystem, frames: number) {
  const { next, resetCycles, duringReset } = system;
  const aig = new Aig(next.length + (resetCycles + frames) * duringReset.length, system.aig.size);
  let inputCount = 0;
  const literalOf = (fixed?: number): number =>
    fixed === undefined ? inputLiteral(inputCount++) : fixed ? TRUE : FALSE;
  const powerUp = system.powerUp.map(literalOf);
  const cycles: number[][] = [];
  const failures: number[] = [];
  const image = new Int32Array(system.aig.size);
  let state = powerUp;
  let allowed = TRUE;
  for (let cycle = 0; cycle < resetCycles + frames; cycle++) {
    cycles.push(duringReset.map((value) => literalOf(cycle < resetCycles ? value : undefined)));
    image.set([...state, ...cycles[cycle]], 1);
    for (let node = system.aig.inputCount + 1; node < image.length; node++)
      image[node] = copyGate(system.aig, node, image, aig);
    state = next.map((literal) => imageOf(image, literal));
    if (cycle < resetCycles) continue;
    failures.push(aig.and(allowed, imageOf(image, system.bad)));
    allowed = aig.and(allowed, imageOf(image, system.allowed));
  }
  return { aig, failures, powerUp, cycles };
}
