/**
 * Yosys turns some arrays into lists of registers, and then drops the high bits of their indices, so that an index out
 * of range would read or write some other word. We get the bits back by elaborating again with each index of such an
 * array wrapped in a shift by nothing, which leaves a cell that we can recognise and that still has all of them.
 */

import { Bit, pin, type RtlModule, switchesOf } from './rtlil.js';

const MARK_WIDTH = 61;
const LIST_ADDRESS = /^\$mem2reg_(?:rd|wr)\$.*?([A-Za-z_]\w*)\$[^$]*\$\d+_ADDR$/;

/** The names of the arrays that are affected. */
export function listedArrays(modules: Iterable<RtlModule>): Set<string> {
  return new Set(
    [...modules].flatMap(({ wires }) => [...wires.keys()].flatMap((name) => LIST_ADDRESS.exec(name)?.[1] ?? [])),
  );
}

/** The text has no comments. Lines stay where they are. */
export function markIndices(text: string, arrays: ReadonlySet<string>): string {
  const open: { readonly piece: number; marked: boolean; questions: number }[] = [];
  const pieces = text.split(/("(?:[^"\\\n]|\\.)*"|\\\S+|::|[\w$]+\s*\[|[[\]?:])/);
  for (const [piece, token] of pieces.entries()) {
    const bracket = open.at(-1);
    if (piece % 2 === 0 || token.startsWith('\\')) continue;
    if (token.endsWith('[')) open.push({ piece, marked: arrays.has(token.slice(0, -1).trim()), questions: 0 });
    else if (bracket && token === '?') bracket.questions++;
    // A colon without a question mark makes it a range.
    else if (bracket && token === ':' && bracket.questions-- === 0) bracket.marked = false;
    else if (bracket && token === ']' && open.pop()?.marked) {
      pieces[bracket.piece] += '(';
      pieces[piece] = `)<<<${MARK_WIDTH}'d0]`;
    }
  }
  return pieces.join('');
}

/** Makes each switch on a marked index test all of it, and one bit more that is not 0 if it is negative or x. */
export function restoreIndices(module: RtlModule): void {
  const marks = module.cells.filter((cell) => cell.type === '$sshl' && pin(cell, 'B').length === MARK_WIDTH);
  const markOf = new Map(
    marks.filter((cell) => pin(cell, 'B').every((bit) => bit === Bit.Zero)).map((cell) => [pin(cell, 'Y')[0], cell]),
  );
  if (markOf.size === 0) return;
  const sourceOf = new Map(module.connections.map(({ target, value }) => [target[0], value[0]]));
  for (const choice of module.processes.flatMap(({ body }) => switchesOf(body))) {
    const lowest = choice.selector[0];
    const mark = markOf.get(lowest) ?? markOf.get(sourceOf.get(lowest) ?? Bit.Zero);
    if (!mark) continue;
    if (mark.type !== '$index') mark.pins.set('\\Y', [...pin(mark, 'Y'), module.bitCount++]);
    mark.type = '$index';
    const selector = pin(mark, 'Y');
    choice.selector = selector;
    for (const { labels } of choice.branches) {
      for (const [i, label] of labels.entries()) labels[i] = selector.map((_, bit) => label[bit] ?? Bit.Zero);
    }
  }
}
