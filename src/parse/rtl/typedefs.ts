/**
 * Yosys forgets the packed dimensions of a `typedef` that has several, so that `word[1]` is a bit and not a byte. We spell
 * such a type out in each declaration. Where Yosys would not read that, selecting from the name is refused.
 */

import { findDeclarations } from './declared.js';
import { endOfStatement, isName, outerPlaces, quote, type Refuse, respell, type Token } from './tokens.js';

/** Verilog text. Without a base, the type cannot be spelt out. */
interface PackedType {
  readonly base?: string;
  readonly ranges: readonly string[];
}

const VECTOR_BASE = /^(?:logic|bit|reg)(?: (?:un)?signed)?$/;

export function spellOutPackedTypes(tokens: readonly Token[], refuse: Refuse): void {
  const declared = findDeclarations(tokens);
  /** Those of a package are also under `package::name`, spelt for use outside it. */
  let types = new Map<string, PackedType>();
  let flattened = new Set<string>();
  let outside = { types, flattened };
  let prefix = '';
  let typedefEnd = 0;

  for (const [at, { word }] of tokens.entries()) {
    if (/^(?:module|interface|package)$/.test(word)) {
      outside = { types, flattened };
      [types, flattened] = [new Map(types), new Set(flattened)];
      prefix = word === 'package' ? `${tokens[at + 1].word}::` : '';
    } else if (/^end(?:module|interface|package)$/.test(word)) {
      ({ types, flattened } = outside);
      prefix = '';
    } else if (word === 'typedef') {
      typedefEnd = endOfStatement(tokens, at);
      for (const [scope, qualifier] of [[types, ''] as const, ...(prefix ? [[outside.types, prefix] as const] : [])]) {
        const { name, type } = readTypedef(tokens, at, typedefEnd, scope, qualifier);
        if (type) scope.set(qualifier + name, type);
        else scope.delete(qualifier + name);
      }
    } else if (tokens[at + 1]?.word === '[' && !declared.has(at) && flattened.has(qualified(tokens, at))) {
      refuse(
        at,
        `'${word}' has a type with several packed dimensions, and must be copied to a variable to select from it`,
      );
    }

    const start = tokens[at - 1]?.word === '::' ? at - 2 : at;
    const type = types.get(qualified(tokens, at));
    if (!type || (at < typedefEnd && !isMember(tokens, start))) continue;
    const name = afterRanges(tokens, at + 1);
    if (!declared.has(name)) continue;
    const isParameter = /^(?:parameter|localparam|function|automatic)$/.test(tokens[start - 1].word);
    if (type.base !== undefined && !isParameter) {
      respell(tokens.slice(start, at + 1), type.base);
      tokens[name - 1].text += ` ${type.ranges.join('')}`;
      continue;
    }
    for (const place of outerPlaces(tokens, name, endOfStatement(tokens, name))) {
      if (declared.get(place) !== declared.get(name)) continue;
      flattened.add(tokens[place].word);
      if (prefix) outside.flattened.add(prefix + tokens[place].word);
    }
  }
}

function qualified(tokens: readonly Token[], at: number): string {
  return (tokens[at - 1]?.word === '::' ? `${tokens[at - 2].word}::` : '') + tokens[at].word;
}

function isMember(tokens: readonly Token[], start: number): boolean {
  return /^[{;]$/.test(tokens[start - 1].word);
}

function afterRanges(tokens: readonly Token[], start: number): number {
  let at = start;
  while (tokens[at].word === '[') at = tokens[at].partner + 1;
  return at;
}

/** Gives a type only if it has several packed dimensions. `qualifier` goes before each name of its package. */
function readTypedef(
  tokens: readonly Token[],
  start: number,
  end: number,
  types: ReadonlyMap<string, PackedType>,
  qualifier: string,
): { name: string; type?: PackedType } {
  const places = outerPlaces(tokens, start + 1, end);
  const name = places.findLast((at) => isName(tokens[at].word)) ?? start;
  const brackets = places.filter((at) => at < name && tokens[at].word === '[');
  const baseEnd = brackets[0] ?? name;
  const text = (from: number, to: number): string => {
    const isLocal = (at: number): boolean =>
      isName(tokens[at].word) && tokens[at + 1].word !== '::' && !/^(?:::|\.)$/.test(tokens[at - 1].word);
    const words = tokens.slice(from, to).map((token, i) => ({
      ...token,
      word: (isLocal(from + i) ? qualifier : '') + token.word,
    }));
    return quote(words, 'word').trim();
  };
  const written = quote(tokens.slice(start + 1, baseEnd), 'word').trim();
  const isVector = VECTOR_BASE.test(written);
  const own = brackets.map((at) => text(at, tokens[at].partner + 1));
  const inner = types.get(qualifier + written) ?? types.get(written);
  if (!inner && own.length < (isVector ? 2 : 1)) return { name: tokens[name].word };

  const isPlain = name === end - 1 && !written.includes('{');
  const base = inner ? inner.base : isVector ? written : text(start + 1, baseEnd);
  return {
    name: tokens[name].word,
    type: { base: isPlain ? base : undefined, ranges: [...own, ...(inner?.ranges ?? [])] },
  };
}
