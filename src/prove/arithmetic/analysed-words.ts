/** The two sides of a word, each taken back to a sum of partial products in whichever way it allows. */
import type { Derivation } from '../../certify/derivation.js';
import type { Aig } from '../../encode/aig.js';
import type { AdderNetwork } from '../adders/adder-network.js';
import { Adders } from '../adders/adders.js';
import type { Context } from '../context.js';
import type { ColumnSpan } from './block-equation.js';
import type { BlockSum, BlockTotal } from './block-sum.js';
import { findHiddenColumns } from './hidden-columns.js';
import { findSteeredColumns } from './steered-columns.js';
import { findSummands, type Summands } from './summands.js';
import { totalOf, traceIfTidy } from './tidy-sum.js';

/** A word whose adders could be traced, or else the summands that simulation proposes for it. */
export type AnalysedWord = AdderNetwork | { readonly bits: readonly number[]; readonly summands: Summands };

/** A side that is not traced has no hidden columns yet. */
export function analyse(sides: readonly (readonly number[])[], aig: Aig, context: Context): AnalysedWord[] {
  const adders = new Adders(aig, context.tuning.xorCutsPerNode);
  context.ticks += context.tuning.adderTicksPerNode * aig.size;
  return sides.map(
    (bits) => traceIfTidy(adders, bits, context) ?? { bits, summands: findSummands(aig, bits, context) },
  );
}

/** If it `steers`, a traced side's absent bits are used to find the other's columns. */
export function addHiddenColumns(
  words: readonly AnalysedWord[],
  aig: Aig,
  steers: boolean,
  effort: number,
  context: Context,
): void {
  const { flipSimWords, untracedColumns } = context.tuning;
  const patterns = Int32Array.from({ length: flipSimWords * aig.inputCount }, () => context.random.word());
  // A tidy side shows how far down the sum goes, and whatever the search finds far below that is noise.
  const deepest = untracedColumns + Math.min(...words.map((word) => ('lower' in word ? word.lower.length : aig.size)));
  const traced = steers ? words.find((word) => 'lower' in word) : undefined;
  for (const word of words) {
    if (!('summands' in word)) continue;
    if (traced) findSteeredColumns(aig, word.bits[0], word.summands, traced.lower, context);
    else findHiddenColumns(aig, word.bits, word.summands, { patterns, deepest }, effort, context);
  }
}

/** Of the summands of the side that has fewer, the share that the other has too. */
export function sharedShare(words: readonly AnalysedWord[]): number {
  const [fewer, more] = words
    .map((word) => new Set('summands' in word ? word.summands.nodes() : word.sum.weights.keys()))
    .sort((a, b) => a.size - b.size);
  return [...fewer].filter((node) => more.has(node)).length / Math.max(1, fewer.size);
}

/** Room for the absent bits of both, and `spare` columns below those. */
export function spanOf(words: readonly AnalysedWord[], spare: number, bits: number): ColumnSpan {
  const columns = words.map((word) => ('summands' in word ? word.summands.hiddenColumns : word.lower.length));
  const hidden = spare + Math.max(...columns);
  return { hidden, width: hidden + bits };
}

/** The derivation gains the left's evidence, and loses the right's. */
export function totalsOf(
  words: readonly AnalysedWord[],
  blocks: BlockSum,
  span: ColumnSpan,
  derivation?: Derivation,
): BlockTotal[] | undefined {
  const sums: BlockTotal[] = [];
  for (const word of words) {
    const sum =
      'summands' in word ? blocks.addUp(word.bits, word.summands, span) : totalOf(word, span, derivation?.another());
    if (!sum) return undefined;
    derivation?.add(sum.derivation, sums.length === 0 ? 1n : -1n);
    sums.push(sum);
  }
  return sums;
}
