/** Where Yosys would give the source another meaning than Verilog does, it is given other text. */

import { rewriteIndices } from './array-text.js';
import { checkInterfaces } from './interfaces.js';
import { markWritesToCounters } from './loops.js';
import type { RtlModule } from './rtlil.js';
import { endOfStatement, outerPlaces, placeOf, quote, type Refuse, spell, type Token, tokenise } from './tokens.js';
import { clearTwoStateVariables } from './two-state.js';
import { spellOutPackedTypes } from './typedefs.js';

/** One whose left end is a number, before the name that it declares. */
const DECLARED_RANGE = /\[ ?(\d+) ?:([^\]]*)\] ?[A-Za-z_\\]/g;
const PART_SELECT = /\[[^\]]*:[^\]]*\] ?[^ A-Za-z_\\]/;
/** The sign of a `case` matters only where a signed value is widened, which an `integer` beside others is not. */
const SIGNED_NOT_32_BITS = /\b(?:signed|byte|shortint|longint)\b|' ?s[bodh]/i;

/** `modules` are what Yosys made of the preprocessed `text`. Returns undefined if they can stand. */
export function rewrite(
  text: string,
  modules: readonly RtlModule[],
  errorAt: (place: string, message: string) => Error,
): string | undefined {
  const tokens = tokenise(text);
  const refuse: Refuse = (at, message) => {
    throw errorAt(placeOf(tokens, at), message);
  };
  spellOutPackedTypes(tokens, refuse);
  checkInterfaces(tokens, refuse);
  rewriteIndices(tokens, modules);
  keepFromFolding(tokens);
  mendBuffers(tokens);
  markWritesToCounters(tokens);
  signEnums(tokens);
  clearTwoStateVariables(tokens);
  return tokens.some((token) => token.text !== token.word) ? spell(tokens) : undefined;
}

/**
 * Yosys works out a function of constant arguments by itself. There no wildcard matches, a part of an ascending range
 * is the wrong part, and each label of a `case` is signed without regard to the others. A statement that it cannot work out
 * makes it build the logic instead, or fail if it needs a constant.
 */
function keepFromFolding(tokens: readonly Token[]): void {
  const hasSignedParameter = tokens.some(
    ({ word }, at) =>
      /^(?:parameter|localparam|enum)$/.test(word) &&
      SIGNED_NOT_32_BITS.test(quote(tokens.slice(at, endOfStatement(tokens, at)), 'word')),
  );
  let start = 0;
  for (const [end, token] of tokens.entries()) {
    if (token.word === 'function') start = end;
    if (token.word !== 'endfunction') continue;
    const text = quote(tokens.slice(start, end), 'word');
    const ascends = [...text.matchAll(DECLARED_RANGE)].some(([, left, right]) =>
      Number.isNaN(Number(right)) ? Number(left) <= 1 : Number(left) < Number(right),
    );
    const signedCase = /\bcase\b/.test(text) && (hasSignedParameter || SIGNED_NOT_32_BITS.test(text));
    if (/\bcase[xz]\b/.test(text) || signedCase || (ascends && PART_SELECT.test(text)))
      token.text = `$monitor; ${token.text}`;
  }
}

/** An `enum` without a base type is an `int`, and Yosys would make it unsigned. */
function signEnums(tokens: readonly Token[]): void {
  for (const [at, token] of tokens.entries()) {
    if (token.word === 'enum' && tokens[at + 1].word === '{') token.text = 'enum int';
  }
}

/**
 * Yosys makes a wire of a buffer, which would pass z on; two inversions make that x.
 * It also enables `notif0` by a 1, so that is spelt as a `bufif0` of the inverse.
 */
function mendBuffers(tokens: readonly Token[]): void {
  for (const [gate, { word }] of tokens.entries()) {
    if (!/^(?:buf|bufif[01]|notif0)$/.test(word)) continue;
    if (word === 'notif0') tokens[gate].text = 'bufif0';
    for (let at = gate + 1; at < tokens.length && tokens[at].word !== ';'; at = Math.max(at, tokens[at].partner) + 1) {
      if (tokens[at].word !== '(' || !/^[,;]$/.test(tokens[tokens[at].partner + 1].word)) continue;
      const end = tokens[at].partner;
      const bounds = [...outerPlaces(tokens, at + 1, end).filter((place) => tokens[place].word === ','), end];
      const [before, after] = word === 'buf' ? bounds.slice(-2) : bounds;
      if (after === undefined) continue;
      tokens[before].text += word === 'notif0' ? '~((' : '~(~(';
      tokens[after].text = `))${tokens[after].text}`;
    }
  }
}
