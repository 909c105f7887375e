/** Small random sequential machines, and a brute-force judge of them that shares nothing with src/match. */

import { flatten } from '../../src/design/flatten.js';
import { link } from '../../src/design/link.js';
import { Module, ModuleSet, Wiring } from '../../src/design/module.js';
import { addStorage } from '../../src/design/storage.js';
import type { StateReport } from '../../src/match/matching.js';
import { Gate, type Netlist } from '../../src/netlist/netlist.js';
import { simulate, X } from '../../src/witness/simulate.js';

export type Logic = string | readonly [Gate, ...Logic[]];

export interface Cell {
  name: string;
  kind: 'flop' | 'latch';
  data: Logic;
  clock: Logic;
  set?: Logic;
  reset?: Logic;
  initial?: 0 | 1;
}

export interface Sketch {
  cells: Cell[];
  /** Names for logic. */
  wires?: Record<string, Logic>;
  outputs: Logic[];
}

export const INPUTS = ['clk', 'rst', 'a', 'b'];
export const not = (logic: Logic): Logic => [Gate.Not, logic];

export function build({ cells, wires = {}, outputs }: Sketch) {
  const design = new ModuleSet();
  const module = new Module(design, design.names.id('m'), -1);
  const nets = new Map<string, number>();
  const declare = (name: string, direction?: 'input' | 'output') => {
    const signal = module.addScalar(design.names.id(name), -1);
    if (direction) module.addPort(signal, direction);
    nets.set(name, module.signals.firstNet.items[signal]);
    return module.signals.firstNet.items[signal];
  };
  const lower = (logic: Logic): number => {
    if (typeof logic === 'string') return nets.get(logic) as number;
    const [gate, ...operands] = logic;
    return module.addGate(gate, operands.map(lower), -1);
  };
  for (const name of INPUTS) declare(name, 'input');
  for (const name of [...cells.map((cell) => cell.name), ...Object.keys(wires)]) declare(name);
  for (const [name, logic] of Object.entries(wires)) module.addDriver(Wiring.Alias, lower(name), [lower(logic)], -1);
  for (const [i, logic] of outputs.entries())
    module.addDriver(Wiring.Alias, declare(`y${i}`, 'output'), [lower(logic)], -1);
  for (const { name, kind, data, clock, set, reset, initial } of cells) {
    const pins = {
      data: lower(data),
      clock: lower(clock),
      set: set ? lower(set) : undefined,
      reset: reset ? lower(reset) : undefined,
    };
    addStorage(module, { kind, output: lower(name), initial, ...pins }, -1);
  }
  design.addModule(module);
  link(module);
  return flatten(module);
}

/** Event by event, with no delay: latches and asynchronous pins settle, and a flop loads what it saw before its edge. */
function stepper(netlist: Netlist) {
  const cells = netlist.state ?? [];
  const look = (inputs: number, state: readonly number[]) =>
    simulate(netlist, [
      ...netlist.inputs.map(({ net }, i) => [net, (inputs >> i) & 1] as const),
      ...cells.map(({ net }, i) => [net, state[i]] as const),
    ]);
  const settle = (inputs: number, start: readonly number[]) => {
    for (let state = start; ; ) {
      const values = look(inputs, state);
      const next = cells.map(({ kind, pins }, i) => {
        if (pins?.set !== undefined && values[pins.set] === 1) return 1;
        if (pins?.reset !== undefined && values[pins.reset] === 1) return 0;
        return pins && kind === 'latch' && values[pins.clock] === 1 ? values[pins.data] : state[i];
      });
      if (next.join() === state.join()) return { state, values };
      state = next;
    }
  };
  const step = (from: number, to: number, { state, values }: ReturnType<typeof settle>) => {
    const edge = look(to, state);
    const loaded = cells.map(({ kind, pins }, i) =>
      pins && kind === 'flop' && values[pins.clock] === 0 && edge[pins.clock] === 1 && from !== to
        ? values[pins.data]
        : state[i],
    );
    return settle(to, loaded);
  };
  return { settle, step };
}

/** The states that holding the report's reset for its cycles can lead to, with the other inputs at anything. */
function afterStart(golden: Netlist, revised: Netlist, states: readonly number[][], { start }: StateReport) {
  if (!start || start.cycles === 0) return states;
  const sides = [golden, revised].map(stepper);
  const split = golden.state?.length ?? 0;
  const held = Object.entries(start.resets).map(([name, value]) => [INPUTS.indexOf(name), value]);
  const low = Array.from({ length: 2 ** INPUTS.length }, (_, inputs) => inputs).filter(
    (inputs) => inputs % 2 === 0 && held.every(([input, value]) => ((inputs >> input) & 1) === value),
  );
  const cycle = (state: number[], inputs: number) =>
    sides.flatMap(({ settle, step }, side) => {
      const before = settle(inputs, side ? state.slice(split) : state.slice(0, split));
      return step(inputs + 1, inputs, step(inputs, inputs + 1, before)).state;
    });
  let reached = states;
  for (let count = 0; count < start.cycles; count++) {
    const next = reached.flatMap((state) => low.map((inputs) => cycle(state, inputs)));
    reached = [...new Map(next.map((state) => [state.join(), state])).values()];
  }
  return reached;
}

/**
 * Every state in which the stated values and the `assumed:` lines let the designs start. Tables of codes and nets are
 * never assumed, so they play no part here. Golden's state that has no partner is x at power-up.
 */
export function allowedStarts(golden: Netlist, revised: Netlist, report: StateReport, assumptions: readonly string[]) {
  const cells = [golden, revised].flatMap(({ state = [] }, side) =>
    state.map((cell) => ({ ...cell, side: side ? 'revised' : 'golden' })),
  );
  const place = (side: string, name: string) => cells.findIndex((cell) => cell.side === side && cell.name === name);
  const isAssumed = (sentence: string, name: string) =>
    assumptions.some((line) => line.startsWith(sentence) && line.includes(`'${name}'`));
  const constants = report.constant.filter(({ side, name }) => isAssumed(`${side}'s constant`, name));
  const pairs = report.pairs.filter(
    (pair) =>
      report.pairs.find((each) => each.golden === pair.golden) === pair || isAssumed("revised's copies", pair.revised),
  );
  const tables = report.encodings?.filter(({ assumed }) => assumed) ?? [];
  const partnered = new Set([
    ...report.pairs.map((pair) => pair.golden),
    ...tables.flatMap(({ golden }) => golden),
    ...constants.filter(({ side }) => side === 'golden').map(({ name }) => name),
  ]);
  const choices = cells.map(({ side, name, initial }) => {
    if (initial !== undefined) return [initial];
    return side === 'golden' && !partnered.has(name) ? [X] : [0, 1];
  });
  const powerUps = choices.reduce<number[][]>(
    (all, values) => all.flatMap((state) => values.map((value) => [...state, value])),
    [[]],
  );
  const spell = (state: number[], side: string, names: readonly string[]) =>
    names.map((name) => state[place(side, name)]).join('');
  const corresponds = (state: number[]) =>
    tables.every((table) =>
      table.codes.some(
        (code) =>
          code.golden === spell(state, 'golden', table.golden) &&
          code.revised === spell(state, 'revised', table.revised),
      ),
    ) &&
    constants.every(({ side, name, value }) => state[place(side, name)] === value) &&
    pairs.every(({ golden: first, revised: second, inverted }) =>
      [X, state[place('revised', second)] ^ Number(inverted)].includes(state[place('golden', first)]),
    );
  return afterStart(golden, revised, powerUps.filter(corresponds), report).filter(corresponds);
}

/** Whether any sequence of single input changes, from any of `starts`, makes the outputs differ. */
export function canDiffer(golden: Netlist, revised: Netlist, starts: readonly number[][]) {
  const [first, second] = [golden, revised].map(stepper);
  const split = golden.state?.length ?? 0;
  const pending = starts.flatMap((state) =>
    Array.from({ length: 2 ** INPUTS.length }, (_, inputs) => ({
      inputs,
      left: first.settle(inputs, state.slice(0, split)),
      right: second.settle(inputs, state.slice(split)),
    })),
  );
  const seen = new Set<string>();
  for (const { inputs, left, right } of pending) {
    const key = `${inputs} ${left.state} ${right.state}`;
    if (seen.has(key)) continue;
    seen.add(key);
    const differs = golden.outputs.some(
      ({ net }, i) => ![X, right.values[revised.outputs[i].net]].includes(left.values[net]),
    );
    if (differs) return true;
    for (const bit of INPUTS.keys()) {
      const to = inputs ^ (1 << bit);
      pending.push({ inputs: to, left: first.step(inputs, to, left), right: second.step(inputs, to, right) });
    }
  }
  return false;
}
