/** Three-valued gates on 32 patterns at once. Each bit position is a lane. No verdict rests on it. */
import { Gate, type Netlist } from './netlist.js';

/** For each net, the lanes on which it is 0 and those on which it is 1. On the rest it is x. */
export interface Lanes {
  readonly zero: Int32Array;
  readonly one: Int32Array;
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
