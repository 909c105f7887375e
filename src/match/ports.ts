/** Pairs two netlists' ports by name. */

import { InputError, listNames, type Note } from '../netlist/diagnostic.js';
import type { Netlist, Port } from '../netlist/netlist.js';
import type { Comparison } from './comparison.js';

type Direction = 'input' | 'output';

/** Variables follow golden's input order and compare points its output order, both named as golden declares them. */
export function matchPorts(golden: Netlist, revised: Netlist): Comparison {
  const notes = [
    ...describeUnpaired('input', 'golden', golden.inputs, revised.inputs),
    ...describeUnpaired('input', 'revised', revised.inputs, golden.inputs),
    ...describeUnpaired('output', 'golden', golden.outputs, revised.outputs),
    ...describeUnpaired('output', 'revised', revised.outputs, golden.outputs),
  ];
  if (notes.length > 0) {
    const [first, ...rest] = notes;
    throw new InputError('port-mismatch', `the ports differ: ${first.message}`, { ...first, notes: rest });
  }
  return {
    golden,
    revised,
    variables: pair(golden.inputs, revised.inputs),
    points: pair(golden.outputs, revised.outputs),
  };
}

function pair(golden: readonly Port[], revised: readonly Port[]): { name: string; golden: number; revised: number }[] {
  const revisedNets = new Map(revised.map((port) => [port.name, port.net]));
  return golden.map((port) => ({
    name: port.declaredName,
    golden: port.net,
    revised: revisedNets.get(port.name) as number,
  }));
}

function describeUnpaired(direction: Direction, side: string, ports: readonly Port[], others: readonly Port[]): Note[] {
  const otherNames = new Set(others.map((port) => port.name));
  const unpaired = ports.filter((port) => !otherNames.has(port.name));
  if (unpaired.length === 0) return [];
  const names = listNames(unpaired.map((port) => port.name));
  const message = `only ${side} has the ${direction}${unpaired.length > 1 ? 's' : ''} ${names}`;
  return [{ message, ...unpaired[0].place?.() }];
}
