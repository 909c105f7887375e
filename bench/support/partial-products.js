// The rows whose sum is a sum of words and products.
import { ONE, ZERO } from './gates.js';

/** A sum modulo 2 ** width, not yet added up. */
export class Rows {
  #rows = [];
  #constant = 0n;

  /** @param {import('./gates.js').Builder} g @param {number} width @param {{ signed: boolean, extension: string }} options */
  constructor(g, width, { signed, extension }) {
    Object.assign(this, { g, width, signed, replicates: extension === 'replication' });
  }

  /** Adds `bits` shifted left. The top bit of a signed word has a negative weight. */
  addWord(bits, shift = 0, signed = this.signed) {
    if (signed && !this.replicates) this.#addWeighted(bits, shift, (i) => i === bits.length - 1);
    else this.#addRow((column) => (column < shift ? ZERO : (bits[column - shift] ?? (signed ? bits.at(-1) : ZERO))));
  }

  /** One row for each bit of `b`. With constants for signs, this is the Baugh-Wooley form. */
  addPlainProduct(a, b) {
    const { g } = this;
    for (const [shift, bit] of b.entries()) {
      const gated = (word) => word.map((net) => g.and(net, bit));
      if (!this.signed || shift < b.length - 1) this.addWord(gated(a), shift);
      else if (!this.replicates) this.#addWeighted(gated(a), shift, (i) => i < a.length - 1);
      else {
        this.addWord(gated(a.map((net) => g.not(net))), shift);
        this.addWord([bit], shift, false);
      }
    }
  }

  /** One row for each radix-4 digit of `b`, and one for the ones that complete the negations. */
  addBoothProduct(a, b) {
    const { g, signed } = this;
    const at = (word, i) => word[i] ?? (signed && i > 0 ? word.at(-1) : ZERO);
    const spare = signed ? 0 : 1;
    const corrections = [];
    for (let shift = 0; shift < b.length + spare; shift += 2) {
      const [low, middle, negative] = [-1, 0, 1].map((offset) => at(b, shift + offset));
      const once = g.xor(low, middle);
      const twice = g.and(g.xor(negative, middle), g.not(once));
      const select = (_, i) => g.xor(g.or(g.and(once, at(a, i)), g.and(twice, at(a, i - 1))), negative);
      this.addWord(Array.from({ length: a.length + spare + 1 }, select), shift, true);
      corrections.push(negative, ZERO);
    }
    this.addWord(corrections, 0, false);
  }

  /** At least two rows. */
  finish() {
    if (this.#constant !== 0n) this.#addRow((column) => ((this.#constant >> BigInt(column)) & 1n ? ONE : ZERO));
    while (this.#rows.length < 2) this.#addRow(() => ZERO);
    return this.#rows;
  }

  /** A bit of negative weight is its inverse, less one. */
  #addWeighted(bits, shift, isNegative) {
    for (const i of bits.keys()) if (isNegative(i)) this.#constant -= 1n << BigInt(shift + i);
    const row = bits.map((bit, i) => (isNegative(i) ? this.g.not(bit) : bit));
    this.addWord(row, shift, false);
  }

  #addRow(bitAt) {
    this.#rows.push(Array.from({ length: this.width }, (_, column) => bitAt(column)));
  }
}
