import { expect, test } from 'vitest';
import { NetlistBuilder } from '../../src/netlist/builder.js';
import { Gate } from '../../src/netlist/netlist.js';

test('numbers nets in order and lays their fan-ins end to end', () => {
  const builder = new NetlistBuilder(1);
  const a = builder.addInput('a');
  builder.addOutput('y', builder.addGate(Gate.And, [a, builder.addGate(Gate.Not, [a])]));
  const netlist = builder.build();
  expect([...netlist.gates]).toEqual([Gate.Input, Gate.Not, Gate.And]);
  expect([...netlist.faninStart]).toEqual([0, 0, 1, 3]);
  expect([...netlist.fanins]).toEqual([0, 0, 1]);
  expect(netlist.origin(2).name).toBe('y');
});

test.each([
  [Gate.Buf, [1]],
  [Gate.And, []],
  [Gate.One, [0]],
  [Gate.DontCare, [0]],
  [Gate.Mux, [0, 0]],
])('refuses gate %i with fan-ins %j', (gate, fanins) => {
  const builder = new NetlistBuilder();
  builder.addInput('a');
  expect(() => builder.addGate(gate, fanins)).toThrow(RangeError);
});
