import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { CONTROL_BITS, DATA_BITS, OUTPUT_BITS, PORTS, RandomRtl } from '../support/random-rtl.js';
import { readRtl } from '../support/rtl.js';
import { scratch } from '../support/scratch.js';
import { respond } from '../support/verilog.js';

const MODULES = 150;
const PATTERNS = 48;

function simulateInIcarus(text: string, patterns: readonly string[]) {
  const bench = `module bench;
    reg [${CONTROL_BITS + DATA_BITS - 1}:0] i; wire [${MODULES * OUTPUT_BITS - 1}:0] y;
    top u(i[21:17], i[16:13], i[12:8], i[7:2], i[1:0], y);
    initial begin ${patterns.map((bits) => `#1 i = ${bits.length}'b${bits}; #1 $display("%b", y);`).join('\n')} end
  endmodule`;
  const cwd = scratch({ 'bench.v': `${text}\n${bench}` })();
  execFileSync('iverilog', ['-g2005', '-o', 'bench', 'bench.v'], { cwd, stdio: 'pipe' });
  return execFileSync('vvp', ['bench'], { cwd, encoding: 'utf8' }).trim().split('\n');
}

test.each([1, 2, 3, 4])('random RTL has the same 0, 1 and x as in Icarus Verilog, seed %i', async (seed) => {
  const random = new RandomRtl(seed);
  const modules = Array.from({ length: MODULES }, (_, i) => random.module(`m${i}`));
  const text = `${modules.join('\n')}
    module top(${PORTS}, output [0:${MODULES * OUTPUT_BITS - 1}] y);
      ${modules.map((_, i) => `m${i} u${i}(k, a, b, c, d, y[${i * OUTPUT_BITS}:${(i + 1) * OUTPUT_BITS - 1}]);`).join('\n')}
    endmodule`;
  const patterns = Array.from(
    { length: PATTERNS },
    (_, i) => random.digits(CONTROL_BITS, '01') + random.digits(DATA_BITS, i % 3 ? '01' : '01010101x'),
  );
  const expected = simulateInIcarus(text, patterns);
  const netlist = await readRtl(text, { top: 'top' });

  expect(expected).toHaveLength(PATTERNS);
  const differences = new Map<string, string>();
  for (const [p, pattern] of patterns.entries()) {
    const actual = respond(netlist, pattern);
    for (const [i, module] of modules.entries()) {
      const [ours, theirs] = [actual, expected[p]].map((bits) => bits.slice(i * OUTPUT_BITS, (i + 1) * OUTPUT_BITS));
      if (ours !== theirs) differences.set(module, `${module}\non ${pattern}: ${ours}, but Icarus has ${theirs}`);
    }
  }
  expect([...differences.values()].sort((a, b) => a.length - b.length).join('\n\n')).toBe('');
});
