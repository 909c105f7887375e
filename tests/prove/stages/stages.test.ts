import { afterEach, expect, test, vi } from 'vitest';
import { divider, squareRoot } from '../../../bench/support/iterative.js';
import { RangeLog } from '../../../src/certify/range-log.js';
import { TRUE } from '../../../src/encode/aig.js';
import { matchPorts } from '../../../src/match/ports.js';
import { Range } from '../../../src/prove/stages/range.js';
import { Stages } from '../../../src/prove/stages/stages.js';
import { Diagrams } from '../../../src/prove/window/diagrams.js';
import { certify, verifyBytes } from '../../helpers/certificates.js';
import { contextWith, randomGraph, seeds } from '../../helpers/engines.js';
import { evaluate, everyPattern } from '../../helpers/evaluate.js';
import { PATIENT } from '../../helpers/tunings.js';
import { read, respond } from '../../helpers/verilog.js';

afterEach(() => vi.restoreAllMocks());

test('a range keeps its function when it is sifted or reordered, and sifting never makes it larger', () => {
  for (const seed of seeds(60)) {
    const { aig, pick, random } = randomGraph(seed, 7, 30);
    const { literal, table } = pick();
    if (table === 0n) continue;
    const diagrams = new Diagrams(aig);
    const range = Range.of(diagrams.bdd, diagrams.edgeOf(literal), (variable) => diagrams.inputOf(variable));
    const size = () => range.layers.reduce((sum, { children }) => sum + children.length, 0);
    const before = size();
    const expectSame = () => {
      const built = range.build(aig, (node) => 2 * node);
      const differing = everyPattern(7)
        .map((inputs) => evaluate(aig, inputs))
        .filter((at) => at(built) !== at(literal));
      expect(differing).toEqual([]);
    };
    range.sift(random.below(8));
    expect(size()).toBeLessThanOrEqual(before);
    expectSame();
    const order = range.nodes
      .map((node) => [random.word(), node])
      .sort(([a], [b]) => a - b)
      .map(([, node]) => node);
    range.reorder(order);
    expect(range.nodes).toEqual(order);
    expectSame();
  }
});

test('exists is the OR of the cofactors', () => {
  for (const seed of seeds(40)) {
    const { aig, pick } = randomGraph(seed, 6, 25);
    const diagrams = new Diagrams(aig);
    const { bdd } = diagrams;
    const edge = diagrams.edgeOf(pick().literal);
    const chosen = diagrams.variables().filter((variable) => variable % 3 === seed % 3);
    const expected = chosen.reduce((rest, variable) => {
      const [low, high] = [0, 1].map((value) => bdd.restrict([rest], new Map([[variable, value]]))[0]);
      return bdd.and(low ^ 1, high ^ 1) ^ 1;
    }, edge);
    expect(bdd.exists(edge, (variable) => chosen.includes(variable))).toBe(expected);
  }
});

test('whatever the stages of a random graph prove is true', () => {
  let proved = 0;
  for (const seed of seeds(60)) {
    const { aig, signals, pick } = randomGraph(seed, 6, 90);
    const context = contextWith({ pivotFanouts: 2 + (seed % 2), leastStages: 1, pivotLogic: seed % 4 });
    const stages = new Stages(
      aig,
      signals.slice(-10).map(({ literal }) => literal),
      1,
      context,
    );
    for (let round = 0; round < 25; round++) {
      const [a, b] = [pick(), pick()];
      const left = aig.and(a.literal, b.literal);
      if (left <= TRUE || !stages.proves({ care: TRUE, left, right: 0 })) continue;
      expect(a.table & b.table).toBe(0n);
      proved++;
    }
  }
  expect(proved).toBeGreaterThan(50);
});

test('the generated circuits give roots and quotients', () => {
  const value = (netlist, number, width) =>
    Number.parseInt(
      [...respond(netlist, [...number.toString(2).padStart(width, '0')].reverse().join(''))].reverse().join(''),
      2,
    );
  const root = read(squareRoot({ width: 4 }));
  for (let number = 0; number < 256; number++) expect(value(root, number, 8)).toBe(Math.floor(Math.sqrt(number)));
  for (const restores of [true, false]) {
    const quotient = read(divider({ width: 3, restores }));
    for (let both = 0; both < 128; both++)
      expect(value(quotient, both, 7)).toBe(Math.floor((both % 32) / (4 + (both >> 5))));
  }
});

const BY_STAGES = {
  ...PATIENT,
  firstPatientConflicts: 1,
  conflictsBeforeWindow: 1,
  pivotFanouts: 8,
  ticksPerVector: 1e9,
};

test.each([
  [
    'a square root that drops the bits its remainder never has',
    squareRoot({ width: 10 }),
    squareRoot({ width: 10, spare: 2 }),
  ],
  ['a divider that does not restore', divider({ width: 8, spare: 1 }), divider({ width: 8, restores: false })],
])('the certificate verifies for %s', async (_, golden, revised) => {
  const proves = vi.spyOn(RangeLog.prototype, 'proves');
  const comparison = matchPorts(read(golden), read(revised));
  const { bytes, hasFailed } = await certify(comparison, BY_STAGES);
  expect([hasFailed, verifyBytes(comparison, bytes).rejection]).toEqual([false, undefined]);
  expect(proves).toHaveBeenCalled();
});
