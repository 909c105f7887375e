import { expect, test } from 'vitest';
import { multiplier } from '../../../bench/support/multipliers.js';
import { matchPorts } from '../../../src/match/ports.js';
import { openHighWindow } from '../../../src/prove/window/high-window.js';
import { enumerateGroups, findNarrowGroups } from '../../../src/prove/window/narrow-groups.js';
import { applyResult, windowAbove } from '../../../src/prove/window/window.js';
import { certify, verifyBytes } from '../../helpers/certificates.js';
import { totals, unconditional } from '../../helpers/engine-totals.js';
import { contextWith } from '../../helpers/engines.js';
import { pairOf, valueClaims } from '../../helpers/multiplier-pairs.js';
import { read } from '../../helpers/verilog.js';

test('groups decide every claim that is narrow enough, with cubes over the whole window', async () => {
  const sum = await totals((whole) => {
    const goal = unconditional(whole);
    const context = contextWith({ wholeGroupClaims: 2, wholeGroupInputs: 1 });
    const window = windowAbove(goal.aig, goal.claims);
    const groups = findNarrowGroups(window, 1e9, context);
    applyResult(goal, window, enumerateGroups([...groups.whole, ...groups.partial()], context), context);
  });
  expect([sum.open, sum.failed > 5]).toEqual([0, true]);
});

test('the low bits of a wide product are no whole operator, and a small product is one', () => {
  const wholeGroups = (width) =>
    findNarrowGroups(valueClaims(pairOf({ width }, { width, tree: 'dadda' })), 1e8, contextWith()).whole;
  expect(wholeGroups(20)).toEqual([]);
  expect(wholeGroups(8).map(({ claims }) => claims.length)).toEqual([16]);
});

const bits = (name, count) => Array.from({ length: count }, (_, bit) => `${name}${bit}`);

/** y = a * b + {a, b} + c, with the sum in the given order. */
function accumulated(options, order) {
  const words = { p: bits('p', 20), ab: [...bits('b', 10), ...bits('a', 10)], c: bits('c', 20) };
  const add = (name, left, right) =>
    left.map((a, bit) => {
      const [b, carry, next] = [right[bit], bit ? `${name}k${bit}` : "1'b0", `${name}k${bit + 1}`];
      const parts = `and (${name}g${bit}, ${a}, ${b}); and (${name}t${bit}, ${name}h${bit}, ${carry});`;
      return `xor (${name}h${bit}, ${a}, ${b}); xor (${name}${bit}, ${name}h${bit}, ${carry}); ${parts} or (${next}, ${name}g${bit}, ${name}t${bit});`;
    });
  const inputs = [...bits('a', 10), ...bits('b', 10), ...words.c];
  const [first, second, third] = order.map((name) => words[name]);
  const gates = [...add('s', first, second), ...add('y', bits('s', 20), third)];
  return read(`${multiplier({ width: 10, ...options }).replace('module top', 'module product')}
    module top(${inputs}, ${bits('y', 20)}); input ${inputs}; output ${bits('y', 20)};
    product inner(${inputs.slice(0, 20)}, ${words.p}); ${gates.join('\n')} endmodule`);
}

test('a high window leaves out a shared product whose operands are read again', () => {
  const whole = valueClaims(matchPorts(accumulated({}, ['p', 'ab', 'c']), accumulated({}, ['c', 'ab', 'p'])));
  const high = openHighWindow(whole, contextWith());
  expect(high?.claims.length).toBeGreaterThan(10);
  expect(high?.aig.size).toBeLessThan(whole.aig.size / 2);
});

test('a small product is enumerated, the sum above it is proved apart, and the certificate verifies', async () => {
  const revised = accumulated({ products: 'booth', tree: 'dadda' }, ['c', 'ab', 'p']);
  const comparison = matchPorts(accumulated({}, ['p', 'ab', 'c']), revised);
  const { bytes, phases } = await certify(comparison, { minAddersPerBit: 1e9, minMatchedShare: 1, sweepSteps: 300 });
  expect([phases.has('enumerate'), verifyBytes(comparison, bytes).rejection]).toEqual([true, undefined]);
});
