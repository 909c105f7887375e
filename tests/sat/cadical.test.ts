import { expect, test } from 'vitest';
import { cadical } from '../../src/sat/cadical.js';
import { pigeonholes, solverWith, testSolverContract } from './contract.js';

testSolverContract(cadical);

test('a conflict limit holds for one call', async () => {
  const solver = await solverWith(cadical, pigeonholes(7));
  expect(await solver.solve([], 10)).toBe('unknown');
  expect(await solver.solve([], Infinity)).toBe('unsatisfiable');
});

test('a limit beyond a C int does not wrap round to a small one', async () => {
  expect(await (await solverWith(cadical, pigeonholes(7))).solve([], 2 ** 32 + 1)).toBe('unsatisfiable');
});

test('a full heap is an error, and the next solver gets a fresh one', async () => {
  await expect(solverWith(cadical, [[2 ** 28]])).rejects.toThrow('heap is full');
  expect(await (await solverWith(cadical, [[1]])).solve([], Infinity)).toBe('satisfiable');
});
