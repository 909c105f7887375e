/** Yosys keeps only the width of a signal in an interface, so whatever needs its sign or its range is refused. */

import { findDeclarations } from './declared.js';
import { quote, type Refuse, type Token } from './tokens.js';

const PLAIN_VECTOR = /^(?:wire|reg|logic|bit|input|output|inout|unsigned)(?:\[[^\]]*:0\])?$/;

export function checkInterfaces(tokens: readonly Token[], refuse: Refuse): void {
  const [signed, shaped] = [new Set<string>(), new Set<string>()];
  if (!tokens.some(({ word }) => word === 'endinterface')) return;
  let inInterface = false;
  const declared = findDeclarations(tokens);
  for (const [at, { word }] of tokens.entries()) {
    if (/^(?:end)?(?:interface|module)$/.test(word)) inInterface = word === 'interface';
    const type = declared.get(at);
    if (!inInterface || !type || /^(?:parameter|localparam)$/.test(tokens[type.start - 1]?.word)) continue;
    const text = quote(tokens.slice(type.start, type.end), 'text').replaceAll(' ', '');
    if (/^(?:signed|integer|int|longint|shortint|byte)$/.test(type.word)) signed.add(word);
    else if (!PLAIN_VECTOR.test(text)) shaped.add(word);
  }
  for (const [at, { word }] of tokens.entries()) {
    if (tokens[at - 1]?.word !== '.' || tokens[at + 1].word === '(') continue;
    if (signed.has(word))
      refuse(at, `'${word}' is a signed signal of an interface; declare it unsigned and use $signed`);
    if (shaped.has(word) && tokens[at + 1].word === '[') {
      refuse(at, `'${word}' is in an interface and its range is not [N:0], so it must be copied to select from it`);
    }
  }
}
