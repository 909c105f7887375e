import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { mapFileOf } from '../../src/report/map-file.js';
import { xec } from '../helpers/command.js';
import { decide } from '../helpers/decide.js';
import { scratch } from '../helpers/scratch.js';

const top = (body: string) => `module m(input clk, rst, en, a, input [15:0] b, c, output y, z); ${body} endmodule`;
const check = (golden: string, revised: string, options = {}) => decide(top(golden), top(revised), options);

/** Three states in a ring. The last is entered only on a value that random patterns miss. */
const machine = (width: number, [idle, busy, done]: number[], isReset = 'rst') => `
  reg [${width - 1}:0] s;
  always @(posedge clk)
    if (${isReset}) s <= ${idle};
    else case (s)
      ${idle}: if (a) s <= ${busy};
      ${busy}: if ({b, c} == 32'h1badc0de) s <= ${done};
      default: s <= ${idle};
    endcase
  assign y = s == ${done}, z = s == ${busy};`;
const BINARY = machine(2, [0, 1, 2]);
const ONE_HOT = machine(3, [1, 4, 2]);
const ENCODING = 'xec-map 2\nencoding s = s\ncode 00 = 001\ncode 01 = 100\ncode 10 = 010\n';

test('finds the codes of a re-encoded state machine, and says what it starts from', async () => {
  expect(await check(BINARY, ONE_HOT)).toMatchObject({
    verdict: 'EQ',
    assumptions: expect.arrayContaining(['the designs start from reset: rst=1 is held for 1 cycle of clk']),
    state: {
      start: { resets: { rst: 1 }, cycles: 1 },
      encodings: [
        {
          golden: ['s[1]', 's[0]'],
          revised: ['s[2]', 's[1]', 's[0]'],
          codes: [
            { golden: '00', revised: '001' },
            { golden: '01', revised: '100' },
            { golden: '10', revised: '010' },
          ],
        },
      ],
    },
  });
});

test('relates other codes under the same names and width', async () => {
  expect((await check(BINARY, machine(2, [0, 1, 3]))).verdict).toBe('EQ');
});

test('relates a machine of 32 bits to as many flops as it has names for', async () => {
  expect((await check(machine(32, [0, 1, 2]), machine(3, [1, 4, 2]))).verdict).toBe('EQ');
});

test('finds a reset that needs an enable', async () => {
  const other = 'reg t; always @(posedge clk) t <= !rst && t != a;';
  const gated = (text: string) => `${other} ${text.replace('z = s', 'z = t && s')}`;
  const result = await check(gated(machine(2, [0, 1, 2], 'rst && en')), gated(machine(3, [1, 4, 2], 'rst && en')));
  expect([result.verdict, result.state?.start?.resets]).toEqual(['EQ', { rst: 1, en: 1 }]);
});

test('a machine without a reset counts if it is loaded first thing after one', async () => {
  const loaded = (width: number, codes: number[]) =>
    `reg fresh; always @(posedge clk) fresh <= rst; ${machine(width, codes, 'fresh && !rst')}`;
  expect(await check(loaded(2, [0, 1, 2]), loaded(3, [1, 4, 2]))).toMatchObject({
    verdict: 'EQ',
    state: { start: { resets: { rst: 1 }, released: 1 } },
    assumptions: expect.arrayContaining([expect.stringContaining('outputs do not matter for 1 more cycle')]),
  });
});

test('codes that only some inputs bring about are assumed at the start, if golden has no reset for them', async () => {
  const other = 'reg t; always @(posedge clk) t <= !rst && t != a;';
  const beside = (width: number, codes: number[], isReset = 'b[1:0] == 2 && c[0]') =>
    `${other} ${machine(width, codes, isReset).replace('z = s', 'z = t && s')}`;
  const golden = beside(2, [0, 1, 2]);
  expect(await check(golden, beside(3, [1, 4, 2]))).toMatchObject({
    verdict: 'EQ',
    state: { encodings: [{ assumed: true }] },
    assumptions: expect.arrayContaining([expect.stringMatching(/no reset in golden .*: 's'$/)]),
  });
  expect((await check(golden, beside(3, [1, 4, 2]).replace('1badc0de', '1badc0df'))).verdict).not.toBe('EQ');

  // Revised's reset works only from a legal code, which is a fault that no assumption may excuse.
  const restarts = (isReset: string) => `${isReset} || b[1:0] == 2 && c[0]`;
  const halfReset = beside(3, [1, 4, 2], restarts('rst && s != 0')).replace('default:', '0: s <= 0; default:');
  expect((await check(beside(2, [0, 1, 2], restarts('rst')), halfReset)).verdict).not.toBe('EQ');
});

test('so are other codes in as many flops, and those of a design with no reset at all', async () => {
  const restarting = (width: number, codes: number[]) => machine(width, codes, 'b[2:0] == 6');
  for (const revised of [restarting(2, [3, 0, 1]), restarting(3, [1, 4, 2])]) {
    expect(await check(restarting(2, [0, 1, 2]), revised)).toMatchObject({
      verdict: 'EQ',
      assumptions: expect.arrayContaining([expect.stringContaining('no reset in golden')]),
    });
    expect((await check(restarting(2, [0, 1, 2]), revised.replace('if (a)', 'if (en)'))).verdict).not.toBe('EQ');
  }
});

test('a reset under another name is still one, where the machine has another name too', async () => {
  const golden =
    'reg [3:0] s; always @(posedge clk) if (a) s <= 0; else if (en) s <= b; assign y = s == 0, z = s == 9;';
  const revised = `reg [15:0] h; wire legal = h != 0 && (h & (h - 16'd1)) == 0; assign y = h[0], z = h[9];
    always @(posedge clk) if (a) h <= legal ? 16'd1 : h; else if (en) h <= 16'd1 << b[3:0];`;
  expect((await check(golden, revised)).verdict).not.toBe('EQ');
});

test('flops that are mapped by name and doubted may hold different values', async () => {
  const golden = 'reg [1:0] s; always @(posedge clk) if (en) s <= s + 1; assign y = ^s, z = 0;';
  const revised = `reg [2:0] s; assign y = ~^s[1:0], z = 0;
    always @(posedge clk) if (en) s <= s == 1 ? 4 : s == 4 ? 7 : s == 7 ? 2 : 1;`;
  expect((await check(golden, revised)).verdict).not.toBe('NEQ');
});

test('a flag that revised sets once is not assumed to have been set', async () => {
  const counter = 'reg t; always @(posedge clk) t <= !rst && t != a; assign z = t;';
  const sticky = `${counter} reg seen; always @(posedge clk) seen <= seen | b[0] ^ b[1]; assign y = seen & en;`;
  expect((await check(`${counter} assign y = en;`, sticky)).verdict).not.toBe('EQ');
});

test('what golden loads during the reset is not taken for x', async () => {
  // From s = 0 at power-up, revised's p loads 0 in the reset's first cycle.
  const golden = `reg g; always @(posedge clk) g <= ^b[1:0]; ${BINARY.replace('z = s', 'z = g ^ s')}`;
  const revised = `reg p, q; always @(posedge clk) {p, q} <= {b[0] && s != 0, b[1]};
    ${ONE_HOT.replace('z = s', 'z = p ^ q ^ s')}`;
  const { verdict, state, assumptions } = await check(golden, revised);
  expect([verdict, state?.start?.cycles]).toEqual(['EQ', 2]);
  expect(assumptions.join()).not.toContain('counts as x');
});

test('a flop of golden without a reset is x only by a stated assumption, and never with an initial value', async () => {
  const flagged = (initial: string) =>
    `reg g ${initial}; always @(posedge clk) if (en) g <= s == 3; ${BINARY.replace('z = s', 'z = g ^ s')}`;
  const { verdict, assumptions } = await check(flagged(''), ONE_HOT);
  expect([verdict, assumptions.join()]).toEqual(['EQ', expect.stringMatching(/counts as x.*'g'/)]);
  expect((await check(flagged('= 1'), ONE_HOT)).verdict).not.toBe('EQ');
});

test('codes that nothing brings about do not count', async () => {
  const { verdict, state } = await check(machine(2, [0, 1, 2], '0'), machine(3, [1, 4, 2], '0'));
  expect([verdict, state?.encodings, state?.cause]).toEqual([
    'UNDECIDED',
    undefined,
    expect.stringMatching(/^'s' was re-encoded/),
  ]);
});

test('a fault beside a re-encoded state machine is a difference', async () => {
  expect((await check(BINARY, ONE_HOT.replace('z = s', 'z = a && s'))).failing).toEqual(['z']);
});

test('a fault inside a re-encoded state machine is a difference, however rare', async () => {
  const extraState = ONE_HOT.replace('s <= 2;', 's <= 6;').replace('default: s <= 1', '6: s <= 2; default: s <= 1');
  expect((await check(BINARY, extraState)).verdict).toBe('NEQ');
});

test('a fault is not hidden behind a constant bit without a reset', async () => {
  const loader = (width: number, gate: string) =>
    `reg [${width - 1}:0] n; always @(posedge clk) if (b[4:0] == 5) n <= a; assign y = |n ${gate} en, z = 0;`;
  expect((await check(loader(2, '&'), loader(1, '|'))).failing).toEqual(['y']);
});

test('nor behind a bit that golden keeps, and that makes no difference', async () => {
  const holder = (width: number, y: string) =>
    `reg [${width - 1}:0] n; always @(posedge clk) if (b == 16'hbeef) n <= c; assign y = ${y}, z = 0;`;
  const golden = holder(3, '^n[1:0] ^ (n[2] & a & !a)');
  expect((await check(golden, holder(2, '^n'))).verdict).toBe('EQ');
  expect((await check(golden, holder(2, '|n'))).failing).toEqual(['y']);
  const spreadsX = holder(3, '^n[1:0] ^ (n[2] & !n[2])');
  expect((await check(spreadsX, holder(2, '|n'))).failing).toEqual(['y']);
});

test('a fault in a flop that stands for two is a difference', async () => {
  const golden = `reg [1:0] s; always @(posedge clk) s <= rst ? 0 : b == 16'hbeef ? 3 : s; assign y = s[a], z = 0;`;
  const revised = `reg [0:0] s; always @(posedge clk) s <= rst ? 0 : b == 16'hbeef ? 1 : s ^ (s & en); assign y = s, z = 0;`;
  expect((await check(golden, revised)).failing).toContain('s[0]:data');
});

test('outputs that a run from reset shows to differ are a difference, whatever the state', async () => {
  const toggle = (name: string, when: string) =>
    `reg ${name}; always @(posedge clk) ${name} <= !rst && ${name} != (${when}); assign y = ${name} & en, z = 0;`;
  const { verdict, state } = await check(toggle('p', 'a'), toggle('q', 'a & en'));
  expect([verdict, state?.unpaired.length, state?.divergesAfter]).toEqual(['NEQ', 2, expect.any(Number)]);
});

test('a difference between pairs counts even in a code that never occurs', async () => {
  expect((await check(BINARY, BINARY.replace('y = s == 2', 'y = s[1]'))).failing).toEqual(['y']);
  expect((await check(BINARY, BINARY.replace('default: s <= 0', 'default: s <= {2{s[0]}}'))).verdict).toBe('NEQ');
});

test.each([
  ['holds', 2, 'EQ'],
  ['does not hold', 3, 'NEQ'],
])("a pragma's claim that %s", async (_, last, verdict) => {
  const counter = `reg [1:0] s; always @(posedge clk) s <= rst || s == ${last} ? 0 : s + a; assign z = 0;`;
  const golden = `${counter} reg r; assign y = r; always @* begin r = 0; (* full_case *) case (s) 0: r = a; 1: r = en; 2: r = 1; endcase end`;
  expect((await check(golden, `${counter} assign y = s[1] | (s[0] ? en : a);`)).verdict).toBe(verdict);
});

test('a latch that a true claim keeps open is no state', async () => {
  const counter = 'reg [1:0] s; always @(posedge clk) s <= rst || s == 2 ? 0 : s + a; assign z = 0;';
  const golden = `${counter} reg r; assign y = r; always @* (* full_case *) case (s) 0: r = a; 1: r = en; 2: r = 1; endcase`;
  const { verdict, state } = await check(golden, `${counter} assign y = s[1] | (s[0] ? en : a);`);
  expect([verdict, state?.transparent?.map(({ name }) => name)]).toEqual(['EQ', ['r']]);
});

const ADDED_LATE =
  'reg [15:0] p, q; wire [15:0] sum = p + q; always @(posedge clk) {p, q} <= {b, c}; assign y = sum[15], z = sum[14];';
const ADDED_EARLY = 'reg [15:0] total; always @(posedge clk) total <= b + c; assign y = total[15], z = total[14];';

test('relates flops that were moved across an adder, in either direction', async () => {
  for (const { verdict, state } of [await check(ADDED_LATE, ADDED_EARLY), await check(ADDED_EARLY, ADDED_LATE)])
    expect([verdict, state?.retimed?.map(({ name }) => name)]).toEqual(['EQ', ['total[14]', 'total[15]']]);
});

test('relates flops that were moved behind a table with x in it', async () => {
  const table = (otherwise: string) => `function [1:0] f(input [3:0] n); f = n < 10 ? n % 3 : ${otherwise}; endfunction
    reg [3:0] n; wire [3:0] next = rst ? 0 : en ? b[3:0] : n; always @(posedge clk) n <= next;`;
  const revised = `${table('3')} reg [1:0] r; always @(posedge clk) r <= f(next); assign {y, z} = r;`;
  const { verdict, state } = await check(`${table("2'bx")} assign {y, z} = f(n);`, revised);
  expect([verdict, state?.encodings?.[0].codes.length]).toEqual(['EQ', 16]);
});

test('a counter without a reset is not taken for x', async () => {
  expect(
    (await check('reg t; always @(posedge clk) t <= !t; assign y = t, z = 0;', 'assign y = a, z = 0;')).verdict,
  ).toBe('UNDECIDED');
});

test('a stated encoding is proved, and assumed at the start', async () => {
  const [golden, revised] = [machine(2, [0, 1, 2], '0'), machine(3, [1, 4, 2], '0')];
  expect(await check(golden, revised, { map: { text: ENCODING } })).toMatchObject({
    verdict: 'EQ',
    assumptions: expect.arrayContaining([expect.stringContaining('state starts as the map file relates it')]),
  });
  for (const text of [ENCODING.replace('10 = 010', '10 = 011'), ENCODING.replace('code 10 = 010', '')])
    expect((await check(golden, revised, { map: { text } })).verdict).toBe('NEQ');
});

test.each([
  ['encoding s = s\ncode 0 = 001', 2],
  ['encoding s = s\ncode 0x = 001', 2],
  ['encoding s = s', 1],
  ['encoding s s s', 1],
  ['encoding s s[0] = s\ncode 000 = 001', 1],
  ['encoding t = s\ncode 00 = 001', 1],
  ['\ncode 00 = 001', 2],
  ['net a s[0]', 1],
  ['net y z', 1],
])('refuses the map %j', async (text, line) => {
  await expect(check(BINARY, ONE_HOT, { map: { text } })).rejects.toMatchObject({
    code: 'bad-map',
    location: { line },
  });
});

test('what was found reads back as a map file', async () => {
  for (const [golden, revised] of [
    [BINARY, ONE_HOT],
    [ADDED_LATE, ADDED_EARLY],
  ]) {
    const text = mapFileOf((await check(golden, revised)).state, []);
    const { verdict, state } = await check(golden, revised, { map: { text } });
    const relations = [...(state?.encodings ?? []), ...(state?.retimed ?? [])];
    expect([verdict, [...new Set(relations.map(({ by }) => by))]]).toEqual(['EQ', ['map']]);
  }
});

test('--write-map saves the codes', async () => {
  const path = scratch({ 'g.v': top(BINARY), 'r.v': top(ONE_HOT) });
  const { code, stdout } = await xec(path('g.v'), path('r.v'), '--write-map', path('found.map'));
  expect([code, stdout]).toEqual([0, expect.stringContaining('00=001  01=100  10=010')]);
  expect(readFileSync(path('found.map'), 'utf8')).toContain('encoding s[1] s[0] = s[2] s[1] s[0]\ncode 00 = 001\n');
});

test('a flop on a gated clock is not taken to load during the reset', async () => {
  const counter = 'reg t; always @(posedge clk) t <= !rst && t != a; assign z = t;';
  const pair = (clock: string): [string, string] => [
    `${counter} reg p, q; always @(posedge ${clock}) {p, q} <= b[1:0]; assign y = t & (p ^ q);`,
    `${counter} reg u, v; always @(posedge ${clock}) {u, v} <= {^b[1:0], ~^b[1:0]}; assign y = t & u | u & v;`,
  ];
  const [plain, gated] = [await check(...pair('clk')), await check(...pair('(clk & en)'))];
  expect([plain.verdict, gated.verdict]).toEqual(['EQ', 'EQ']);
  expect(plain.assumptions.join()).not.toContain('no reset in golden');
  expect(gated.assumptions.join()).toContain('no reset in golden');
});

test('a net that the map file states may not contradict initial values', async () => {
  const golden = 'reg g = 0; always @(posedge clk) if (en) g <= ^b[1:0]; assign y = g, z = a;';
  const revised = (p: number) =>
    `reg p = ${p}, q = 0; always @(posedge clk) if (en) {p, q} <= b[1:0]; assign y = p ^ q, z = a;`;
  const map = { text: 'xec-map 2\nnet g y\n' };
  expect((await check(golden, revised(0), { map })).verdict).toBe('EQ');
  expect(await check(golden, revised(1), { map })).toMatchObject({ verdict: 'NEQ', failing: ['g:initial'] });
});

test('says that mapped state without a reset must agree when the reset ends', async () => {
  const sampler = (text: string, data: string) =>
    `reg q; always @(posedge clk) q <= ${data}; ${text.replace('z = s', 'z = q && s')}`;
  // From s = 0 at power-up, revised's q loads 0 during the reset.
  const { verdict, assumptions } = await check(sampler(BINARY, 'en'), sampler(ONE_HOT, 'en && s != 0'));
  expect([verdict, assumptions.join()]).toEqual(['EQ', expect.stringContaining('corresponding values when it ends')]);
  expect((await check(BINARY, ONE_HOT)).assumptions.join()).not.toContain('when it ends');
});

test('says which inputs stay held once the reset is let go', async () => {
  const loaded = (width: number, codes: number[]) =>
    `reg fresh, t; always @(posedge clk) if (en) {fresh, t} <= {rst, !rst && t != a};
    ${machine(width, codes, 'fresh && !rst && en').replace('z = s', 'z = t && s')}`;
  const { assumptions } = await check(loaded(2, [0, 1, 2]), loaded(3, [1, 4, 2]));
  expect(assumptions.join()).toContain('1 more cycle, with en=1 still held');
});
