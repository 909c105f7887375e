/**
 * A structurally hashed and-inverter graph that keeps XOR gates whole.
 *
 * A literal is `2 * node`, plus one when complemented. Node 0 is false, nodes 1 to `inputCount` are the inputs,
 * and every gate comes after its fan-ins.
 */

export const FALSE = 0;
export const TRUE = 1;
export const NO_LITERAL = -1;

export function inputLiteral(input: number): number {
  return 2 * (input + 1);
}

/** Anything that makes gates from literals: a plain graph, or one that merges equal nodes as it goes. */
export interface GateBuilder {
  and(a: number, b: number): number;
  xor(a: number, b: number): number;
}

export function or(builder: GateBuilder, a: number, b: number): number {
  return builder.and(a ^ 1, b ^ 1) ^ 1;
}

export function mux(builder: GateBuilder, select: number, when1: number, when0: number): number {
  if (when1 === when0) return when1;
  return or(builder, builder.and(select, when1), builder.and(select ^ 1, when0));
}

export class Aig implements GateBuilder {
  /** The number of nodes, the constant and the inputs included. */
  size: number;
  /** Fan-in literals. An AND has `left < right`; an XOR has `left > right` and neither is complemented. */
  left: Int32Array;
  right: Int32Array;
  /** While it is set, this gains the literals whose fan-ins a simplification looks at. A certificate needs them. */
  consulted: number[] | undefined = undefined;
  /**
   * Two entries a node, for the first gates that have it as their later fan-in, and 0 where empty. That fan-in is mostly
   * recent, so a look-up here stays in the processor's cache.
   */
  private readers: Int32Array;
  /** The other gates, by open addressing. */
  private table = new Int32Array(16);
  private tableCount = 0;

  constructor(
    readonly inputCount: number,
    expectedGates = 0,
  ) {
    this.size = inputCount + 1;
    const capacity = 2 ** Math.ceil(Math.log2(this.size + expectedGates + 16));
    this.left = new Int32Array(capacity);
    this.right = new Int32Array(capacity);
    this.readers = new Int32Array(2 * capacity);
  }

  isGate(node: number): boolean {
    return node > this.inputCount;
  }

  isXor(node: number): boolean {
    return this.left[node] > this.right[node];
  }

  isAnd(node: number): boolean {
    return this.left[node] < this.right[node];
  }

  and(a: number, b: number): number {
    if (a > b) return this.and(b, a);
    if (a === FALSE || a === (b ^ 1)) return FALSE;
    if (a === TRUE || a === b) return b;
    const simpler = this.isAnd(b >> 1) ? this.simplifyAnd(a, b) : NO_LITERAL;
    return simpler === NO_LITERAL ? this.findOrAdd(a, b) : simpler;
  }

  xor(a: number, b: number): number {
    const complement = (a ^ b) & 1;
    const high = Math.max(a, b) & ~1;
    const low = Math.min(a, b) & ~1;
    if (high === low) return complement;
    if (low === FALSE) return high ^ complement;
    if (this.isXor(high >> 1)) {
      this.consulted?.push(high);
      if (this.left[high >> 1] === low) return this.right[high >> 1] ^ complement;
      if (this.right[high >> 1] === low) return this.left[high >> 1] ^ complement;
    }
    return this.findOrAdd(high, low) ^ complement;
  }

  /** Rules that look one level down, for `a < b` where `b` is an AND or its complement. */
  private simplifyAnd(a: number, b: number): number {
    this.consulted?.push(a, b);
    const b0 = this.left[b >> 1];
    const b1 = this.right[b >> 1];
    if (a === (b0 ^ 1) || a === (b1 ^ 1)) return b & 1 ? a : FALSE;
    if (a === b0) return b & 1 ? this.and(a, b1 ^ 1) : b;
    if (a === b1) return b & 1 ? this.and(a, b0 ^ 1) : b;
    if (!this.isAnd(a >> 1)) return NO_LITERAL;
    return a & b & 1 ? this.simplifyAndOfNands(a >> 1, b >> 1) : this.simplifyAndOfExclusive(a, b);
  }

  /** Finds an XOR that is spelt in ANDs, and resolution on one fan-in. */
  private simplifyAndOfNands(first: number, second: number): number {
    const a0 = this.left[first];
    const a1 = this.right[first];
    const b0 = this.left[second];
    const b1 = this.right[second];
    if (a0 === (b0 ^ 1) && a1 === (b1 ^ 1)) return this.xor(a0, a1);
    if (a0 === b0 && a1 === (b1 ^ 1)) return a0 ^ 1;
    if (a1 === b1 && a0 === (b0 ^ 1)) return a1 ^ 1;
    return NO_LITERAL;
  }

  /** Two ANDs, at most one of them complemented, are never both true if they read one node in opposite ways. */
  private simplifyAndOfExclusive(a: number, b: number): number {
    const a0 = this.left[a >> 1];
    const a1 = this.right[a >> 1];
    const notB0 = this.left[b >> 1] ^ 1;
    const notB1 = this.right[b >> 1] ^ 1;
    if (a0 !== notB0 && a0 !== notB1 && a1 !== notB0 && a1 !== notB1) return NO_LITERAL;
    if (a & 1) return b;
    return b & 1 ? a : FALSE;
  }

  private findOrAdd(left: number, right: number): number {
    if (this.size === this.left.length) this.grow();
    const { readers } = this;
    const first = Math.max(left, right) & ~1;
    for (let at = first; at < first + 2; at++) {
      if (readers[at] === 0) readers[at] = this.add(left, right);
      if (this.left[readers[at]] === left && this.right[readers[at]] === right) return 2 * readers[at];
    }
    if (2 * this.tableCount >= this.table.length) this.growTable();
    const slot = this.slotOf(left, right);
    if (this.table[slot] === 0) {
      this.table[slot] = this.add(left, right);
      this.tableCount++;
    }
    return 2 * this.table[slot];
  }

  private add(left: number, right: number): number {
    this.left[this.size] = left;
    this.right[this.size] = right;
    return this.size++;
  }

  private slotOf(left: number, right: number): number {
    const mask = this.table.length - 1;
    const hash = Math.imul(Math.imul(left, 0x9e3779b1) ^ right, 0x85ebca6b);
    for (let slot = (hash ^ (hash >>> 15)) & mask; ; slot = (slot + 1) & mask) {
      const node = this.table[slot];
      if (node === 0 || (this.left[node] === left && this.right[node] === right)) return slot;
    }
  }

  private grow(): void {
    this.left = grown(this.left, 2 * this.size);
    this.right = grown(this.right, 2 * this.size);
    this.readers = grown(this.readers, 4 * this.size);
  }

  private growTable(): void {
    const old = this.table;
    this.table = new Int32Array(4 * old.length);
    for (let slot = 0; slot < old.length; slot++) {
      const node = old[slot];
      if (node !== 0) this.table[this.slotOf(this.left[node], this.right[node])] = node;
    }
  }
}

/** The array itself if it holds `length` entries already, else a longer copy, padded with `fill`. */
export function grown(array: Int32Array, length: number, fill = 0): Int32Array {
  if (length <= array.length) return array;
  const longer = new Int32Array(Math.max(length, 2 * array.length));
  longer.set(array);
  return fill === 0 ? longer : longer.fill(fill, array.length);
}
