/**
 * Finds the summands of columns below the word's lowest bit, whose own sum bits are absent. This only proposes.
 *
 * A summand of the column just below changes the lowest bit only where its flip makes a carry or a borrow, which
 * gives away the absent bit: the summands of a column are the nodes that agree on it. To look one column further,
 * one summand, the column's lever, is forced so that the absent bit is 1 on half of the lanes, which then pass every
 * carry up, and 0 on a copy of them, which pass every borrow.
 */
import type { Aig } from '../../encode/aig.js';
import { countOnes } from '../../sim/random.js';
import type { Context } from '../context.js';
import { FlipSimulator } from './flip-simulator.js';
import type { Summands } from './summands.js';

/** Words of distinct patterns. Words 0 to HALF - 1 pass carries, and their copies in the rest pass borrows. */
export const HALF = 4;
/** The search goes on below a node whose flip shows on this many lanes. */
const SHOWS_WELL = 2 * HALF;
const UNSEEN = -1;

/** The nodes that agree on a column's absent bit. */
interface Column {
  readonly bit: readonly number[];
  readonly literals: number[];
  /** The first summand that each one's flip changes. */
  readonly outlets: Set<number | undefined>;
}

class Descent {
  readonly simulator: FlipSimulator;
  private readonly levers: number[] = [];
  private readonly levels: Int32Array;
  private readonly candidates = new Set<number>();
  /** By node, the lanes on which its last flip showed. */
  private readonly shownBefore: Int32Array;

  constructor(
    private readonly aig: Aig,
    private readonly bits: readonly number[],
    private readonly summands: Summands,
    patterns: Int32Array,
    private readonly context: Context,
  ) {
    const inputs = Int32Array.from({ length: 2 * patterns.length }, (_, at) => {
      return patterns[HALF * Math.floor(at / (2 * HALF)) + (at % HALF)];
    });
    this.simulator = new FlipSimulator(aig, bits.slice(0, 2), 2 * HALF, inputs);
    this.shownBefore = new Int32Array(aig.size).fill(UNSEEN);
    this.candidates.add(bits[0] >> 1);
    this.levels = new Int32Array(aig.size);
    for (let node = aig.inputCount + 1; node < aig.size; node++) {
      this.levels[node] = 1 + Math.max(this.levels[aig.left[node] >> 1], this.levels[aig.right[node] >> 1]);
    }
  }

  /** Searches down from the summands of the column above, and from where the last search left off. */
  nextColumn(above: readonly number[]): Column | undefined {
    const { aig, simulator, summands, shownBefore } = this;
    const columns = new Map<string, Column>();
    const expand = (node: number): void => {
      for (const fanin of aig.isGate(node) ? [aig.left[node] >> 1, aig.right[node] >> 1] : []) {
        if (shownBefore[fanin] === UNSEEN) this.candidates.add(fanin);
      }
    };
    for (const node of above) expand(node);
    for (const node of this.candidates) {
      if (summands.marks[node] || simulator.readerCount(node) > this.context.tuning.maxHiddenReaders) {
        this.candidates.delete(node);
        continue;
      }
      simulator.flip(node);
      const shown = this.vote(node, columns);
      if (shown >= SHOWS_WELL) expand(node);
      // Each lever doubles the lanes on which lower columns show. A node that gains none is not in one.
      if (shown >= SHOWS_WELL && shown <= shownBefore[node]) this.candidates.delete(node);
      shownBefore[node] = shown;
    }
    // The gates inside one partial product can agree too, but they all act through the same summand above.
    const score = ({ literals, outlets }: Column): number => literals.length * Math.min(outlets.size, 3);
    let best: Column | undefined;
    for (const column of columns.values()) {
      if (column.literals.length > 1 && (!best || score(column) > score(best))) best = column;
    }
    return best;
  }

  /** Forces the column's absent bit, and puts right the bits above it where that carried into them. */
  openUp({ bit, literals }: Column): void {
    const { simulator, levers, levels } = this;
    // A shallow lever, as one that lower columns feed would be overridden by their flips.
    levers.unshift(literals.reduce((a, b) => (levels[b >> 1] < levels[a >> 1] ? b : a)));
    const wrong = Int32Array.from([...bit.map((word) => ~word), ...bit]);
    for (const lever of levers) {
      if (wrong.every((word) => word === 0)) break;
      const overshoots = wrong.map((lanes, word) => lanes & simulator.value(word < HALF ? lever : lever ^ 1, word));
      simulator.flip(lever >> 1, wrong);
      simulator.keep();
      wrong.set(overshoots);
    }
  }

  /** Enters the node just flipped under the absent bit that it suggests. Returns on how many lanes it showed. */
  private vote(node: number, columns: Map<string, Column>): number {
    const { simulator, bits } = this;
    const bit: number[] = [];
    let shown = 0;
    let fitsPlain = true;
    let fitsComplement = true;
    for (let word = 0; word < HALF; word++) {
      const value = simulator.value(2 * node, word);
      const [rose, fell] = this.effect(word);
      fitsPlain &&= (rose & value) === 0 && (fell & ~value) === 0;
      fitsComplement &&= (rose & ~value) === 0 && (fell & value) === 0;
      shown += countOnes(rose | fell);
      bit.push(value ^ (rose | fell));
    }
    // With one bit to watch and no lever yet, rises look like falls, and either way of counting will do.
    const isBlind = bits.length === 1 && this.levers.length === 0;
    if (shown === 0 || !(isBlind || fitsPlain || fitsComplement)) return shown;
    const complement = isBlind ? bit[0] & 1 : Number(!fitsPlain);
    const absent = bit.map((word) => word ^ -complement);
    const column = columns.get(absent.join()) ?? { bit: absent, literals: [], outlets: new Set() };
    column.literals.push(2 * node + complement);
    column.outlets.add(simulator.changed.find((changed) => this.summands.marks[changed]));
    columns.set(absent.join(), column);
    return shown;
  }

  /** The lanes on which the last flip raised the word, and those on which it lowered it. */
  private effect(word: number): [number, number] {
    const { simulator, bits } = this;
    const changed = simulator.change(bits[0], word);
    if (this.levers.length > 0) return [changed, simulator.change(bits[0], HALF + word)];
    const falling = bits.length > 1 ? simulator.value(bits[0], word) ^ simulator.change(bits[1], word) : 0;
    return [changed & ~falling, changed & falling];
  }
}

/** Adds the columns to `summands`. Both sides of a word must be given the same `patterns`: HALF words an input. */
export function findHiddenColumns(
  aig: Aig,
  bits: readonly number[],
  summands: Summands,
  patterns: Int32Array,
  context: Context,
): void {
  const descent = new Descent(aig, bits, summands, patterns, context);
  let above: number[] = [];
  for (let node = 1; node < aig.size; node++) {
    if (summands.marks[node] && descent.simulator.cone[node] && summands.termAt(node).column === 0) above.push(node);
  }
  for (let column = descent.nextColumn(above); column; column = descent.nextColumn(above)) {
    const index = -summands.hiddenColumns - 1;
    for (const literal of column.literals) summands.add({ literal, column: index });
    descent.openUp(column);
    above = column.literals.map((literal) => literal >> 1);
  }
  context.ticks += descent.simulator.events * context.tuning.ticksPerFlipEvent;
}
