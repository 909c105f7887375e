/**
 * Yosys unrolls a `for` loop as if nothing in its body assigned its counter, so `i = N` does not end it. We mark each such
 * assignment. It is refused if it becomes logic, and not in a function that gives a constant, where Yosys follows it.
 */

import { findDeclarations } from './declared.js';
import { outerPlaces, quote, type Token } from './tokens.js';

const MARK = "(*xec_counter*)if (1'b0); else ";
const OPENS = /^(?:begin|case[xz]?)$/;
const CLOSES = /^(?:end|endcase)$/;
const ASSIGNS = /^ ?(?:(?:[-+*/%&|^]|<<<?|>>>?)?=(?!=)|\+\+|--)/;

export function markWritesToCounters(tokens: readonly Token[]): void {
  const declared = findDeclarations(tokens);
  const marked = new Set<number>();
  for (const [loop, { word }] of tokens.entries()) {
    const counter = word === 'for' ? counterOf(tokens, loop) : undefined;
    if (counter === undefined) continue;
    const start = tokens[loop + 1].partner + 1;
    const body = outerPlaces(tokens, start, endOfBody(tokens, start));
    const uses = body.filter((at) => tokens[at].word === tokens[counter].word && tokens[at - 1].word !== '.');
    if (uses.some((at) => declared.has(at))) continue;
    for (const at of uses) {
      if (/^(?:\+\+|--)$/.test(tokens[at - 1].word)) marked.add(at - 1);
      else if (ASSIGNS.test(quote(tokens.slice(at + 1, at + 5), 'word'))) marked.add(at);
    }
  }
  for (const at of marked) tokens[at].text = MARK + tokens[at].text;
}

/** The place of the name before the first `=` in the loop's header. */
function counterOf(tokens: readonly Token[], loop: number): number | undefined {
  const equals = outerPlaces(tokens, loop + 2, tokens[loop + 1].partner).find((at) => tokens[at].word === '=');
  return equals && equals - 1;
}

/** The place after the statement that starts here. */
function endOfBody(tokens: readonly Token[], start: number): number {
  let [depth, openIfs] = [0, 0];
  for (let at = start; at < tokens.length - 1; at = Math.max(at, tokens[at].partner) + 1) {
    const { word } = tokens[at];
    depth += Number(OPENS.test(word)) - Number(CLOSES.test(word));
    if (depth === 0 && word === 'if') openIfs++;
    if (depth > 0 || !(word === ';' || CLOSES.test(word))) continue;
    if (tokens[at + 1].word !== 'else' || openIfs-- === 0) return at + 1;
  }
  return start;
}
