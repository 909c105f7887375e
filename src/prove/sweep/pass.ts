/** What one sweep over a goal leaves for the other engines. */
import { type Aig, TRUE } from '../../encode/aig.js';
import { markCone } from '../../encode/cone.js';
import { type Goal, type NumberedClaim, openClaims, refuteSimulated, rootsOf, sideCones } from '../goal.js';
import type { Tuning } from '../tuning.js';
import type { Sweeper, UndecidedPair } from './sweeper.js';

export interface Pass {
  /** The same claims over the swept graph, not yet narrowed. */
  readonly goal: Goal;
  /** The lowest undecided pairs that one side of the open claims depends on and the other does not, over that graph. */
  lemmas(): UndecidedPair[];
  /** The nodes of the left side alone that seem to be constant, and could not be proved so. */
  constants(): UndecidedPair[];
  /** Undecided pairs and constants among the shared nodes that a side's own logic reads, and the nodes like them. */
  operandLemmas(): UndecidedPair[];
  /**
   * Has the next sweep merge these pairs, which must have been proved. False if that will change nothing.
   * The results of whole operators should stay merged in `unmerge`.
   */
  learn(proved: readonly UndecidedPair[], areResults?: boolean): boolean;
  /**
   * The goal's claims about values, proved ones too, or else the given pairs, over logic in the same graph that has
   * none of the merges above the nodes in `kept`. Only a sweep of the netlists can go back to that.
   */
  unmerge?(kept: Uint8Array, pairs?: readonly NumberedClaim[]): Unmerged;
}

export interface Unmerged {
  readonly claims: readonly NumberedClaim[];
  /** Takes the ids of those that have been proved. */
  accept(ids: ReadonlySet<number>): void;
}

export interface Sweepable {
  sweep(stepLimit: number): Pass;
}

/** The pairs that would bring the claims' two sides closer, each turned so that its left is on their left. */
function relevantTo(goal: Goal, pairs: readonly UndecidedPair[]): UndecidedPair[] {
  const [inLeft, inRight] = sideCones(goal.aig, openClaims(goal));
  const spans = (left: number, right: number): boolean =>
    inLeft[left >> 1] > inRight[left >> 1] && inRight[right >> 1] > 0;
  return pairs.flatMap((pair) => {
    if (spans(pair.left, pair.right)) return [pair];
    return pair.care === TRUE && spans(pair.right, pair.left) ? [{ ...pair, left: pair.right, right: pair.left }] : [];
  });
}

/** Marks the nodes that feed both sides, and that a gate of just one side reads. */
function markOperands(goal: Goal): Uint8Array {
  const { aig } = goal;
  const [inLeft, inRight] = sideCones(aig, openClaims(goal));
  const operands = new Uint8Array(aig.size);
  for (let node = aig.inputCount + 1; node < aig.size; node++) {
    if (inLeft[node] === inRight[node]) continue;
    const [a, b] = [aig.left[node] >> 1, aig.right[node] >> 1];
    operands[a] = inLeft[a] & inRight[a];
    operands[b] = inLeft[b] & inRight[b];
  }
  return operands;
}

/** The lowest layers of pairs, and as many more as bring in little more logic. */
function lowestOf(aig: Aig, pairs: readonly UndecidedPair[], tuning: Tuning): UndecidedPair[] {
  const upTo = (depth: number): UndecidedPair[] => pairs.filter((pair) => pair.depth <= depth);
  const sizeOf = (depth: number): number => markCone(aig, rootsOf(upTo(depth))).reduce((sum, mark) => sum + mark, 0);
  let depth = Math.max(
    tuning.lemmaDepth,
    pairs.reduce((low, pair) => Math.min(low, pair.depth), aig.size),
  );
  const limit = tuning.lemmaConeGrowth * sizeOf(depth);
  while (upTo(depth).length < pairs.length && sizeOf(2 * depth) <= limit) depth *= 2;
  return upTo(depth);
}

/** Then nothing lies in the claims' way, and as claims they come with the low bits that the sweep has just proved. */
export function areLemmasClaims(pass: Pass, tuning: Tuning): boolean {
  const sides = new Set(openClaims(pass.goal).flatMap(({ left, right }) => [left >> 1, right >> 1]));
  const lemmas = pass.lemmas();
  const claims = lemmas.filter(({ left }) => sides.has(left >> 1));
  return claims.length >= Math.max(tuning.shortestWord, tuning.claimLemmaShare * lemmas.length);
}

/** Refutes the claims that the sweep's counterexamples break, and lets go of its simulation. */
export function finishPass(sweeper: Sweeper, goal: Goal, tuning: Tuning): Omit<Pass, 'learn'> {
  const { signatures } = sweeper;
  signatures.update();
  signatures.flush();
  refuteSimulated(goal, signatures.simulator, signatures.blocks);
  const [undecided, undecidedConstants] = [[...sweeper.undecided.values()].flat(), sweeper.undecidedConstants].map(
    (pairs) => pairs.filter(({ left, right, care }) => signatures.agree(left, right, care)),
  );
  signatures.dispose();
  const lemmas = (): UndecidedPair[] => lowestOf(goal.aig, relevantTo(goal, undecided), tuning);
  const constants = (): UndecidedPair[] => {
    const [inLeft, inRight] = sideCones(goal.aig, openClaims(goal));
    return undecidedConstants.filter(({ left }) => inLeft[left >> 1] > inRight[left >> 1]);
  };
  const operandLemmas = (): UndecidedPair[] => {
    const pairs = [...undecidedConstants, ...undecided];
    const operands = pairs.length > 0 ? markOperands(goal) : [];
    return pairs.filter(({ left, right, care }) => care === TRUE && (operands[left >> 1] || operands[right >> 1]));
  };
  return { goal, lemmas, constants, operandLemmas };
}
