/** The frames of IC3 in one solver. Frame `k` covers every state within `k` steps of the start. */

import { CnfEncoder } from '../encode/cnf.js';
import type { CoreSolver } from '../sat/solver.js';
import { evaluate, justify, type System } from './system.js';
import type { ReachTuning } from './tuning.js';

/** A set of states. Each literal is twice a bit of state, plus one if that is 0. They ascend. */
export type Cube = readonly number[];

/** States that all do the same thing when given these free inputs. */
export interface Move {
  readonly cube: Cube;
  readonly inputs: Uint8Array;
}

export class OutOfWork extends Error {}

export class Frames {
  /** A cube at a level is excluded from that frame and from those before it. Level 0 stays empty. */
  readonly blocked: Cube[][] = [[]];
  /** A question throws `OutOfWork` when these have run out. */
  ticksLeft = 0;
  private readonly cnf: CnfEncoder;
  private readonly allowed: number;
  private readonly start: ReadonlySet<number>;

  /** The solver's variable `k + 1` switches on frame `k`, and the graph's come after all of those. */
  constructor(
    private readonly system: System,
    start: Cube,
    private readonly solver: CoreSolver,
    private readonly tuning: ReachTuning,
  ) {
    const { aig, next, bad, allowed } = system;
    this.cnf = new CnfEncoder(aig, [...next, bad, allowed], (clause) => solver.addClause(clause));
    this.cnf.variableCount = tuning.mostFrames + 1;
    for (const literal of start) solver.addClause([-1, this.now(literal)]);
    this.start = new Set(start);
    this.allowed = this.cnf.encode(allowed);
  }

  get last(): number {
    return this.blocked.length - 1;
  }

  addFrame(): void {
    if (this.last === this.tuning.mostFrames) throw new OutOfWork();
    if (this.last > 0) this.solver.addClause([-(this.last + 1), this.last + 2]);
    this.blocked.push([]);
  }

  block(cube: Cube, level: number): void {
    for (let each = 1; each <= level; each++)
      this.blocked[each] = this.blocked[each].filter((other) => !contains(cube, other));
    this.blocked[level].push(cube);
    this.solver.addClause([-(level + 1), ...cube.map((literal) => -this.now(literal))]);
  }

  isBlocked(cube: Cube, level: number): boolean {
    return this.blocked.slice(level).some((cubes) => cubes.some((other) => contains(other, cube)));
  }

  /** Whether the cube has this literal against every state at the start. */
  excludesStart = (literal: number): boolean => this.start.has(literal ^ 1);

  /** States of the last frame in which a claim fails. */
  async findBad(): Promise<Move | undefined> {
    const { bad } = this.system;
    return (await this.isSatisfiable([this.last + 1, this.cnf.encode(bad)])) ? this.lift([bad]) : undefined;
  }

  /**
   * If no state of frame `level - 1` outside the cube steps into it, returns as much of the cube as that needed.
   * Otherwise `predecessor` may be called next. The cube must exclude the start, and then the result does.
   */
  async tryToBlock(cube: Cube, level: number): Promise<Cube | undefined> {
    const later = cube.map((literal) => this.cnf.encode(this.next(literal)));
    const outside = cube.map((literal) => -this.now(literal));
    if (await this.isSatisfiable([level, this.allowed, ...later], outside)) return undefined;
    const isNeeded = later.map((literal) => this.solver.failed(literal));
    if (!cube.some((literal, index) => isNeeded[index] && this.excludesStart(literal)))
      isNeeded[cube.findIndex(this.excludesStart)] = true;
    return cube.filter((_, index) => isNeeded[index]);
  }

  predecessor(cube: Cube): Move {
    return this.lift([this.system.allowed, ...cube.map((literal) => this.next(literal))]);
  }

  private now(literal: number): number {
    return this.cnf.encode(literal + 2);
  }

  private next(literal: number): number {
    return this.system.next[literal >> 1] ^ (literal & 1);
  }

  private async isSatisfiable(assumptions: readonly number[], clause?: readonly number[]): Promise<boolean> {
    const { tuning, cnf } = this;
    const variables = cnf.variableCount - tuning.mostFrames;
    const perConflict = tuning.ticksPerConflict + variables * tuning.ticksPerConflictVariable;
    if (this.ticksLeft < 0) throw new OutOfWork();
    this.ticksLeft -= tuning.ticksPerQuestion + variables * tuning.ticksPerQuestionVariable;
    for (let limit = tuning.freeConflicts; ; limit *= 2) {
      if (clause) this.solver.constrain(clause);
      const answer = await this.solver.solve(assumptions, limit);
      if (answer !== 'unknown') return answer === 'satisfiable';
      this.ticksLeft -= 2 * limit * perConflict;
      if (this.ticksLeft < 0) throw new OutOfWork();
    }
  }

  /** Widens the solver's model to all the states that give the roots their values. */
  private lift(roots: readonly number[]): Move {
    const { system, cnf, solver } = this;
    const { aig, next } = system;
    this.ticksLeft -= aig.size * this.tuning.ticksPerLiftedGate;
    const values = new Uint8Array(aig.size);
    for (let node = 1; node <= aig.inputCount; node++) values[node] = Number(solver.value(cnf.variableOf(node)));
    const needed = justify(system, evaluate(aig, values), roots);
    const cube = [...next.keys()].filter((bit) => needed[bit + 1]).map((bit) => 2 * bit + 1 - values[bit + 1]);
    return { cube, inputs: values.slice(next.length + 1, aig.inputCount + 1) };
  }
}

/** Whether every state of `inner` is in `outer`. */
function contains(outer: Cube, inner: Cube): boolean {
  if (outer.length > inner.length) return false;
  let at = 0;
  for (const literal of outer) {
    while (at < inner.length && inner[at] < literal) at++;
    if (inner[at] !== literal) return false;
  }
  return true;
}
