/**
 * Builds the top bits of a sum from its top few columns and the bits just below them, with none of its own adders.
 *
 * Synthesis often folds a sign bit into its readers, so that the other side has nothing to pair it with, and that one
 * bit would keep a whole multiplier in the miter. But the lower columns send up only a small number, and the bits in
 * between say which. So those bits are subtracted from the top columns, with an offset that leaves no borrow.
 */
import type { Derivation } from '../../certify/derivation.js';
import { type Aig, FALSE, NO_LITERAL, TRUE } from '../../encode/aig.js';
import { buildCarry, buildSum } from '../adders/adders.js';
import { builtIdentity } from '../adders/identities.js';
import { WeightedSum } from '../adders/weighted-sum.js';
import type { Tuning } from '../tuning.js';
import type { Replacement } from './replace.js';
import type { TallSum } from './tall-sums.js';

/** A sum as two, of which `upper` has only multiples of 2 ** column. */
interface Division {
  readonly column: number;
  readonly upper: WeightedSum;
  readonly lower: WeightedSum;
}

/** For the bits above the highest of `replaced`, if they are few. The graph gains gates. */
export function rebuildTopBits(
  aig: Aig,
  tall: TallSum,
  replaced: readonly Replacement[],
  tuning: Tuning,
): Replacement[] {
  const { bits, sum, evidence } = tall;
  const olds = new Set(replaced.map(([old]) => old));
  const first = 1 + bits.findLastIndex((bit) => olds.has(bit));
  if (first === bits.length || first + tuning.mostRebuiltTopBits < bits.length) return [];
  const division = divideBelow(first, sum, (column) => olds.has(bits[column]));
  if (!division || division.upper.weights.size > tuning.mostTopSummands) return [];

  const { column, upper, lower } = division;
  const offset = (lower.bounds().max >> BigInt(column)) << BigInt(column);
  upper.add(TRUE, offset);
  for (let at = column; at < first; at++) upper.add(bits[at], -1n << BigInt(at));
  const derivation = evidence?.derivation.another();
  const digits = digitsOf(aig, upper, derivation);
  if (evidence && derivation) {
    const weighted = (signals: typeof evidence.bits, sign: bigint) =>
      signals.map((signal, at) => ({ coefficient: sign << BigInt(at), signal }));
    const rest = [
      [{ coefficient: offset, nodes: [] }, ...lower.terms(-1n)],
      weighted(evidence.bits.slice(0, column), 1n),
      weighted(digits.slice(0, first), -1n).slice(column),
    ];
    derivation.add(evidence.derivation);
    derivation.concludeWords(evidence.bits.map((old, at) => [old, digits[at]]).slice(first), rest);
  }
  const all = bits.map<Replacement>((old, at) => [old, digits[at]]);
  return all.slice(first).filter(([old]) => old !== NO_LITERAL);
}

/** At the highest column from which the bits up to `first` are known, and can count all that comes from below. */
function divideBelow(first: number, sum: WeightedSum, isKnown: (column: number) => boolean): Division | undefined {
  for (let column = first - 1; column > 0 && isKnown(column); column--) {
    const [upper, lower] = [new WeightedSum(sum.width), new WeightedSum(sum.width)];
    lower.constant = sum.constant;
    for (const [node, weight] of sum.weights) {
      const low = BigInt.asIntN(column + 1, weight) % (1n << BigInt(column));
      lower.add(2 * node, low);
      upper.add(2 * node, weight - low);
    }
    const { min, max } = lower.bounds();
    if (max - min + (1n << BigInt(column)) <= 1n << BigInt(first)) return { column, upper, lower };
  }
  return undefined;
}

/** Lowest first. The derivation gains their word less the sum. */
function digitsOf(aig: Aig, sum: WeightedSum, derivation?: Derivation): number[] {
  const columns: number[][] = Array.from({ length: sum.width }, () => []);
  const put = (literal: number, weight: bigint): void => {
    for (const [at, column] of columns.entries()) if ((weight >> BigInt(at)) & 1n) column.push(literal);
  };
  let { constant } = sum;
  for (const [node, weight] of sum.weights) {
    put(2 * node + Number(weight < 0n), weight < 0n ? -weight : weight);
    if (weight < 0n) constant += weight;
  }
  put(TRUE, constant);
  return columns.map((column, at) => {
    while (column.length > 1) {
      const inputs = [...column.splice(0, 3), FALSE].slice(0, 3);
      const adder = { inputs, sum: buildSum(aig, inputs), carry: buildCarry(aig, inputs) };
      derivation?.addIdentity(() => builtIdentity(adder), -1n << BigInt(at));
      column.push(adder.sum);
      columns.at(at + 1)?.push(adder.carry);
    }
    return column[0] ?? FALSE;
  });
}
