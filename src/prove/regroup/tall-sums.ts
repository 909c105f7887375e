/** Finds the words of one side that add up more than two numbers, from its gates alone. */

import type { Definition, Derivation } from '../../certify/derivation.js';
import { scribeOf } from '../../certify/scribe.js';
import { type Aig, NO_LITERAL, TRUE } from '../../encode/aig.js';
import { countFanouts } from '../../encode/cone.js';
import { type AdderNetwork, type LowerBit, NetworkTracer } from '../adders/adder-network.js';
import { type Adder, type Adders, buildSum, isHalfAdder } from '../adders/adders.js';
import { addNetwork, sumOf } from '../adders/identities.js';
import type { WeightedSum } from '../adders/weighted-sum.js';
import type { Context } from '../context.js';
import type { Tuning } from '../tuning.js';

export interface TallSum extends Omit<AdderNetwork, 'lower'> {
  /** Lowest first, and NO_LITERAL for one that the graph has no gate for. */
  readonly bits: readonly number[];
  /** The same, with gates added for those. */
  readonly builtBits: readonly number[];
  /** A larger sum takes it in, and so may the other side's. */
  readonly isInner?: boolean;
  /** For a certificate: a signal for every bit, and the sum less their word. */
  readonly evidence?: { readonly bits: readonly (number | Definition)[]; readonly derivation: Derivation };
}

/** The gates of a cone, the deepest first, which puts the top bit of a word before all that it is computed from. */
function deepestFirst({ aig, levels }: Adders, fanouts: Int32Array): number[] {
  const gates: number[] = [];
  for (let node = aig.inputCount + 1; node < levels.length; node++) if (fanouts[node] > 0) gates.push(node);
  return gates.sort((a, b) => levels[b] - levels[a]);
}

/** The adders' outputs, and the gates between those and their inputs. */
function gatesOf(aig: Aig, adders: readonly Adder[]): Set<number> {
  const gates = new Set<number>();
  for (const { inputs, sum, carry } of adders) {
    const stack = [sum, carry].filter((output) => output !== NO_LITERAL);
    for (let literal = stack.pop(); literal !== undefined; literal = stack.pop()) {
      const node = literal >> 1;
      if (gates.has(node) || inputs.some((input) => input >> 1 === node) || !aig.isGate(node)) continue;
      gates.add(node);
      stack.push(aig.left[node], aig.right[node]);
    }
  }
  return gates;
}

const inverted = (bit: number, complement: number): number => (bit === NO_LITERAL ? bit : bit ^ complement);

/**
 * A top bit does not say which of its phases is meant. Inverting it adds half the modulus, which may bring the range to
 * zero.
 */
function centre(sum: WeightedSum): boolean {
  const { min, max } = sum.bounds();
  const quarter = 1n << BigInt(sum.width - 2);
  const isFar = (min >= quarter || max < -quarter) && max - min < 2n * quarter;
  if (isFar) sum.add(TRUE, 2n * quarter);
  return isFar;
}

/** A top bit does not say which way its word counts, but most designs add more than they subtract. */
function tallSumOf(aig: Aig, network: AdderNetwork, top: number): TallSum {
  const weights = [...network.sum.weights.values()];
  const flip = Number(2 * weights.filter((weight) => weight < 0n).length > weights.length);
  const sum = flip ? network.sum.complemented() : network.sum;
  const topBit = top ^ flip ^ Number(centre(sum));
  const bits = [...network.lower.map(({ adder, complement }) => inverted(adder.sum, complement ^ flip)), topBit];
  const built = ({ adder, complement }: LowerBit): number => buildSum(aig, adder.inputs) ^ complement;
  const derivation = scribeOf(aig)?.derivation(network.sum.width);
  if (derivation) addNetwork(derivation, network, flip ? -1n : 1n);
  const signals = [...network.lower.map(({ adder, complement }) => sumOf(adder, complement ^ flip)), topBit];
  return {
    ...network,
    sum,
    bits,
    builtBits: bits.map((bit, column) => (bit === NO_LITERAL ? built(network.lower[column]) ^ flip : bit)),
    evidence: derivation && { bits: signals, derivation },
  };
}

class SumFinder {
  readonly tracer: NetworkTracer;
  readonly fanouts: Int32Array;
  private readonly covered: Uint8Array;
  private readonly isBit: Uint8Array;

  constructor(
    private readonly adders: Adders,
    roots: readonly number[],
    private readonly tuning: Tuning,
  ) {
    this.fanouts = countFanouts(adders.aig, roots);
    this.tracer = new NetworkTracer(
      adders,
      (node) => this.fanouts[node] > tuning.maxHiddenFanouts,
      tuning.mostLowerBits,
    );
    this.covered = new Uint8Array(adders.aig.size);
    this.isBit = new Uint8Array(adders.aig.size);
  }

  /** The tall sum that has the node as its top bit, and those inside it that something else reads too. */
  sumsAt(node: number): TallSum[] {
    if (this.covered[node] || !this.mayBeTop(node)) return [];
    const top = this.earliestCarry(node);
    if (this.isBit[top] || (this.covered[top] && this.adders.aig.isAnd(node))) return [];
    const network = this.tracer.trace([2 * top]);
    for (const gate of gatesOf(this.adders.aig, network.adders)) this.covered[gate] = 1;
    return this.isTall(network) ? this.withInner(network, top, false) : [];
  }

  private withInner(network: AdderNetwork, top: number, isInner: boolean): TallSum[] {
    const { aig, levels } = this.adders;
    const own = new Set([top, ...bitsOf(network)]);
    const sums = this.isBit[top] ? [] : [{ ...tallSumOf(aig, network, 2 * top), isInner }];
    for (const bit of own) this.isBit[bit] = 1;
    const inside = countFanouts(
      aig,
      [...own].map((node) => 2 * node),
    );
    const escapes = (node: number): boolean => this.fanouts[node] > inside[node];
    this.tracer.steps += aig.size >> 6;
    const outputs = network.adders.flatMap(({ sum, carry }) => [sum >> 1, carry >> 1]);
    const deepest = outputs
      .filter((node) => escapes(node) && !own.has(node))
      .sort((a, b) => levels[b] - levels[a] || b - a)
      .at(0);
    if (deepest === undefined) return sums;
    // A sum and a difference of the same two words share their half sums, and the top bit has no other reader.
    const fanins = aig.isXor(deepest) ? [aig.left[deepest] >> 1, aig.right[deepest] >> 1] : [];
    const traced = fanins.filter((node) => outputs.includes(node));
    const innerTop = traced.length === 1 && this.fanouts[traced[0]] === 1 ? traced[0] : deepest;
    if (this.isBit[innerTop]) return sums;
    const inner = this.tracer.trace([2 * innerTop]);
    const isWord =
      this.isTall(inner) &&
      bitsOf(inner).filter((bit) => own.has(bit) || escapes(bit)).length >=
        this.tuning.wholeWordShare * inner.lower.length;
    return isWord ? [...sums, ...this.withInner(inner, innerTop, true)] : sums;
  }

  /**
   * Logic on a word's top two bits can be a carry of the same adder in other phases, and logic on its top bit can be
   * one more sum, as when that steps an exponent. The word's own carry comes first, and if it selects or compares, has
   * many readers.
   */
  private earliestCarry(node: number): number {
    const { aig, driving } = this.adders;
    const addersOf = (nodes: readonly number[]): Adder[] => nodes.flatMap((each) => driving[each] ?? []);
    const carries = (adders: readonly Adder[]): number[] => adders.map(({ carry }) => carry >> 1);
    const fanins = [aig.left[node] >> 1, aig.right[node] >> 1];
    const sums = addersOf([node]).map(({ sum }) => sum >> 1);
    const earlier = aig.isAnd(node)
      ? carries(addersOf(sums).filter(({ sum }) => sums.includes(sum >> 1)))
      : carries(addersOf(fanins).filter((adder) => !isHalfAdder(adder))).filter((carry) => fanins.includes(carry));
    return Math.min(node, ...earlier.filter((carry) => this.fanouts[carry] > this.tuning.maxHiddenFanouts));
  }

  private isTall({ lower, adders, sum }: AdderNetwork): boolean {
    const carrying = adders.filter(({ carry }) => carry !== NO_LITERAL).length;
    return lower.length > 0 && carrying >= Math.max(this.tuning.minAddersPerBit * sum.width, this.tuning.minSumAdders);
  }

  private mayBeTop(node: number): boolean {
    const { aig, driving } = this.adders;
    const own = driving[node] ?? [];
    if (aig.isAnd(node)) return own.some((adder) => adder.sum !== NO_LITERAL || !isHalfAdder(adder));
    if (this.isBit[aig.left[node] >> 1] || this.isBit[aig.right[node] >> 1]) return false;
    return own.every(({ carry }) => carry === NO_LITERAL || this.fanouts[carry >> 1] === 0);
  }
}

/** The nodes of the bits below the top one. */
function bitsOf({ lower }: AdderNetwork): number[] {
  return lower.filter(({ adder }) => adder.sum !== NO_LITERAL).map(({ adder }) => adder.sum >> 1);
}

/** Each comes before those that it feeds. The graph gains gates. */
export function findTallSums(adders: Adders, roots: readonly number[], context: Context): TallSum[] {
  const { tuning } = context;
  const finder = new SumFinder(adders, roots, tuning);
  const sums = deepestFirst(adders, finder.fanouts).flatMap((node) =>
    finder.tracer.steps > tuning.tracesPerNode * adders.aig.size ? [] : finder.sumsAt(node),
  );
  context.ticks += finder.tracer.steps * tuning.ticksPerAdder;
  const depthOf = ({ bits }: TallSum): number => adders.levels[bits[bits.length - 1] >> 1];
  return sums.sort((a, b) => depthOf(a) - depthOf(b));
}
