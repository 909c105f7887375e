import { expect, test } from 'vitest';
import { Aig } from '../../src/encode/aig.js';
import { DualRail } from '../../src/encode/dual-rail.js';
import { buildMiter, failures } from '../../src/encode/miter.js';
import { matchPorts } from '../../src/match/ports.js';
import { NetlistBuilder } from '../../src/netlist/builder.js';
import { Gate } from '../../src/netlist/netlist.js';

/** Rows run through 0, 1, x on each pin, the last pin fastest. */
const TABLES: [string, Gate, number, string][] = [
  ['buf', Gate.Buf, 1, '01x'],
  ['not', Gate.Not, 1, '10x'],
  ['and', Gate.And, 2, '000 01x 0xx'],
  ['nand', Gate.Nand, 2, '111 10x 1xx'],
  ['or', Gate.Or, 2, '01x 111 x1x'],
  ['nor', Gate.Nor, 2, '10x 000 x0x'],
  ['xor', Gate.Xor, 2, '01x 10x xxx'],
  ['xnor', Gate.Xnor, 2, '10x 01x xxx'],
  ['and3', Gate.And, 3, '000 000 000  000 01x 0xx  000 0xx 0xx'],
  ['_DC', Gate.DontCare, 2, '0xx 1xx xxx'],
  ['_HMUX', Gate.Mux, 3, '000 01x 0xx  10x 111 1xx  x0x x1x xxx'],
];

test.each(TABLES)('%s has its table, whatever lies on the value rail of an x', (_, gate, pins, table) => {
  const builder = new NetlistBuilder();
  const inputs = Array.from({ length: pins }, (_, pin) => builder.addInput(`i${pin}`));
  const output = builder.addGate(gate, inputs);
  const rails = new DualRail(builder.build(), new Aig(0));
  for (let junk = 0; junk < 2 ** pins; junk++) {
    const column = Array.from({ length: 3 ** pins }, (_, row) => {
      [...row.toString(3).padStart(pins, '0')].forEach((digit, pin) => {
        rails.unknown[pin] = Number(digit === '2');
        rails.value[pin] = digit === '2' ? (junk >> pin) & 1 : Number(digit);
      });
      rails.encode(output);
      return rails.unknown[output] ? 'x' : rails.value[output];
    });
    expect(column.join('')).toBe(table.replaceAll(' ', ''));
  }
});

test('of the nine pairs of values, just those fail where golden is defined and revised is something else', () => {
  const constant = (gate: Gate) => {
    const builder = new NetlistBuilder();
    builder.addOutput('y', builder.addGate(gate));
    return builder.build();
  };
  const values = [Gate.Zero, Gate.One, Gate.Unknown];
  const fails = values.map((golden) =>
    values.map((revised) => failures(buildMiter(matchPorts(constant(golden), constant(revised))))[0]).join(''),
  );
  expect(fails).toEqual(['011', '101', '000']);
});
