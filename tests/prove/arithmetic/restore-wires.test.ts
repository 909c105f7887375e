import { expect, test } from 'vitest';
import { Aig, inputLiteral, TRUE } from '../../../src/encode/aig.js';
import { markCone } from '../../../src/encode/cone.js';
import { restoreWires } from '../../../src/prove/arithmetic/restore-wires.js';
import { windowAbove } from '../../../src/prove/window/window.js';
import { Random } from '../../../src/support/random.js';
import { seeds } from '../../helpers/engines.js';
import { evaluate, everyPattern } from '../../helpers/evaluate.js';

const windowOf = (aig: Aig, pairs: number[][]) =>
  windowAbove(
    aig,
    pairs.map(([left, right], id) => ({ id, care: TRUE, left, right })),
  );

test('two gates that read the same two signals come to share a gate for them', () => {
  const aig = new Aig(4);
  const [a, b, c, d] = [0, 1, 2, 3].map(inputLiteral);
  const window = restoreWires(windowOf(aig, [[aig.and(aig.and(a, c), b), aig.and(aig.and(d, b), a)]]), 6);
  const [inLeft, inRight] = ['left', 'right'].map((side) => markCone(window.aig, [window.claims[0][side]]));
  const shared = [...inLeft.keys()].filter((node) => window.aig.isGate(node) && inLeft[node] && inRight[node]);
  expect(shared.map((node) => [window.aig.left[node], window.aig.right[node]])).toEqual([[a, b]]);
});

test('every claim keeps its functions', () => {
  let changed = 0;
  for (const seed of seeds(100)) {
    const random = new Random(seed);
    const aig = new Aig(5);
    const signals = [0, 1, 2, 3, 4].map(inputLiteral);
    const pick = () => signals[random.below(signals.length)] ^ Number(random.below(4) === 0);
    for (let count = 0; count < 12; count++)
      signals.push(Array.from({ length: 2 + random.below(4) }, pick).reduce((x, y) => aig.and(x, y)) ^ 1);
    const before = windowOf(
      aig,
      signals.slice(5).map((signal) => [signal, pick()]),
    );
    const after = restoreWires(before, 2 + (seed % 5));
    changed += Number(after.aig.size !== before.aig.size);
    const table = ({ aig: own, claims }) =>
      everyPattern(own.inputCount).map((inputs) =>
        claims.flatMap(({ left, right }) => [left, right]).map(evaluate(own, inputs)),
      );
    expect(table(after)).toEqual(table(before));
  }
  expect(changed).toBeGreaterThan(30);
});
