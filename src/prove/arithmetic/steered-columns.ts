/**
 * Finds the summands of the columns below a word's lowest bit, where the other side is traced and so gives the value of
 * every absent bit. This only proposes.
 *
 * A summand's flip reaches the word just where the absent bits from its column up are all 1 and it rises, or all 0 and
 * it falls. That is rare on random patterns, so the inputs are steered to give such runs of every length.
 */
import type { Aig } from '../../encode/aig.js';
import { markCone } from '../../encode/cone.js';
import type { LowerBit } from '../adders/adder-network.js';
import type { Context } from '../context.js';
import { FlipSimulator } from './flip-simulator.js';
import type { Summands, WeightedBit } from './summands.js';

/** By absent bit, lowest first, the lanes on which it and all absent bits above it are 1; or are 0. */
interface Runs {
  readonly ones: readonly Int32Array[];
  readonly zeros: readonly Int32Array[];
}

function valuesOf(simulator: FlipSimulator, { adder, complement }: LowerBit): Int32Array {
  return new Int32Array(simulator.width).map((_, simWord) =>
    adder.inputs.reduce((lanes, input) => lanes ^ simulator.value(input, simWord), -complement),
  );
}

/** The lanes of each simulation word that want a run of 1s. */
const WANTS_ONES = 0x55555555;

/**
 * Each lane wants a run from one column up, and the opposite value just below. A bit is put right by the inputs that no
 * lower bit reads.
 */
function steer(simulator: FlipSimulator, lower: readonly LowerBit[]): void {
  const { aig, width } = simulator;
  const isRead = new Uint8Array(aig.inputCount + 1);
  const inRun = new Int32Array(width);
  const lanesStartingAt = (column: number): Int32Array => {
    const lanes = new Int32Array(width);
    for (let lane = 2 * column; column < lower.length && lane < 32 * width; lane += 2 * lower.length)
      lanes[lane >> 5] |= 3 << lane;
    return lanes;
  };
  for (const [column, bit] of lower.entries()) {
    for (const [simWord, lanes] of lanesStartingAt(column).entries()) inRun[simWord] |= lanes;
    const below = lanesStartingAt(column + 1);
    const cone = markCone(aig, bit.adder.inputs);
    for (let input = 1; input <= aig.inputCount; input++) {
      if (isRead[input] || !cone[input]) continue;
      isRead[input] = 1;
      const wrong = valuesOf(simulator, bit).map(
        (lanes, simWord) => ((lanes ^ WANTS_ONES) & inRun[simWord]) | (~(lanes ^ WANTS_ONES) & below[simWord]),
      );
      simulator.flip(input, wrong);
      simulator.keep();
    }
  }
}

function runsOf(simulator: FlipSimulator, lower: readonly LowerBit[]): Runs {
  const runs = (complement: number): Int32Array[] => {
    let run: Int32Array = new Int32Array(simulator.width).fill(-1);
    return lower
      .toReversed()
      .map((bit) => {
        run = valuesOf(simulator, bit).map((lanes, simWord) => (lanes ^ -complement) & run[simWord]);
        return run;
      })
      .reverse();
  };
  return { ones: runs(0), zeros: runs(1) };
}

/** The place that explains the last flip, which was of this node, on every lane. */
function placeOf(simulator: FlipSimulator, node: number, bit: number, { ones, zeros }: Runs): WeightedBit | undefined {
  const explains = (literal: number, index: number): boolean =>
    ones[index].every((lanes, simWord) => {
      const value = simulator.value(literal, simWord);
      return simulator.change(bit, simWord) === ((lanes & ~value) | (zeros[index][simWord] & value));
    });
  for (let index = ones.length - 1; index >= 0; index--) {
    const literal = [2 * node, 2 * node + 1].find((own) => explains(own, index));
    if (literal !== undefined) return { literal, column: index - ones.length };
  }
  return undefined;
}

/** Adds to `summands`. `lower` are the other side's absent bits, lowest first, and `lowest` is this side's first bit. */
export function findSteeredColumns(
  aig: Aig,
  lowest: number,
  summands: Summands,
  lower: readonly LowerBit[],
  context: Context,
): void {
  if (lower.length === 0) return;
  const { steeredLanesPerColumn, maxSummandFanouts, ticksPerFlipEvent, flipSimWords } = context.tuning;
  const width = Math.ceil((steeredLanesPerColumn * lower.length) / 32);
  const addends = lower.flatMap(({ adder }) => adder.inputs);
  const traced = FlipSimulator.atRandom(aig, addends, width, context.random);
  steer(traced, lower);
  const runs = runsOf(traced, lower);
  const inputs = traced.values.subarray(width, width * (aig.inputCount + 1));
  const simulator = new FlipSimulator(aig, [lowest], width, inputs);
  const ticksPerEvent = ticksPerFlipEvent * Math.max(1, width / flipSimWords);
  const lastEvent = context.credits.arithmetic.allowance(aig.size) / ticksPerEvent;
  for (let node = aig.size - 1; node > 0 && simulator.events < lastEvent; node--) {
    if (!simulator.cone[node] || summands.marks[node] || simulator.fanoutCount(node) > maxSummandFanouts) continue;
    simulator.flip(node);
    const place = simulator.changed.at(-1) === lowest >> 1 && placeOf(simulator, node, lowest, runs);
    if (place) summands.add(place);
  }
  context.ticks += (traced.events + simulator.events) * ticksPerEvent;
}
