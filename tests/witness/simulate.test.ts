import { expect, test } from 'vitest';
import { Gate, type Netlist } from '../../src/netlist/netlist.js';
import { simulate, spellValue } from '../../src/witness/simulate.js';

/** The gate's output for every tuple of 0, 1 and x, in that order, with the last fan-in changing fastest. */
function table(gate: Gate, arity: number) {
  let text = '';
  for (let row = 0; row < 3 ** arity; row++) {
    const netlist = {
      gates: Uint8Array.of(Gate.Zero, Gate.One, Gate.Unknown, gate),
      faninStart: Int32Array.of(0, 0, 0, 0, arity),
      fanins: Int32Array.from(row.toString(3).padStart(arity, '0'), Number),
    } as Netlist;
    text += spellValue(simulate(netlist, [])[3]);
  }
  return text;
}

test.each([
  ['Buf', 1, '01x'],
  ['Not', 1, '10x'],
  ['And', 1, '01x'],
  ['Nor', 1, '10x'],
  ['And', 2, '000 01x 0xx'],
  ['Nand', 2, '111 10x 1xx'],
  ['Or', 2, '01x 111 x1x'],
  ['Nor', 2, '10x 000 x0x'],
  ['Xor', 2, '01x 10x xxx'],
  ['Xnor', 2, '10x 01x xxx'],
  ['DontCare', 2, '0xx 1xx xxx'],
  ['Mux', 3, '000 01x 0xx  10x 111 1xx  x0x x1x xxx'],
  ['And', 3, '000 000 000  000 01x 0xx  000 0xx 0xx'],
  ['Or', 3, '01x 111 x1x  111 111 111  x1x 111 x1x'],
  ['Xnor', 3, '10x 01x xxx  01x 10x xxx  xxx xxx xxx'],
] as const)('%s of %d', (name, arity, expected) => {
  expect(table(Gate[name], arity)).toBe(expected.replaceAll(' ', ''));
});
