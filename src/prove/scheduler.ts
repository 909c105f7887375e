/**
 * Gives the engines their turns and budgets, for one round of a given effort.
 *
 * Sweeping comes first, and the pairs that it cannot settle become lemmas for the other engines. An engine that
 * settles something earns another sweep, and a case split goes on for as long as its cases fall.
 */
import { FALSE } from '../encode/aig.js';
import { proveByArithmetic } from './arithmetic/arithmetic.js';
import type { Context } from './context.js';
import { proveByDiagrams } from './diagrams.js';
import { enumerate, enumerationTicks } from './enumerate.js';
import { type Counterexample, type Goal, isSettled, narrowed, openClaims, Tally } from './goal.js';
import { learnPatterns } from './hunt.js';
import { solveInTurn } from './solve.js';
import { caseOf } from './split.js';
import { chooseControl } from './split-control.js';
import type { Pass, Sweepable } from './sweep/pass.js';
import { GoalSweep } from './sweep/sweep-goal.js';
import type { StuckPair } from './sweep/sweeper.js';
import { applyResult, goalOfWindow, liftCube, openWindow, type Window, type WindowResult } from './window.js';

interface Lemmas {
  readonly proved: StuckPair[];
  readonly counterexamples: Counterexample[];
}

export class Round {
  private readonly ticks: number;
  private casesLeft: number;

  constructor(
    private readonly effort: number,
    private readonly context: Context,
  ) {
    this.ticks = effort * context.tuning.ticksPerEffort;
    this.casesLeft = effort * context.tuning.casesPerEffort;
  }

  /** Sweeps the netlists, with every engine at work on the lemmas, and then settles what it can of the rest. */
  async run(netlists: Sweepable): Promise<Goal> {
    const rest = await this.sweep(netlists, true);
    await this.settle(rest);
    return rest;
  }

  private async settle(goal: Goal): Promise<void> {
    if (isSettled(goal)) return;
    const rest = await this.sweep(new GoalSweep(goal, this.context), false);
    await this.useWindow(rest);
    await this.search(narrowed(rest));
  }

  /** Sweeps until no lemma helps, and returns what is left. */
  private async sweep(source: Sweepable, searchesLemmas: boolean): Promise<Goal> {
    const { sweepSteps, maxSweepSteps, refinementsPerEffort } = this.context.tuning;
    for (let refinements = this.effort * refinementsPerEffort; ; ) {
      this.context.enter('sweep');
      const pass = source.sweep(Math.min(this.effort * sweepSteps, maxSweepSteps));
      const rest = narrowed(pass.goal);
      if (pass.isShallow) await this.useWindow(rest);
      await this.split(rest, this.context.tuning.decisiveGain);
      if (isSettled(rest)) return rest;
      const { proved, counterexamples } = await this.proveLemmas(pass, searchesLemmas);
      learnPatterns(pass.goal, counterexamples, this.context);
      const isWorthRepeating = pass.learn(proved) || (counterexamples.length > 0 && refinements-- > 0);
      if (!isWorthRepeating || isSettled(rest)) return narrowed(rest);
    }
  }

  private async proveLemmas(pass: Pass, searches: boolean): Promise<Lemmas> {
    const pairs = pass.lemmas();
    const counterexamples: Counterexample[] = [];
    const ledger = new Tally((_, counterexample) => counterexamples.push(counterexample));
    const claims = pairs.map((pair, id) => ({ ...pair, id }));
    const lowest = claims.filter(({ depth }) => depth <= this.context.tuning.windowDepth);
    await this.useWindow(narrowed({ ...pass.goal, claims: lowest, ledger }));
    if (searches && 4 * ledger.proved.size < lowest.length)
      await this.search(narrowed({ ...pass.goal, claims, ledger }));
    return { proved: pairs.filter((_, id) => ledger.proved.has(id)), counterexamples };
  }

  /** The engines that see only the logic in which the sides differ. */
  private async useWindow(goal: Goal): Promise<void> {
    const { context } = this;
    const window = openWindow(goal.aig, openClaims(goal), context);
    if (!window) return;
    applyResult(goal, window, await context.memo.recall(window, this.effort, () => this.examine(window)), context);
  }

  private async examine(window: Window): Promise<WindowResult> {
    const { context } = this;
    if (enumerationTicks(window, context) <= this.ticks) return enumerate(window, context);
    const { nearProofs, suspects } = proveByArithmetic(window, this.effort, context);
    const proved: number[] = [];
    for (const { window: part, exception } of nearProofs) {
      const goal = goalOfWindow(part, (cube) => suspects.push(liftCube(part, cube)), context);
      const holding = exception === FALSE ? part.claims.map(({ id }) => id) : await this.settleCase(goal, exception);
      proved.push(...holding);
    }
    if (proved.length > 0) return { proved, suspects };
    const byDiagrams = proveByDiagrams(window, this.ticks * context.tuning.diagramShare, context);
    return { proved: byDiagrams.proved, suspects: [...suspects, ...byDiagrams.suspects] };
  }

  private async search(goal: Goal): Promise<void> {
    if (isSettled(goal)) return;
    await this.split(goal, this.context.tuning.minSplitGain);
    if (!isSettled(goal)) await solveInTurn(narrowed(goal), this.ticks, this.context);
  }

  /** A claim that the first case leaves open is not tried in the second. */
  private async split(goal: Goal, minGain: number): Promise<void> {
    const { context } = this;
    if (this.casesLeft <= 0 || isSettled(goal)) return;
    context.enter('split');
    const control = chooseControl(goal, context);
    if (!control || control.gain < minGain) return;
    const first = await this.settleCase(goal, control.literal);
    const both = first.size > 0 ? await this.settleCase(goal, control.literal ^ 1, (id) => first.has(id)) : first;
    for (const id of both) goal.ledger.prove(id);
  }

  /** Returns the claims that hold wherever the literal is true. */
  private async settleCase(
    goal: Goal,
    literal: number,
    isWanted = (_id: number): boolean => true,
  ): Promise<Set<number>> {
    const { context } = this;
    const { ledger } = goal;
    if (this.casesLeft-- <= 0) return new Set();
    context.enter('split');
    const tally = new Tally(ledger.refute.bind(ledger), (id) => isWanted(id) && ledger.isOpen(id));
    const part = caseOf(goal, literal, tally, this.effort * context.tuning.stepsForAllCubes, context);
    if (part) await this.settle(part);
    return tally.proved;
  }
}
