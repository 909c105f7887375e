/** Three-valued simulation of 32 patterns at once. It only suggests pairs; no verdict rests on it. */

import { Gate, type Netlist } from '../../netlist/netlist.js';

/** A bit of `ones` is set where the value is 1, and of `zeros` where it is 0. Neither is set for x. */
export interface Word {
  readonly ones: number;
  readonly zeros: number;
}

export const UNKNOWN: Word = { ones: 0, zeros: 0 };

export function known(ones: number): Word {
  return { ones, zeros: ~ones };
}

export function invertedIf(inverts: boolean, word: Word): Word {
  return inverts ? { ones: word.zeros, zeros: word.ones } : word;
}

/** Whether `word` has `wanted`'s value wherever that is 0 or 1. */
export function refines(word: Word, wanted: Word): boolean {
  return ((wanted.ones & ~word.ones) | (wanted.zeros & ~word.zeros)) === 0;
}

export class WordSimulator {
  private readonly ones: Int32Array;
  private readonly zeros: Int32Array;

  constructor(private readonly netlist: Netlist) {
    this.ones = new Int32Array(netlist.gates.length);
    this.zeros = new Int32Array(netlist.gates.length);
  }

  set(net: number, word: Word): void {
    this.ones[net] = word.ones;
    this.zeros[net] = word.zeros;
  }

  get(net: number): Word {
    return { ones: this.ones[net], zeros: this.zeros[net] };
  }

  run(): void {
    const { ones, zeros } = this;
    const { gates, faninStart, fanins } = this.netlist;
    for (let net = 0; net < gates.length; net++) {
      const gate: Gate = gates[net];
      if (gate === Gate.Input) continue;
      const start = faninStart[net];
      const end = faninStart[net + 1];
      let one = start < end ? ones[fanins[start]] : -Number(gate === Gate.One);
      let zero = start < end ? zeros[fanins[start]] : -Number(gate === Gate.Zero);
      if (gate === Gate.Mux) {
        const high = fanins[start + 1];
        const select = fanins[start + 2];
        one = (one & zeros[select]) | (ones[high] & (one | ones[select]));
        zero = (zero & zeros[select]) | (zeros[high] & (zero | ones[select]));
      }
      for (let i = start + 1; i < end && gate !== Gate.Mux; i++) {
        const nextOne = ones[fanins[i]];
        const nextZero = zeros[fanins[i]];
        if (gate === Gate.And || gate === Gate.Nand) {
          one &= nextOne;
          zero |= nextZero;
        } else if (gate === Gate.Or || gate === Gate.Nor) {
          one |= nextOne;
          zero &= nextZero;
        } else if (gate === Gate.DontCare) {
          one &= nextZero;
          zero &= nextZero;
        } else {
          const odd = (one & nextZero) | (zero & nextOne);
          zero = (one & nextOne) | (zero & nextZero);
          one = odd;
        }
      }
      const inverts = gate === Gate.Not || gate === Gate.Nand || gate === Gate.Nor || gate === Gate.Xnor;
      ones[net] = inverts ? zero : one;
      zeros[net] = inverts ? one : zero;
    }
  }
}
