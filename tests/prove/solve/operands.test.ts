import { expect, test } from 'vitest';
import { Aig, FALSE, inputLiteral, TRUE } from '../../../src/encode/aig.js';
import { isDecided, narrowed, RecordingSink } from '../../../src/prove/goal.js';
import { solveOperands } from '../../../src/prove/solve/operands.js';
import { solveTogether } from '../../../src/prove/solve/solve.js';
import { caseOf } from '../../../src/prove/split/split.js';
import { GoalSweep } from '../../../src/prove/sweep/sweep-goal.js';
import { uniformBlock } from '../../../src/sim/patterns.js';
import { totals } from '../../helpers/engine-totals.js';
import { contextWith } from '../../helpers/engines.js';

/** With no steps to spend, a sweep leaves undecided every pair that simulation proposes. */
const STARVED = { nearPairFactor: 0, largestDraw: 0, parityGates: 0 };

test('an operand that is 0 only under the assumption is taken out of both sides', async () => {
  const context = contextWith(STARVED);
  const aig = new Aig(5);
  const [a, b, c, d, e] = [0, 1, 2, 3, 4].map(inputLiteral);
  const operand = aig.and(aig.xor(a, c), aig.xor(b, c) ^ 1);
  const claims = [{ id: 0, care: TRUE, left: aig.xor(d, operand), right: aig.xor(d, aig.and(e, operand)) }];
  const sink = new RecordingSink(() => expect.unreachable());
  const patterns = [uniformBlock(5, context.random)];
  const whole = { aig, variables: Int32Array.of(0, 1, 2, 3, 4), assumption: TRUE, claims, patterns, sink };
  const sweep = new GoalSweep(caseOf(whole, aig.xor(a, b) ^ 1, sink, 1e6, context), context, false);
  const pass = sweep.sweep(1);
  expect(pass.operandLemmas().map(({ right }) => right)).toContain(FALSE);
  expect(isDecided(narrowed(pass.goal))).toBe(false);
  expect(await solveOperands(pass, 1e8, context)).toBe(true);
  expect(isDecided(narrowed(sweep.sweep(1).goal))).toBe(true);
});

test('what is merged in a case holds in it', async () => {
  let learnt = 0;
  const sum = await totals(async (goal) => {
    const context = contextWith(STARVED, undefined, goal.aig.size);
    const node = 1 + context.random.below(goal.aig.size - 1);
    const cases = [];
    for (const literal of [2 * node, 2 * node + 1]) {
      const recording = new RecordingSink(goal.sink.refute.bind(goal.sink));
      const subgoal = caseOf(goal, literal, recording, 1e6, context);
      cases.push(recording.proved);
      if (!subgoal?.claims.length) continue;
      const sweep = new GoalSweep(subgoal, context, true);
      learnt += Number(await solveOperands(sweep.sweep(1), 1e8, context));
      await solveTogether(narrowed(sweep.sweep(1).goal), context);
    }
    for (const id of cases[0]) if (cases[1].has(id)) goal.sink.prove(id);
  });
  expect(sum.open).toBe(0);
  expect(learnt).toBeGreaterThan(20);
});
