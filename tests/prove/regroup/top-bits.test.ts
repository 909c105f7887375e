import { expect, test } from 'vitest';
import { Aig, inputLiteral, mux } from '../../../src/encode/aig.js';
import { WeightedSum } from '../../../src/prove/adders/weighted-sum.js';
import { rebuildTopBits } from '../../../src/prove/regroup/top-bits.js';
import { DEFAULT_TUNING } from '../../../src/prove/tuning.js';
import { Random } from '../../../src/support/random.js';
import { seeds } from '../../helpers/engines.js';
import { evaluate, everyPattern } from '../../helpers/evaluate.js';

const [INPUTS, WIDTH] = [6, 9];

/** The sum's digits as trees of multiplexers, which owe nothing to adders. */
function digitsByTable(aig: Aig, sum: WeightedSum) {
  const build = (column, input, total) => {
    if (input === INPUTS) return Number((total >> BigInt(column)) & 1n);
    const [when1, when0] = [total + (sum.weights.get(input + 1) ?? 0n), total].map((each) =>
      build(column, input + 1, each),
    );
    return mux(aig, inputLiteral(input), when1, when0);
  };
  return Array.from({ length: WIDTH }, (_, column) => build(column, 0, sum.constant));
}

test('rebuilt top bits have the values of the old ones, for weights of any size and sign', () => {
  let rebuilt = 0;
  for (const seed of seeds(300)) {
    const random = new Random(seed);
    const aig = new Aig(INPUTS);
    const sum = new WeightedSum(WIDTH);
    sum.constant = BigInt(random.below(512) - 256);
    for (let input = 0; input < INPUTS; input++)
      sum.add(inputLiteral(input) + random.below(2), BigInt((random.below(15) - 7) << random.below(WIDTH - 2)));
    const bits = digitsByTable(aig, sum);
    const known = bits.slice(random.below(4), WIDTH - 1 - random.below(3)).map((bit) => [bit, bit]);
    const replacements = rebuildTopBits(aig, { sum, bits, builtBits: bits, adders: [] }, known, DEFAULT_TUNING);
    rebuilt += replacements.length;
    for (const inputs of everyPattern(INPUTS)) {
      const at = evaluate(aig, inputs);
      expect(replacements.filter(([old, replacement]) => at(old) !== at(replacement))).toEqual([]);
    }
  }
  expect(rebuilt).toBeGreaterThan(200);
});
