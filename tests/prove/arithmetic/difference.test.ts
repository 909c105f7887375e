/** A test of proofs sees a wrong step only when it happens to prove something false. This one sees every wrong step. */
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Aig } from '../../../src/encode/aig.js';
import { copyCone, imageOf, inputImage } from '../../../src/encode/cone.js';
import { type Difference, differencesOf } from '../../../src/prove/arithmetic/difference.js';
import { OperandSums } from '../../../src/prove/arithmetic/operand-logic.js';
import { restoreXors } from '../../../src/prove/arithmetic/restore-xors.js';
import { VanishingProducts } from '../../../src/prove/arithmetic/vanishing.js';
import type { Window } from '../../../src/prove/window/window-types.js';
import { Random } from '../../../src/support/random.js';
import { anyMultiplier } from '../../helpers/arithmetic.js';
import { contextWith } from '../../helpers/engines.js';
import { evaluate, mixedPatterns } from '../../helpers/evaluate.js';
import { pairOf, valueClaims } from '../../helpers/multiplier-pairs.js';

const PATTERNS = 24;

/** Left word less right word, absent bits included, as weighted literals of a copy of the window's graph. */
function weightedBits(window: Window, { absent, span }: Difference) {
  const aig = new Aig(window.aig.inputCount);
  const image = inputImage(window.aig);
  copyCone(window.aig, new Uint8Array(window.aig.size).fill(1), image, aig);
  const bits = ['left', 'right'].flatMap((side, index) => {
    const weight = (column: number) => (index === 0 ? 1n : -1n) << BigInt(column);
    return [
      ...window.claims.map((claim, at) => ({ literal: imageOf(image, claim[side]), weight: weight(span.hidden + at) })),
      ...absent[index].map((bit) => ({ literal: bit.build(aig, (node) => image[node]), weight: weight(bit.column) })),
    ];
  });
  return { aig, bits };
}

/** Checks sparse, even and dense patterns. Returns whether the words differed on any of them. */
function expectInvariant(window: Window, difference: Difference, random: Random) {
  const { aig, bits } = weightedBits(window, difference);
  const modulo = (number: bigint) => BigInt.asUintN(difference.span.width, number);
  let differs = false;
  for (const inputs of mixedPatterns(aig.inputCount, PATTERNS, random)) {
    if (evaluate(difference.window.aig, inputs)(difference.inCorner)) continue;
    const at = evaluate(aig, inputs);
    const actual = bits.reduce((sum, { literal, weight }) => sum + BigInt(at(literal)) * weight, 0n);
    const active = difference.expression.filter(({ nodes }) => nodes.every((node) => inputs[node - 1]));
    expect(modulo(active.reduce((sum, { coefficient }) => sum + coefficient, 0n))).toBe(modulo(actual));
    differs ||= wordsDiffer(window, inputs);
  }
  return differs;
}

function wordsDiffer({ aig, claims }: Window, inputs: number[]) {
  const at = evaluate(aig, inputs);
  return claims.some(({ left, right }) => at(left) !== at(right));
}

/** What simulation might take for a word: the real one, its upper bits alone, or bits in the wrong order. */
const PROPOSALS = [
  (claims) => claims,
  (claims) => claims.slice(Math.floor(claims.length / 3)),
  (claims) => [...claims.slice(0, -2), ...claims.slice(-2).reverse()],
];

test("every attempt's polynomial is the difference of the words, whether or not they are equal", () => {
  const seen = { equal: 0, unequal: 0, withAbsentBits: 0, withCorner: 0, retried: 0, cubes: 0 };
  const shapes = fc.constantFrom(['a*b', 'a*b'], ['a*b+c', 'a*b+c'], ['a*(b+c)', 'a*b+a*c'], ['(a*b)*c', 'a*(b*c)']);
  const tunings = fc.constantFrom(0, 4, 15).map((inputs) => ({ lowEndInputs: inputs, maxLowEndInputs: inputs }));
  const cases = fc.tuple(anyMultiplier(6), anyMultiplier(6), shapes, fc.constantFrom(...PROPOSALS), tunings, fc.nat());
  const property = fc.property(cases, ([one, other, [shape, otherShape], propose, tuning, seed]) => {
    const width = shape === 'a*b' ? one.width + 2 : Math.min(one.width, 4);
    const both = { width, signed: one.signed, keep: one.keep, whenOff: undefined };
    const wrongGate = seed % 3 === 0 ? seed : undefined;
    const whole = valueClaims(pairOf({ ...one, ...both, shape }, { ...other, ...both, shape: otherShape, wrongGate }));
    const context = contextWith({ ...tuning, residueShare: 1, minSharedSummands: 0 }, undefined, seed);
    const window = restoreXors({ ...whole, claims: propose(whole.claims) }, context.tuning.xorCutsPerNode);
    const effort = seed % 2 ? 1 : 4;
    const means = {
      vanishing: new VanishingProducts(window, 1, context),
      operandSums: new OperandSums(window.aig, effort, context),
      steers: seed % 4 === 0,
    };
    [...differencesOf(window, means, effort, context)].forEach((difference, attempt) => {
      if (!difference) return;
      if (Array.isArray(difference)) {
        const inputs = Array.from({ length: window.aig.inputCount }, (_, at) =>
          Number(difference.includes(2 * at + 2)),
        );
        expect(wordsDiffer(window, inputs)).toBe(true);
        seen.cubes++;
        return;
      }
      seen[expectInvariant(window, difference, new Random(seed)) ? 'unequal' : 'equal']++;
      seen.withAbsentBits += Number(difference.absent.flat().length > 0);
      seen.withCorner += Number(difference.inCorner !== 0);
      seen.retried += Number(attempt > 0);
    });
  });
  fc.assert(property, { seed: 1, numRuns: 55 });
  for (const [kind, count] of Object.entries(seen)) expect(count, kind).toBeGreaterThan(2);
});
