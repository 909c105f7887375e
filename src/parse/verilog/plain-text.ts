/**
 * A short cut through the two forms that make up nearly all of a flat netlist, `and g (y, a, b);` and `wire a, b, c`.
 * It reads them straight from the bytes, and leaves to the parser any item that holds more than names and spaces.
 * Besides saving the work of making tokens, it leaves little code to be compiled in a cold process.
 */

import type { Gate } from '../../netlist/netlist.js';
import { NONE } from '../design/none.js';
import { SignalFlag } from '../design/signals.js';
import {
  BACKSLASH,
  CLASSES,
  CLOSE,
  COMMA,
  LETTER,
  NAME,
  OPEN,
  SEMICOLON,
  SPACE,
  skipClass,
  VISIBLE,
} from './characters.js';
import { hasOneInput } from './keywords.js';
import type { Lexer } from './lexer.js';
import type { Scope } from './scope.js';

const MOST_TERMINALS = 64;
const terminalNames = new Int32Array(MOST_TERMINALS);
const terminalOffsets = new Int32Array(MOST_TERMINALS);
const faninNets = new Int32Array(MOST_TERMINALS);

export class PlainText {
  /** Where the name last read ends, with the spaces after it. */
  private offset = 0;

  constructor(
    private readonly lexer: Lexer,
    private readonly scope: Scope,
  ) {}

  /** Reads the plain gates that start at the current token, and returns whether there were any. */
  readGates(): boolean {
    const { frame, start } = this.lexer;
    return !frame.isMacro && this.resumeAt(this.endOfGates(frame.bytes, start, frame.origin));
  }

  /** Declares as one-bit wires the new names, each followed by a comma, that start at the current token. */
  readWires(): void {
    const { frame, start } = this.lexer;
    if (!frame.isMacro) this.resumeAt(this.endOfWires(frame.bytes, start, frame.origin));
  }

  private resumeAt(offset: number): boolean {
    if (offset === this.lexer.start) return false;
    this.lexer.skipTo(offset);
    return true;
  }

  // The two loops stand alone: V8 discards a loop's optimised code on reaching a statement that has never run.
  private endOfGates(bytes: Buffer, start: number, origin: number): number {
    let at = start;
    while (this.readGate(bytes, at, origin)) at = this.offset;
    return at;
  }

  private endOfWires(bytes: Buffer, start: number, origin: number): number {
    let at = start;
    while (this.readWire(bytes, at, origin)) at = this.offset;
    return at;
  }

  private readWire(bytes: Buffer, start: number, origin: number): boolean {
    const name = this.readName(bytes, start);
    if (name === NONE || bytes[this.offset] !== COMMA || !this.scope.declareIfNew(name, origin + start)) return false;
    this.offset = skipClass(bytes, this.offset + 1, SPACE);
    return true;
  }

  private readGate(bytes: Buffer, start: number, origin: number): boolean {
    const { names } = this.lexer.design;
    const keywordEnd = skipClass(bytes, start, NAME);
    const gate = this.lexer.wordOf(names.intern(bytes, start, keywordEnd))?.gate;
    if (gate === undefined) return false;

    let at = skipClass(bytes, keywordEnd, SPACE);
    let label = NONE;
    if (bytes[at] === BACKSLASH) {
      const end = skipClass(bytes, at + 1, VISIBLE);
      if (end === at + 1) return false;
      label = names.append(bytes, at + 1, end);
      at = skipClass(bytes, end, SPACE);
    } else if (bytes[at] !== OPEN) {
      label = this.readName(bytes, at);
      if (label === NONE) return false;
      at = this.offset;
    }
    const count = bytes[at] === OPEN ? this.readTerminals(bytes, at) : 0;
    return count >= 2 && (count === 2 || !hasOneInput(gate)) && this.addGate(gate, label, count, start, origin);
  }

  /** Reads from the opening bracket to the semicolon, and returns the number of terminals; 0 if any is not plain. */
  private readTerminals(bytes: Buffer, open: number): number {
    let count = 0;
    let at = open;
    do {
      at = skipClass(bytes, at + 1, SPACE);
      const name = this.readName(bytes, at);
      if (name === NONE || count === MOST_TERMINALS) return 0;
      terminalNames[count] = name;
      terminalOffsets[count++] = at;
      at = this.offset;
    } while (bytes[at] === COMMA);
    if (bytes[at] !== CLOSE) return 0;
    at = skipClass(bytes, at + 1, SPACE);
    this.offset = skipClass(bytes, at + 1, SPACE);
    return bytes[at] === SEMICOLON ? count : 0;
  }

  private addGate(gate: Gate, label: number, count: number, start: number, origin: number): boolean {
    const { module } = this.scope;
    const { signals } = module;
    let output = NONE;
    for (let i = 0; i < count; i++) {
      const signal = this.scope.use(terminalNames[i], origin + terminalOffsets[i]);
      if (signals.has(signal, SignalFlag.Bus)) return false;
      const net = signals.firstNet.items[signal];
      if (i === 0) output = net;
      else faninNets[i - 1] = net;
    }
    module.addDriver(gate, output, faninNets, origin + start, label, count - 1);
    return true;
  }

  /** `NONE` for anything but a name that has no meaning of its own. */
  private readName(bytes: Buffer, start: number): number {
    const escaped = bytes[start] === BACKSLASH;
    const first = escaped ? start + 1 : start;
    const end = skipClass(bytes, first, escaped ? VISIBLE : NAME);
    // Past ASCII, the first bytes of a simple name might be a byte-order mark.
    if (end === first || !(escaped || (CLASSES[bytes[start]] & LETTER && bytes[start] < 0x80))) return NONE;
    const name = this.lexer.design.names.intern(bytes, first, end);
    this.offset = skipClass(bytes, end, SPACE);
    return this.lexer.wordOf(name) ? NONE : name;
  }
}
