import fc from 'fast-check';
import { expect, test } from 'vitest';
import type { SolverBackEnd } from '../../src/sat/solver.js';

const VARIABLES = 7;

export function pigeonholes(holes: number) {
  const sits = (pigeon: number, hole: number) => pigeon * holes + hole + 1;
  const clauses: number[][] = [];
  for (let pigeon = 0; pigeon <= holes; pigeon++) {
    clauses.push(Array.from({ length: holes }, (_, hole) => sits(pigeon, hole)));
    for (let other = 0; other < pigeon; other++) {
      for (let hole = 0; hole < holes; hole++) clauses.push([-sits(pigeon, hole), -sits(other, hole)]);
    }
  }
  return clauses;
}

export async function solverWith(backEnd: SolverBackEnd, clauses: number[][]) {
  const solver = await backEnd.create();
  for (const clause of clauses) solver.addClause(clause);
  return solver;
}

const holds = (clauses: number[][], value: (variable: number) => boolean) =>
  clauses.every((clause) => clause.some((literal) => value(Math.abs(literal)) === literal > 0));

/** What the engines rely on from every back end. */
export function testSolverContract(backEnd: SolverBackEnd) {
  test('agrees with brute force as clauses and assumptions come and go', async () => {
    const literal = fc.integer({ min: -VARIABLES, max: VARIABLES }).filter((value) => value !== 0);
    const clause = fc.array(literal, { minLength: 1, maxLength: 4 });
    const round = fc.tuple(fc.array(clause, { maxLength: 6 }), fc.array(literal, { maxLength: 3 }));
    const property = fc.asyncProperty(fc.array(round, { minLength: 1, maxLength: 5 }), async (rounds) => {
      const solver = await backEnd.create();
      const added: number[][] = [];
      for (const [clauses, assumptions] of rounds) {
        for (const each of clauses) solver.addClause(each);
        added.push(...clauses);
        const all = [...added, ...assumptions.map((assumed) => [assumed])];
        const models = Array.from(
          { length: 2 ** VARIABLES },
          (_, bits) => (v: number) => ((bits >> (v - 1)) & 1) === 1,
        );
        const satisfiable = models.some((model) => holds(all, model));
        expect(await solver.solve(assumptions, Infinity)).toBe(satisfiable ? 'satisfiable' : 'unsatisfiable');
        if (satisfiable) expect(holds(all, (variable) => solver.value(variable))).toBe(true);
      }
      solver.dispose();
    });
    await fc.assert(property, { seed: 1, numRuns: 25 });
  });

  test('no clauses are satisfiable, and an empty clause is not', async () => {
    const solver = await backEnd.create();
    expect(await solver.solve([], Infinity)).toBe('satisfiable');
    solver.addClause([]);
    expect(await solver.solve([], Infinity)).toBe('unsatisfiable');
  });

  test('a variable in no clause is false', async () => {
    const solver = await solverWith(backEnd, [[1], [5]]);
    await solver.solve([7], Infinity);
    expect([1, 2, 5, 6, 7, 5000].map((variable) => solver.value(variable))).toEqual([
      true,
      false,
      true,
      false,
      true,
      false,
    ]);
  });

  test('refutes a formula that needs search', async () => {
    expect(await (await solverWith(backEnd, pigeonholes(6))).solve([], Infinity)).toBe('unsatisfiable');
  });

  test('keeps all of a long clause', async () => {
    const literals = Array.from({ length: 5000 }, (_, index) => index + 1);
    const solver = await solverWith(backEnd, [literals, ...literals.slice(0, -1).map((literal) => [-literal])]);
    expect(await solver.solve([], Infinity)).toBe('satisfiable');
    expect(solver.value(literals.length)).toBe(true);
  });

  test.each([0, 0.5, Number.NaN, 2 ** 32])('refuses the literal %d', async (literal) => {
    await expect(solverWith(backEnd, [[1, literal]])).rejects.toThrow('not a literal');
  });

  test('has no values without a model', async () => {
    const solver = await solverWith(backEnd, [[1]]);
    await solver.solve([-1], Infinity);
    expect(() => solver.value(1)).toThrow('no model');
  });
}
