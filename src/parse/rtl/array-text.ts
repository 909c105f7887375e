/**
 * Yosys departs from Verilog in how it indexes arrays, packed or not:
 *
 * - It joins the indices of several dimensions into one sum. Each then takes that sum's width and sign, so `~i` is far
 *   out of range, and one that is out of range selects some other word.
 * - It takes a memory's index as unsigned.
 * - When it turns an array into a list of registers, it drops the index's high bits and invents the words below the lowest.
 *
 * So we rewrite such indices. The bounds are asked of Yosys, with `$low` and its relatives, since only it knows the
 * scopes, types and parameters. The rewritten text means the same for a plain vector, so a namesake comes to no harm.
 */

import { markIndex } from './array-index.js';
import { findDeclarations } from './declared.js';
import type { RtlModule } from './rtlil.js';
import { isName, outerPlaces, quote, respell, type Token } from './tokens.js';

/** The tokens of an index, or of the base of a `+:` or `-:`. */
interface Select {
  readonly index: readonly Token[];
  readonly isPart: boolean;
}

const LIST_ADDRESS = /^\$mem2reg_(?:rd|wr)\$(\\.*)\$[^$]*\$\d+_ADDR$/;
const VECTOR_TYPE = /^(?:wire|reg|logic|bit|tri|var|input|output|inout|signed|unsigned|parameter|localparam)$/;
const NUMBER_TYPE = /^(?:integer|int|longint|shortint|byte|genvar)$/;
const NARROW_SIGNED = /^(?:\$?signed|byte|shortint)$|'[sS]/;
/** Signed, and wide enough that an integer times the size of a word does not wrap round. */
const WIDE_ZERO = "56'sd0";

export function rewriteIndices(tokens: readonly Token[], modules: readonly RtlModule[]): void {
  const declared = findDeclarations(tokens);
  const lists = new Set(
    modules.flatMap(({ wires }) => [...wires.keys()].flatMap((wire) => LIST_ADDRESS.exec(wire)?.[1] ?? [])).map(stem),
  );
  const arrays = new Set(lists);
  if (tokens.some(({ word }) => NARROW_SIGNED.test(word))) {
    for (const { memories } of modules) for (const { name } of memories) arrays.add(stem(name));
  }
  for (const [at, { word, ranges }] of declared) {
    if (ranges > 1 || !(VECTOR_TYPE.test(word) || NUMBER_TYPE.test(word))) arrays.add(stem(tokens[at].word));
  }

  // Backwards, so that an index within an index comes first.
  for (let at = tokens.length - 2; at >= 0; at--) {
    if (tokens[at + 1].word !== '[' || !isName(tokens[at].word) || declared.has(at)) continue;
    const name = stem(tokens[at].word);
    const { selects, count } = selectsAt(tokens, at + 1);
    const areJoined = selects.length > 1;
    if (!areJoined && !arrays.has(name)) continue;
    const array = quote(tokens.slice(pathStart(tokens, at), at + 1), 'word');
    for (const [i, { index, isPart }] of selects.entries()) {
      if (!areJoined && index.length === 1 && /^\d+$/.test(index[0].word)) continue;
      let value = `(${quote(index, 'text')})`;
      if (!hasEffect(index)) {
        value = areJoined && !isPart ? checked(index, array, i + 1, selects.length) : onItsOwn(index, WIDE_ZERO);
      }
      respell(index, lists.has(name) && !isPart ? markIndex(value, array, count) : value);
    }
  }
}

/** Such an index must not be written twice. */
function hasEffect(index: readonly Token[]): boolean {
  return /\+\+|--|(?:[^=!<>]|<<|>>)=(?!=)/.test(quote(index, 'word'));
}

/** The end of a name, which is the same whatever scopes Yosys has put before it. */
function stem(name: string): string {
  return /[\w$]*$/.exec(name.trimEnd())?.[0] ?? '';
}

/** Of `a[i].b.c`, given the place of `c`. */
function pathStart(tokens: readonly Token[], name: number): number {
  let at = name;
  while (/^(?:\.|::)$/.test(tokens[at - 1]?.word ?? '')) {
    for (at -= 2; tokens[at].word === ']'; ) at = tokens[at].partner - 1;
  }
  return at;
}

/** The selects in the run of brackets that starts here, and the number of brackets, ranges included. */
function selectsAt(tokens: readonly Token[], start: number): { selects: Select[]; count: number } {
  const selects: Select[] = [];
  let [at, count] = [start, 0];
  for (; tokens[at].word === '[' && tokens[at].partner > at; at = tokens[at].partner + 1, count++) {
    const end = tokens[at].partner;
    const outer = outerPlaces(tokens, at + 1, end);
    const all = (pattern: RegExp): number[] => outer.filter((place) => pattern.test(tokens[place].word));
    const [part] = all(/^[-+]:$/);
    const isRange = all(/^:$/).length > all(/^\?$/).length;
    if (!isRange && end > at + 1)
      selects.push({ index: tokens.slice(at + 1, part ?? end), isPart: part !== undefined });
  }
  const isScope = tokens[at].word === '.';
  return { selects: isScope ? [] : selects, count };
}

/** The index as it is on its own, whatever surrounds it: signed, and at least as wide as `zero`. */
function onItsOwn(index: readonly Token[], zero: string): string {
  const text = quote(index, 'text');
  const isSigned = `(1 ? 1'sb1:(${quote(index, 'word')}))<1'sb0`;
  return `(${isSigned} ? $signed(${text}):1 ? $signed({1'b0,${text}}):${zero})`;
}

/** Out of range, an index becomes so large that the sum is out of range too. Each outweighs all that follow it. */
function checked(index: readonly Token[], array: string, dimension: number, count: number): string {
  const [low, high] = ['low', 'high'].map((end) => `$signed($${end}(${array},${dimension}))`);
  const isWordAndBit = `$dimensions(${array})==2&&$unpacked_dimensions(${array})==1`;
  const fits = `(${isWordAndBit} ? 1'b1:{${onItsOwn(index, '0')}-${low}}<={${high}-${low}})`;
  const far = `${low}+(2*$signed($bits(${array}))+1)*${2 ** (count - dimension + 1)}`;
  return `(${fits} ? ${onItsOwn(index, WIDE_ZERO)}:${far})`;
}
