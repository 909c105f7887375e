/**
 * Yosys turns some arrays into lists of registers. It then drops the high bits of their indices and invents the words
 * below their lowest, so that an index out of range would read or write some word. We undo both by elaborating again
 * with each index of such an array shifted by zero. That leaves a cell which has the whole index, and the width of the
 * zero, which Yosys works out from the array's declaration, tells us the lowest word.
 */

import { Bit, type Bits, type Cell, pin, type RtlModule, switchesOf } from './rtlil.js';

/** The width of the zero for an array that starts at 0: one that no design would use. */
const MARK_WIDTH = 1009;
const LIST_ADDRESS = /^\$mem2reg_(?:rd|wr)\$.*?([A-Za-z_]\w*)\$[^$]*\$\d+_ADDR$/;
const TOKEN = /("(?:[^"\\\n]|\\.)*"|\\\S+|::|\bmodule\s+[\w$]+|[\w$]+\s*\[|[[\]?:])/;

/** The arrays that are affected, as `module array`. */
export function listedArrays(modules: Iterable<RtlModule>): Set<string> {
  const arrays = new Set<string>();
  for (const { sourceName, wires } of modules) {
    for (const name of wires.keys()) {
      const array = LIST_ADDRESS.exec(name)?.[1];
      if (array) arrays.add(`${sourceName} ${array}`);
    }
  }
  return arrays;
}

interface Bracket {
  readonly array: string;
  /** Where it opens, and where its colon is if it holds a range. */
  readonly opening: number;
  colon?: number;
  questions: number;
}

/** The text has no comments. Lines stay where they are. */
export function markIndices(text: string, arrays: ReadonlySet<string>): string {
  const pieces = text.split(TOKEN);
  const between = (from: number, to: number): string =>
    `(${pieces
      .slice(from + 1, to)
      .join('')
      .replaceAll('\n', ' ')})`;
  const lowest = new Map<string, string>();
  const open: Bracket[] = [];
  let module = '';
  for (let i = 1; i < pieces.length; i += 2) {
    const [token, bracket] = [pieces[i], open.at(-1)];
    if (token.startsWith('\\')) continue;
    if (token.endsWith('[')) open.push({ array: `${module} ${token.slice(0, -1).trim()}`, opening: i, questions: 0 });
    else if (token.startsWith('module')) module = token.slice('module'.length).trim();
    else if (bracket && token === '?') bracket.questions++;
    else if (bracket && token === ':' && bracket.questions-- === 0) bracket.colon = i;
    else if (bracket && token === ']' && open.pop() && arrays.has(bracket.array)) {
      const { array, opening, colon } = bracket;
      if (colon === undefined) {
        pieces[opening] += '(';
        pieces[i] = `)<<<{(${MARK_WIDTH}+${lowest.get(array) ?? 0}){1'b0}}]`;
      } else if (!/[+-]\s*$/.test(pieces[colon - 1])) {
        const [left, right] = [between(opening, colon), between(colon, i)];
        lowest.set(array, `(${left}<${right}?${left}:${right})`);
      }
    }
  }
  return pieces.join('');
}

function isMark(cell: Cell): boolean {
  const amount = pin(cell, 'B');
  return cell.type === '$sshl' && amount.length >= MARK_WIDTH && amount.every((bit) => bit === Bit.Zero);
}

function numberOf(label: Bits): number {
  return label.reduce((sum, bit, i) => sum + bit * 2 ** i, 0);
}

/** Makes each switch on a marked index test all of it, and one bit more that is not 0 if it is negative or x. */
export function restoreIndices(module: RtlModule): void {
  const markOf = new Map(module.cells.filter(isMark).map((cell) => [pin(cell, 'Y')[0], cell]));
  if (markOf.size === 0) return;
  const sourceOf = new Map(module.connections.map(({ target, value }) => [target[0], value[0]]));
  for (const choice of module.processes.flatMap(({ body }) => switchesOf(body))) {
    const mark = markOf.get(choice.selector[0]) ?? markOf.get(sourceOf.get(choice.selector[0]) ?? Bit.Zero);
    if (!mark) continue;
    if (mark.type !== '$index') mark.pins.set('\\Y', [...pin(mark, 'Y'), module.bitCount++]);
    mark.type = '$index';
    const selector = pin(mark, 'Y');
    const lowest = pin(mark, 'B').length - MARK_WIDTH;
    choice.selector = selector;
    for (const { labels } of choice.branches) {
      for (const [i, label] of labels.entries()) {
        labels[i] = selector.map((_, bit) => (numberOf(label) < lowest ? Bit.Unknown : (label[bit] ?? Bit.Zero)));
      }
    }
  }
}
