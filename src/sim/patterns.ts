/** Making and editing blocks of input patterns. */
import type { Random } from './random.js';
import { type PatternBlock, WORDS_PER_BLOCK } from './simulator.js';

export function uniformBlock(inputCount: number, random: Random): PatternBlock {
  const block = new Int32Array(WORDS_PER_BLOCK * inputCount);
  for (let index = 0; index < block.length; index++) block[index] = random.word();
  return block;
}

/** Half of the patterns lean to 0 and half to 1, which is what sets off wide ANDs and ORs. */
export function skewedBlock(inputCount: number, random: Random, halvings: number): PatternBlock {
  const block = new Int32Array(WORDS_PER_BLOCK * inputCount);
  for (let index = 0; index < block.length; index++) block[index] = random.sparseWord(halvings) ^ -(index & 1);
  return block;
}

/** The `index`th of an endless mix of uniform and skewed blocks. */
export function randomBlock(inputCount: number, random: Random, index: number): PatternBlock {
  return index % 2 === 0 ? uniformBlock(inputCount, random) : skewedBlock(inputCount, random, 2 + ((index >> 1) % 4));
}

/** Makes the input literals true on `count` lanes from `firstLane`, which must all lie in one word. */
export function writeCube(block: PatternBlock, cube: readonly number[], firstLane: number, count: number): void {
  const lanes = (-1 >>> (32 - count)) << (firstLane & 31);
  for (const literal of cube) {
    const at = WORDS_PER_BLOCK * ((literal >> 1) - 1) + (firstLane >> 5);
    block[at] = literal & 1 ? block[at] & ~lanes : block[at] | lanes;
  }
}
