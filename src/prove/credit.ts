/**
 * What an engine may still spend on attempts that fail, in one round.
 *
 * An attempt's own budget goes by the size of its window, and a round may open any number of windows. Without a limit
 * on them all, an engine that gets nowhere starves the others. Successes pay in, so one that is getting on is never
 * stopped.
 */
import type { Tuning } from './tuning.js';

export class Credit {
  private balance: number;
  /** Of a round's opening credit. It shrinks with each round of nothing but failures. */
  private share = 1;
  /** Has any attempt failed, in this round or before? */
  hasEverFailed = false;
  private hasFailed = false;
  private hasSucceeded = false;

  constructor(private readonly tuning: Tuning) {
    this.balance = tuning.openingCredit * tuning.ticksPerEffort;
  }

  get isSpent(): boolean {
    return this.balance <= 0;
  }

  /** The ticks that one attempt may take. It is never refused what a proof of its size usually needs. */
  allowance(nodes: number): number {
    return Math.max(this.balance, this.tuning.attemptTicksPerNode * nodes);
  }

  startRound(effort: number): void {
    const { openingCredit, ticksPerEffort, creditDecay } = this.tuning;
    if (this.hasSucceeded) this.share = 1;
    else if (this.hasFailed) this.share *= creditDecay;
    this.hasFailed = this.hasSucceeded = false;
    this.balance = this.share * openingCredit * effort * ticksPerEffort;
  }

  /** Allows at least one more attempt. */
  reopen(): void {
    this.balance = Math.max(this.balance, this.tuning.ticksPerEffort);
  }

  record(isSuccess: boolean, ticks: number): void {
    this.balance += isSuccess ? this.tuning.creditRefund * ticks : -ticks;
    this.hasSucceeded ||= isSuccess;
    this.hasFailed ||= !isSuccess;
    this.hasEverFailed ||= !isSuccess;
  }
}
