/**
 * The WebAssembly SIMD loop that evaluates gates, assembled here at run time.
 *
 * Memory is a table of rows, one a node. A row opens with a 16-byte header of three integers: the byte address of
 * each fan-in's row, with bit 0 set for a complement, and 1 for an XOR or 0 for an AND. Pattern bits follow.
 */

export interface Kernel {
  readonly memory: WebAssembly.Memory;
  /** Evaluates bytes `from` to `to` of the rows from address `row` to `endRow`. Neither range may be empty. */
  evaluate(row: number, endRow: number, rowBytes: number, from: number, to: number): void;
}

type Code = readonly number[];

// The function's parameters, then its locals.
const [ROW, END_ROW, ROW_BYTES, FROM, TO, LEFT, RIGHT, OFFSET, LEFT_MASK, RIGHT_MASK] = [0, 1, 2, 3, 4, 5, 6, 7, 8, 9];
const I32 = 0x7f;
const V128 = 0x7b;
const END = 0x0b;

const get = (local: number): Code => [0x20, local];
const set = (local: number, value: Code): Code => [...value, 0x21, local];
/** For -64 to 63, which take one byte. */
const constant = (value: number): Code => [0x41, value & 0x7f];
const add = (a: Code, b: Code): Code => [...a, ...b, 0x6a];
const subtract = (a: Code, b: Code): Code => [...a, ...b, 0x6b];
const bitAnd = (a: Code, b: Code): Code => [...a, ...b, 0x71];
const below = (a: Code, b: Code): Code => [...a, ...b, 0x49];
const header = (field: number): Code => [...get(ROW), 0x28, 2, 4 * field];
const splat = (value: Code): Code => [...value, 0xfd, 0x11];
const vectorAnd = (a: Code, b: Code): Code => [...a, ...b, 0xfd, 0x4e];
const vectorXor = (a: Code, b: Code): Code => [...a, ...b, 0xfd, 0x51];
const load = (row: number): Code => [...add(get(row), get(OFFSET)), 0xfd, 0x00, 4, 0];
const store = (value: Code): Code => [...add(get(ROW), get(OFFSET)), ...value, 0xfd, 0x0b, 4, 0];
const doWhile = (body: Code[], condition: Code): Code => [0x03, 0x40, ...body.flat(), ...condition, 0x0d, 0, END];
const ifElse = (condition: Code, yes: Code, no: Code): Code => [...condition, 0x04, 0x40, ...yes, 0x05, ...no, END];

function eachVector(value: Code): Code {
  return doWhile([store(value), set(OFFSET, add(get(OFFSET), constant(16)))], below(get(OFFSET), get(TO)));
}

function readFanin(field: number, row: number, mask: number): Code[] {
  return [
    set(row, bitAnd(header(field), constant(-2))),
    set(mask, splat(subtract(constant(0), bitAnd(header(field), constant(1))))),
  ];
}

const EVALUATE = doWhile(
  [
    ...readFanin(0, LEFT, LEFT_MASK),
    ...readFanin(1, RIGHT, RIGHT_MASK),
    set(OFFSET, get(FROM)),
    ifElse(
      header(2),
      eachVector(vectorXor(load(LEFT), load(RIGHT))),
      eachVector(vectorAnd(vectorXor(load(LEFT), get(LEFT_MASK)), vectorXor(load(RIGHT), get(RIGHT_MASK)))),
    ),
    set(ROW, add(get(ROW), get(ROW_BYTES))),
  ],
  below(get(ROW), get(END_ROW)),
);

/** Prefixes the length, always in two bytes, which the format allows. */
const sized = (bytes: Code): Code => [(bytes.length & 0x7f) | 0x80, bytes.length >> 7, ...bytes];
const section = (id: number, entries: Code[]): Code => [id, ...sized([entries.length, ...entries.flat()])];
const name = (text: string): Code => sized([...Buffer.from(text)]);

function assemble(): WebAssembly.Module {
  const preamble = [0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0];
  const types = section(1, [[0x60, 5, I32, I32, I32, I32, I32, 0]]);
  const functions = section(3, [[0]]);
  const memories = section(5, [[0x00, 1]]);
  const exports = section(7, [
    [...name('evaluate'), 0x00, 0],
    [...name('memory'), 0x02, 0],
  ]);
  const code = section(10, [sized([2, 3, I32, 2, V128, ...EVALUATE, END])]);
  return new WebAssembly.Module(Uint8Array.from([preamble, types, functions, memories, exports, code].flat()));
}

let compiled: WebAssembly.Module | undefined;
/** Each instance reserves gigabytes of address space that only a collection frees, so they are reused. */
const idle: Kernel[] = [];

export function acquireKernel(): Kernel {
  compiled ??= assemble();
  return idle.pop() ?? (new WebAssembly.Instance(compiled).exports as unknown as Kernel);
}

export function releaseKernel(kernel: Kernel): void {
  idle.push(kernel);
}
