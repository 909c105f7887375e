/**
 * Yosys lets an array's index that is out of range select some other word, in two ways. It joins the indices of several
 * dimensions into one without checking each. And when it turns an array into a list of registers, it drops the index's
 * high bits and invents the words below the lowest. So we elaborate such designs again with their indices rewritten:
 *
 * - With several dimensions, the last index becomes huge if any is out of range.
 * - The index is shifted by zero. That leaves a cell which has all its bits for array-index.ts to find, and the width
 *   of the zero, which Yosys works out from the array's declaration, tells it the lowest word.
 */

import type { Design } from '../design/design.js';
import { MARK_WIDTH } from './array-index.js';
import { isFromSource, type RtlModule } from './rtlil.js';

/** By `file:line:name` of its declaration, whether an array has become a list of registers. */
export type Arrays = ReadonlyMap<string, boolean>;

/** Verilog expressions. */
interface Bounds {
  readonly low: string;
  readonly high: string;
}

const LIST_ADDRESS = /^\$mem2reg_(?:rd|wr)\$(\\.*)\$[^$]*\$\d+_ADDR$/;
const NOWHERE = "32'h40000000";

/** The arrays that have an index which is not constant. */
export function findArrays(design: Design, modules: Iterable<RtlModule>): Arrays {
  const arrays = new Map<string, boolean>();
  const add = (name: string, position: number | undefined, isList: boolean): void => {
    const location = position === undefined ? undefined : design.location(position);
    const key = `${location?.file}:${location?.line}:${/[\w$]*$/.exec(name)}`;
    if (location && isFromSource(name)) arrays.set(key, isList || (arrays.get(key) ?? false));
  };
  for (const { wires, memories } of modules) {
    for (const { name, position } of memories) add(name, position, false);
    for (const wire of wires.keys()) {
      const name = LIST_ADDRESS.exec(wire)?.[1];
      if (name) add(name, wires.get(`${name}[0]`)?.position, true);
    }
  }
  return arrays;
}

/** The text has no comments. Lines stay where they are. */
export function rewriteIndices(text: string, file: string, arrays: Arrays): string {
  const inScope = new Map<string, { readonly dimensions: Bounds[]; readonly isList: boolean }>();
  const declared = new Set<string>();
  let line = 1;

  const rewrite = (passage: string): string => {
    const token = /"(?:[^"\\\n]|\\.)*"|\\\S+|[\w$`']+|\n/g;
    let [result, copied] = ['', 0];
    for (let match = token.exec(passage); match; match = token.exec(passage)) {
      const [word] = match;
      if (word === '\n') line++;
      if (word === 'endmodule') inScope.clear();
      const key = `${file}:${line}:${word}`;
      const array = inScope.get(word);
      if (arrays.has(key) && !declared.has(key)) {
        declared.add(key);
        const dimensions = bracketsAt(passage, token.lastIndex).map(({ inside }) => boundsOf(inside));
        inScope.set(word, { dimensions, isList: arrays.get(key) === true });
      } else if (array && (array.isList || array.dimensions.length > 1)) {
        const count = Math.max(array.dimensions.length, 1);
        const brackets = bracketsAt(passage, token.lastIndex).slice(0, count);
        if (brackets.length < count || brackets.some(({ inside }) => splitRange(inside).length > 1)) continue;
        line += brackets.reduce((sum, { before }) => sum + before.split('\n').length - 1, 0);
        const indices = checked(
          brackets.map(({ inside }) => rewrite(inside)),
          array.dimensions,
        );
        result +=
          passage.slice(copied, token.lastIndex) + brackets.map(({ before }, i) => `${before}[${indices[i]}]`).join('');
        copied = token.lastIndex = brackets[count - 1].end;
      }
    }
    return result + passage.slice(copied);
  };
  return rewrite(text);
}

function checked(indices: readonly string[], dimensions: readonly Bounds[]): string[] {
  const mark = (index: string, lowest = '0'): string => `(${index})<<<{(${MARK_WIDTH}+${lowest}){1'b0}}`;
  if (indices.length === 1) return [mark(indices[0], dimensions[0]?.low)];
  const tests = dimensions.map(({ low, high }, i) => `{${oneLine(indices[i])}}-${low}<=${high}-${low}`);
  return indices.with(-1, mark(`${tests.join('&&')}?{${indices.at(-1)}}:${NOWHERE}`));
}

/** The run of `[...]` that starts at `from`. */
function bracketsAt(text: string, from: number): { before: string; inside: string; end: number }[] {
  const found = [];
  const opening = /\s*\[/y;
  for (opening.lastIndex = from; ; ) {
    const before = opening.exec(text)?.[0].slice(0, -1);
    if (before === undefined) return found;
    let end = opening.lastIndex;
    for (let depth = 1; depth > 0; end++) {
      if (end === text.length) return found;
      depth += Number(text[end] === '[') - Number(text[end] === ']');
    }
    found.push({ before, inside: text.slice(opening.lastIndex, end - 1), end });
    opening.lastIndex = end;
  }
}

/** The two ends of a range, or the text alone if it is not one. */
function splitRange(text: string): string[] {
  let depth = 0;
  for (const { 0: token, index } of text.matchAll(/::|[[\](){}?:]/g)) {
    if (token === ':' && depth === 0) return [text.slice(0, index), text.slice(index + 1)];
    if (token !== '::') depth += '[({?'.includes(token) ? 1 : -1;
  }
  return [text];
}

function boundsOf(dimension: string): Bounds {
  const [left, right] = splitRange(oneLine(dimension)).map((end) => `(${end})`);
  if (right === undefined) return { low: '0', high: `(${left}-1)` };
  return { low: `(${left}<${right}?${left}:${right})`, high: `(${left}<${right}?${right}:${left})` };
}

function oneLine(text: string): string {
  return text.replace(/\\?\n/g, ' ');
}
