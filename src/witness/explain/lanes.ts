/** Three-valued simulation of a netlist as it was read, on 32 patterns at once. Each bit position is a lane. */
import { type Comparison, NO_NET } from '../../match/comparison.js';
import type { Side } from '../../match/matching.js';
import { Gate, type Netlist } from '../../netlist/netlist.js';
import { X } from '../simulate.js';

/** For each net, the lanes on which it is 0 and those on which it is 1. On the rest it is x. */
export interface Lanes {
  readonly zero: Int32Array;
  readonly one: Int32Array;
}

/** `inputs` has the lanes of each variable. */
export function simulateLanes(comparison: Comparison, side: Side, inputs: Lanes): Lanes {
  const netlist = comparison[side];
  const size = netlist.gates.length;
  const lanes = { zero: new Int32Array(size), one: new Int32Array(size) };
  const { variables } = comparison;
  for (let index = 0; index < variables.length; index++) {
    const net = variables[index][side];
    if (net === NO_NET) continue;
    lanes.zero[net] = inputs.zero[index];
    lanes.one[net] = inputs.one[index];
  }
  for (let net = 0; net < size; net++) evaluate(netlist, lanes, net);
  return lanes;
}

/** 0, 1 or `X`. */
export function valueOn({ zero, one }: Lanes, net: number, lane: number): number {
  return (zero[net] >>> lane) & 1 ? 0 : (one[net] >>> lane) & 1 ? 1 : X;
}

/** One lane's values on every lane. */
export function broadcast({ zero, one }: Lanes, lane: number): Lanes {
  const spread = { zero: new Int32Array(zero.length), one: new Int32Array(zero.length) };
  for (let net = 0; net < zero.length; net++) {
    spread.zero[net] = (zero[net] << (31 - lane)) >> 31;
    spread.one[net] = (one[net] << (31 - lane)) >> 31;
  }
  return spread;
}

/** The lanes on which a compare point fails. */
export function failingLanes(golden: Lanes, revised: Lanes, nets: Readonly<Record<Side, number>>): number {
  return (
    (golden.zero[nets.golden] & ~revised.zero[nets.revised]) | (golden.one[nets.golden] & ~revised.one[nets.revised])
  );
}

/** Sets a net from its fan-ins. An input is left as it is. */
export function evaluate({ gates, faninStart, fanins }: Netlist, { zero, one }: Lanes, net: number): void {
  const gate = gates[net];
  if (gate === Gate.Input) return;
  const first = faninStart[net];
  const end = faninStart[net + 1];
  let low = first < end ? zero[fanins[first]] : gate === Gate.Zero ? -1 : 0;
  let high = first < end ? one[fanins[first]] : gate === Gate.One ? -1 : 0;
  if (gate === Gate.DontCare) {
    low &= zero[fanins[first + 1]];
    high &= zero[fanins[first + 1]];
  } else if (gate === Gate.Mux) {
    const other = fanins[first + 1];
    const select = fanins[first + 2];
    low = (low & zero[select]) | (zero[other] & (one[select] | low));
    high = (high & zero[select]) | (one[other] & (one[select] | high));
  } else {
    for (let pin = first + 1; pin < end; pin++) {
      const pinLow = zero[fanins[pin]];
      const pinHigh = one[fanins[pin]];
      if (gate === Gate.And || gate === Gate.Nand) {
        low |= pinLow;
        high &= pinHigh;
      } else if (gate === Gate.Or || gate === Gate.Nor) {
        low &= pinLow;
        high |= pinHigh;
      } else {
        const even = (low & pinLow) | (high & pinHigh);
        high = (low & pinHigh) | (high & pinLow);
        low = even;
      }
    }
  }
  const inverts = gate === Gate.Not || gate === Gate.Nand || gate === Gate.Nor || gate === Gate.Xnor;
  zero[net] = inverts ? high : low;
  one[net] = inverts ? low : high;
}
