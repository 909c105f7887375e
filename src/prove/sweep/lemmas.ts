/** Some pairs that a sweep has left undecided, as a goal for the other engines, and the way back for what they find. */
import type { Context } from '../context.js';
import { learnPatterns } from '../falsify/random-search.js';
import { type Counterexample, type Goal, type NumberedClaim, provedClaims, RecordingSink } from '../goal.js';
import type { Pass } from './pass.js';
import type { UndecidedPair } from './sweeper.js';

interface LemmaGoal extends Goal {
  readonly claims: readonly (NumberedClaim & UndecidedPair)[];
  readonly sink: RecordingSink;
}

export class Lemmas {
  readonly goal: LemmaGoal;
  readonly counterexamples: Counterexample[] = [];

  constructor(
    private readonly pass: Pass,
    pairs: readonly UndecidedPair[],
  ) {
    const sink = new RecordingSink((_, counterexample) => this.counterexamples.push(counterexample));
    this.goal = { ...pass.goal, claims: pairs.map((pair, id) => ({ ...pair, id })), sink };
  }

  /** Gives the sweep the proofs and the patterns. True if the next sweep will merge more. */
  handBack(context: Context, areResults = false): boolean {
    const { pass, goal } = this;
    const hasLearnt = pass.learn(provedClaims(goal, goal.sink), areResults);
    learnPatterns(pass.goal, this.counterexamples, context);
    return hasLearnt;
  }
}
