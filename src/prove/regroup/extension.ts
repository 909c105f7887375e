/**
 * The top bits of a sum that is wider than its values need. Synthesis leaves them out, or repeats the sign.
 *
 * No adder shows that they never differ, but the sum's least and greatest values do.
 */
import type { Derivation } from '../../certify/derivation.js';
import { FALSE, NO_LITERAL, TRUE } from '../../encode/aig.js';
import type { WeightedSum } from '../adders/weighted-sum.js';
import type { Replacement } from './replace.js';
import type { TallSum } from './tall-sums.js';

type Evidence = NonNullable<TallSum['evidence']>;

/** The sum without those bits, and for each of them a constant or the new top bit. */
export function withoutExtension(tall: TallSum): { tall: TallSum; extension: Replacement[] } {
  const { min, max } = tall.sum.bounds();
  const { bits } = tall;
  const fillFrom = (column: number): number => {
    const [low, high] = [min >> BigInt(column), max >> BigInt(column)];
    if (low === high && (low === 0n || low === -1n)) return low === 0n ? FALSE : TRUE;
    return min >> BigInt(column - 1) === -1n && max >> BigInt(column - 1) === 0n ? bits[column - 1] : NO_LITERAL;
  };
  const width = bits.findIndex((_, column) => column > 0 && fillFrom(column) !== NO_LITERAL);
  if (width < 0) return { tall, extension: [] };
  const fill = fillFrom(width);
  const extension = bits
    .slice(width)
    .filter((bit) => bit !== NO_LITERAL)
    .map<Replacement>((bit) => [bit, fill]);
  const evidence = tall.evidence && certify(tall.evidence, tall.sum, width, fill);
  return {
    tall: {
      ...tall,
      sum: tall.sum.truncated(width),
      bits: bits.slice(0, width),
      builtBits: tall.builtBits.slice(0, width),
      evidence,
    },
    extension,
  };
}

/**
 * The short word and the sum are congruent and lie in one range, so they are equal. Returns the short word's evidence.
 */
function certify({ bits, derivation }: Evidence, sum: WeightedSum, width: number, fill: number): Evidence {
  const narrowed = (): Derivation => {
    const own = derivation.another(width);
    own.add(derivation);
    return own;
  };
  const isSigned = (column: number): boolean => fill > TRUE && column === width - 1;
  const lessWord = bits
    .slice(0, width)
    .map((signal, column) => ({ coefficient: (isSigned(column) ? 1n : -1n) << BigInt(column), signal }));
  const offset = { coefficient: fill === TRUE ? 1n << BigInt(width) : 0n, nodes: [] };
  const whole = derivation.another();
  whole.add(derivation);
  whole.addExactly(narrowed(), [[offset, ...sum.terms()], lessWord], -1n);
  whole.concludeWords(bits.map((bit, column) => [bit, column < width ? bit : fill]));
  return { bits: bits.slice(0, width), derivation: narrowed() };
}
