import { expect, onTestFinished, test } from 'vitest';
import { POWER_ORDER_TUNING } from '../../../src/reach/tuning.js';
import { auditOf, exampleText, inExample, switchedDomains } from '../../helpers/power.js';

/** A controller that steps through some rows of controls for ever, waiting in the first until `go`. */
function stepping(rows: string, reset = 'always @(posedge c or posedge rst)') {
  const steps = rows.split(' ');
  const cases = steps.map(
    (_, i) =>
      `${i}: {step, iso, sleep, save, restore} <= {4'd${(i + 1) % steps.length}, 4'b${steps[(i + 1) % steps.length]}};`,
  );
  return `module block (input c, i, output reg q); always @(posedge c) q <= i; endmodule
    module top (input c, rst, go, d, output y);
      reg [3:0] step; reg iso, sleep, save, restore;
      ${reset} if (rst) {step, iso, sleep, save, restore} <= {4'd0, 4'b${steps[0]}};
        else if (go || step != 0) case (step) ${cases.join('\n')} endcase
      block a (c, d, y);
    endmodule`;
}

const intent = (save = 'save high', restore = 'restore high') => `${switchedDomains({ a: 'sleep' })}
  set_isolation i -domain A -applies_to outputs -isolation_signal iso
  set_retention k -domain A -retention_power_net VDD -save_signal {${save}} -restore_signal {${restore}}`;

async function unproved(design: string, upf = intent(), options = {}) {
  const { order, passed } = await auditOf(design, upf, options);
  expect(order).toHaveLength(4);
  expect(passed).toBe(order.every(({ status }) => status !== 'broken'));
  return order
    .filter(({ status }) => status !== 'proved')
    .map(({ kind, status, depth }) => `${kind} ${status} ${depth}`);
}

// Each row is iso, sleep, save and restore.
test.each([
  ['0000 1000 1010 1000 1100 1000 1001 1000', []],
  ['1100 1000 0000 1000 1010 1100 1000 1001', ['save-before-off broken 8']],
  ['0000 0010 0100 1100 1000 1001', ['isolate-before-off broken 2']],
  ['0000 0010 1100 1000 1001', ['isolate-before-off broken 2']],
  ['0000 1010 1100 0100 0000 0001', ['on-before-release broken 3']],
  ['0000 1010 1100 0000 0001', ['on-before-release broken 3']],
  ['0000 1000 1100 1000 1001', ['save-before-off broken 2']],
  ['0000 1010 1100 1110 1100 1000 1001', ['save-before-off broken 3']],
  ['0000 1010 1100 1101 1000', ['on-before-restore broken 3']],
  ['0000 1010 1100 1001', ['on-before-restore broken 3']],
])('the steps %s leave %j', async (rows, expected) => {
  expect(await unproved(stepping(rows))).toEqual(expected);
});

test('a synchronous reset serves, and one pin must enclose the sleep', async () => {
  const upf = intent('save low', 'save high');
  expect(await unproved(stepping('0000 1010 1110 1010', 'always @(posedge c)'), upf)).toEqual([]);
  expect(await unproved(stepping('0000 1010 1110 1100 1000'), upf)).toEqual(['on-before-restore broken 3']);
});

test('a fault comes with its cycles, and a constraint or a waiver can rule it out', async () => {
  const design = stepping('0000 0010 0100 1100 1000 1001');
  const { findings } = await auditOf(design, intent(), { resets: ['rst=1'] });
  expect(findings).toMatchObject([{ kind: 'isolate-before-off', location: { line: expect.any(Number) } }]);
  expect(findings[0].trace?.signals).toEqual(['go', 'A', 'i']);
  expect(findings[0].trace?.cycles.map(({ values }) => values.slice(1).join())).toEqual(['on,-', 'on,-', 'off,-']);
  expect(await unproved(design, intent(), { constraints: ['go=0'] })).toEqual([]);
  const waived = await auditOf(design, intent(), { waivers: ['i'] });
  expect([waived.passed, waived.assumptions.at(-1)]).toEqual([true, expect.stringMatching(/^waived 'i'/)]);
});

test('a fault that lies too deep to find is a warning with the depth that was searched', async () => {
  const usual = { ...POWER_ORDER_TUNING };
  onTestFinished(() => void Object.assign(POWER_ORDER_TUNING, usual));
  Object.assign(POWER_ORDER_TUNING, { ticksForAll: 0, leastTicks: 2e7 });
  const design = `module block (input i, output o); not (o, i); endmodule
    module top (input c, rst, d, output y); reg [39:0] n;
      always @(posedge c) n <= rst ? 0 : n + 1;
      wire sleep = n[39], iso = n[39] & n[38]; block a (d, y); endmodule`;
  const upf = `${switchedDomains({ a: 'sleep' })} set_isolation i -domain A -applies_to outputs -isolation_signal iso`;
  const { order, findings } = await auditOf(design, upf);
  expect(order[0]).toMatchObject({ status: 'bounded', depth: expect.any(Number) });
  expect(findings[0]).toMatchObject({ severity: 'warning', message: expect.stringMatching(/holds for \d+ cycles/) });
});

test("the example's netlist keeps the order that its own controller decides", async () => {
  const design = exampleText('system_netlist.v') + exampleText('meter_netlist.v');
  const { order, findings } = await auditOf(design, '', { upf: inExample('system.upf') });
  expect([findings, order.map(({ status }) => status).sort()]).toEqual([
    [],
    ['outside', 'outside', ...Array(4).fill('proved')],
  ]);
});

test('isolation that registers derive from the input that opens the switch comes too late', async () => {
  const design = (source: string) => `module block (input i, output o); not (o, i); endmodule
    module top (input c, rst, d, sleep, ask, output y); reg iso;
      always @(posedge c or posedge rst) if (rst) iso <= 0; else iso <= ${source}; block a (d, y); endmodule`;
  const upf = `${switchedDomains({ a: 'sleep' })} set_isolation i -domain A -applies_to outputs -isolation_signal iso`;
  const statusOf = async (source: string) => (await auditOf(design(source), upf)).order[0].status;
  expect([await statusOf('sleep'), await statusOf('ask')]).toEqual(['broken', 'outside']);
});
