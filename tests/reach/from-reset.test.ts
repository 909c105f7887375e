import { describe, expect, test } from 'vitest';
import { checkHere } from '../helpers/check-here.js';

const digit = (last: string, start = 'if (!rst_n) n <= 0; else', more = '') => `
  module digit(input clk, rst_n, up, output reg [3:0] n, output last, other);
    assign last = ${last};
    assign other = ${more || 'n[1]'};
    always @(posedge clk) ${start} if (up) n <= last ? 0 : n + 1;
  endmodule`;
const GOLDEN = digit('n == 9');
const OPTIMISED = digit('n[3] & n[0]');
const fromReset = { fromReset: true };

test('a failure that cannot happen stays NEQ, and the invariant is given', async () => {
  const { verdict, reachability } = await checkHere(GOLDEN, OPTIMISED, { explain: true });
  expect(verdict).toBe('NEQ');
  if (reachability?.status !== 'unreachable') return expect.fail(reachability?.status);
  const holds = (n: number) =>
    reachability.invariant.every((clause) => clause.some(({ name, value }) => ((n >> Number(name[2])) & 1) === value));
  expect([...Array(16).keys()].filter(holds)).toEqual([...Array(10).keys()]);
});

test('with fromReset it passes, and the result says what that rests on', async () => {
  const { verdict, reachability, assumptions } = await checkHere(GOLDEN, OPTIMISED, fromReset);
  expect([verdict, reachability?.status]).toEqual(['EQ', 'unreachable']);
  expect(assumptions.join()).toContain('rst_n=0 is held for 1 cycle of clk');
});

test('a failure that can happen comes with its shortest run, whose end is the witness', async () => {
  const { verdict, reachability, witness } = await checkHere(GOLDEN, digit('n[2] & n[0]'), fromReset);
  expect(verdict).toBe('NEQ');
  expect(reachability).toMatchObject({
    status: 'reached',
    run: { cycles: ['100', ...Array(6).fill('111')], resetCycles: 1, powerUp: [] },
  });
  expect(witness?.filter(({ name, value }) => name.startsWith('n[') && value).map(({ name }) => name)).toEqual([
    'n[0]',
    'n[2]',
  ]);
});

test('a real failure is not hidden behind those that pass', async () => {
  const revised = digit('n[3] & n[0]', undefined, 'n[1] | n == 8');
  const { verdict, points } = await checkHere(GOLDEN, revised, { ...fromReset, all: true });
  expect(verdict).toBe('NEQ');
  expect(points.filter(({ status }) => status !== 'proved').map(({ name }) => name)).toEqual(['other']);
  expect((await checkHere(GOLDEN, revised, fromReset)).reachability?.status).toBe('reached');
});

test('a reset that works only from the states that follow it does not pass', async () => {
  const revised = digit('n == 9', 'if (!rst_n && n < 12) n <= 0; else');
  const { verdict, reachability } = await checkHere(GOLDEN, revised, fromReset);
  expect(verdict).toBe('NEQ');
  expect(reachability).toMatchObject({ status: 'unknown', obstacle: expect.stringContaining("revised's 'n[") });
});

test.each(['posedge clk', 'posedge clk, negedge rst_n'])('a wrong reset value is reached, on %s', async (events) => {
  const [golden, revised] = [GOLDEN, GOLDEN.replace('n <= 0', 'n <= 1')].map((text) =>
    text.replace('posedge clk', events),
  );
  const { verdict, reachability } = await checkHere(golden, revised, fromReset);
  expect([verdict, reachability?.status]).toEqual(['NEQ', 'reached']);
});

test('without a reset, initial values decide', async () => {
  const [golden, revised] = ['n == 9', 'n[3] & n[0]'].map((last) => digit(last, ''));
  const starting = (n: number) => (text: string) => text.replace('endmodule', `initial n = ${n}; endmodule`);
  const judge = async (change: (text: string) => string) =>
    (await checkHere(change(golden), change(revised), fromReset)).reachability;
  expect(await judge(starting(3))).toMatchObject({ status: 'unreachable' });
  expect(await judge(starting(10))).toMatchObject({ status: 'reached', run: { resetCycles: 0, powerUp: [] } });
  expect(await judge(String)).toMatchObject({ status: 'reached', run: { powerUp: { length: 3 } } });
});

test("a black box's outputs are free, and a run says that it needs them", async () => {
  const boxed = (last: string) =>
    `module box(input a, output y); endmodule ${digit(last, 'if (!rst_n) n <= 0; else if (jump) n <= 11; else')}`.replace(
      'assign last',
      'wire jump; box b(up, jump); assign last',
    );
  const { reachability } = await checkHere(boxed('n == 9'), boxed('n[3] & n[0]'), {
    ...fromReset,
    blackBoxes: ['box'],
  });
  expect(reachability?.status === 'reached' && reachability.run.inputs.at(-1)).toMatchObject({
    kind: 'black-box',
    matters: true,
  });
});

test('a failure too deep to reach is unknown, and stays NEQ', async () => {
  const timer = (end: string) => `module m(input clk, rst, output y); reg [23:0] n;
    always @(posedge clk) n <= rst ? 0 : n + 1; assign y = ${end}; endmodule`;
  const { verdict, reachability } = await checkHere(timer('&n'), timer('&n[23:1]'), { explain: true });
  expect([verdict, reachability?.status]).toEqual(['NEQ', 'unknown']);
  expect(reachability?.status === 'unknown' && reachability.depth).toBeGreaterThan(20);
});

test('the dump has every cycle of a run, and a mismatch only at its end', async () => {
  const { evidence } = await checkHere(GOLDEN, digit('n[2] & n[0]'), { vcd: 'unwritten.vcd' });
  const lines = evidence.vcd?.split('\n') ?? [];
  const changesOf = (declaration: string) => {
    const code = lines.findLast((line) => line.endsWith(` ${declaration} $end`))?.split(' ')[3];
    const timeOf = (index: number) => lines.slice(0, index).findLast((line) => line.startsWith('#'));
    return lines.flatMap((line, index) => (line === `1${code}` ? timeOf(index) : []));
  };
  expect(changesOf('clk')).toEqual(['#4', '#14', '#24', '#34', '#44', '#54']);
  expect(changesOf('last')).toEqual(['#54']);
});

test('a reset that leads out of the codes of the map file does not pass', async () => {
  const ring = (body: string) => `module ring(input clk, rst, go, output y, z); ${body} endmodule`;
  const golden = ring(`reg [1:0] s; assign y = s == 2, z = n == 2; reg [1:0] n;
    always @(posedge clk) if (rst) {s, n} <= 0; else if (go) {s, n} <= {s[0], s == 0, n[0], n == 0};`);
  const oneHot = (first: number) =>
    ring(`reg [2:0] h; assign y = h[2], z = n[1]; reg [1:0] n;
    always @(posedge clk) if (rst) {h, n} <= {3'd${first}, 2'd0}; else if (go) {h, n} <= {h[1:0], h[2], n[0], n == 0};`);
  const map = { text: 'xec-map 2\nencoding s = h\ncode 00 = 001\ncode 01 = 010\ncode 10 = 100\n' };
  expect((await checkHere(golden, oneHot(1), { ...fromReset, map })).verdict).toBe('EQ');
  expect((await checkHere(golden, oneHot(0), { ...fromReset, map })).verdict).toBe('NEQ');
});

describe('with power intent', () => {
  const inTop = (core: string) => `${core}
    module top(input clk, rst_n, up, sleep, save, restore, output [3:0] n, output last, other);
      digit core(clk, rst_n, up, n, last, other);
    endmodule`;
  const intent = (supply: string, more = '') => `
    create_power_domain PD_TOP -include_scope
    create_power_domain PD_CORE -elements {core}
    foreach supply {VDD VSS} {
      create_supply_port $supply
      create_supply_net $supply
      connect_supply_net $supply -ports $supply
    }
    create_supply_net VDD_SW
    create_power_switch sw -input_supply_port {in VDD} -output_supply_port {out VDD_SW} \\
      -control_port {sleep sleep} -on_state {on in {!sleep}} -off_state {off {sleep}}
    set_domain_supply_net PD_TOP -primary_power_net VDD -primary_ground_net VSS
    set_domain_supply_net PD_CORE -primary_power_net ${supply} -primary_ground_net VSS
    ${more}`;
  const RETAINED = `set_retention keep -domain PD_CORE -retention_power_net VDD \\
    -save_signal {save high} -restore_signal {restore high}`;
  const checkUnder = (upf: string, options = {}) =>
    checkHere(inTop(GOLDEN), inTop(OPTIMISED), { ...options, explain: true, top: 'top', upf: { text: upf } });

  test('an invariant of state that is always on counts', async () => {
    expect((await checkUnder(intent('VDD'))).reachability?.status).toBe('unreachable');
    expect((await checkUnder(intent('VDD'), fromReset)).verdict).toBe('EQ');
  });

  test.each([
    ['loses its value', intent('VDD_SW')],
    ['is restored, perhaps before it was saved', intent('VDD_SW', RETAINED)],
    ['is restored without ever losing power', intent('VDD', RETAINED)],
  ])('state that %s may hold anything', async (_, upf) => {
    const { verdict, reachability } = await checkUnder(upf);
    expect(verdict).toBe('NEQ');
    expect(reachability?.status).not.toBe('unreachable');
  });
});
