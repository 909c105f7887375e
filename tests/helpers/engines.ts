/** Runs one engine, or all of them, on a pair whose answer is known, and checks every result as it comes. */
import { expect } from 'vitest';
import { Aig, inputLiteral, TRUE } from '../../src/encode/aig.js';
import { buildMiter } from '../../src/encode/miter.js';
import type { Comparison } from '../../src/match/comparison.js';
import type { Context } from '../../src/prove/context.js';
import { Credit } from '../../src/prove/credit.js';
import type { Goal } from '../../src/prove/goal.js';
import { PointSink } from '../../src/prove/point-sink.js';
import { prove } from '../../src/prove/prove.js';
import { DEFAULT_TUNING, type Tuning } from '../../src/prove/tuning.js';
import { WindowMemo } from '../../src/prove/window/window-memo.js';
import { cadical } from '../../src/sat/cadical.js';
import { Random } from '../../src/support/random.js';
import { findMismatches } from '../../src/witness/replay.js';

export interface KnownPair {
  comparison: Comparison;
  failing: Set<number>;
}

export function contextWith(changes: Partial<Tuning> = {}, solver = cadical, seed = 1): Context {
  const tuning = { ...DEFAULT_TUNING, ...changes };
  const credits = { arithmetic: new Credit(tuning), regroup: new Credit(tuning), operands: new Credit(tuning) };
  const random = new Random(seed);
  return { tuning, random, solver, memo: new WindowMemo(), credits, ticks: 0, wordsProved: 0, enter() {} };
}

/** A task that fails the test on a wrong proof, or on a pattern that does not replay. */
function checkedTask({ comparison, failing }: KnownPair, solver = cadical, seed = 1) {
  const seen = { proved: new Set<number>(), failed: new Set<number>(), phases: new Set<string>() };
  const listener = {
    proved(points: readonly number[]) {
      expect(points.filter((point) => failing.has(point))).toEqual([]);
      for (const point of points) seen.proved.add(point);
    },
    failed(points: readonly number[], pattern: Uint8Array) {
      expect(findMismatches(comparison, pattern).map(({ point }) => point)).toEqual(
        expect.arrayContaining([...points]),
      );
      for (const point of points) seen.failed.add(point);
    },
    entered: (phase: string) => seen.phases.add(phase),
  };
  return { seen, task: { seed, solver, all: true, listener } };
}

/** The engine starts from the all-zero pattern alone, so simulation has decided nothing for it. */
export async function runEngine(pair: KnownPair, engine: (goal: Goal) => unknown) {
  const { seen, task } = checkedTask(pair);
  const { aig, claims } = buildMiter(pair.comparison);
  const sink = new PointSink(pair.comparison, task);
  await engine({
    aig,
    variables: Int32Array.from(pair.comparison.variables.keys()),
    assumption: TRUE,
    claims: claims.map((claim, id) => ({ ...claim, id })),
    patterns: [new Int32Array(4 * aig.inputCount)],
    sink,
  });
  sink.report();
  return { ...seen, open: pair.comparison.points.length - seen.proved.size - seen.failed.size };
}

export async function runAll(pair: KnownPair, changes: Partial<Tuning> = {}, solver = cadical, seed = 1) {
  const { seen, task } = checkedTask(pair, solver, seed);
  await prove(pair.comparison, task, changes);
  expect(seen.failed).toEqual(pair.failing);
  expect(seen.proved.size + seen.failed.size).toBe(pair.comparison.points.length);
  return seen;
}

export const seeds = (count: number) => Array.from({ length: count }, (_, index) => index + 1);

/** A random graph, and the truth table that each literal asked of it should have. */
export function randomGraph(seed: number, inputs: number, gates: number) {
  const random = new Random(seed);
  const aig = new Aig(inputs);
  const all = (1n << BigInt(2 ** inputs)) - 1n;
  const signals = Array.from({ length: inputs }, (_, input) => {
    let table = 0n;
    for (let row = 0; row < 2 ** inputs; row++) table |= BigInt((row >> input) & 1) << BigInt(row);
    return { literal: inputLiteral(input), table };
  });
  const pick = () => {
    const { literal, table } = signals[signals.length - 1 - random.below(Math.min(signals.length, 3 * inputs))];
    return random.below(2) ? { literal, table } : { literal: literal ^ 1, table: table ^ all };
  };
  for (let count = 0; count < gates; count++) {
    const [a, b] = [pick(), pick()];
    if (random.below(3) === 0) signals.push({ literal: aig.xor(a.literal, b.literal), table: a.table ^ b.table });
    else signals.push({ literal: aig.and(a.literal, b.literal), table: a.table & b.table });
  }
  return { aig, signals, pick, random };
}
