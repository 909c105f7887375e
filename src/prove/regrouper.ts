/** Has a goal's sums matched, the words among them proved, and the rest of the goal decided over what that leaves. */
import { TRUE } from '../encode/aig.js';
import type { Context } from './context.js';
import type { Examiner } from './examiner.js';
import { learnPatterns } from './falsify/random-search.js';
import {
  type Counterexample,
  type Goal,
  isDecided,
  type NumberedClaim,
  narrowed,
  openClaims,
  provedClaims,
  RecordingSink,
  unsharedShare,
} from './goal.js';
import { sweepPatiently } from './patient/patient-sweep.js';
import { matchSums } from './regroup/regroup.js';
import { type Replacement, withReplacements } from './regroup/replace.js';
import { openWindow } from './window/window.js';

/** What the scheduler does for a goal whose sums have been brought closer. */
interface Finisher {
  sweep(goal: Goal): Promise<unknown>;
  decide(goal: Goal): Promise<void>;
}

export class Regrouper {
  /** While it is, the cases of a goal have no sums left to match. */
  isFinishing = false;

  constructor(
    private readonly effort: number,
    private readonly examiner: Examiner,
    private readonly round: Finisher,
    private readonly context: Context,
  ) {}

  /**
   * Decides what it can of the goal with one side's sums replaced by the other's words, or added up in its order.
   * Unless it `searches`, it stops after sweeping.
   */
  async regroup(whole: Goal, searches: boolean, nesting = 0): Promise<void> {
    const { context } = this;
    const credit = context.credits.regroup;
    if (credit.isSpent) return;
    const ticksBefore = context.ticks;
    const goal = narrowed(whole);
    const { side, replacements, hasMore } = await matchSums(
      goal,
      (bits, spare) => this.proveWord(goal, bits, spare),
      context,
    );
    if (replacements.length > 0) {
      const closer = withReplacements(goal, side, replacements);
      if (hasMore && nesting < context.tuning.maxNesting) await this.regroup(closer, searches, nesting + 1);
      this.isFinishing = true;
      if (searches) await this.finish(closer);
      else if (!isDecided(closer)) await this.round.sweep(closer);
      this.isFinishing = false;
    }
    credit.record(openClaims(goal).length < goal.claims.length, context.ticks - ticksBefore);
  }

  /** A goal whose sums have been merged is lost with this round, so one that is nearly all shared is not left lightly. */
  private async finish(closer: Goal): Promise<void> {
    const { context } = this;
    const { nearlySharedShare, effortGrowth } = context.tuning;
    // A sum that was traced too far fails dearly, and the sweep's lemmas may yet show the word as it really is.
    if (closer.assumption === TRUE) context.credits.arithmetic.reopen();
    await this.round.decide(closer);
    const rest = narrowed(closer);
    if (isDecided(rest) || rest.assumption !== TRUE) return;
    if (unsharedShare(rest.aig, rest.claims) > nearlySharedShare) return;
    // A pair that is true and of no use may come first, so several get a fair try before any gets a long one.
    const last = await sweepPatiently(rest, this.effort, context, effortGrowth);
    if (!isDecided(last)) await sweepPatiently(last, effortGrowth * this.effort, context);
  }

  private async proveWord(goal: Goal, bits: readonly NumberedClaim[], spareBits: number): Promise<Replacement[]> {
    const { context } = this;
    const window = bits.length >= context.tuning.shortestWord && openWindow(goal.aig, bits, context);
    if (!window) return [];
    const found: Counterexample[] = [];
    const sink = new RecordingSink((_, counterexample) => found.push(counterexample));
    await this.examiner.examine(
      { ...goal, claims: bits, sink },
      { ...window, isWord: window.claims.length === bits.length, spareBits },
    );
    learnPatterns(goal, found, context);
    return provedClaims({ ...goal, claims: bits }, sink)
      .filter(({ left, right }) => left !== right)
      .map(({ left, right }) => [left, right]);
  }
}
