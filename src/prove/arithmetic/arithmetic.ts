/**
 * Proves words equal by algebra. It pays where two sides add up the same products in different ways, as unlike
 * multipliers and adder trees do, which share no signals and take SAT exponential time.
 *
 * It keeps a polynomial equal to (left word + its absent bits) - (right word + its absent bits), modulo 2 ** width.
 * Simulation proposes the words and their adders, but the polynomial changes only by identities, which makes it sound.
 * If what is left is too small to reach the word's lowest bit, the words are equal. docs/internals/arithmetic.md has
 * the argument in full.
 *
 * It follows backward rewriting modulo a power of two (Kaufmann, Biere and Kauers, Verifying Large Multipliers by
 * Combining SAT and Computer Algebra, FMCAD 2019), over recovered adders (Mahzoon, Große and Drechsler, RevSCA, DAC
 * 2019). Those check one multiplier against a known specification. Here two circuits are subtracted, simulation finds
 * the words and adders, and low bits may be absent.
 */

import { scribeOf } from '../../certify/scribe.js';
import { FALSE } from '../../encode/aig.js';
import type { Cube } from '../../sat/circuit/circuit-solver.js';
import type { Context } from '../context.js';
import { unsharedShare } from '../goal.js';
import { enumerate, enumerationTicks } from '../window/enumerate.js';
import { justify, openWindow, windowAbove } from '../window/window.js';
import type { Window } from '../window/window-types.js';
import { type AbsentBit, absentTerms } from './block-equation.js';
import { type Attempt, bitsOnEachSide, type Difference, differencesOf } from './difference.js';
import { boundsOf, type IntegerExpression, negated, nodesOf, twos } from './expression.js';
import { OperandSums } from './operand-logic.js';
import { restoreWires } from './restore-wires.js';
import { restoreXors } from './restore-xors.js';
import { VanishingProducts } from './vanishing.js';
import { differencesOfParts } from './word-parts.js';
import { findWords, type Word } from './words.js';

/** Claims that hold wherever `inCorner` is false. */
export interface ConditionalProof {
  readonly window: Window;
  readonly inCorner: number;
}

export interface ArithmeticResult {
  /** `lift` turns a cube over the inputs of one's own window into those, if any, over the whole window's. */
  readonly conditionalProofs: (ConditionalProof & { lift(cube: Cube): Cube[] })[];
  /** Cubes over the window's inputs on which a claim may fail. */
  readonly failingCubes: Cube[];
}

/**
 * Are there adders, and are they unlike enough? Sides that share most of their logic are better finished by sweeping.
 */
export function looksArithmetic({ aig, claims, isWord }: Window, effort: number, context: Context): boolean {
  if (isWord) return true;
  let xors = 0;
  for (let node = aig.inputCount + 1; node < aig.size; node++) xors += Number(aig.isXor(node));
  const { minXorShare, minUnsharedShare } = context.tuning;
  return xors >= minXorShare * aig.size && effort * unsharedShare(aig, claims) >= minUnsharedShare;
}

export function proveByArithmetic(whole: Window, effort: number, context: Context): ArithmeticResult {
  const result: ArithmeticResult = { conditionalProofs: [], failingCubes: [] };
  const { failedWords, failedWordsPerDoubling, xorCutsPerNode } = context.tuning;
  const credit = context.credits.arithmetic;
  if (credit.isSpent || !looksArithmetic(whole, effort, context)) return result;
  context.enter('arithmetic');
  let ticksBefore = context.ticks;
  const window = restoreWires(restoreXors(whole, xorCutsPerNode), context.tuning.widestRegroupedAnd);
  const words = wordsOf(window, context);
  let failuresLeft = failedWords + failedWordsPerDoubling * Math.log2(effort);
  for (const word of words) {
    if (word.length < shortestWorthTrying(window, effort, context)) break;
    // Lone bits are mostly signals inside the words just proved, which the next sweep will no longer need.
    if (word.length === 1 && result.conditionalProofs.length > 0) break;
    const wordWindow = windowOfWord(window, word, words.length > 1, context);
    const lift = (cube: Cube): Cube[] => justify(window.aig, wordWindow, cube, context);
    const outcome = compareWithin(wordWindow, window, effort, context);
    credit.record(!Array.isArray(outcome), context.ticks - ticksBefore);
    ticksBefore = context.ticks;
    if (Array.isArray(outcome)) {
      result.failingCubes.push(...outcome.flatMap(lift));
      if (--failuresLeft < 0 || credit.isSpent) break;
      continue;
    }
    result.conditionalProofs.push({ ...outcome, lift });
    context.wordsProved++;
  }
  return result;
}

function wordsOf(window: Window, context: Context): Word[] {
  if (window.isWord) return [window.claims.map((_, index) => 2 * index)];
  return findWords(window.aig, bitsOnEachSide(window), context);
}

/** A short word needs two of these in its favour: a later round, a small window, and a design that has had words. */
function shortestWorthTrying({ aig }: Window, effort: number, { tuning, wordsProved }: Context): number {
  const isAffordable = tuning.arithmeticTicksPerNode * aig.size <= effort * tuning.ticksPerEffort;
  return [effort > 1, isAffordable, wordsProved > 0].filter(Boolean).length >= 2 ? 1 : tuning.shortestWord;
}

/** The word's claims, lowest first. One word among several may have a narrower cut than all of them together. */
function windowOfWord(window: Window, word: Word, isOneOfSeveral: boolean, context: Context): Window {
  const claims = word.map((entry) => {
    const { id, care, left, right } = window.claims[entry >> 1];
    return { id, care, left: left ^ (entry & 1), right: right ^ (entry & 1) };
  });
  const own = isOneOfSeveral ? openWindow(window.aig, claims, context) : undefined;
  return own?.claims.length === claims.length ? own : windowAbove(window.aig, claims);
}

/** Words that were only guessed at fail often, and in the first round a search would make each failure dear. */
function compareWithin(word: Window, whole: Window, effort: number, context: Context): ConditionalProof | Cube[] {
  const vanishing = whole.isWord || effort > 1 ? new VanishingProducts(word, effort, context) : undefined;
  const means = { vanishing, operandSums: new OperandSums(word.aig, effort, context) };
  const { isWord, spareBits } = whole;
  const attempts = isWord
    ? differencesOfParts({ ...word, isWord, spareBits }, means, effort, context)
    : differencesOf(word, means, effort, context);
  const outcome = compare(word, attempts, vanishing, effort, context);
  vanishing?.dispose();
  return outcome;
}

/** The window's claims are the bits of one word, lowest first. Short of a proof, gives cubes on which they may fail. */
function compare(
  window: Window,
  attempts: Iterable<Attempt>,
  vanishing: VanishingProducts | undefined,
  effort: number,
  context: Context,
): ConditionalProof | Cube[] {
  let best: Difference | undefined;
  const enumerable = context.tuning.wordEnumerationShare * effort * context.tuning.ticksPerEffort;
  const deadline = context.ticks + context.credits.arithmetic.allowance(window.aig.size);
  for (const attempt of attempts) {
    if (vanishing?.failure) return [vanishing.failure];
    if (attempt && !('expression' in attempt)) return [attempt];
    best = better(best, attempt);
    if (isFinal(best)) break;
    if (enumerationTicks(window, context) <= enumerable) return byEnumeration(window, context);
    if (context.ticks > deadline) break;
  }
  if (!best) return [];
  if (!isBelowLowestBit(best)) return cubesWhereNonzero(best.expression, context.tuning.cubesPerFailedWord);
  certify(window, best);
  return { window: best.window, inCorner: best.inCorner };
}

/** The later, unless the earlier is a proof and the later does not end the search. */
function better(earlier?: Difference, later?: Difference): Difference | undefined {
  return !later || (earlier && isBelowLowestBit(earlier) && !isFinal(later)) ? earlier : later;
}

/** A corner may be as hard as the whole, and other patterns may give a paired word a proof that has none. */
function isFinal(difference?: Difference): boolean {
  if (!difference || !isBelowLowestBit(difference)) return false;
  return !difference.window.isWord || difference.inCorner === FALSE;
}

/** A word's own cut may be far narrower than that of its window. */
function byEnumeration(window: Window, context: Context): ConditionalProof | Cube[] {
  const { failingCubes } = enumerate(window, context);
  context.enter('arithmetic');
  return failingCubes.length > 0 ? failingCubes : { window, inCorner: FALSE };
}

function certify({ claims }: Window, { derivation, expression, absent, window, inCorner }: Difference): void {
  const scribe = scribeOf(window.aig);
  if (!scribe || !derivation) return;
  const rest = [expression.map(negated), absentTerms(absent[0]), absentTerms(absent[1], -1n)];
  const ids = new Set(window.claims.map(({ id }) => id));
  const bits = claims.filter(({ id }) => ids.has(id)).map(({ left, right }) => [left, right]);
  derivation.concludeWords(bits, rest, scribe.name(inCorner ^ 1));
}

/** The words differ by a multiple of their lowest bit, and by the expression less their absent bits' difference. */
function isBelowLowestBit({ expression, absent: [left, right], span }: Difference): boolean {
  const { min, max } = boundsOf(expression);
  const most = (bits: readonly AbsentBit[]): bigint =>
    bits.reduce((sum, { column }) => sum + (1n << BigInt(column)), 0n);
  const lowestBit = 1n << BigInt(span.hidden);
  return min - most(left) > -lowestBit && max + most(right) < lowestBit;
}

/** With the inputs of a shortest product at 1 and those of all others at 0, that product is all there is. */
function cubesWhereNonzero(expression: IntegerExpression, count: number): Cube[] {
  const inputs = nodesOf(expression);
  return expression
    .toSorted((a, b) => a.nodes.length - b.nodes.length || twos(b.coefficient) - twos(a.coefficient))
    .slice(0, count)
    .map(({ nodes }) => inputs.map((input) => 2 * input + Number(!nodes.includes(input))));
}
