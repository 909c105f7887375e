import { expect, test } from 'vitest';
import { fromVerilog, toVerilog } from '../../../bench/support/gates.js';
import { multiplier } from '../../../bench/support/multipliers.js';
import { matchPorts } from '../../../src/match/ports.js';
import { activateTriggers } from '../../../src/prove/falsify/triggers.js';
import { Random } from '../../../src/support/random.js';
import { totals } from '../../helpers/engine-totals.js';
import { contextWith, runEngine } from '../../helpers/engines.js';
import { read, respond } from '../../helpers/verilog.js';

/** The lowest output is inverted where 36 inner nets have the values that they have on one pattern. */
function triggered(seed: number) {
  const random = new Random(seed);
  const { inputs, outputs, gates } = fromVerilog(multiplier({ width: 20, tree: 'dadda' }));
  const nets = random
    .shuffled(gates.filter(({ type }) => type === 'xor'))
    .slice(0, 36)
    .map(({ output }) => output);
  const probes = nets.map((net, at) => ({ type: 'buf', output: `probe${at}`, inputs: [net] }));
  const probed = read(toVerilog({ inputs, outputs: probes.map(({ output }) => output), gates: [...gates, ...probes] }));
  const values = respond(probed, inputs.map(() => random.below(2)).join(''));
  const tests = nets.map((net, at) => ({ type: values[at] === '1' ? 'buf' : 'not', output: `t${at}`, inputs: [net] }));
  const all = { type: 'and', output: 'all', inputs: tests.map(({ output }) => output) };
  const faulty = gates.map((gate) =>
    gate.output === outputs[0] ? { ...gate, type: 'xor', inputs: [...gate.inputs, 'all'] } : gate,
  );
  return read(toVerilog({ inputs, outputs, gates: [...faulty, ...tests, all] }));
}

test.each([
  ['the circuit solver', { triggerSteps: 1e8 }],
  ['the back end', { triggerSteps: 1, triggerConflicts: 1e6 }],
])('a trigger on the inside of a multiplier is activated by %s', async (_, tuning) => {
  const comparison = matchPorts(read(multiplier({ width: 20 })), triggered(1));
  const { failed } = await runEngine({ comparison, failing: new Set([0]) }, (goal) =>
    activateTriggers(goal, 1, contextWith(tuning)),
  );
  expect([...failed]).toEqual([0]);
});

test('whatever is reported on random pairs is a true failure, and nothing is proved', async () => {
  const sum = await totals((goal) => activateTriggers(goal, 4, contextWith({ triggerWidth: 2 })));
  expect([sum.proved, sum.failed > 0]).toEqual([0, true]);
});
