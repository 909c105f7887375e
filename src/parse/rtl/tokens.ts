/** Preprocessed Verilog as tokens that can be respelt, with every line staying where it is. */

export interface Token {
  /** As the source spells it. */
  readonly word: string;
  /** What stands before it: spaces, comments, text that is not translated, and the preprocessor's marks of files. */
  readonly gap: string;
  text: string;
  /** Of a bracket, the place of the one that goes with it. Otherwise its own. */
  partner: number;
}

/** Throws an error about the token in this place. */
export type Refuse = (at: number, message: string) => never;

const PRAGMA = String.raw`/\*\s*(?:synopsys|synthesis)\s+translate_`;
const GAP = String.raw`\s+|${PRAGMA}off[\s\S]*?${PRAGMA}on\s*\*/|/\*[\s\S]*?\*/|\x60file_(?:push[^\n]*|pop)`;
/** The attributes are ours: the user's have been blanked. */
const TOKEN = new RegExp(
  String.raw`((?:${GAP}|\(\*\w+\*\))*)("(?:[^"\\\n]|\\.)*"|\\\S+\s|[\w$\x60']+|::|\+\+|--|[-+]:|[^\s]|$)`,
  'gy',
);

export function tokenise(text: string): Token[] {
  const tokens: Token[] = [];
  const open: number[] = [];
  for (const [, gap, word] of text.matchAll(TOKEN)) {
    const at = tokens.length;
    tokens.push({ word, gap, text: word, partner: at });
    if (/^[([{]$/.test(word)) open.push(at);
    else if (/^[)\]}]$/.test(word)) {
      tokens[at].partner = open.pop() ?? at;
      tokens[tokens[at].partner].partner = at;
    }
  }
  return tokens;
}

export function spell(tokens: readonly Token[]): string {
  return tokens.map(({ gap, text }) => gap + text).join('');
}

/** A copy of some tokens, on one line. */
export function quote(tokens: readonly Token[], spelling: 'word' | 'text'): string {
  return tokens.map((token) => (token.gap && ' ') + token[spelling].replace('\n', ' ')).join('');
}

/** Puts `text` in the place of the tokens. */
export function respell(tokens: readonly Token[], text: string): void {
  for (const token of tokens) token.text = token.word.endsWith('\n') ? '\n' : '';
  tokens[0].text = text + tokens[0].text;
}

/** The places from `start` up to `end`, without those inside further brackets. */
export function outerPlaces(tokens: readonly Token[], start: number, end: number): number[] {
  const places: number[] = [];
  for (let at = start; at < end; at = Math.max(at, tokens[at].partner) + 1) places.push(at);
  return places;
}

export function isName(word = ''): boolean {
  return /^[A-Za-z_\\]/.test(word);
}

/** The place of the next `;`, or of the bracket that closes round `start`. */
export function endOfStatement(tokens: readonly Token[], start: number): number {
  let at = start;
  while (at < tokens.length - 1 && tokens[at].word !== ';' && tokens[at].partner >= at) at = tokens[at].partner + 1;
  return at;
}

/** As `file:line`, counted as Yosys does. */
export function placeOf(tokens: readonly Token[], at: number): string {
  const before = tokens.slice(0, at + 1).reduce((text, { gap, word }) => text + gap + word, '');
  const files = [{ name: '', line: 1 }];
  for (const [mark, name] of before.matchAll(/`file_push "([^"]*)"\n|`file_pop\n|\n/g)) {
    if (name !== undefined) files.push({ name, line: 1 });
    else if (mark === '\n') files[files.length - 1].line++;
    else files.pop();
  }
  return `${files.at(-1)?.name}:${files.at(-1)?.line}`;
}
