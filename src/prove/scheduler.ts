/**
 * Gives the engines their turns and budgets, for one round of a given effort.
 *
 * Sweeping comes first, and the pairs that it leaves undecided become lemmas for the other engines. An engine that
 * proves one earns another sweep, and a case split goes on for as long as its cases are proved. The order bears only on
 * speed, as a claim is closed by nothing but an engine's proof or counterexample.
 *
 * Rounds of growing effort follow Mishchenko et al. (Improvements to Combinational Equivalence Checking, ICCAD 2006).
 * Handing hard pairs to other engines is nearest to FastLEC (arXiv:2512.06627), which predicts the best engine by
 * regression. Here they take turns, cheapest first.
 */

import { FALSE, TRUE } from '../encode/aig.js';
import { looksArithmetic } from './arithmetic/arithmetic.js';
import type { Context } from './context.js';
import { Examiner } from './examiner.js';
import { learnPatterns, searchRandomly } from './falsify/random-search.js';
import { activateRareSignals } from './falsify/rare-signals.js';
import {
  type Counterexample,
  type Goal,
  isDecided,
  narrowed,
  openClaims,
  provedClaims,
  RecordingSink,
  unsharedShare,
} from './goal.js';
import { Regrouper } from './regrouper.js';
import { solveOperands } from './solve/operands.js';
import { solveQuickly } from './solve/quick-solve.js';
import { solveInTurn } from './solve/solve.js';
import { caseOf } from './split/split.js';
import { chooseControl, isDecisive, type SplitControl } from './split/split-control.js';
import { Lemmas } from './sweep/lemmas.js';
import { areLemmasClaims, type Pass, type Sweepable, type Unmerged } from './sweep/pass.js';
import { GoalSweep } from './sweep/sweep-goal.js';
import { operandCone } from './sweep/unmerge.js';
import { enumerateGoal, enumerationTicks } from './window/enumerate.js';
import { enumerateSmallOperators } from './window/small-operators.js';
import { openWindow } from './window/window.js';
import type { Window } from './window/window-types.js';

/** For claims that stand in for the goal's, decided ones too. One counterexample may be all that was wanted of them. */
function recordingUntilDecided(goal: Goal): RecordingSink {
  let isWanted = true;
  const refute = (id: number, counterexample: Counterexample): void => {
    goal.sink.refute(id, counterexample);
    isWanted = !isDecided(goal);
  };
  return new RecordingSink(refute, () => isWanted);
}

export class Round {
  private readonly ticks: number;
  private casesLeft: number;
  private readonly examiner: Examiner;
  private readonly regrouper: Regrouper;

  constructor(
    private readonly effort: number,
    private readonly context: Context,
  ) {
    this.ticks = effort * context.tuning.ticksPerEffort;
    this.casesLeft = effort * context.tuning.casesPerEffort;
    this.examiner = new Examiner(effort, this.decideCase.bind(this), context);
    const sweep = (goal: Goal): Promise<Goal> => this.sweep(new GoalSweep(goal, context, false), false);
    this.regrouper = new Regrouper(effort, this.examiner, { sweep, decide: this.decide.bind(this) }, context);
  }

  /** Sweeps the netlists, with every engine at work on the lemmas, and then decides what it can of the rest. */
  async run(netlists: Sweepable): Promise<Goal> {
    for (const credit of Object.values(this.context.credits)) credit.startRound(this.effort);
    const rest = await this.sweep(netlists, true);
    await this.decide(rest);
    return rest;
  }

  private async decide(goal: Goal): Promise<void> {
    if (isDecided(goal)) return;
    const rest = await this.sweep(new GoalSweep(goal, this.context, this.effort > 1), false);
    await this.search(rest);
  }

  /** Sweeps until no lemma helps, and returns what is left. Only the top sweep has its lemmas searched. */
  private async sweep(source: Sweepable, isTop: boolean): Promise<Goal> {
    const { context } = this;
    for (let refinements = this.effort * context.tuning.refinementsPerEffort, isFirst = true; ; isFirst = false) {
      const { pass, rest, isUnlike } = await this.sweepOnce(source, isTop, isFirst);
      if (isDecided(rest)) return rest;

      const lemmas = new Lemmas(pass, pass.lemmas());
      await this.proveLemmas(pass, lemmas, isTop, refinements > 0);
      const hasLearnt = lemmas.handBack(context);
      if (!isDecided(rest) && (hasLearnt || (lemmas.counterexamples.length > 0 && refinements-- > 0))) continue;
      if (!isUnlike) await this.useWindow(pass.goal, pass);
      return narrowed(rest);
    }
  }

  /** One sweep, and the engines that go for the claims themselves before any lemma is tried. */
  private async sweepOnce(
    source: Sweepable,
    isTop: boolean,
    isFirst: boolean,
  ): Promise<{ pass: Pass; rest: Goal; isUnlike: boolean }> {
    const { context } = this;
    const { unlikeShare, wholeWordsShare, unrelatedShare, finalEnumerationFactor } = context.tuning;
    let { pass, rest } = await this.sweepAndSplit(source);
    if (isTop && isFirst) activateRareSignals(rest, context);
    // Most such lemmas are false on rare patterns and dear to refute, so they wait until a word has failed.
    while (context.credits.arithmetic.hasEverFailed && (await solveOperands(pass, this.ticks, context)))
      ({ pass, rest } = await this.sweepAndSplit(source));
    // Where the sweep matched little the claims are the thing to attack, and otherwise the few pairs in their way.
    const unshared = unsharedShare(rest.aig, openClaims(rest));
    const isUnlike =
      unshared >= (isFirst && !pass.unmerge ? wholeWordsShare : unlikeShare) ||
      (isFirst && areLemmasClaims(pass, context.tuning));
    while (isUnlike && enumerateSmallOperators(pass, this.ticks, context))
      ({ pass, rest } = await this.sweepAndSplit(source));
    if (unshared >= unrelatedShare) await this.assumeCare(rest);
    if (isUnlike) await this.useWindow(pass.goal, pass);
    // Nothing else is sure to end, so a known cost is worth paying even when it is well over an engine's budget.
    if (isTop) enumerateGoal(rest, finalEnumerationFactor * this.ticks, context);
    return { pass, rest, isUnlike };
  }

  private async sweepAndSplit(source: Sweepable): Promise<{ pass: Pass; rest: Goal }> {
    const { context } = this;
    context.enter('sweep');
    const pass = source.sweep(Math.min(this.effort * context.tuning.sweepSteps, context.tuning.maxSweepSteps));
    const rest = narrowed(pass.goal);
    await this.split(rest, (control) => isDecisive(control, rest, context.tuning));
    return { pass, rest };
  }

  private async proveLemmas(
    pass: Pass,
    { goal: lemmas, counterexamples }: Lemmas,
    searches: boolean,
    refines: boolean,
  ): Promise<void> {
    const { context } = this;
    searchRandomly(narrowed(lemmas), this.ticks * context.tuning.lemmaSearchShare, context);
    // A signal with two candidates left would stand twice in its word.
    const distinct = [
      ...new Map(
        openClaims(lemmas)
          .reverse()
          .map((pair) => [pair.left >> 1, pair]),
      ).values(),
    ].reverse();
    const proved = await this.useWindow({ ...lemmas, claims: distinct }, pass);
    const decided = proved + (refines ? counterexamples.length : 0);
    // The next sweep gets through most of the higher pairs by itself once a good part of the lowest are decided.
    const lowest = Math.max(1, lemmas.claims.filter(({ depth }) => depth === 0).length);
    const hasProgressed = decided >= context.tuning.lemmaProgressShare * lowest;
    if (searches && !hasProgressed) await this.search(narrowed(lemmas));
  }

  /**
   * The engines that see only the logic in which the sides differ. Returns how many claims they proved.
   * The goal is the pass's own, or some of its undecided pairs.
   */
  private async useWindow(goal: Goal, pass: Pass): Promise<number> {
    const { context } = this;
    const claims = openClaims(goal);
    const window = openWindow(goal.aig, claims, context);
    if (!window) return 0;
    const isWide = enumerationTicks(window, context) > this.ticks;
    const isArithmetic = isWide && looksArithmetic(window, this.effort, context);
    // Behind an x, a word is better proved as a lemma, which golden's nets can adopt.
    const isPlain = goal === pass.goal && 2 * claims.filter(({ care }) => care === TRUE).length > claims.length;
    if (isArithmetic && pass.unmerge) {
      const unmerged = pass.unmerge(
        operandCone(goal.aig, claims, window, context),
        goal === pass.goal ? undefined : claims,
      );
      const proved = await this.useUnmerged(goal, unmerged, window, isPlain);
      if (proved > context.tuning.unmergedProvedShare * unmerged.claims.length || isDecided(goal)) return proved;
    }
    const proved = await this.examiner.examine(goal, window);
    if (isArithmetic && isPlain && goal.assumption !== TRUE && !this.regrouper.isFinishing && !isDecided(goal))
      await this.regrouper.regroup(goal, true);
    return proved;
  }

  private async useUnmerged(goal: Goal, unmerged: Unmerged, window: Window, isPlain: boolean): Promise<number> {
    const { context } = this;
    const { plainDecisiveGain, unmergedGrowth } = context.tuning;
    const sink = recordingUntilDecided(goal);
    const plain = { ...goal, claims: unmerged.claims, sink };
    if (isPlain || this.effort > 1) await this.regrouper.regroup(plain, isPlain);
    // A signal that masks a word, or chooses between two, hides the order of their bits.
    if (isPlain) await this.split(narrowed(plain), ({ gain }) => gain >= plainDecisiveGain);
    const wider = openWindow(goal.aig, openClaims(plain), context);
    if (wider && wider.aig.size <= unmergedGrowth * window.aig.size) await this.examiner.examine(plain, wider);
    unmerged.accept(new Set(provedClaims(plain, sink).map(({ id }) => id)));
    return sink.proved.size;
  }

  private async search(goal: Goal): Promise<void> {
    solveQuickly(goal, this.effort * this.context.tuning.quickSteps, this.context);
    await this.split(goal, ({ gain }) => gain >= this.context.tuning.minSplitGain);
    if (!isDecided(goal)) await solveInTurn(narrowed(goal), this.ticks, this.context);
  }

  /** A claim that the first case leaves open is not tried in the second. */
  private async split(goal: Goal, isWorthwhile: (control: SplitControl) => boolean): Promise<void> {
    const { context } = this;
    if (this.casesLeft <= 0 || isDecided(goal)) return;
    context.enter('split');
    const control = chooseControl(goal, context);
    if (!control || !isWorthwhile(control)) return;
    await this.splitOn({ ...goal, claims: control.claims }, control.literal);
    const hasEnded = control.claims.every(({ id }) => !goal.sink.isOpen(id));
    if (hasEnded) await this.split(narrowed(goal), isWorthwhile);
  }

  /** Where one signal switches a whole word to x, the sides differ unless that is off, and no window would hold them. */
  private async assumeCare(goal: Goal): Promise<void> {
    const claims = openClaims(goal);
    const care = claims.at(0)?.care ?? TRUE;
    if (care === TRUE || claims.some((claim) => claim.care !== care)) return;
    if (!openWindow(goal.aig, claims, this.context)) await this.splitOn(goal, care);
  }

  private async splitOn(goal: Goal, literal: number): Promise<void> {
    const first = await this.decideCase(goal, literal);
    const both = first.size > 0 ? await this.decideCase(goal, literal ^ 1, first) : first;
    for (const id of both) goal.sink.prove(id);
  }

  /** Returns the claims, of those wanted, that hold wherever the literal is true. */
  private async decideCase(goal: Goal, literal: number, wanted?: ReadonlySet<number>): Promise<Set<number>> {
    const { context } = this;
    const { sink } = goal;
    if (this.casesLeft-- <= 0) return new Set();
    context.enter('split');
    const recording = new RecordingSink(sink.refute.bind(sink), (id) => (wanted?.has(id) ?? true) && sink.isOpen(id));
    const subgoal = caseOf(goal, literal, recording, this.effort * context.tuning.stepsForAllCubes, context);
    if (subgoal) await this.decide(subgoal);
    else if (await this.isEmpty(goal, literal))
      for (const { id } of openClaims({ ...goal, sink: recording })) recording.prove(id);
    return recording.proved;
  }

  /** For a case in which the circuit solver could find no pattern, nor show that there is none. */
  private async isEmpty(goal: Goal, literal: number): Promise<boolean> {
    const sink = new RecordingSink((_, counterexample) => learnPatterns(goal, [counterexample], this.context));
    const claims = [{ id: 0, care: TRUE, left: literal, right: FALSE }];
    await solveInTurn(narrowed({ ...goal, claims, sink }), this.ticks, this.context);
    return sink.proved.has(0);
  }
}
