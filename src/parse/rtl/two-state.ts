/** In an automatic function or task, a variable of a two-state type starts each call at 0. Yosys would leave it x. */

import { findDeclarations } from './declared.js';
import { endOfStatement, isName, outerPlaces, type Token } from './tokens.js';

const TWO_STATE = /^(?:bit|byte|shortint|int|longint)$/;
const DECLARES = /^(?:input|output|inout|reg|logic|integer|real|parameter|localparam|typedef|struct|enum)$/;

export function clearTwoStateVariables(tokens: readonly Token[]): void {
  const declared = findDeclarations(tokens);
  /** Whether each `typedef` so far is of a two-state type. */
  const types = new Map<string, boolean>();
  const isTwoState = (word: string): boolean => TWO_STATE.test(word) || types.get(word) === true;

  /** The names that a statement or a function's header declares without a value, and where it ends. */
  const statementAt = (start: number): { names: string[]; end: number } => {
    const end = endOfStatement(tokens, start);
    const places = outerPlaces(tokens, start, end);
    const type = places.find((at) => isTwoState(tokens[at].word)) ?? end;
    const bare = places.filter((at) => at > type && declared.has(at) && /^[,;(]$/.test(tokens[at + 1].word));
    return { names: bare.map((at) => tokens[at].word), end };
  };
  /** Puts the assignments after the declarations that start here. */
  const clear = (start: number, names: string[]): void => {
    let at = start;
    const declares = ({ word }: Token): boolean => DECLARES.test(word) || TWO_STATE.test(word) || types.has(word);
    while (at < tokens.length - 1 && declares(tokens[at])) {
      const statement = statementAt(at);
      if (isTwoState(tokens[at].word)) names.push(...statement.names);
      at = statement.end + 1;
    }
    tokens[at - 1].text += names.map((name) => ` ${name}=0;`).join('');
  };

  let isAutomatic = false;
  for (const [at, { word }] of tokens.entries()) {
    if (word === 'typedef') {
      const { names, end } = statementAt(at);
      if (isName(tokens[end - 1].word)) types.set(tokens[end - 1].word, names.length > 0);
    } else if (word === 'endfunction' || word === 'endtask') isAutomatic = false;
    else if ((word === 'function' || word === 'task') && tokens[at + 1].word === 'automatic') {
      isAutomatic = true;
      const header = statementAt(at);
      clear(header.end + 1, header.names);
    } else if (word === 'begin' && isAutomatic) clear(at + (tokens[at + 1].word === ':' ? 3 : 1), []);
  }
}
