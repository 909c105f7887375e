/**
 * Can a claim fail after reset? The engines take turns, with more work in each round. They only propose: a run counts
 * once the plain simulator has seen it fail, and an invariant once its obligations have been proved.
 */

import type { Comparison } from '../match/comparison.js';
import { cadical } from '../sat/cadical.js';
import type { CoreSolver } from '../sat/solver.js';
import { Random } from '../support/random.js';
import { BoundedSearch } from './bounded.js';
import { type Cone, coneOf } from './cone.js';
import { buildCycleSystem, type CycleSystem } from './cycle-system.js';
import { buildEventSystem, type EventSystem } from './event-system.js';
import type { Cube, Move } from './frames.js';
import { Ic3 } from './ic3.js';
import { obligationsOf } from './obligations.js';
import type { Answer, Question } from './question.js';
import { runAtRandom } from './random-runs.js';
import { replay } from './replay.js';
import { propose, type Run } from './run.js';
import { REACH_TUNING, type ReachTuning } from './tuning.js';

export interface SearchOptions {
  /** Decides a combinational comparison, and returns its failures. */
  readonly refute: (comparison: Comparison) => Promise<readonly unknown[]>;
  /** Roughly the nanoseconds to spend. Work is counted and never timed, so the answer is always the same. */
  readonly ticks: number;
  readonly tuning?: Partial<ReachTuning>;
}

export async function searchFromReset(question: Question, options: SearchOptions): Promise<Answer> {
  const tuning = { ...REACH_TUNING, ...options.tuning };
  const cone = coneOf(question);
  if (cone.netlist.gates.length * tuning.ticksPerConeGate > options.ticks) return { kind: 'unknown', depth: 0 };
  const solver = await cadical.create();
  try {
    return await new Search(question, cone, solver, options, tuning).run();
  } finally {
    solver.dispose();
  }
}

class Search {
  private readonly cycles: CycleSystem;
  private readonly bounded: BoundedSearch;
  private readonly random = new Random(1);
  private induction?: { readonly events: EventSystem; readonly ic3: Ic3 };
  /** The event step allows a failure, so there is no invariant to find. */
  private isUnprovable = false;
  /** The solver's shortest run did not replay, and it would only find that again. */
  private isBoundedSpent = false;

  constructor(
    private readonly question: Question,
    private readonly cone: Cone,
    private readonly solver: CoreSolver,
    private readonly options: SearchOptions,
    private readonly tuning: ReachTuning,
  ) {
    const mostGates = tuning.settlingGrowth * cone.netlist.gates.length;
    this.cycles = buildCycleSystem(cone, question.start, tuning.settlingPasses, mostGates);
    this.bounded = new BoundedSearch(this.cycles, tuning);
  }

  async run(): Promise<Answer> {
    const { tuning } = this;
    for (let left = this.options.ticks, ticks = tuning.firstRoundTicks; left > 0; ticks *= tuning.roundGrowth) {
      const spent = left < 2 * ticks ? left : ticks;
      left -= spent;
      const answer =
        (await this.searchBounded(spent * tuning.boundedShare)) ??
        this.simulate(spent * tuning.simulationShare) ??
        (await this.searchForInvariant(spent * tuning.invariantShare));
      if (answer) return answer;
    }
    return { kind: 'unknown', depth: this.bounded.depth };
  }

  private async searchBounded(ticks: number): Promise<Answer | undefined> {
    const run = this.isBoundedSpent ? undefined : await this.bounded.run(ticks);
    this.isBoundedSpent ||= run !== undefined;
    return run && this.confirm(run);
  }

  /** A run may be as long as can be replayed in about the same time. */
  private simulate(ticks: number): Answer | undefined {
    const { cycles, tuning } = this;
    const { size, inputCount } = cycles.aig;
    const affordable = ticks / (size * tuning.ticksPerSimulatedGate + inputCount * tuning.ticksPerSimulatedInput);
    const replayedGates = Math.min(ticks / tuning.ticksPerReplayedGate, tuning.mostReplayedGates);
    const replayable = replayedGates / this.question.circuit.netlist.gates.length;
    const depth = Math.ceil(Math.min(affordable, replayable, tuning.mostSimulatedCycles));
    for (let left = affordable; left >= 1; left -= depth + cycles.resetCycles) {
      const run = runAtRandom(cycles, depth, this.random);
      if (run) return this.confirm(run);
    }
    return undefined;
  }

  private async searchForInvariant(ticks: number): Promise<Answer | undefined> {
    if (this.isUnprovable) return undefined;
    if (!this.induction) {
      const events = buildEventSystem(this.cone);
      const start = this.cone.registers.flatMap(({ index }, bit) => {
        const value = this.question.start.values[index];
        return value === undefined ? [] : 2 * bit + 1 - value;
      });
      this.induction = { events, ic3: new Ic3(events, start, this.solver, this.tuning) };
    }
    const answer = await this.induction.ic3.run(ticks);
    if (!answer) return undefined;
    if ('unreachable' in answer) return this.certify(answer.unreachable);
    this.isUnprovable = true;
    return this.confirm(this.runAlong(answer.path, this.induction.events));
  }

  private async certify(unreachable: readonly Cube[]): Promise<Answer> {
    const invariant = unreachable.map((cube) =>
      cube.map(
        (literal) => ({ register: this.cone.registers[literal >> 1].index, value: literal & 1 ? 1 : 0 }) as const,
      ),
    );
    for (const [name, comparison] of Object.entries(obligationsOf(this.question, invariant, this.cone))) {
      if (comparison.points.length > 0 && (await this.options.refute(comparison)).length > 0)
        throw new Error(`an invariant failed the check of its ${name}`);
    }
    return { kind: 'never', invariant };
  }

  /** A path of events is most often a run too, if each event in which a clock ticks is taken for a cycle. */
  private runAlong(path: readonly Move[], { tickSources }: EventSystem): Run {
    const { inputs } = this.cone;
    const powerUp = new Uint8Array(this.cycles.next.length);
    for (const literal of path[0].cube) powerUp[literal >> 1] = 1 - (literal & 1);
    const steps = path.flatMap((move, step) => {
      const ticking = tickSources.filter((_, tick) => move.inputs[inputs.length + tick]).map((source) => source >> 1);
      if (ticking.length === 0 && tickSources.length > 0 && step < path.length - 1) return [];
      const pulses = (net: number): boolean => ticking.includes(net) || !tickSources.some((each) => each >> 1 === net);
      const isClock = (index: number): boolean => this.question.start.clocks.includes(index);
      return [inputs.map(({ net, index }, input) => (isClock(index) ? Number(pulses(net)) : move.inputs[input]))];
    });
    return { powerUp, cycles: [...Array.from({ length: this.cycles.resetCycles }, () => steps[0]), ...steps] };
  }

  private confirm(run: Run): Answer | undefined {
    const proposal = propose(this.question, this.cone, this.cycles, run);
    const trace = proposal && replay(this.question, proposal);
    return trace && { kind: 'reached', trace };
  }
}
