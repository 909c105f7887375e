// Plants rare bugs in the equivalent cases of any suite, whatever their format, and times the search for each.
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { namedCases } from './support/cases.js';
import { positiveInteger, runCommand, seconds } from './support/command-line.js';
import { toVerilog } from './support/gates.js';
import { measureXec, temporaryFolder } from './support/measure.js';
import { plant } from './support/plant.js';
import { internals } from './support/product.js';
import { longest, startTable } from './support/table.js';

const { findMismatches, Gate, loadComparison, Random, simulateSide } = internals;

const USAGE = `usage: node bench/planted.js SUITE... [options]
  SUITE            as for bench/suite.js
  --only A,B       these cases
  --bugs N         in each case; by default 6
  --seed N         of the first; by default 1
  --limit SECONDS  of CPU time for each run; by default 60
  --keep FOLDER    where to keep each pair whose bug is not found
A bug inverts one gate of revised when 40 signals have the values that they have on one pattern, on which it is known
to show. With an odd seed they are inputs, and with an even one any nets before that gate. Both sides are written as
primitive gates. Exits with 1 if any answer is EQ.`;

const OPTIONS = {
  only: { type: 'string' },
  bugs: { type: 'string', default: '6' },
  seed: { type: 'string', default: '1' },
  limit: { type: 'string', default: '60' },
  keep: { type: 'string' },
};

const TRIGGER_SIGNALS = 40;
const MOST_TRIES = 500;
const PRIMITIVES = { DontCare: '_DC', Mux: '_HMUX' };
const CONSTANTS = { Zero: "1'b0", One: "1'b1", Unknown: "1'bx" };
const GATE_NAMES = new Map(Object.entries(Gate).map(([name, gate]) => [gate, name]));

function load({ files, flags }) {
  const text = { type: 'string' };
  const known = {
    liberty: { ...text, multiple: true },
    match: text,
    top: text,
    'golden-top': text,
    'revised-top': text,
  };
  const {
    'golden-top': goldenTop,
    'revised-top': revisedTop,
    ...rest
  } = parseArgs({ args: flags, options: known }).values;
  const options = { ...rest, goldenTop, revisedTop };
  const pair =
    files.length === 1 ? { golden: [], revised: files[0], isMiter: true } : { golden: files[0], revised: files[1] };
  return loadComparison({ ...pair, options }, { enter() {} });
}

function withBug(comparison, seed) {
  const random = new Random(seed);
  const { gates, faninStart } = comparison.revised;
  for (let attempt = 0; attempt < MOST_TRIES; attempt++) {
    const pattern = Uint8Array.from(comparison.variables, () => random.below(2));
    const net = random.below(gates.length);
    if (faninStart[net] === faninStart[net + 1]) continue;
    const values = simulateSide(comparison, 'revised', pattern);
    const isSignal = (other) => values[other] <= 1 && (seed % 2 === 0 || gates[other] === Gate.Input);
    const signals = random.shuffled(Array.from(gates.subarray(0, net).keys()).filter(isSignal));
    const trigger = signals.slice(0, TRIGGER_SIGNALS).map((other) => [other, values[other]]);
    const faulty = plant(comparison, net, 'rare', random, trigger);
    if (findMismatches(faulty, pattern).length > 0) return faulty;
  }
  throw new Error('no bug shows');
}

function sideAsVerilog({ variables, points, ...sides }, side) {
  const { gates, fanins, faninStart } = sides[side];
  const inputs = variables.map((_, index) => `i${index}`);
  const inputAt = new Map(variables.map((variable, index) => [variable[side], inputs[index]]));
  const nameOf = (net) => inputAt.get(net) ?? CONSTANTS[GATE_NAMES.get(gates[net])] ?? `n${net}`;
  const logic = Array.from(gates.keys())
    .filter((net) => faninStart[net] < faninStart[net + 1])
    .map((net) => {
      const kind = GATE_NAMES.get(gates[net]);
      const pins = Array.from(fanins.subarray(faninStart[net], faninStart[net + 1]), nameOf);
      return { type: PRIMITIVES[kind] ?? kind.toLowerCase(), output: nameOf(net), inputs: pins };
    });
  const drivers = points.map((point, index) => ({ type: 'buf', output: `o${index}`, inputs: [nameOf(point[side])] }));
  return toVerilog({ inputs, outputs: drivers.map(({ output }) => output), gates: [...logic, ...drivers] });
}

function writePair(comparison, folder) {
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, 'gf.v'), sideAsVerilog(comparison, 'golden'));
  writeFileSync(join(folder, 'rf.v'), sideAsVerilog(comparison, 'revised'));
}

function tally(runs) {
  const times = runs.filter(({ verdict }) => verdict === 'NEQ').map((run) => run.seconds);
  const wrong = runs.filter(({ verdict }) => verdict === 'EQ').length;
  const slowest = times.length > 0 ? `${Math.max(...times).toFixed(1)} s` : '';
  return [runs.length, times.length, runs.length - times.length - wrong, wrong, slowest];
}

await runCommand({ usage: USAGE, options: OPTIONS, mostPositionals: Infinity }, async (flags, first, ...others) => {
  const cases = namedCases([first, ...others], flags.only).filter(({ expected }) => expected !== 'NEQ');
  const how = { cwd: temporaryFolder(), limit: seconds(flags.limit), cpu: true };
  const headings = ['Case', 'Bugs', 'Found', 'Not found', 'WRONG', 'Slowest found'];
  const printRow = startTable(headings, longest(cases.map(({ name }) => name)), 9);
  const seeds = Array.from({ length: positiveInteger(flags.bugs) }, (_, index) => positiveInteger(flags.seed) + index);
  const all = [];
  for (const found of cases) {
    const comparison = await load(found);
    const runs = seeds.map((seed) => {
      const faulty = withBug(comparison, seed);
      writePair(faulty, how.cwd);
      const run = measureXec(['gf.v', 'rf.v'], how);
      if (run.verdict !== 'NEQ' && flags.keep) writePair(faulty, join(flags.keep, `${found.name}-${seed}`));
      return run;
    });
    printRow([found.name, ...tally(runs)]);
    all.push(...runs);
  }
  printRow(['All', ...tally(all)]);
  if (all.some(({ verdict }) => verdict === 'EQ')) process.exitCode = 1;
});
