/**
 * Finds the summand bits of a word: nodes whose inversion changes it by the same power of two on every pattern.
 * They are the wires between the adders, however the adders themselves were rebuilt. This only proposes.
 */
import type { Aig } from '../../encode/aig.js';
import { countOnes } from '../../support/random.js';
import type { Context } from '../context.js';
import { FlipSimulator } from './flip-simulator.js';

/** A literal that counts 2 ** column. Column 0 is the word's lowest bit; absent bits below it are negative. */
export interface WeightedBit {
  readonly literal: number;
  readonly column: number;
}

export class Summands {
  /** 1 for a summand. */
  readonly marks: Uint8Array;
  private readonly places = new Map<number, readonly WeightedBit[]>();
  /** The number of columns below the word that have summands. */
  hiddenColumns = 0;
  private readonly doubted: WeightedBit[] = [];

  constructor(nodes: number) {
    this.marks = new Uint8Array(nodes);
  }

  /** All the places in which one node counts, the highest first. */
  add(...places: readonly WeightedBit[]): void {
    this.marks[places[0].literal >> 1] = 1;
    this.places.set(places[0].literal >> 1, places);
    this.hiddenColumns = Math.max(this.hiddenColumns, -places[0].column);
  }

  doubt(weighted: readonly WeightedBit[]): void {
    this.doubted.push(...weighted);
  }

  /** Drops the doubted summands, which joins their blocks to those that read them. False if there were none. */
  dropDoubted(): boolean {
    const weighted = this.doubted.splice(0);
    for (const { literal } of weighted) this.marks[literal >> 1] = 0;
    return weighted.length > 0;
  }

  nodes(): number[] {
    return [...this.places.keys()].filter((node) => this.marks[node]);
  }

  placesOf(node: number): readonly WeightedBit[] {
    return this.places.get(node) ?? [];
  }
}

/** A number on each of 32 lanes, one simulation word a column, modulo 2 ** columns. */
class LaneSum {
  readonly bits: Int32Array;
  /** Columns outside this range are zero. */
  low = 0;
  end = 0;

  constructor(columns: number) {
    this.bits = new Int32Array(columns);
  }

  clear(): void {
    for (let column = this.low; column < this.end; column++) this.bits[column] = 0;
    this.low = this.bits.length;
    this.end = 0;
  }

  add(lanes: number, column: number): void {
    const { bits } = this;
    let at = column;
    for (let carry = lanes; carry !== 0 && at < bits.length; at++) {
      bits[at] ^= carry;
      carry &= ~bits[at];
    }
    this.low = Math.min(this.low, column);
    this.end = Math.max(this.end, at);
  }

  onLane(lane: number): bigint {
    return this.bits.reduceRight((number, lanes) => 2n * number + BigInt((lanes >>> lane) & 1), 0n);
  }
}

/** The fewest places, highest first, in which the literal and its complement make that multiple, but for a constant. */
export function signedDigits(literal: number, multiple: bigint, width: number): WeightedBit[] {
  const places: WeightedBit[] = [];
  for (let [rest, column] = [multiple, 0]; column < width; rest >>= 1n, column++) {
    if ((rest & 1n) === 0n) continue;
    const isNegative = (rest & 2n) !== 0n;
    places.unshift({ literal: literal ^ Number(isNegative), column });
    if (isNegative) rest++;
  }
  return places;
}

/** Tests flips against one word. */
class FlipTester {
  /** The places in which the node last tested comes nearest to explaining what it does. */
  proposal: WeightedBit[] = [];
  private readonly before: LaneSum;
  private readonly after: LaneSum;
  private readonly isBit: Uint8Array;
  private readonly wordBits: WeightedBit[];

  constructor(
    private readonly simulator: FlipSimulator,
    private readonly summands: Summands,
    bits: readonly number[],
  ) {
    this.before = new LaneSum(bits.length);
    this.after = new LaneSum(bits.length);
    this.isBit = new Uint8Array(summands.marks.length);
    for (const bit of bits) this.isBit[bit >> 1] = 1;
    this.wordBits = bits.map((literal, column) => ({ literal, column }));
  }

  /**
   * The share of lanes that `proposal` does not explain, with the flip followed through `passes` layers of summands.
   */
  misfit(node: number, passes: number, mayBeMultiple = false): number {
    const { simulator, before, after } = this;
    const weighted = this.flip(node, passes);
    let misses = 0;
    for (let simWord = 0; simWord < simulator.width; simWord++) {
      before.clear();
      after.clear();
      for (const { literal, column } of weighted) {
        const value = simulator.value(literal, simWord);
        before.add(value, column);
        after.add(value ^ simulator.change(literal, simWord), column);
      }
      if (simWord === 0 && !this.guess(node, mayBeMultiple)) return 1;
      misses += countOnes(this.unexplained(simWord));
    }
    return misses / (32 * simulator.width);
  }

  private unexplained(simWord: number): number {
    const { simulator, before, after } = this;
    for (const { literal, column } of this.proposal) {
      before.add(~simulator.value(literal, simWord), column);
      after.add(simulator.value(literal, simWord), column);
    }
    let differing = 0;
    for (let column = Math.min(before.low, after.low); column < Math.max(before.end, after.end); column++) {
      differing |= before.bits[column] ^ after.bits[column];
    }
    return differing;
  }

  /** The weighted bits at which the flip ends. */
  private flip(node: number, passes: number): WeightedBit[] {
    const { simulator, summands } = this;
    const ends = simulator.flipUpTo(node, summands.marks, passes);
    const weighted = ends.flatMap((end) => summands.placesOf(end));
    for (const changed of simulator.changed) {
      if (this.isBit[changed] && !ends.includes(changed)) {
        weighted.push(...this.wordBits.filter(({ literal }) => literal >> 1 === changed));
      }
    }
    return weighted;
  }

  /** The column is the lowest that changed, and must have on every lane. The sign goes by majority. */
  private guess(node: number, mayBeMultiple: boolean): boolean {
    const [before, after] = [this.before.bits, this.after.bits];
    let column = Math.min(this.before.low, this.after.low);
    while (column < before.length && before[column] === after[column]) column++;
    if (column === before.length || before[column] !== ~after[column]) return false;
    const value = this.simulator.value(2 * node, 0);
    if (mayBeMultiple) {
      const rise = this.after.onLane(0) - this.before.onLane(0);
      this.proposal = signedDigits(2 * node + (value & 1), rise, before.length);
      return true;
    }
    // A rise changes the next bit just where this one was 1. In the top column a sign makes no difference.
    const fell = column + 1 === before.length ? value : before[column] ^ before[column + 1] ^ after[column + 1];
    this.proposal = [{ literal: 2 * node + Number(2 * countOnes(fell ^ value) > 32), column }];
    return true;
  }
}

/**
 * Works from the outputs down, so that a flip need only be followed as far as the summands found so far.
 * But beside a signal that is nearly constant, a node inside an adder can pass for a summand, and stopping there would
 * split the adder in two. So a node that nearly fits is followed further.
 *
 * `withMultiples` takes in nodes that count in several columns at once, as those of a constant multiplier do.
 */
export function findSummands(aig: Aig, bits: readonly number[], context: Context, withMultiples = false): Summands {
  const { flipEventsPerNode, maxSummandFanouts, ticksPerFlipEvent } = context.tuning;
  const { looseMisfit, looseFitLayers, closeMisfit, closeFitLayers } = context.tuning;
  const simulator = FlipSimulator.atRandom(aig, bits, context.tuning.flipSimWords, context.random);
  const summands = new Summands(aig.size);
  const tester = new FlipTester(simulator, summands, bits);
  const fits = (node: number): boolean => {
    let misfit = tester.misfit(node, 0);
    if (misfit > 0 && misfit < looseMisfit) misfit = tester.misfit(node, looseFitLayers);
    if (misfit > 0 && misfit < closeMisfit) misfit = tester.misfit(node, closeFitLayers);
    return misfit === 0;
  };
  for (let node = aig.size - 1; node > 0 && simulator.events < flipEventsPerNode * aig.size; node--) {
    if (!simulator.cone[node] || simulator.fanoutCount(node) > maxSummandFanouts) continue;
    if (fits(node) || (withMultiples && tester.misfit(node, 0, true) === 0)) summands.add(...tester.proposal);
  }
  context.ticks += simulator.events * ticksPerFlipEvent;
  return summands;
}
