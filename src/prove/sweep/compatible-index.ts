/** Finds revised nodes that match a golden net on every pattern on which that net is defined. */
import { FALSE, NO_LITERAL, TRUE } from '../../encode/aig.js';
import { WORDS_PER_BLOCK } from '../../sim/simulator.js';
import { countOnes, lowestOne } from '../../support/random.js';
import type { Context } from '../context.js';
import type { Signatures } from './signatures.js';
import type { Sweeper } from './sweeper.js';

const END = -1;

/** One simulation word of every revised node, side by side, and chains of the nodes in which it may be the same. */
class Slice {
  private readonly newest: Int32Array;
  readonly older: Int32Array;
  private readonly shift: number;

  constructor(readonly words: Int32Array) {
    this.shift = Math.clz32(words.length | 1);
    this.newest = new Int32Array(2 ** (32 - this.shift)).fill(END);
    this.older = new Int32Array(words.length);
    for (let position = 0; position < words.length; position++) {
      const slot = this.slotOf(words[position]);
      this.older[position] = this.newest[slot];
      this.newest[slot] = position;
    }
  }

  /** The head of the chain that has every position of this word and of its complement. */
  newestLike(word: number): number {
    return this.newest[this.slotOf(word)];
  }

  private slotOf(word: number): number {
    return Math.imul(word ^ -(word & 1), 0x9e3779b1) >>> this.shift;
  }
}

export class CompatibleIndex {
  private readonly slices = new Map<number, Slice>();

  private readonly signatures: Signatures;
  /** Ascending. Listed only once a net asks, as designs without x never do. */
  private listed?: Int32Array;

  constructor(
    private readonly sweeper: Sweeper,
    private readonly revisedEnd: number,
    private readonly context: Context,
  ) {
    this.signatures = sweeper.signatures;
  }

  private get nodes(): Int32Array {
    this.listed ??= new Int32Array(this.revisedEnd - 1)
      .map((_, at) => at + 1)
      .filter((node) => this.sweeper.isKept(node));
    return this.listed;
  }

  /**
   * A constant if one fits, else the latest node that does: of several forms of an operand, the one that the
   * logic after it reads is the last to be computed.
   */
  find(value: number, care: number, rejected: readonly number[]): number {
    const { signatures } = this;
    const fits = (literal: number): boolean => !rejected.includes(literal) && signatures.agree(value, literal, care);
    if (fits(FALSE)) return FALSE;
    if (fits(TRUE)) return TRUE;
    const index = this.mostInformativeWord(value, care);
    return index < 0 ? NO_LITERAL : this.latestFitting(value, care, index, fits);
  }

  /** Only nodes that match the net in simulation word `index` are put to the full test. */
  private latestFitting(value: number, care: number, index: number, fits: (literal: number) => boolean): number {
    const { signatures, nodes } = this;
    const { ticksPerLookUp, ticksPerCandidate } = this.context.tuning;
    const slice = this.slice(index);
    const { words, older } = slice;
    const mask = signatures.simulator.word(care, index);
    const wanted = signatures.simulator.word(value, index);
    const phaseLane = lowestOne(mask);
    const isHashed = mask === -1;
    let position = isHashed ? slice.newestLike(wanted) : nodes.length - 1;
    this.context.ticks += isHashed ? ticksPerLookUp : nodes.length;
    for (; position >= 0; position = isHashed ? older[position] : position - 1) {
      const differing = (words[position] ^ wanted) & mask;
      if (differing !== 0 && differing !== mask) continue;
      const literal = 2 * nodes[position] + ((differing >>> phaseLane) & 1);
      this.context.ticks += ticksPerCandidate;
      if (literal === value) return NO_LITERAL;
      if (fits(literal)) return literal;
    }
    return NO_LITERAL;
  }

  /** A word in which the net is often defined and takes both values, among the blocks that never change. */
  private mostInformativeWord(value: number, care: number): number {
    const { simulator } = this.signatures;
    let best = -1;
    let bestScore = 0;
    for (let index = 0; index < WORDS_PER_BLOCK * this.signatures.stableBlocks; index++) {
      const mask = simulator.word(care, index);
      const ones = simulator.word(value, index) & mask;
      const varies = ones !== 0 && ones !== mask;
      if (varies && mask === -1) return index;
      const score = countOnes(mask) + (varies ? 32 : 0);
      if (score > bestScore) [best, bestScore] = [index, score];
    }
    return best;
  }

  private slice(index: number): Slice {
    const known = this.slices.get(index);
    if (known) return known;
    const { nodes } = this;
    const { simulator } = this.signatures;
    const words = new Int32Array(nodes.length);
    for (let position = 0; position < nodes.length; position++)
      words[position] = simulator.word(2 * nodes[position], index);
    const slice = new Slice(words);
    this.slices.set(index, slice);
    return slice;
  }
}
