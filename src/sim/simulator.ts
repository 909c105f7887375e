/** Bit-parallel values for every node of a graph, which may go on growing. Each bit position, or lane, is a pattern. */
import type { Aig } from '../encode/aig.js';
import { lowestOne } from '../support/random.js';
import { acquireKernel, type Kernel, releaseKernel } from './kernel.js';

/** One SIMD vector: 128 lanes. */
export const WORDS_PER_BLOCK = 4;
export const LANES_PER_BLOCK = 32 * WORDS_PER_BLOCK;
export const BYTES_PER_BLOCK = 4 * WORDS_PER_BLOCK;
const HEADER_WORDS = 4;
const PAGE_BYTES = 65536;

/** 128 patterns: four words for input 0, then four for input 1, and so on. */
export type PatternBlock = Int32Array;

export class Simulator {
  /** A view that goes stale when the graph grows: read it anew after `run` or `extend`. */
  words: Int32Array = new Int32Array(0);
  private readonly kernel: Kernel = acquireKernel();
  private readonly rowWords: number;
  private loadedNodes: number;

  /** Growing the memory is slow, so a graph that is still being built should say how large it will be. */
  constructor(
    readonly aig: Aig,
    readonly blocks: number,
    expectedNodes = 0,
  ) {
    this.rowWords = HEADER_WORDS + WORDS_PER_BLOCK * blocks;
    this.loadedNodes = aig.inputCount + 1;
    this.reserve(Math.max(aig.size, expectedNodes));
    this.words.fill(0, 0, this.rowWords);
  }

  /** Where a node's first word is in `words`. */
  rowOf(node: number): number {
    return node * this.rowWords + HEADER_WORDS;
  }

  word(literal: number, index: number): number {
    return this.words[this.rowOf(literal >> 1) + index] ^ -(literal & 1);
  }

  setBlock(block: number, patterns: PatternBlock): void {
    const { words } = this;
    for (let input = 0; input < this.aig.inputCount; input++) {
      const at = this.rowOf(input + 1) + WORDS_PER_BLOCK * block;
      for (let index = 0; index < WORDS_PER_BLOCK; index++)
        words[at + index] = patterns[WORDS_PER_BLOCK * input + index];
    }
  }

  /** Evaluates every gate from `firstNode` up, on blocks `from` up to `to`. */
  run(from = 0, to = this.blocks, firstNode = this.aig.inputCount + 1): void {
    this.load();
    if (firstNode >= this.aig.size || from >= to) return;
    const rowBytes = 4 * this.rowWords;
    const offset = (block: number): number => 4 * HEADER_WORDS + BYTES_PER_BLOCK * block;
    this.kernel.evaluate(firstNode * rowBytes, this.aig.size * rowBytes, rowBytes, offset(from), offset(to));
  }

  /** Evaluates the gates added since the last call, on the first `blocks` blocks. */
  extend(blocks = this.blocks): void {
    if (this.loadedNodes < this.aig.size) this.run(0, blocks, this.loadedNodes);
  }

  /** The first lane on which `a` and `b` differ while `care` and `assumption` are true, or -1. */
  firstDifference(a: number, b: number, care: number, assumption: number, blocks = this.blocks): number {
    const { words } = this;
    const aRow = this.rowOf(a >> 1);
    const bRow = this.rowOf(b >> 1);
    const careRow = this.rowOf(care >> 1);
    const complement = -((a ^ b) & 1);
    const careComplement = -(care & 1);
    for (let index = 0; index < WORDS_PER_BLOCK * blocks; index++) {
      const differing =
        (words[aRow + index] ^ words[bRow + index] ^ complement) & (words[careRow + index] ^ careComplement);
      const lanes = differing && differing & this.word(assumption, index);
      if (lanes !== 0) return 32 * index + lowestOne(lanes);
    }
    return -1;
  }

  /** The value of each input on one lane. */
  inputsAt(lane: number): Uint8Array {
    const values = new Uint8Array(this.aig.inputCount);
    for (let input = 0; input < values.length; input++) {
      values[input] = (this.words[this.rowOf(input + 1) + (lane >> 5)] >>> (lane & 31)) & 1;
    }
    return values;
  }

  dispose(): void {
    releaseKernel(this.kernel);
  }

  private load(): void {
    const { aig } = this;
    if (aig.size * this.rowWords > this.words.length) this.reserve(aig.size);
    const { words, rowWords } = this;
    for (let node = this.loadedNodes; node < aig.size; node++) {
      words[node * rowWords] = ((aig.left[node] >> 1) * rowWords * 4) | (aig.left[node] & 1);
      words[node * rowWords + 1] = ((aig.right[node] >> 1) * rowWords * 4) | (aig.right[node] & 1);
      words[node * rowWords + 2] = aig.isXor(node) ? 1 : 0;
    }
    this.loadedNodes = aig.size;
  }

  private reserve(nodes: number): void {
    const { memory } = this.kernel;
    const missing = nodes * this.rowWords * 4 - memory.buffer.byteLength;
    if (missing > 0) memory.grow(Math.ceil((missing + nodes * this.rowWords) / PAGE_BYTES));
    this.words = new Int32Array(memory.buffer);
  }
}
