import fc from 'fast-check';
import { expect, test } from 'vitest';
import { anyMultiplier } from '../helpers/arithmetic.js';
import { certify, ONLY_ALGEBRA, verifyBytes } from '../helpers/certificates.js';
import { pairOf } from '../helpers/multiplier-pairs.js';

const RUNS = Number(process.env.CERTIFY_PAIRS ?? 25);
const SHAPES = [
  ['a*b', 'a*b'],
  ['a*b+c', 'a*b+c'],
  ['a*(b+c)', 'a*b+a*c'],
];

test.each([
  ['polynomials', { minAddersPerBit: 1e9, residueShare: -1 }, 'arithmetic'],
  [
    'diagrams of the residue',
    { minAddersPerBit: 1e9, trivialLowEndInputs: 0, residueShare: 1, minSharedSummands: 0 },
    'arithmetic',
  ],
  ['the search for an order', { minAddersPerBit: 1e9, blockStepsPerGate: 0, termsPerNode: 0 }, 'arithmetic'],
  [
    'regrouping',
    { freeGuesses: 1e9, minRegroupGain: -1, minAddersPerBit: 0.5, minSumAdders: 0, closeGuesses: 1e9 },
    'regroup',
  ],
])('unlike multipliers verify when proved by %s', async (_, tuning, phase) => {
  let uses = 0;
  const cases = fc.tuple(anyMultiplier(4), anyMultiplier(4), fc.constantFrom(...SHAPES), fc.nat());
  for (const [one, other, [shape, otherShape], seed] of fc.sample(cases, { seed: 1, numRuns: RUNS })) {
    const both = {
      width: shape === 'a*b' ? one.width + 3 : one.width,
      signed: one.signed,
      keep: one.keep,
      whenOff: undefined,
    };
    const comparison = pairOf({ ...one, ...both, shape }, { ...other, ...both, shape: otherShape });
    const { bytes, phases, hasFailed } = await certify(comparison, { ...ONLY_ALGEBRA, ...tuning }, { seed });
    expect(hasFailed).toBe(false);
    expect(verifyBytes(comparison, bytes).rejection).toBeUndefined();
    uses += Number(phases.has(phase));
  }
  expect(uses).toBeGreaterThan(5);
});

const BOOTH = { products: 'booth', tree: 'dadda', adder: 'sklansky', fullAdder: 'mirror', swapped: true };

test.each([
  ['signed, plain against Booth', { tree: 'wallace', adder: 'kogge-stone' }, BOOTH, { signed: true }],
  ['only the upper half', {}, BOOTH, { keep: 'high' }],
  ['a product of a sum', { shape: 'a*(b+c)' }, { ...BOOTH, shape: 'a*b+a*c', fused: true }, {}],
  ['two multipliers against a shared one', { shape: 's?a*b:c*d' }, { ...BOOTH, shape: '(s?a:c)*(s?b:d)' }, {}],
  ['operands that can be x', { whenOff: 'x' }, { ...BOOTH, whenOff: 'zero' }, {}],
])('multipliers beyond enumeration verify: %s', async (_, golden, revised, both) => {
  const comparison = pairOf({ width: 17, ...both, ...golden }, { width: 17, ...both, ...revised });
  const { bytes, phases } = await certify(comparison);
  expect(phases).toContain('arithmetic');
  expect(verifyBytes(comparison, bytes).rejection).toBeUndefined();
});
