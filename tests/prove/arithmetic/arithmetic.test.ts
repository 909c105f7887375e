import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Aig, TRUE } from '../../../src/encode/aig.js';
import { extractCone, imageOf } from '../../../src/encode/cone.js';
import { proveByArithmetic } from '../../../src/prove/arithmetic/arithmetic.js';
import { findBlocks } from '../../../src/prove/arithmetic/blocks.js';
import { Summands } from '../../../src/prove/arithmetic/summands.js';
import { countingSimulator } from '../../../src/prove/window/enumerate.js';
import { anyMultiplier } from '../../helpers/arithmetic.js';
import { contextWith, runAll } from '../../helpers/engines.js';
import { pairOf, valueClaims } from '../../helpers/multiplier-pairs.js';

/** Enumerates the window's inputs. */
function holdsOutside(aig, { left, right }, inCorner) {
  const cone = extractCone(aig, [left, right, inCorner]);
  const simulator = countingSimulator(cone.aig, cone.aig.inputCount);
  simulator.run();
  const [a, b, corner] = [left, right, inCorner].map((literal) => imageOf(cone.image, literal));
  const lane = simulator.firstDifference(a, b, corner ^ 1, TRUE);
  simulator.dispose();
  return lane < 0;
}

test('with one wrong gate in a small multiplier, or none, whatever is proved is true by enumeration', () => {
  const bits = { provedRight: 0, right: 0, wrong: 0 };
  const shapes = fc.constantFrom(['a*b', 'a*b'], ['a*b+c', 'a*b+c'], ['a*(b+c)', 'a*b+a*c'], ['(a*b)*c', 'a*(b*c)']);
  const cases = fc.tuple(anyMultiplier(5), anyMultiplier(5), shapes, fc.nat(), fc.constantFrom(0, 4, 15));
  const property = fc.property(cases, ([one, other, [shape, otherShape], seed, lowEndInputs]) => {
    const width = shape === 'a*b' ? one.width + 2 : Math.min(one.width, 4);
    const both = { width, signed: one.signed, keep: one.keep, whenOff: undefined };
    const wrongGate = seed % 3 === 0 ? undefined : seed;
    const window = valueClaims(pairOf({ ...one, ...both, shape }, { ...other, ...both, shape: otherShape, wrongGate }));
    const context = contextWith(
      {
        lowEndInputs,
        maxLowEndInputs: lowEndInputs,
        minXorShare: 0,
        minUnsharedShare: 0,
        wordEnumerationShare: Number(seed % 4 === 0),
      },
      undefined,
      seed,
    );
    const { conditionalProofs } = proveByArithmetic(window, seed % 2 ? 1 : 16, context);
    for (const { window: word, inCorner } of conditionalProofs) {
      expect(word.claims.filter((claim) => !holdsOutside(word.aig, claim, inCorner))).toEqual([]);
      if (wrongGate === undefined) bits.provedRight += word.claims.length;
    }
    if (wrongGate === undefined) bits.right += window.claims.length;
    else bits.wrong += window.claims.filter((claim) => !holdsOutside(window.aig, claim, 0)).length;
  });
  fc.assert(property, { seed: 1, numRuns: 100 });
  expect(bits.provedRight).toBeGreaterThan(bits.right / 2);
  expect(bits.wrong).toBeGreaterThan(100);
});

test('a table of the low end that would not fit in memory is made over fewer inputs', () => {
  const window = valueClaims(pairOf({ width: 10, keep: 'high' }, { width: 10, keep: 'high', tree: 'dadda' }));
  const [roomy, cramped] = [2 ** 28, 2 ** 12].map((simulationBytes) => {
    const context = contextWith({ simulationBytes, residueShare: -1, wordEnumerationShare: 0 });
    expect(proveByArithmetic(window, 1, context).conditionalProofs).toHaveLength(1);
    return context.ticks;
  });
  expect(cramped).toBeLessThan(roomy);
});

test('two bits that are one node on a side do not pass for a half adder', () => {
  const aig = new Aig(2);
  const product = aig.and(2, 4);
  const summands = new Summands(aig.size);
  summands.add({ literal: product, column: 0 });
  const [block] = findBlocks(aig, [product, product], summands, contextWith().tuning.maxRelatedOutputs);
  expect(block.inputs).toEqual([{ literal: product, column: 0 }]);
});

const BOOTH = { products: 'booth', tree: 'dadda', adder: 'sklansky', fullAdder: 'mirror', swapped: true };
const WALLACE = { tree: 'wallace', adder: 'kogge-stone', swapped: true };

/** All are beyond enumeration and SAT, so a proof that ends is the algebra's. */
test.each([
  ['an array against a Wallace tree', {}, WALLACE, {}],
  ['signed, plain against Booth', WALLACE, BOOTH, { signed: true }],
  ['only the upper half', {}, BOOTH, { keep: 'high' }],
  ['a sum of products, apart against fused', WALLACE, { tree: 'dadda', fused: true }, { shape: 'a*b+c*d' }],
  [
    'a product of a sum against a sum of products',
    { shape: 'a*(b+c)' },
    { ...BOOTH, shape: 'a*b+a*c', fused: true },
    {},
  ],
  ['two multipliers against a shared one', { shape: 's?a*b:c*d' }, { ...BOOTH, shape: '(s?a:c)*(s?b:d)' }, {}],
  ['operands that can be x', { whenOff: 'x' }, { ...BOOTH, whenOff: 'zero' }, {}],
])('18-bit multipliers are proved: %s', async (_, golden, revised, both) => {
  const comparison = pairOf({ width: 18, ...both, ...golden }, { width: 18, ...both, ...revised });
  expect((await runAll({ comparison, failing: new Set() })).phases).toContain('arithmetic');
});
