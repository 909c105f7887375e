/** Decides one pair of a patient sweep, by ever dearer engines. Each of them concludes as it does anywhere else. */

import { scribeOf } from '../../certify/scribe.js';
import { markCone, sizeOfCone } from '../../encode/cone.js';
import type { Claim } from '../../encode/miter.js';
import { CircuitSolver, type Cube } from '../../sat/circuit/circuit-solver.js';
import type { Context } from '../context.js';
import { searchRandomly } from '../falsify/random-search.js';
import { type Goal, type NumberedClaim, narrowed, RecordingSink } from '../goal.js';
import { LoadedGoal } from '../solve/loaded-goal.js';
import { solveInTurn } from '../solve/solve.js';
import type { Stages } from '../stages/stages.js';
import { enumerate, enumerationTicks } from '../window/enumerate.js';
import { goalOfWindow, openWindow } from '../window/window.js';

/** A cube tells the two apart. */
export type Outcome = 'equal' | 'unknown' | Cube;

const ACCOUNTS = ['circuit', 'backEnd'] as const;
type Account = (typeof ACCOUNTS)[number];

export class PairProver {
  private readonly solver: CircuitSolver;
  /** Ticks that may yet be lost on pairs that stay undecided. Answers pay in. */
  private readonly credits: Record<Account, number>;
  private backEnd?: LoadedGoal;
  /** Once the first side has been built. */
  stages?: Stages;
  /** Did they decide the last pair that they were given? */
  private favoursStages = false;
  private readonly goal: Goal;
  private steps: number;
  private claims = 0;
  private lastCube: Cube = [];
  private readonly sink = new RecordingSink((_, { variables, values }) => {
    this.lastCube = Array.from(variables, (node, at) => 2 * node + 1 - values[at]);
  });

  /** `patience` multiplies what the back end may lose. */
  constructor(
    goal: Goal,
    private readonly effort: number,
    private readonly context: Context,
    patience = 1,
  ) {
    // Counterexamples come back by the nodes of this graph.
    const variables = goal.variables.map((_, input) => input + 1);
    this.goal = { ...goal, variables, claims: [], sink: this.sink };
    this.steps = context.tuning.patientSteps;
    this.solver = new CircuitSolver(goal.aig, context.random, context.tuning);
    const ticks = effort * context.tuning.ticksPerEffort;
    const backEnd = patience * ticks * context.tuning.patientBackEndShare;
    this.credits = { circuit: ticks * context.tuning.patientCircuitShare, backEnd };
  }

  /** For a pair within one side, which is worth having only if it comes at once. */
  glanceAt(pair: Claim): Outcome {
    return this.byCircuit(pair, this.context.tuning.glanceSteps);
  }

  async decide(pair: Claim): Promise<Outcome> {
    const { credits } = this;
    if (credits.circuit <= 0 && credits.backEnd <= 0) return this.glanceAt(pair);
    const first = await this.charged('circuit', async () => this.byCircuit(pair, this.steps));
    this.adaptSteps(first !== 'unknown');
    if (first !== 'unknown' || credits.backEnd <= 0) return first;
    return this.charged('backEnd', () => this.byBackEnd(pair));
  }

  /** Where most pairs need the back end, the circuit solver's attempts only delay it. */
  private adaptSteps(isAnswered: boolean): void {
    const { patientSteps, leastPatientSteps, patientStepGrowth } = this.context.tuning;
    const steps = isAnswered ? this.steps * patientStepGrowth : this.steps / 2;
    this.steps = Math.min(patientSteps, Math.max(leastPatientSteps, steps));
  }

  private async charged(account: Account, work: () => Promise<Outcome>): Promise<Outcome> {
    const { context, credits } = this;
    const before = context.ticks;
    const outcome = await work();
    const spent = context.ticks - before;
    const most = this.effort * context.tuning.ticksPerEffort * context.tuning.largestPatientShare;
    if (outcome === 'unknown') credits[account] -= spent;
    else
      for (const each of ACCOUNTS) credits[each] = Math.min(credits[each] + context.tuning.patientRefund * spent, most);
    return outcome;
  }

  private byCircuit(pair: Claim, steps: number): Outcome {
    const { solver, context } = this;
    const before = solver.steps;
    const answer = solver.canDiffer(pair.left, pair.right, [], steps);
    context.ticks += (solver.steps - before) * context.tuning.ticksPerAssignment;
    if (answer !== 'unsatisfiable') return answer === 'unknown' ? answer : solver.cube();
    scribeOf(this.goal.aig)?.bySolver(solver, pair);
    return 'equal';
  }

  private async byBackEnd(pair: Claim): Promise<Outcome> {
    const { context, sink } = this;
    const { tuning } = context;
    if (!context.solver.obeysConflictLimit) return 'unknown';
    const triesStagesFirst = this.favoursStages;
    if (triesStagesFirst && this.byStages(pair)) return 'equal';
    const claim = { ...pair, id: this.claims++ };
    const backEnd = await this.backEndFor(claim);
    const ticksPerConflict = tuning.ticksPerConflict + tuning.patientTicksPerVariable * backEnd.cnf.variableCount;
    // A back end does not say how much of its limit it has used, so it gets that in slices.
    for (let spent = 0; spent < this.effort * tuning.patientConflicts; ) {
      const slice = Math.max(spent, tuning.firstPatientConflicts);
      spent += slice;
      context.ticks += slice * ticksPerConflict;
      if (!(await backEnd.decide(claim, slice))) this.simulate(claim, slice * ticksPerConflict);
      if (spent === tuning.conflictsBeforeWindow && sink.isOpen(claim.id))
        await this.byOtherMeans(claim, triesStagesFirst);
      if (!sink.isOpen(claim.id)) return sink.proved.has(claim.id) ? 'equal' : this.lastCube;
    }
    return 'unknown';
  }

  private async byOtherMeans(claim: NumberedClaim, hasTriedStages: boolean): Promise<void> {
    if (!hasTriedStages && this.byStages(claim)) this.sink.prove(claim.id);
    else await this.byWindow(claim);
  }

  private byStages(pair: Claim): boolean {
    this.favoursStages = this.stages?.proves(pair) ?? false;
    return this.favoursStages;
  }

  /** Many a hard pair is false, on patterns that are too rare for the signatures and yet easier to hit than to find. */
  private simulate(claim: NumberedClaim, solverTicks: number): void {
    const { context } = this;
    searchRandomly(
      narrowed({ ...this.goal, claims: [claim] }),
      context.tuning.patientSearchShare * solverTicks,
      context,
    );
    context.enter('patient sweep');
  }

  /** The back end can lose its way in the logic below, where a narrow cut would do. */
  private async byWindow(claim: NumberedClaim): Promise<void> {
    const { context, goal } = this;
    const window = openWindow(goal.aig, [claim], context);
    if (!window) return;
    const ticks = this.effort * context.tuning.patientWindowTicks;
    const inWindow = goalOfWindow(window, () => {}, context);
    if (enumerationTicks(window, context) <= ticks)
      for (const id of enumerate(window, context).proved) inWindow.sink.prove(id);
    // On nearly the same logic, a new solver would only keep from the lasting one what the next pair needs.
    else if (
      context.tuning.backEndSurplus * window.aig.size <
      sizeOfCone(markCone(goal.aig, [claim.left, claim.right]))
    )
      await solveInTurn(inWindow, ticks, context);
    context.enter('patient sweep');
    if (!inWindow.sink.proved.has(claim.id)) return;
    this.sink.prove(claim.id);
    scribeOf(goal.aig)?.confirm({ claims: [claim] });
  }

  /** Neighbouring pairs are hard for the same reasons, so one solver serves until it holds mostly other logic. */
  private async backEndFor(pair: Claim): Promise<LoadedGoal> {
    const { goal, context } = this;
    const roots = [pair.left, pair.right];
    const needed = Math.max(sizeOfCone(markCone(goal.aig, roots)), context.tuning.smallBackEnd);
    if (this.backEnd && this.backEnd.cnf.variableCount > context.tuning.backEndSurplus * needed) this.finish();
    this.backEnd ??= await LoadedGoal.open(goal, context, true);
    this.backEnd.cnf.addRoots(roots);
    return this.backEnd;
  }

  /** A certificate has the back end's proofs only after this. */
  finish(): void {
    this.backEnd?.certify();
    this.backEnd?.solver.dispose();
    this.backEnd = undefined;
  }
}
