/** Gives the switches that Yosys makes for a list of registers the whole of their index. See array-text.ts. */

import { Bit, type Bits, type Cell, pin, type RtlModule, switchesOf } from './rtlil.js';

/** The width of the zero that marks the index of an array that starts at 0: one that no design would use. */
export const MARK_WIDTH = 1009;

/** Between the mark and the switch, Yosys may take off an offset, turn the index round and add the other dimensions. */
const MOST_STEPS = 3;

/** Each such switch then also tests one bit more, which is not 0 if the index is negative or x. */
export function restoreIndices(module: RtlModule): void {
  if (!module.cells.some(isMark)) return;
  const cellOf = new Map(module.cells.map((cell) => [pin(cell, 'Y')[0], cell]));
  const sourceOf = new Map(module.connections.map(({ target, value }) => [target[0], value[0]]));
  const markBehind = (cell: Cell | undefined, steps: number): Cell | undefined => {
    if (!cell || isMark(cell)) return cell;
    if (steps === 0 || (cell.type !== '$add' && cell.type !== '$sub')) return undefined;
    return markBehind(cellOf.get(pin(cell, 'A')[0]), steps - 1) ?? markBehind(cellOf.get(pin(cell, 'B')[0]), steps - 1);
  };

  for (const choice of module.processes.flatMap(({ body }) => switchesOf(body))) {
    const [lowestBit = Bit.Zero] = choice.selector;
    const index = cellOf.get(sourceOf.get(lowestBit) ?? lowestBit);
    const mark = markBehind(index, MOST_STEPS);
    if (!index || !mark) continue;
    const selector = Array.from({ length: pin(index, 'Y').length + 1 }, () => module.bitCount++);
    const pins = new Map(Object.entries({ '\\A': pin(index, 'Y'), '\\Y': selector }));
    module.cells.push({ ...index, type: '$index', pins });
    choice.selector = selector;
    const lowestWord = pin(mark, 'B').length - MARK_WIDTH;
    for (const { labels } of choice.branches) {
      for (const [i, label] of labels.entries()) {
        labels[i] = selector.map((_, bit) => (numberOf(label) < lowestWord ? Bit.Unknown : (label[bit] ?? Bit.Zero)));
      }
    }
  }
}

function isMark(cell: Cell): boolean {
  const amount = pin(cell, 'B');
  return cell.type === '$sshl' && amount.length >= MARK_WIDTH && amount.every((bit) => bit === Bit.Zero);
}

function numberOf(label: Bits): number {
  return label.reduce((sum, bit, i) => sum + bit * 2 ** i, 0);
}
