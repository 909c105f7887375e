import { expect, test } from 'vitest';
import { Credit } from '../../src/prove/credit.js';
import { DEFAULT_TUNING } from '../../src/prove/tuning.js';

const TUNING = { ...DEFAULT_TUNING, ticksPerEffort: 1, openingCredit: 8, creditRefund: 2, creditDecay: 0.5 };

function failuresAllowed(credit: Credit, effort: number) {
  credit.startRound(effort);
  let count = 0;
  for (; !credit.isSpent; count++) credit.record(false, 1);
  return count;
}

test('an engine that only fails gets a smaller share of each round', () => {
  const credit = new Credit(TUNING);
  expect([1, 4, 16].map((effort) => failuresAllowed(credit, effort) / effort)).toEqual([8, 4, 2]);
});

test('one attempt may take the whole credit, and a large one more', () => {
  const credit = new Credit({ ...TUNING, attemptTicksPerNode: 1 });
  credit.startRound(4);
  expect([10, 100].map((nodes) => credit.allowance(nodes))).toEqual([32, 100]);
});

test('a success pays for more failures, and restores the share', () => {
  const credit = new Credit(TUNING);
  failuresAllowed(credit, 1);
  credit.record(true, 1);
  expect(credit.isSpent).toBe(false);
  expect(failuresAllowed(credit, 4)).toBe(32);
});

test('a credit that one dear failure has overdrawn can be reopened for another attempt', () => {
  const credit = new Credit(TUNING);
  credit.record(false, 100);
  expect(credit.isSpent).toBe(true);
  credit.reopen();
  expect(credit.isSpent).toBe(false);
  credit.record(false, 1);
  expect(credit.isSpent).toBe(true);
});
