import { describe, expect, test } from 'vitest';
import { decide } from '../../helpers/decide.js';

const design = (body, name = 'm') => `module ${name}(input a, b, output y); ${body} endmodule\n`;
const AND = design('and (y, a, b);');

describe('several drivers', () => {
  const PART = 'module part(input p, q, output r); assign r = p & q; endmodule\n';

  test.each([
    'assign y = a & b; assign y = b & a;',
    'assign y = a * b; part u(a, b, y); part v(b, a, y);',
    'reg r; always @* r = a & b; always @* r = a ? b : 0; assign y = r;',
    'wire spare = -a; assign spare = b, y = a & b;',
    "wire spare = -a; assign spare = a ? b : 1'bz, y = a & b;",
    'wire n; INV i1(.A(a), .Y(n)); INV i2(.A(a), .Y(n)); assign y = ~n & b;',
  ])('are fine where they agree or do not matter: %s', async (body) => {
    expect((await decide(PART + design(body), AND, { top: 'm' })).verdict).toBe('EQ');
    expect((await decide(PART + design(body), design('or (y, a, b);'), { top: 'm' })).verdict).toBe('NEQ');
  });

  test.each([
    'assign y = a & b; assign y = a * a;',
    "assign y = a & b; assign y = a ? b : 1'bx;",
    "assign y = a ? b : 1'bx; assign y = a & b;",
    "assign y = a & b; assign y = a ? b : 1'bz;",
    "reg r; always @* r = a ? b : 1'bz; always @* r = a ? 1'bz : 1'b0; assign y = r;",
    'reg r; always @(posedge a) r <= b; always @(posedge b) r <= a; assign y = r;',
    'assign a = -b, y = a & b;',
    'and (y, a, b); and (y, b, a);',
    'INV i1(.A(a), .Y(y)); INV i2(.A(b), .Y(y));',
  ])('are an error otherwise, on either side: %s', async (body) => {
    await expect(decide(design(body), AND)).rejects.toMatchObject({ code: 'multiple-drivers' });
    await expect(decide(AND, design(body))).rejects.toMatchObject({ code: 'multiple-drivers' });
  });
});

test.each(['-b', "b ? 1'b0 : 1'bz"])('a module that reads its own output sees the other driver, %s', async (other) => {
  const echo = 'module echo(input p, output r, s); assign r = p; assign s = r; endmodule\n';
  const golden = echo + design(`wire w = ${other}; echo u(a, w, y);`);
  await expect(decide(golden, design('assign y = a;'))).rejects.toMatchObject({ code: 'multiple-drivers' });
});

test('so does a module two levels down, although the one between has a second driver that agrees', async () => {
  const echo = `module echo(input p, output r, s); assign r = p; assign s = r; endmodule
    module between(input p, output r, s); echo u(p, r, s); assign r = p; endmodule\n`;
  const revised = echo + design('wire w = -b; between u(a, w, y);');
  await expect(decide(design('assign y = a;'), revised)).rejects.toMatchObject({ code: 'multiple-drivers' });
});

describe('an output of RTL that has no driver', () => {
  const two = (body, z = 'z') => `module m(input a, b, output y, output ${z}); ${body} endmodule\n`;
  const OPEN = two('assign y = a * b;');
  const CHILD = 'module child(input p, output q, r); assign r = -p; endmodule\n';

  test.each([
    ['and (y, a, b);', []],
    ["and (y, a, b); assign z = 1'bz;", []],
    ['and (y, a, b); assign z = 0;', ['z:driven']],
    ['and (y, a, b); bufif1 (z, a, b);', ['z:driven']],
    ['or (y, a, b);', ['y']],
  ])('floats: against %s', async (revised, failing) => {
    expect((await decide(OPEN, two(revised))).failing).toEqual(failing);
    expect((await decide(CHILD + two('assign y = a * b; child u(a, z, );'), two(revised))).failing).toEqual(failing);
  });

  test.each([
    ['is read', two('assign y = a * z;'), two('assign y = 0, z = 0;')],
    ['is a variable', two('assign y = a * b;', 'reg z'), two('and (y, a, b); assign z = 0;')],
    ['is in a stub', two('wire unused = -a;'), two('')],
    ['comes from a stub', `module ram(input p, output q); endmodule\n${two('assign y = a * b; ram u(a, z);')}`, OPEN],
    ['is only in revised', two('assign y = a * b, z = 0;'), OPEN],
    ['is in a netlist', two('and (y, a, b);'), two('and (y, a, b);')],
  ])('is an error if it %s', async (_, golden, revised) => {
    await expect(decide(golden, revised)).rejects.toMatchObject({ code: 'undriven-net' });
  });

  test('takes the value that is given for it', async () => {
    expect((await decide(OPEN, two('and (y, a, b); assign z = 0;'), { undriven: '0' })).verdict).toBe('EQ');
  });
});

describe('loops', () => {
  const LATCH = design('wire q, n; assign q = ~(a & n), n = ~(b & q), y = q;');
  const check = (revised, golden = LATCH) => decide(golden, design(revised), { cutLoops: true });

  test('are an error that suggests cutting them', async () => {
    const notes = expect.arrayContaining([{ message: expect.stringContaining('--cut-loops') }]);
    await expect(decide(LATCH, LATCH)).rejects.toMatchObject({ code: 'loop', notes });
  });

  test('are cut at a net that both sides name', async () => {
    expect(await check('nand (q, a, _1_); nand (_1_, q, b); buf (y, q);')).toMatchObject({
      verdict: 'EQ',
      assumptions: ["combinational loops settle alike on both sides; they are cut at 'q'"],
    });
    expect((await check('nand (_1_, a, n); nand (n, _1_, b); buf (y, _1_);')).verdict).toBe('EQ');
  });

  test('show a difference within them, and after them', async () => {
    expect((await check('nand (q, a, _1_); nor (_1_, q, b); buf (y, q);')).failing).toEqual(['q.driver']);
    expect((await check('nand (q, a, _1_); nand (_1_, q, b); not (y, q);')).failing).toEqual(['y']);
    expect((await check('not (q, a); buf (y, q);')).verdict).toBe('NEQ');
  });

  test('are each cut, within a hierarchy too', async () => {
    const keeper = 'module keep(input s, output k); or (k, k, s); endmodule\n';
    const golden = keeper + design('keep u(a, p), v(b, r); and (y, p, r);');
    const flat = 'or (u_k, a, u_k); or (v_k, b, v_k); and (y, v_k, u_k);';
    expect((await check(flat, golden)).verdict).toBe('EQ');
    expect((await check(flat.replace('b, v_k', 'b, u_k'), golden)).verdict).toBe('NEQ');
  });

  test('stay an error where no net corresponds', async () => {
    const golden = design('wire q = a | q; assign y = q & b;');
    await expect(check('or (r, a, r); and (y, r, b);', golden)).rejects.toMatchObject({ code: 'loop' });
  });
});

describe('a top that one side lacks', () => {
  const OTHER = design('and (y, a, b);', 'other');

  test("is that side's only top", async () => {
    expect(await decide(AND + OTHER, design('and (y, b, a);', 'mapped'), { top: 'm' })).toMatchObject({
      verdict: 'EQ',
      assumptions: ["revised has no module 'm', so its only top, 'mapped', stands for it"],
    });
  });

  test.each([
    [AND, OTHER + design('', 'third'), { top: 'm' }],
    [AND, OTHER, { top: 'typo' }],
    [AND, OTHER, { top: 'typo', goldenTop: 'm' }],
    [AND, OTHER, { revisedTop: 'm' }],
  ])('is an error where that would be a guess (%#)', async (golden, revised, options) => {
    await expect(decide(golden, revised, options)).rejects.toMatchObject({ code: 'unknown-top' });
  });
});
