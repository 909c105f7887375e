/**
 * Rare corners in which an equation is allowed to be wrong: an operand of exactly the most negative value, a carry
 * that can never happen, a bug. The algebra then proves the words equal only outside them, and what holds inside them
 * is left as a case for the other engines, which usually find it empty or simple.
 */
import { Aig, FALSE, or } from '../../encode/aig.js';
import { copyCone, type Image, inputImage } from '../../encode/cone.js';
import { uniformBlock } from '../../sim/patterns.js';
import { countOnes } from '../../sim/random.js';
import { Simulator, WORDS_PER_BLOCK } from '../../sim/simulator.js';
import type { Bdd } from '../bdd.js';
import type { Context } from '../context.js';

const BLOCKS = 4;

export class Exceptions {
  /** A copy of the window's graph, which gains the gates of the conditions. */
  readonly aig: Aig;
  readonly image: Image;
  /** True wherever any exception applies. */
  any = FALSE;
  private readonly simulator: Simulator;

  constructor(
    source: Aig,
    private readonly context: Context,
  ) {
    this.aig = new Aig(source.inputCount, source.size);
    this.image = inputImage(source);
    copyCone(source, new Uint8Array(source.size).fill(1), this.image, this.aig);
    this.simulator = new Simulator(this.aig, BLOCKS);
    for (let block = 0; block < BLOCKS; block++) {
      this.simulator.setBlock(block, uniformBlock(source.inputCount, context.random));
    }
    this.simulator.run();
  }

  /** A node's value on one ordinary pattern. */
  sample(node: number): number {
    return this.simulator.word(this.image[node], 0) & 1;
  }

  /** Makes an exception of where the edge is true, if that is rare. */
  admit(bdd: Bdd, edge: number, nodeOf: (variable: number) => number): boolean {
    const { aig, simulator } = this;
    const literal = bdd.toGates(edge, aig, (variable) => this.image[nodeOf(variable)]);
    simulator.extend();
    let lanes = 0;
    for (let word = 0; word < WORDS_PER_BLOCK * BLOCKS; word++) lanes += countOnes(simulator.word(literal, word));
    if (lanes > this.context.tuning.exceptionShare * 32 * WORDS_PER_BLOCK * BLOCKS) return false;
    this.any = or(aig, this.any, literal);
    return true;
  }

  dispose(): void {
    this.simulator.dispose();
  }
}
