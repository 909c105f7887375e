import { describe, expect, test } from 'vitest';
import { SIDES } from '../../src/match/matching.js';
import { matchPorts } from '../../src/match/ports.js';
import { faninsOf, Gate } from '../../src/netlist/netlist.js';
import { findMismatches, simulateSide } from '../../src/witness/replay.js';
import { X } from '../../src/witness/simulate.js';
import { allPatterns, diagnoseFirst, load } from '../helpers/failures.js';
import { failingPoints, randomPair } from '../helpers/random-pairs.js';

// A revision fails on few patterns, and an unrelated netlist on many.
const revisions = Array.from({ length: 120 }, (_, seed) => randomPair(seed, 6, 30).comparison);
const strangers = revisions.slice(1).map(({ golden }, index) => matchPorts(golden, revisions[index].golden));
const pairs = [...revisions, ...strangers].filter((pair) => failingPoints(pair).size > 0);
const diagnoses = pairs.map((pair) => diagnoseFirst(pair));

describe('on random pairs with x on both sides', () => {
  test('every net has the value that the plain simulator gives', () => {
    for (const { matching, pattern, values } of diagnoses) {
      for (const side of SIDES) expect(values[side]).toEqual(simulateSide(matching, side, pattern));
    }
  });

  test('the point fails on every pattern that has the inputs that matter', () => {
    let freed = 0;
    for (const { matching, points, explanation } of diagnoses) {
      const held = explanation.inputs.map(({ name, value }) => [Number(name.slice(1)), value]);
      freed += matching.variables.length - held.length;
      for (const pattern of allPatterns(matching).filter((each) => held.every(([i, value]) => each[i] === value))) {
        expect(findMismatches(matching, pattern).map(({ point }) => point)).toContain(points[0]);
      }
    }
    expect(freed).toBeGreaterThan(diagnoses.length);
  });

  test('a path of x runs along wires, from a gate that makes an x to the point', () => {
    const traces = diagnoses.flatMap((each) => each.traces.map((trace) => ({ ...each, ...trace })));
    expect(traces.length).toBeGreaterThan(20);
    for (const { matching, values, point, nets } of traces) {
      const { revised } = matching;
      expect([Gate.Unknown, Gate.DontCare]).toContain(revised.gates[nets[0]]);
      expect(nets.at(-1)).toBe(matching.points[point].revised);
      expect(nets.every((net) => values.revised[net] === X)).toBe(true);
      expect(nets.slice(1).every((net, i) => faninsOf(revised, net).includes(nets[i]))).toBe(true);
    }
  });
});

const module = (ports: string, ...lines: string[]) => `module top(${ports});\n${lines.join('\n')}\nendmodule\n`;
const explain = async (golden: string, revised: string, brief = false) =>
  diagnoseFirst(await load(golden, revised), brief).explanation;

test('an input that tracing keeps, but the failure does not need, is freed', async () => {
  const ports = 'input s, a, output y';
  const { inputs } = await explain(module(ports, '_HMUX m(y, a, a, s);'), module(ports, 'not n(y, a);'));
  expect(inputs).toEqual([{ name: 'a', value: 0 }]);
});

test("an x is traced past a multiplexer's idle input, and through an x control, to the constant", async () => {
  const ports = 'input a, output y';
  const revised = module(
    ports,
    "_DC idle(p, a, 1'b1);",
    "buf source(q, 1'bx);",
    '_DC d(r, a, q);',
    "_HMUX m(y, p, r, 1'b1);",
  );
  const [path, ...others] = (await explain(module(ports, 'buf b(y, a);'), revised)).xPaths;
  expect([path.cause, others]).toEqual(['constant', []]);
  expect(path.nets.map(({ location }) => location?.line)).toEqual([3, 3, 4, 5]);
});

describe('in a ripple-carry adder', () => {
  const adder = (wrong = '', kind = '') => {
    const stage = (i: number) => [
      `xor p${i}(t${i}, a[${i}], b[${i}]);`,
      `xor s${i}(y[${i}], t${i}, c${i});`,
      `and g${i}(u${i}, a[${i}], b[${i}]);`,
      `and h${i}(v${i}, t${i}, c${i});`,
      `or k${i}(c${i + 1}, u${i}, v${i});`,
    ];
    const lines = [0, 1, 2, 3].flatMap(stage).map((line) => line.replace(new RegExp(`^\\w+(?= ${wrong}\\()`), kind));
    return module('input [3:0] a, b, input c0, output [3:0] y, output c4', ...lines);
  };

  test.each([
    ['p1', 'or', 't1'],
    ['g2', 'nand', 'u2'],
    ['h1', 'or', 'v1'],
    ['k0', 'and', 'c1'],
  ])('%s made an %s is the first suspect, with its corresponding net', async (instance, gate, name) => {
    const { suspects = [] } = await explain(adder(), adder(instance, gate));
    expect(suspects[0]).toMatchObject({ instance, gate, name, repairs: 1, location: { file: 'r.v' } });
    expect(suspects[0].twin).toMatchObject({ name, inverted: false });
  });
});

test('a brief explanation of a large design ranks no suspects, and a whole one copes with its depth', async () => {
  const chain = Array.from({ length: 5000 }, (_, i) => `not (n${i + 1}, n${i});`);
  const design = (kind: string) => module('input a, b, output n5000', `${kind} first(n0, a, b);`, ...chain);
  const matching = await load(design('and'), design('or'));
  expect(diagnoseFirst(matching, true).explanation).not.toHaveProperty('suspects');
  expect(diagnoseFirst(matching).explanation.suspects?.[0].instance).toBe('first');
});

test('a fault in every bit of a bus is found in the first bit', async () => {
  const bit = (kind: string, i: number) => `${kind} g${i}(t${i}, a[${i}], b[${i}]); xor s${i}(y[${i}], t${i}, c);`;
  const design = (kind: string) =>
    module('input [2:0] a, b, input c, output [2:0] y', ...[0, 1, 2].map((i) => bit(kind, i)));
  const { point, suspects = [] } = await explain(design('and'), design('or'));
  expect(suspects[0]).toMatchObject({ instance: `g${point[2]}`, repairs: 1 });
});
