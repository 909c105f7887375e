import { expect, test, vi } from 'vitest';
import { minisat } from '../../src/sat/minisat.js';
import { testSolverContract } from './contract.js';

testSolverContract(minisat);

test('a full heap is an error, and prints nothing', async () => {
  const log = vi.spyOn(console, 'log');
  const solver = await minisat.create();
  expect(() => {
    for (let variable = 1; variable < 10_000_000; variable += 2) solver.addClause([variable, variable + 1]);
  }).toThrow('64 MB heap is full');
  await expect(solver.solve([], Infinity)).rejects.toThrow();
  expect(log).not.toHaveBeenCalled();
});
