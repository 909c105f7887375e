/**
 * How long the sweep's solver may work on a pair, by what it has achieved on pairs of the same kind.
 *
 * Each kind has an account. Failures draw on it and answers pay in, so the hundred outputs of two unlike multipliers
 * soon cost nothing, while the hundred bits of two unlike multiplexers each get all they need.
 */

/** Kinds by the amount of unmatched logic below a pair. Pairs above a stuck one have kinds of their own. */
const SIZES = 8;
/** The first sizes nearly always repay their budget, and one of them left stuck spoils everything above it. */
const NEAR_SIZES = 3;
const NEAR_FACTOR = 16;
/** An account opens with this many whole budgets, and a pair may spend that share of what is in it. */
const OPENING_BUDGETS = 4;
/** Less than this proves next to nothing. */
const LEAST_STEPS = 200;
/** What each pair adds to its account, so that an empty one is tried again now and then. */
const ALLOWANCE = 20;
/** This share of the steps that gave answers is saved up for pairs with no stuck pair below them. */
const SAVINGS_RATE = 0.25;
/** The most that such a pair may draw, in whole budgets. */
const LARGEST_DRAW = 64;

/** For claims that are only worth having if they are local. */
export const QUICK_KIND = 2 * SIZES;
/** For nets at which x begins, whose twins matter most. */
export const SOURCE_KIND = QUICK_KIND + 1;
const QUICK_FACTOR = 1 / 4;

function factorOf(kind: number): number {
  if (kind === QUICK_KIND) return QUICK_FACTOR;
  return kind < NEAR_SIZES || kind === SOURCE_KIND ? NEAR_FACTOR : 1;
}

export class PairBudget {
  /** Steps lost less steps earned, never below zero. */
  private readonly debts = new Float64Array(SOURCE_KIND + 1);
  private savings = 0;

  /** `unmatched` is the size of the unmatched logic as a tree. */
  kindOf(depth: number, unmatched: number, isSource: boolean): number {
    const size = Math.min((32 - Math.clz32(unmatched)) >> 2, SIZES - 1);
    if (depth > 0) return SIZES + size;
    return isSource && size < NEAR_SIZES ? SOURCE_KIND : size;
  }

  /** 0 if the pair should not be tried. */
  grant(kind: number, stepLimit: number): number {
    const whole = stepLimit * factorOf(kind);
    this.debts[kind] = Math.max(0, Math.min(this.debts[kind], OPENING_BUDGETS * whole) - ALLOWANCE);
    const draw = kind < SIZES ? Math.min(this.savings / 4, LARGEST_DRAW * stepLimit) : 0;
    const share = Math.max(whole - this.debts[kind] / OPENING_BUDGETS, draw);
    if (share >= Math.min(whole, LEAST_STEPS)) return Math.ceil(share);
    return 0;
  }

  record(kind: number, isAnswered: boolean, steps: number): void {
    if (isAnswered) this.savings += SAVINGS_RATE * steps;
    else if (kind < SIZES) this.savings = Math.max(0, this.savings - steps);
    this.debts[kind] = Math.max(0, this.debts[kind] + (isAnswered ? -2 * steps - 4 * LEAST_STEPS : steps));
  }
}
