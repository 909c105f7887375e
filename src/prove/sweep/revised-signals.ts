/** What a golden net may adopt: revised's nets, then the constant, and then the XORs of two nets that stand for bits which it lacks. */
import { type Aig, FALSE, NO_LITERAL } from '../../encode/aig.js';
import type { DualRail } from '../../encode/dual-rail.js';
import { NO_NET } from '../../match/comparison.js';
import type { Context } from '../context.js';

export type NetPair = readonly [number, number];

/** A signal's number lasts from sweep to sweep, though its literal does not. */
export class RevisedSignals {
  /** By node, the last net that has it as its value rail. */
  private readonly netAt: Int32Array;
  /** The same for the signals after the nets, and their literals. */
  private readonly otherAt: Map<number, number>;
  private readonly otherValues = [FALSE];

  /** Revised's nets must have been encoded. `xors` gains those that `restore` adds. */
  constructor(
    readonly rails: DualRail,
    private readonly aig: Aig,
    private readonly xors: NetPair[],
    private readonly context: Context,
  ) {
    this.netAt = new Int32Array(aig.size).fill(NO_NET);
    rails.value.forEach((literal, net) => {
      if (literal !== NO_LITERAL) this.netAt[literal >> 1] = net;
    });
    this.otherAt = new Map([[0, rails.value.length]]);
    for (const nets of xors) this.note(nets);
  }

  /** NO_LITERAL if it feeds no open point. `values` may be another form of the nets' value rails. */
  value(signal: number, values = this.rails.value): number {
    if (signal < values.length) return values[signal];
    const index = signal - values.length;
    return index === 0 || values === this.rails.value
      ? this.otherValues[index]
      : this.xorOf(this.xors[index - 1], values);
  }

  /** Of those that have any. */
  valuesOf(signals: readonly number[]): number[] {
    const values = signals.filter((signal) => signal !== NO_NET).map((signal) => this.value(signal));
    return values.filter((literal) => literal !== NO_LITERAL);
  }

  /** False for a signal that is no net. */
  unknown(signal: number): number {
    return this.rails.unknown[signal] ?? FALSE;
  }

  /** NO_NET if there is none. */
  signalAt(node: number): number {
    const net = this.netAt[node] ?? NO_NET;
    return net === NO_NET ? (this.otherAt.get(node) ?? NO_NET) : net;
  }

  /** Marks the nodes that are some net's value. */
  netNodes(): Uint8Array {
    return Uint8Array.from(this.netAt, (net) => Number(net !== NO_NET));
  }

  /** Makes a signal of the XOR of two such nodes' literals, and returns that. */
  restore(a: number, b: number): number {
    const literal = this.aig.xor(a, b);
    if (this.signalAt(literal >> 1) === NO_NET) {
      const nets = [this.netAt[a >> 1], this.netAt[b >> 1]] as const;
      this.xors.push(nets);
      this.note(nets);
    }
    return literal;
  }

  private note(nets: NetPair): void {
    const literal = this.xorOf(nets, this.rails.value);
    if (literal !== NO_LITERAL) this.otherAt.set(literal >> 1, this.rails.value.length + this.otherValues.length);
    this.otherValues.push(literal);
  }

  private xorOf(nets: NetPair, values: Int32Array): number {
    const [a, b] = nets.map((net) => values[net]);
    if (a === NO_LITERAL || b === NO_LITERAL) return NO_LITERAL;
    this.context.certificate?.joinNets(this.aig, nets, [a, b]);
    return this.aig.xor(a, b);
  }
}
