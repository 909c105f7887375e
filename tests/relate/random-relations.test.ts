import { expect, test } from 'vitest';
import { Gate } from '../../src/netlist/netlist.js';
import { type Dice, dice } from '../helpers/dice.js';
import { judgeMachines, plantFault } from '../helpers/judge-machines.js';
import { build, type Cell, type Logic, not, type Sketch } from '../helpers/machines.js';

const SEEDS = Number(process.env.XEC_MACHINE_SEEDS ?? 16);

const ZERO: Logic = [Gate.Zero];
const any = (terms: Logic[]): Logic => [Gate.Or, ZERO, ...terms];
const all = (terms: Logic[]): Logic => [Gate.And, [Gate.One], ...terms];

/** Makes flops that are reset at once, at the clock, or only by their initial values. */
function flopMaker({ pick }: Dice) {
  const style = pick(['asynchronous', 'synchronous', 'initial']);
  return (name: string, data: Logic, value: number): Cell => {
    const flop = { name, kind: 'flop', clock: 'clk', data } as const;
    if (style === 'initial') return { ...flop, initial: value ? 1 : 0 };
    if (style === 'asynchronous') return { ...flop, [value ? 'set' : 'reset']: 'rst' };
    return { ...flop, data: value ? [Gate.Or, data, 'rst'] : [Gate.And, data, not('rst')] };
  };
}

function distinctCodes({ below }: Dice, count: number, width: number): number[] {
  const codes = new Set<number>();
  while (codes.size < count) codes.add(below(2 ** width));
  return [...codes];
}

/** One state machine under two encodings, beside a flop that both have. Golden's unused codes may lead to x. */
function reEncoded(random: Dice, makeFlop?: ReturnType<typeof flopMaker>) {
  const { below, pick, logic, oneIn } = random;
  const states = Array.from({ length: pick([3, 4]) }, (_, state) => state);
  const moves = states.map((state) => ({
    when: logic(['a', 'b', 'p'], 1),
    to: [below(states.length), (state + 1) % states.length],
  }));
  const [shown, fed] = [below(states.length), below(states.length)];
  const flop = flopMaker(random);
  const machine = (bus: string, width: number, codes: number[], isOneHot: boolean, hasX: boolean): Sketch => {
    const bits = Array.from({ length: width }, (_, bit) => `${bus}[${bit}]`);
    const isIn = (state: number): Logic =>
      isOneHot
        ? bits[Math.log2(codes[state])]
        : all(bits.map((name, bit) => ((codes[state] >> bit) & 1 ? name : not(name))));
    const cells = bits.map((name, bit) => {
      const valueIn = (state: number): Logic => [(codes[state] >> bit) & 1 ? Gate.One : Gate.Zero];
      const next = any(moves.map(({ when, to }, state) => all([isIn(state), [Gate.Mux, ...to.map(valueIn), when]])));
      return (makeFlop ?? flop)(
        name,
        hasX ? [Gate.DontCare, next, not(any(states.map(isIn)))] : next,
        (codes[0] >> bit) & 1,
      );
    });
    return {
      cells: [...cells, flop('p', [Gate.Xor, 'a', isIn(fed)], 0)],
      outputs: [isIn(shown), [Gate.Xor, 'p', isIn(0)]],
    };
  };
  const [first, second] = [pick([2, 3]), pick([2, 3])];
  const bus = pick(['s', 't']);
  const golden = machine('s', first, distinctCodes(random, states.length, first), false, oneIn(3));
  const revised = oneIn(2)
    ? machine(
        bus,
        states.length,
        states.map((state) => 1 << state),
        true,
        false,
      )
    : machine(bus, second, distinctCodes(random, states.length, second), false, false);
  return { golden, revised };
}

/** The same, but the machine has no reset. It goes to its first state when two inputs differ and a third is off. */
function unreset(random: Dice) {
  const restarts = all([[Gate.Xor, 'a', 'b'], not('rst')]);
  return reEncoded(random, (name, data, value) => ({
    name,
    kind: 'flop',
    clock: 'clk',
    data: value ? [Gate.Or, data, restarts] : [Gate.And, data, not(restarts)],
  }));
}

/** Flops before some gates on one side, and a flop behind them on the other. Golden's gates may give x. */
function retimed(random: Dice) {
  const { pick, oneIn } = random;
  const isReset = oneIn(2);
  const make = flopMaker(random);
  const flop = (name: string, data: Logic, value: number): Cell =>
    isReset ? make(name, data, value) : { name, kind: 'flop', clock: 'clk', data };
  const gate = pick([Gate.And, Gate.Or, Gate.Xor, Gate.Nand]);
  const keepsP = oneIn(2);
  const p = pick<Logic>(['a', not('a'), keepsP && isReset ? [Gate.Xor, 'a', 'p'] : 'a']);
  const q = pick(['b', not('b')]);
  const outputs = (moved: Logic): Logic[] => [[Gate.Xor, moved, 'a'], keepsP ? 'p' : 'b'];
  const before = (hasX: boolean): Sketch => ({
    cells: [flop('p', p, 0), flop('q', q, 0)],
    outputs: outputs(hasX ? [Gate.DontCare, [gate, 'p', 'q'], all(['p', not('q')])] : [gate, 'p', 'q']),
  });
  const behind: Sketch = {
    cells: [flop('r', [gate, p, q], Number(gate === Gate.Nand)), ...(keepsP ? [flop('p', p, 0)] : [])],
    outputs: outputs('r'),
  };
  return oneIn(3) ? { golden: behind, revised: before(false) } : { golden: before(oneIn(3)), revised: behind };
}

/** A counter that wraps at 2, in a register wider than it needs. Its top bit is 0 only because the others are never 3. */
function narrowed(random: Dice) {
  const flop = flopMaker(random);
  const enable = random.logic(['a', 'b'], 1);
  const counter = (width: number): Sketch => {
    const bits = Array.from({ length: width }, (_, bit) => `n[${bit}]`);
    const isLast = all(bits.map((name, bit) => (bit === 1 ? name : not(name))));
    const next = (bit: number): Logic => all([not(isLast), [Gate.Xor, bits[bit], all(bits.slice(0, bit))]]);
    return {
      cells: bits.map((name, bit) => flop(name, [Gate.Mux, name, next(bit), enable], 0)),
      outputs: [isLast, bits[0]],
    };
  };
  return random.oneIn(3) ? { golden: counter(2), revised: counter(3) } : { golden: counter(3), revised: counter(2) };
}

/** State that stores nothing: a flop of golden that only loads x, and a latch that is always open. */
function stateless(random: Dice) {
  const { logic, oneIn } = random;
  const p = flopMaker(random)('p', logic(['a', 'b', 'p']), 0);
  const passed = logic(['a', 'p'], 1);
  const latch: Cell = { name: 'l', kind: 'latch', clock: [Gate.Or, 'b', not('b')], data: passed };
  const tag: Cell = { name: 'e', kind: 'flop', clock: 'clk', data: [Gate.Mux, 'e', [Gate.Unknown], 'a'] };
  const inGolden = oneIn(2);
  return {
    golden: {
      cells: [p, tag, ...(inGolden ? [latch] : [])],
      outputs: [inGolden ? 'l' : passed, [Gate.Mux, 'p', 'e', 'b']],
    } as Sketch,
    revised: { cells: [{ ...p }, ...(inGolden ? [] : [latch])], outputs: [inGolden ? passed : 'l', 'p'] } as Sketch,
  };
}

const KINDS = [
  ['re-encoded', reEncoded, 'encodings'],
  ['retimed', retimed, 'retimed'],
  ['narrowed', narrowed, 'encodings'],
  ['stateless', stateless, 'transparent'],
] as const;

async function judgeAll(make: (random: Dice) => Record<'golden' | 'revised', Sketch>, faulty: boolean) {
  const results = [];
  for (let seed = 0; seed < SEEDS; seed++) {
    // Lets the test runner answer its heartbeat during a long run.
    await new Promise(setImmediate);
    const random = dice(seed);
    const { golden, revised } = make(random);
    if (faulty) plantFault(random, revised);
    results.push({ seed, ...(await judgeMachines(build(golden), build(revised), `seed ${seed}`)) });
  }
  return results;
}

test.each(KINDS)('%s state is related, and the EQ holds in every run', async (_, make, field) => {
  const results = await judgeAll(make, false);
  expect(results.filter(({ verdict }) => verdict !== 'EQ').map(({ seed, verdict }) => `${seed} ${verdict}`)).toEqual(
    [],
  );
  expect(results.filter(({ state }) => state?.[field]).length).toBeGreaterThan(SEEDS / 4);
});

test('a machine without a reset is related by a run, and the EQ holds from each of its codes', async () => {
  const results = await judgeAll(unreset, false);
  const isAssumed = ({ verdict, state }) => verdict === 'EQ' && state?.encodings?.some(({ assumed }) => assumed);
  expect(results.filter(isAssumed).length).toBeGreaterThan(SEEDS / 8);
});

test.each([...KINDS, ['unreset', unreset] as const])(
  'a fault in %s state is EQ only if no run shows it',
  async (_, make) => {
    const results = await judgeAll(make, true);
    expect(results.filter(({ verdict }) => verdict === 'NEQ').length).toBeGreaterThan(0);
  },
);
