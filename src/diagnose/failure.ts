/** One failing pattern with the value of every net: what each part of an explanation starts from. */
import type { Pattern } from '../match/comparison.js';
import { type Both, type Matching, onBoth } from '../match/matching.js';
import { runSide } from '../match/stimulus.js';
import { uniform } from '../netlist/lanes.js';
import { Gate, type Netlist } from '../netlist/netlist.js';
import type { Simulation } from '../netlist/simulation.js';
import { spellValue, X } from '../witness/simulate.js';
import type { NetValue } from './explanation.js';

export interface Failure {
  readonly matching: Matching;
  readonly pattern: Pattern;
  /** The points that fail on it. The explanation centres on the first. */
  readonly points: readonly number[];
  /** 0, 1 or `X` for each net. */
  readonly values: Both<Uint8Array>;
}

export function simulateFailure(matching: Matching, pattern: Pattern, points: readonly number[]): Failure {
  const stimulus = Array.from(pattern, uniform);
  const values = onBoth((side) => {
    const simulation = runSide(matching, side, stimulus);
    const own = new Uint8Array(simulation.one.length);
    for (let net = 0; net < own.length; net++) own[net] = valueOn(simulation, net, 0);
    return own;
  });
  return { matching, pattern, points, values };
}

/** 0, 1 or `X`. */
export function valueOn({ zero, one }: Simulation, net: number, lane: number): number {
  if ((zero[net] >>> lane) & 1) return 0;
  return (one[net] >>> lane) & 1 ? 1 : X;
}

export function gateName(gate: Gate): string {
  if (gate === Gate.DontCare) return '_DC';
  if (gate === Gate.Mux) return '_HMUX';
  return gate === Gate.Zero || gate === Gate.One || gate === Gate.Unknown ? 'constant' : Gate[gate].toLowerCase();
}

export function describeNet(netlist: Netlist, values: Uint8Array, net: number): NetValue {
  const { name, instance, cell, location, power } = netlist.origin(net);
  return { name, instance, cell, gate: gateName(netlist.gates[net]), value: spellValue(values[net]), location, power };
}

/** Whether a net is where power intent turns a value to x. */
export function isCorruption(netlist: Netlist, net: number): boolean {
  return netlist.gates[net] === Gate.DontCare && netlist.origin(net).power !== undefined;
}

/** The shortest path to `end` from a net that `isStart`, along pins that `leadsOn`; start first. Empty if none. */
export function shortestPath(
  netlist: Netlist,
  end: number,
  isStart: (net: number) => boolean,
  leadsOn: (fanin: number, net: number) => boolean,
): number[] {
  const next = new Map([[end, end]]);
  for (const net of next.keys()) {
    if (isStart(net)) {
      const path = [net];
      for (let at = net; at !== end; path.push(at)) at = next.get(at) as number;
      return path;
    }
    for (let pin = netlist.faninStart[net]; pin < netlist.faninStart[net + 1]; pin++) {
      const fanin = netlist.fanins[pin];
      if (!next.has(fanin) && leadsOn(fanin, net)) next.set(fanin, net);
    }
  }
  return [];
}
