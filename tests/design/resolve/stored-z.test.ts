import { expect, test } from 'vitest';
import { decide } from '../../helpers/decide.js';

const top = (body: string) => `module m(input clk, a, e, output y); ${body} endmodule`;
const STORED = "reg r; always @(posedge clk) r <= e ? a : 1'bz;";
const SPLIT = 'reg v, on; always @(posedge clk) begin v <= a; on <= e; end';

test('a stored z that reaches an output must float there', async () => {
  const golden = top(`${STORED} assign y = r;`);
  expect((await decide(golden, golden)).verdict).toBe('EQ');
  await expect(decide(golden, top('reg r; always @(posedge clk) r <= a; assign y = r;'))).rejects.toThrow(
    'can store z',
  );
  expect((await decide(golden, golden.replace('e ?', '!e ?'))).verdict).toBe('NEQ');
  const synthesised = top(`${SPLIT} bufif1 (y, v, on);`).replaceAll(/\bv\b/g, 'r');
  expect((await decide(golden, synthesised)).verdict).toBe('EQ');
});

test('a z is stored through ports and a second flop', async () => {
  const design = (data: string) => `module f(input clk, d, output reg q); always @(posedge clk) q <= d; endmodule
    ${top(`wire n; f u(clk, ${data}, n), v(clk, n, y);`)}`;
  expect((await decide(design("e ? a : 1'bz"), design("!e ? 1'bz : a"))).verdict).toBe('EQ');
  await expect(decide(design("e ? a : 1'bz"), design('a'))).rejects.toThrow('can store z');
});

test('a stored z that only gates read is a stored x', async () => {
  const plain = top('reg r; always @(posedge clk) r <= a; not (y, r);');
  expect((await decide(top(`${STORED} not (y, r);`), plain)).verdict).toBe('EQ');
});

test('a register of any width may store z', async () => {
  const wide = (data: string) =>
    `module m(input clk, e, input [39:0] a, output reg [39:0] y); always @(posedge clk) y <= ${data}; endmodule`;
  const { verdict, state } = await decide(wide("e ? a : 40'bz"), wide("!e ? 40'bz : a"));
  expect([verdict, state?.pairs.length]).toEqual(['EQ', 80]);
});
