import { expect, test } from 'vitest';
import { decide } from '../../../helpers/decide.js';

const design = (body: string) => `module m #(parameter [3:0] W = 2)(input [7:0] a, output reg [7:0] y);
  integer i, j; wire [0:7] up = a; ${body} endmodule`;
const SWAPPED = design('always @* y = {a[1:0], a[3:2], a[5:4], a[7:6]};');
const looped = (body: string, bound = 4) => design(`always @* for (i = 0; i < ${bound}; i = i + 1) ${body}`);

test.each([
  looped('y[2*i+1:2*i] = a[7-2*i:6-2*i];'),
  looped('y[(i+1)*W-1 : i*W] = up[W*i : W*i+W-1]; /* y[i+1:i] */'),
  looped('for (j = 0; j < 2; j = j + 1) y[4*i+2*j+1:2*(2*i+j)] = a[7-4*i-2*j:6-4*i-2*j];', 2),
])('a select may move with a loop: %#', async (golden) => {
  expect((await decide(golden, SWAPPED)).verdict).toBe('EQ');
  expect((await decide(golden, design('always @* y = a;'))).verdict).toBe('NEQ');
});

test.each([looped('y[2*i:i] = a;'), looped('y[i**2+1:i**2] = a;'), design('always @* y = a[a+1:a];')])(
  'but not change its width, or move with a signal: %#',
  async (golden) => {
    await expect(decide(golden, SWAPPED)).rejects.toMatchObject({ code: 'bad-rtl', location: { line: 2 } });
  },
);

test.each([' ', ' \\\n '])("a macro's formal argument is not the loop's variable: %j", async (gap) => {
  const body = 'always @* begin y = `LOW(0, 1 + 1); for (i = 6; i < 8; i = i + 1) y[i+0:i] = 0; end';
  const golden = `\`define LOW(i, w)${gap}a[i+2*w-1:i]\n${design(body)}`;
  expect((await decide(golden, design('always @* y = a[2:0];'))).verdict).toBe('EQ');
});
