import { expect, test } from 'vitest';
import { decide } from '../../helpers/decide.js';

const top = (body: string) => `module m(input clk, rn, a, b, output y); ${body} endmodule`;
const check = (golden: string, revised: string, options = {}) => decide(top(golden), top(revised), options);
const flop = (name: string, data: string, q: string, more = '') =>
  `DFF ${name}(.CK(clk), .D(${data}), .Q(${q})${more});`;
const PLAIN = `${flop('f', 'a', 'q')} assign y = q & b;`;

test.each([
  [
    'an alias through two inverters',
    `${flop('u1', 'a', 'n1')} INV u2(.A(n1), .Y(n2)); INV u3(.A(n2), .Y(q)); assign y = n1 & b;`,
  ],
  ['the instance', `${flop('q_reg', 'a', 'n1')} assign y = n1 & b;`],
  ["Yosys's name for the instance", `${flop('\\q$_DFF_P_ ', 'a', 'n1')} assign y = n1 & b;`],
])('pairs by %s', async (_, revised) => {
  const { verdict, state } = await check(PLAIN, revised);
  expect([verdict, state?.pairs[0].by]).toEqual(['EQ', 'name']);
});

test('pairs across a flattened hierarchy, and so shows a fault at the flop', async () => {
  const golden = `module inner(input clk, d, output o); wire [3:3] r; ${flop('f', 'd', 'r[3]')} assign o = r[3]; endmodule
    ${top('inner core(clk, a, w); assign y = w & b;')}`;
  const revised = top(`${flop('\\core/r_reg_3_ ', 'b', 'n1')} assign y = n1 & b;`);
  expect(await decide(golden, revised)).toMatchObject({ verdict: 'NEQ', failing: ['w:data'] });
});

test('pairs the bits of a memory whose words were joined', async () => {
  const memory = (words: number, width: number) => {
    const names = Array.from({ length: 4 }, (_, i) => `\\m[${Math.floor(i / width)}][${i % width}] `);
    const flops = names.map((name, i) => flop(`f${words}_${i}`, i > 0 ? names[i - 1] : 'a', name));
    return `${flops.join(' ')} assign y = ${names[3]} & b;`;
  };
  const { verdict, state } = await check(memory(4, 1), memory(2, 2));
  expect([verdict, state?.pairs.filter(({ by }) => by === 'name').length]).toEqual(['EQ', 4]);
});

test('pairs by function, also where names mislead', async () => {
  const inverted = await check(PLAIN, `${flop('q_reg', '~a', 'n1')} assign y = ~n1 & b;`);
  expect(inverted).toMatchObject({ verdict: 'EQ', state: { pairs: [{ by: 'function', inverted: true }] } });
  const pair = (p: string, q: string) => `${flop('u1', 'a', p)} ${flop('u2', 'b', q)} assign y = ${p} & ~${q};`;
  expect((await check(pair('p', 'q'), pair('q', 'p'))).verdict).toBe('EQ');
});

test('one misleading name costs the others nothing', async () => {
  const golden = `${flop('f', 'a', 'p')} ${flop('g', 'b', 'q')} assign y = p & q;`;
  const { verdict, state } = await check(
    golden,
    `${flop('p_reg', 'a', 'n1')} ${flop('q_reg', '~b', 'n2')} assign y = n1 & ~n2;`,
  );
  expect([verdict, state?.pairs.map(({ by }) => by).sort()]).toEqual(['EQ', ['function', 'name']]);
});

test('tells apart the upper bits of a nameless counter, which random patterns never reach', async () => {
  const counter = (name: string) => {
    const bits = Array.from({ length: 24 }, (_, i) => {
      const carry = i > 0 ? `(a & (&${name}[${i - 1}:0]) & ~(|${name}[23:22]))` : 'a';
      return `DFFR ${name}_${name}${i}(.CK(clk), .RN(rn), .D(${name}[${i}] ^ ${carry}), .Q(${name}[${i}]));`;
    });
    return `wire [23:0] ${name}; ${bits.join('\n')} assign y = ${name}[22] & b;`;
  };
  const { verdict, state } = await check(counter('up'), counter('tally'));
  expect([verdict, state?.pairs.length, state?.constant.length]).toEqual(['EQ', 23, 2]);
});

test.each([
  ['clock', `DFF f(.CK(~clk), .D(a), .Q(q));`, ['q:clock']],
  ['reset', `DFFR f(.CK(clk), .RN(rn), .D(a), .Q(q));`, ['q:data', 'q:reset']],
  ['set', `DFFS f(.CK(clk), .SN(rn), .D(a), .Q(q));`, ['q:data', 'q:set']],
])('compares the %s', async (_, cell, failing) => {
  expect((await check(PLAIN, `${cell} assign y = q & b;`)).failing).toEqual(failing);
});

test('a synchronous reset is not an asynchronous one', async () => {
  const result = await check('DFFR f(.CK(clk), .RN(rn), .D(a), .Q(y));', flop('f', 'a & rn', 'y'));
  expect(result.failing).toEqual(['y:reset']);
});

test("a latch's data counts only while it is open, and a latch is not a flop", async () => {
  const latch = (data: string) => `LATCH l(.G(clk), .D(${data}), .Q(y));`;
  expect((await check(latch('a'), latch('a & clk'))).verdict).toBe('EQ');
  expect((await check(latch('a'), latch('b'))).failing).toEqual(['y:data']);
  const { verdict, state } = await check(latch('a'), flop('l', 'a', 'y'));
  expect([verdict, state?.cause]).toEqual(['UNDECIDED', 'a latch of golden is a flop in revised']);
});

test.each([
  ['a chain of clock gates', 'CLKGATE u(.CK(clk), .EN(b), .GCK(c)); CLKGATE v(.CK(c), .EN(rn), .GCK(g));', 'EQ'],
  ['a latch and a gate', 'LATCH l(.G(~clk), .D(b & rn), .Q(e)); assign g = clk & e;', 'EQ'],
  ['the wrong enable', 'CLKGATE u(.CK(clk), .EN(b), .GCK(g));', 'NEQ'],
  ['a gate without a latch', 'assign g = clk & b & rn;', 'NEQ'],
  ['a latch that is open on the wrong phase', 'LATCH l(.G(clk), .D(b & rn), .Q(e)); assign g = clk & e;', 'NEQ'],
])('an enable against %s', async (_, gate, verdict) => {
  const result = await check(flop('f', '(b & rn) ? a : y', 'y'), `${gate} DFF f(.CK(g), .D(a), .Q(y));`);
  expect(result.verdict).toBe(verdict);
});

test('constant state is proved constant, and the assumption is stated', async () => {
  const chain = `${flop('f', "1'b1", 'p')} ${flop('g', 'p', 'q')} assign y = q & a;`;
  for (const [side, result] of [
    ['golden', await check(chain, 'assign y = a;')],
    ['revised', await check('assign y = a;', chain)],
  ] as const) {
    expect(result).toMatchObject({
      verdict: 'EQ',
      assumptions: [`${side}'s constant state starts at its value: 'p', 'q'`],
    });
  }
});

test('a flop of revised that merely keeps its value is not taken for a constant', async () => {
  expect((await check('assign y = a;', `${flop('f', 'q | b', 'q')} assign y = q & a;`)).verdict).toBe('UNDECIDED');
  const sticky = (name: string, cause: string) =>
    `${flop(`${name}0`, `${name} | ${cause}`, name)} assign y = ${name} & b;`;
  expect((await check(sticky('p', 'a'), sticky('q', 'a | rn'))).verdict).toBe('UNDECIDED');
  expect((await check(sticky('p', 'a'), sticky('q', 'a'))).verdict).toBe('EQ');
});

test('copies in revised must agree even where golden is x', async () => {
  const golden = `${flop('f', "b ? 1'bx : a", 'q')} assign y = 1'b0 | (q ? a : a);`;
  const revised = (second: string) => `${flop('q_reg', 'a', 'n1')} ${flop('u2', second, 'q')} assign y = a ^ n1 ^ q;`;
  const map = { text: 'q q\nq n1' };
  expect((await check(golden, revised('a'))).verdict).toBe('EQ');
  expect((await check(golden, revised('a ^ b'))).failing).toEqual(['y']);
  expect((await check(golden, revised('a ^ b'), { map })).failing).toEqual(['revised:n1:data']);
});

test('unpaired state leaves undecided what it decides, and nothing else', async () => {
  const late = `${flop('f', 'p ^ a', 'p')} ${flop('g', 'q ^ b', 'q')} assign y = p & q;`;
  const early = (output: string) => `${flop('h', 'both ^ a & b', 'both')} assign y = ${output};`;
  const retimed = await check(late, early('both & rn | both & ~rn'));
  expect([retimed.verdict, retimed.state?.unpaired.map(({ name }) => name)]).toEqual(['UNDECIDED', ['p', 'q', 'both']]);
  const two = (body: string, z: string) =>
    `module m(input clk, rn, a, b, output y, z); ${body} assign z = ${z}; endmodule`;
  expect((await decide(two(late, 'a'), two(early('both'), 'b'))).failing).toEqual(['z']);
});

test('a flop that revised no longer reads is a difference, not unpaired state', async () => {
  expect((await check(PLAIN, `${flop('f', 'a', 'q')} assign y = b;`)).failing).toEqual(['y']);
});

test('faults behind unreachable state do not matter', async () => {
  const { verdict, state } = await check(PLAIN, `${PLAIN} DFF spare(.CK(clk), .D(nothing));`);
  expect([verdict, state?.unread.map(({ name }) => name)]).toEqual(['EQ', ['spare']]);
});

test('a map file pairs what nothing else can, and is proved like any pair', async () => {
  const golden = `${flop('f', 'p ^ a', 'p')} assign y = p & b;`;
  const revised = `${flop('g', 'q ^ a', 'q')} assign y = ~q & b;`;
  const mapped = (text: string) => check(golden, revised, { map: { text } });
  expect((await check(golden, revised)).verdict).toBe('UNDECIDED');
  expect(await mapped('xec-map 1\n# inverted\nstate p !q\n')).toMatchObject({
    verdict: 'EQ',
    state: { pairs: [{ by: 'map' }] },
  });
  expect((await mapped('p q')).verdict).toBe('NEQ');
  expect((await mapped('p 0\n1 q')).failing).toEqual(['p:data', 'revised:q:data']);
  for (const [text, line] of [
    ['p r', 1],
    ['p q\np ~q', 2],
    ['xec-map 3', 1],
    ['\np', 2],
    ['port a !b', 1],
  ] as const) {
    await expect(mapped(text)).rejects.toMatchObject({ code: 'bad-map', location: { line } });
  }
});

test.each([
  ['p', 'q'],
  ['q', 'p'],
])('a dropped copy of two equal flops is not given to the wrong one: %s, %s', async (first, second) => {
  const copies = (names: string[]) => names.map((name) => flop(`f${name}`, 'a', name)).join(' ');
  const golden = `${copies(['p', 'q', 'r', 's'])} assign y = b ? p & r : q & s | rn & r;`;
  const revised = (kept: string) => `${copies([first, second])} assign y = b ? p & q : ${kept} | rn & q;`;
  expect((await check(golden, revised('q'))).verdict).toBe('EQ');
  expect((await check(golden, revised('~q'))).verdict).toBe('NEQ');
});

test('nor does the choice fail where nothing brings the two together', async () => {
  const copies = (names: string[]) => names.map((name) => flop(`f${name}`, `${name} ^ a`, name)).join(' ');
  for (const kept of ['p', 'q']) {
    const golden = `${copies(['p', 'q', 'r'])} assign y = b ? p & ~q : r;`;
    expect((await check(golden, `${copies(['p', 'q'])} assign y = b ? p & ~q : ${kept};`)).verdict).not.toBe('NEQ');
  }
});
