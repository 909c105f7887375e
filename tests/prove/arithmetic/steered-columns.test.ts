import { expect, test } from 'vitest';
import { addHiddenColumns, analyse } from '../../../src/prove/arithmetic/analysed-words.js';
import { bitsOnEachSide } from '../../../src/prove/arithmetic/difference.js';
import { contextWith } from '../../helpers/engines.js';
import { pairOf, valueClaims } from '../../helpers/multiplier-pairs.js';

test.each([1, 2, 3])('each partial product under the upper half of a word is put in its column: seed %i', (seed) => {
  const both = { width: 16, keep: 'high' };
  const window = valueClaims(pairOf(both, { ...both, tree: 'dadda', adder: 'kogge-stone' }));
  const context = contextWith({}, undefined, seed);
  const words = analyse(bitsOnEachSide(window), window.aig, context);
  addHiddenColumns(words, window.aig, true, 1, context);
  const [{ sum, lower }, { summands }] = words;
  // The lowest columns have gates that both sides share, in which a partial product need not be a summand.
  const products = [...sum.weights]
    .map(([node, weight]) => ({ literal: 2 * node, column: Math.log2(Number(weight)) - lower.length }))
    .filter(({ column }) => column < 0 && column >= -12);
  expect(products.length).toBeGreaterThan(100);
  expect(products.flatMap(({ literal }) => summands.placesOf(literal >> 1))).toEqual(products);
});
