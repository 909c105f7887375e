/** Subtracts one side's word from the other's, as a polynomial over a window's inputs. */
import type { Derivation } from '../../certify/derivation.js';
import { scribeOf } from '../../certify/scribe.js';
import { FALSE } from '../../encode/aig.js';
import { markCone, sizeOfCone } from '../../encode/cone.js';
import type { Cube } from '../../sat/circuit/circuit-solver.js';
import type { Context } from '../context.js';
import { sideCones } from '../goal.js';
import type { Window } from '../window/window-types.js';
import { type AnalysedWord, addHiddenColumns, analyse, sharedShare, spanOf, totalsOf } from './analysed-words.js';
import type { AbsentBit, ColumnSpan } from './block-equation.js';
import { BlockSum } from './block-sum.js';
import { CornerCases } from './corner-cases.js';
import { Expander } from './expansion.js';
import { boundsOf, type IntegerExpression, negated } from './expression.js';
import { splitOffLowEnd } from './low-end.js';
import type { OperandSums } from './operand-logic.js';
import { compareResidues } from './residue.js';
import { findSummands } from './summands.js';
import type { VanishingProducts } from './vanishing.js';

/**
 * The invariant that the engine rests on. Wherever `inCorner` is false, and modulo 2 ** span.width,
 *
 *     expression = (left word * 2 ** span.hidden + its absent bits) - (the same of the right)
 *
 * whether or not the words are equal, and whatever simulation proposed.
 */
export interface Difference {
  readonly expression: IntegerExpression;
  /** The left's, then the right's, over the nodes of the window that was given. */
  readonly absent: readonly (readonly AbsentBit[])[];
  readonly span: ColumnSpan;
  /** The given window, over a graph that also has `inCorner`. */
  readonly window: Window;
  readonly inCorner: number;
  /** For a certificate: the left of the invariant less its right. */
  readonly derivation?: Derivation;
}

/** The claims' left literals, then their right ones. */
export function bitsOnEachSide({ claims }: Window): number[][] {
  return [claims.map(({ left }) => left), claims.map(({ right }) => right)];
}

/** A polynomial, or a cube on which the words differ, or undefined if the attempt came to neither. */
export type Attempt = Difference | Cube | undefined;

/** How the attempts on a word go about it. */
export interface Means {
  /** With this, the order of rewriting is searched for. */
  readonly vanishing?: VanishingProducts;
  readonly operandSums: OperandSums;
  /** Hidden columns are found from the other side's absent bits, if that side is traced. */
  readonly steers?: boolean;
  /** An attempt ends at a large block that has no equation, since going on from there is dear and seldom helps. */
  readonly isPicky?: boolean;
}

/** Each attempt is made only when it is asked for. The window's claims are the bits of one word, lowest first. */
export function* differencesOf(window: Window, means: Means, effort: number, context: Context): Generator<Attempt> {
  const { aig } = window;
  const { blockRetries, trivialLowEndInputs } = context.tuning;
  const words = analyse(bitsOnEachSide(window), aig, context);
  // A small low end is sooner taken whole than searched for its columns. Without one, polynomials are the quicker.
  const hasLowEnd = lowEndInputs(window) > trivialLowEndInputs;
  if (hasLowEnd) yield byResidue(window, words, effort, context);
  addHiddenColumns(words, aig, means.steers === true, effort, context);
  // Hidden columns are seen only dimly, so summands there whose blocks do not add up may be none.
  for (let attempt = 0; ; attempt++) {
    yield* attemptsOn(window, words, means, effort, context);
    if (
      attempt >= blockRetries ||
      !words.map((word) => 'summands' in word && word.summands.dropDoubted()).includes(true)
    )
      break;
  }
  if (means.isPicky) return;
  if (!hasLowEnd) yield byResidue(window, words, effort, context);
  if (!means.vanishing || words.some((word) => 'summands' in word && word.summands.hiddenColumns > 0)) return;
  const withMultiples = words.map((word) =>
    'summands' in word ? { ...word, summands: findSummands(aig, word.bits, context, true) } : word,
  );
  yield* attemptsOn(window, withMultiples, means, effort, context);
}

/** How many inputs the lowest bit reads. */
export function lowEndInputs({ aig, claims: [lowest] }: Window): number {
  return sizeOfCone(markCone(aig, [lowest.left, lowest.right]).subarray(1, aig.inputCount + 1));
}

function byResidue(window: Window, words: readonly AnalysedWord[], effort: number, context: Context): Attempt {
  const { aig, claims } = window;
  const { residueLowEndInputs, minSharedSummands } = context.tuning;
  if (lowEndInputs(window) > residueLowEndInputs || sharedShare(words) < minSharedSummands) return undefined;
  const span = spanOf(words, 0, claims.length);
  const cornerCases = new CornerCases(window, false, context);
  const derivation = scribeOf(aig)?.derivation(span.width);
  const sums = totalsOf(words, new BlockSum(aig, cornerCases, 'rewrite', effort, context), span, derivation);
  const outcome = sums && compareResidues(aig, sums, span.width, effort, context, derivation);
  const closed = cornerCases.close();
  if (outcome === 'equal') return { ...closed, expression: [], absent: [[], []], span, derivation };
  return closed.inCorner === FALSE ? outcome : undefined;
}

function* attemptsOn(
  window: Window,
  words: readonly AnalysedWord[],
  means: Means,
  effort: number,
  context: Context,
): Generator<Difference | undefined> {
  const cornerCases = new CornerCases(window, true, context);
  const difference = subtract(window, words, means, cornerCases, effort, context);
  // A corner may be as hard as the whole, and the remainders that it spares often cancel.
  if (cornerCases.doOccur)
    yield subtract(window, words, means, new CornerCases(window, false, context), effort, context);
  yield difference;
}

type Reducer = (derivation?: Derivation) => IntegerExpression | undefined;

/** The result of the first that is final, or else of the last that has any. */
function reduceWith(
  reducers: readonly Reducer[],
  isFinal: (expression: IntegerExpression, reduce: Reducer) => boolean,
  vanishing: VanishingProducts | undefined,
  derivation?: Derivation,
): IntegerExpression | undefined {
  let last: { expression: IntegerExpression; own?: Derivation } | undefined;
  for (const reduce of reducers) {
    const own = derivation?.another();
    const expression = reduce(own);
    if (expression) last = { expression, own };
    if (vanishing?.failure || (expression && isFinal(expression, reduce))) break;
  }
  derivation?.add(last?.own);
  return last?.expression;
}

function isWithin(expression: IntegerExpression, columns: number): boolean {
  const { min, max } = boundsOf(expression);
  return max - min < 2n << BigInt(columns);
}

function subtract(
  window: Window,
  words: readonly AnalysedWord[],
  { vanishing, operandSums, isPicky }: Means,
  cornerCases: CornerCases,
  effort: number,
  context: Context,
): Difference | undefined {
  const { aig, claims } = window;
  const { spareColumns, maxLowEndInputs } = context.tuning;
  const span = spanOf(words, spareColumns, claims.length);
  const [inLeft, inRight] = sideCones(aig, claims);
  const shared = inLeft.map((mark, node) => mark & inRight[node]);
  const blocks = new BlockSum(aig, cornerCases, isPicky ? 'fail' : vanishing ? 'search' : 'rewrite', effort, context);
  const expander = new Expander(aig, shared, blocks, operandSums, cornerCases, effort, context);

  const derivation = scribeOf(aig)?.derivation(span.width);
  const sums = totalsOf(words, blocks, span, derivation);
  if (!sums) {
    cornerCases.close();
    return undefined;
  }
  const tabulated = effort === 1 ? context.tuning.lowEndInputs : maxLowEndInputs;
  const { low, sides } = splitOffLowEnd(aig, sums, tabulated, context, derivation);
  const [minuend, subtrahend] = sides.map(({ expression }, side) =>
    expander.expandInnerWords(expression, sums[side].innerWords, span.width, sums[side].derivation),
  );
  const terms = [...low, ...minuend, ...subtrahend.map(negated)];
  const inOrder: Reducer = (own) => expander.reduceToInputs(terms, span.width, own);
  const bySearch: Reducer = (own) => vanishing && expander.searchToInputs(terms, span.width, vanishing, own);
  const reducers = sums.every(({ isTidy }) => isTidy) ? [inOrder, bySearch] : [bySearch, inOrder];
  // What the search leaves may be an operand's corner, which only the diagrams can set aside.
  const expression = reduceWith(
    reducers,
    (own, reduce) => reduce === inOrder || isWithin(own, span.hidden),
    vanishing,
    derivation,
  );
  const closed = cornerCases.close();
  return expression && { ...closed, expression, absent: sides.map(({ absent }) => absent), span, derivation };
}
