/** Tells the names that are being declared from those that are being used, without parsing. */

import { isName, type Token } from './tokens.js';

/** Where the type that declares a name ends: its last word, and how many ranges follow that. */
export interface TypeEnding {
  readonly word: string;
  readonly ranges: number;
  /** The places of that word, and of the first name. */
  readonly start: number;
  readonly end: number;
}

/** The words that an operand or a statement can follow. After any other word, a name is declared. */
const BEFORE_USE = new Set(
  `always always_comb always_latch assign begin deassign default do else end endcase final force forever fork iff initial
   inside join negedge or posedge release return`.split(/\s+/),
);

/** By the place of the name. Some keywords are among them, as in `input wire`. */
export function findDeclarations(tokens: readonly Token[]): Map<number, TypeEnding> {
  const found = new Map<number, TypeEnding>();
  /** For each level of brackets, the type of the declaration that a comma would continue. */
  const lists: (TypeEnding | undefined)[] = [undefined];
  for (const [at, { word, partner }] of tokens.entries()) {
    if (partner > at) lists.push(undefined);
    else if (partner < at) lists.pop();
    else if (word === ';') lists[lists.length - 1] = undefined;
    else if (isName(word)) {
      const type = tokens[at - 1]?.word === ',' ? lists.at(-1) : typeBefore(tokens, at);
      if (!type) continue;
      found.set(at, type);
      lists[lists.length - 1] = type;
    }
  }
  return found;
}

function typeBefore(tokens: readonly Token[], name: number): TypeEnding | undefined {
  let [at, ranges] = [name - 1, 0];
  for (; tokens[at]?.word === ']'; ranges++) at = tokens[at].partner - 1;
  const word = tokens[at]?.word;
  const isLabelOrDelay = /^[:#@]$/.test(tokens[at - 1]?.word ?? '');
  const isType = word === '}' || (isName(word) && !BEFORE_USE.has(word) && !isLabelOrDelay);
  return isType ? { word, ranges, start: at, end: name } : undefined;
}
