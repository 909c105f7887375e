/**
 * Finds the summands of columns below the word's lowest bit, whose own sum bits are absent. This only proposes.
 *
 * A summand of the column just below changes the lowest bit only where its flip makes a carry or a borrow, which
 * gives away the absent bit: the summands of a column are the nodes that agree on it. To look one column further,
 * one summand, the column's lever, is forced so that the absent bit is 1 on half of the lanes, which then pass every
 * carry up, and 0 on a copy of them, which pass every borrow.
 */
import type { Aig } from '../../encode/aig.js';
import { treeSizes } from '../../encode/cone.js';
import { countOnes } from '../../support/random.js';
import type { Context } from '../context.js';
import { FlipSimulator } from './flip-simulator.js';
import type { Summands } from './summands.js';

enum NodeStatus {
  Unseen,
  Candidate,
  /** A summand of a column already found feeds it, so it is in no lower one. */
  Fed,
  /** It is a summand, or acts only through summands already found. */
  Done,
}

/** The nodes that agree on a column's absent bit. */
interface HiddenColumn {
  readonly bit: readonly number[];
  readonly literals: number[];
  /** The first summand that each one's flip changes. */
  readonly outlets: Set<number | undefined>;
}

class ColumnSearch {
  readonly simulator: FlipSimulator;
  /** So many simulation words hold distinct patterns and pass carries. Their copies, which follow, pass borrows. */
  private readonly half: number;
  private readonly levers: number[] = [];
  private readonly sizes: Float32Array;
  private readonly status: Uint8Array;
  /** By node: the lanes on which its last flip showed, and for how many columns that has not grown. */
  private readonly shownBefore: Int32Array;
  private readonly stalls: Int32Array;
  private readonly candidates = new Set<number>();

  constructor(
    private readonly aig: Aig,
    private readonly bits: readonly number[],
    private readonly summands: Summands,
    patterns: Int32Array,
    private readonly context: Context,
  ) {
    this.half = context.tuning.flipSimWords;
    const inputs = Int32Array.from({ length: 2 * patterns.length }, (_, at) => {
      return patterns[this.half * Math.floor(at / (2 * this.half)) + (at % this.half)];
    });
    this.simulator = new FlipSimulator(aig, bits.slice(0, 2), 2 * this.half, inputs);
    this.sizes = treeSizes(aig);
    this.status = new Uint8Array(aig.size);
    this.shownBefore = new Int32Array(aig.size);
    this.stalls = new Int32Array(aig.size);
    this.consider(bits[0] >> 1);
  }

  /** Takes note of new summands. What they and the gates they feed read is where the next column must be. */
  passOver(nodes: readonly number[]): void {
    const { status, simulator } = this;
    const reached = nodes.filter((node) => simulator.cone[node]);
    for (const node of reached) status[node] = NodeStatus.Done;
    for (const node of reached) {
      this.expand(node);
      for (const fanout of simulator.fanoutsOf(node)) {
        if (status[fanout] >= NodeStatus.Fed) continue;
        status[fanout] = NodeStatus.Fed;
        reached.push(fanout);
      }
    }
  }

  nextColumn(): HiddenColumn | undefined {
    const { simulator, status, candidates } = this;
    const columns = new Map<string, HiddenColumn>();
    const silent: number[] = [];
    for (const node of candidates) {
      if (status[node] !== NodeStatus.Candidate) {
        candidates.delete(node);
        continue;
      }
      simulator.flip(node);
      const shown = this.vote(node, columns);
      if (shown === 0) silent.push(node);
      this.stalls[node] = shown > this.shownBefore[node] || shown === 0 ? 0 : this.stalls[node] + 1;
      this.shownBefore[node] = shown;
      if (shown >= this.context.tuning.minShownLanes) this.expand(node);
    }
    const best = this.likeliest(columns.values());
    if (!best) return undefined;
    this.addSilentMembers(best, silent);
    this.dropSpent();
    return best;
  }

  private likeliest(columns: Iterable<HiddenColumn>): HiddenColumn | undefined {
    // The gates inside one partial product can agree too, but they all act through the same summand above.
    const score = ({ literals, outlets }: HiddenColumn): number =>
      literals.length * Math.min(outlets.size, this.context.tuning.countedOutlets);
    let best: HiddenColumn | undefined;
    for (const column of columns) {
      if (column.literals.length > 1 && (!best || score(column) > score(best))) best = column;
    }
    return best;
  }

  /**
   * Each lever doubles the lanes on which lower columns show. A node that gains none, and feeds only those above, is in
   * none.
   */
  private dropSpent(): void {
    const { simulator, status } = this;
    for (const node of [...this.candidates].sort((a, b) => b - a)) {
      if (this.stalls[node] < this.context.tuning.stalledColumns) continue;
      if (simulator.fanoutsOf(node).every((fanout) => status[fanout] === NodeStatus.Done))
        status[node] = NodeStatus.Done;
    }
  }

  private consider(node: number): void {
    if (this.status[node] !== NodeStatus.Unseen) return;
    if (this.simulator.fanoutCount(node) > this.context.tuning.maxHiddenFanouts) return;
    this.status[node] = NodeStatus.Candidate;
    this.candidates.add(node);
  }

  private expand(node: number): void {
    if (!this.aig.isGate(node)) return;
    this.consider(this.aig.left[node] >> 1);
    this.consider(this.aig.right[node] >> 1);
  }

  /** A summand that is added only to a rare carry hardly ever shows, but then it is the absent bit itself. */
  private addSilentMembers({ bit, literals }: HiddenColumn, silent: readonly number[]): void {
    for (const node of silent) {
      const isBit = (literal: number): boolean =>
        bit.every((lanes, simWord) => this.simulator.value(literal, simWord) === lanes);
      literals.push(...[2 * node, 2 * node + 1].filter(isBit));
    }
  }

  /** Forces the column's absent bit, and puts right the bits above it where that carried into them. */
  openUp({ bit, literals }: HiddenColumn): void {
    const { simulator, levers, sizes } = this;
    // A shallow lever, as one that lower columns feed would be overridden by their flips.
    levers.unshift(literals.reduce((a, b) => (sizes[b >> 1] < sizes[a >> 1] ? b : a)));
    const wrong = Int32Array.from([...bit.map((lanes) => ~lanes), ...bit]);
    for (const lever of levers) {
      if (wrong.every((lanes) => lanes === 0)) break;
      const overshoots = wrong.map(
        (lanes, simWord) => lanes & simulator.value(simWord < this.half ? lever : lever ^ 1, simWord),
      );
      simulator.flip(lever >> 1, wrong);
      simulator.keep();
      wrong.set(overshoots);
    }
  }

  /** Enters the node just flipped under the absent bit that it suggests. Returns on how many lanes it showed. */
  private vote(node: number, columns: Map<string, HiddenColumn>): number {
    const { simulator, bits } = this;
    const bit: number[] = [];
    let shown = 0;
    let fitsPlain = true;
    let fitsComplement = true;
    for (let simWord = 0; simWord < this.half; simWord++) {
      const value = simulator.value(2 * node, simWord);
      const [rose, fell] = this.effect(simWord);
      fitsPlain &&= (rose & value) === 0 && (fell & ~value) === 0;
      fitsComplement &&= (rose & ~value) === 0 && (fell & value) === 0;
      shown += countOnes(rose | fell);
      bit.push(value ^ (rose | fell));
    }
    // With one bit to watch and no lever yet, rises look like falls, and either way of counting will do.
    const isBlind = bits.length === 1 && this.levers.length === 0;
    if (shown === 0 || !(isBlind || fitsPlain || fitsComplement)) return shown;
    const complement = isBlind ? bit[0] & 1 : Number(!fitsPlain);
    const absent = bit.map((lanes) => lanes ^ -complement);
    // A gate that shows just where it is 1, as one input of an OR does, suggests a constant.
    if (absent.every((lanes) => lanes === 0) || absent.every((lanes) => lanes === -1)) return shown;
    const column = columns.get(absent.join()) ?? { bit: absent, literals: [], outlets: new Set() };
    column.literals.push(2 * node + complement);
    column.outlets.add(simulator.changed.find((changed) => this.summands.marks[changed]));
    columns.set(absent.join(), column);
    return shown;
  }

  /** The lanes on which the last flip raised the word, and those on which it lowered it. */
  private effect(simWord: number): [number, number] {
    const { simulator, bits } = this;
    const changed = simulator.change(bits[0], simWord);
    if (this.levers.length > 0) return [changed, simulator.change(bits[0], this.half + simWord)];
    const falling = bits.length > 1 ? simulator.value(bits[0], simWord) ^ simulator.change(bits[1], simWord) : 0;
    return [changed & ~falling, changed & falling];
  }
}

/**
 * Adds up to `deepest` columns to `summands`. Both sides of a word must be given the same `patterns`: `flipSimWords` an
 * input.
 */
export function findHiddenColumns(
  aig: Aig,
  bits: readonly number[],
  summands: Summands,
  { patterns, deepest }: { patterns: Int32Array; deepest: number },
  effort: number,
  context: Context,
): void {
  const { hiddenEventsPerNode, ticksPerFlipEvent } = context.tuning;
  const allowed = context.credits.arithmetic.allowance(aig.size) / ticksPerFlipEvent;
  const lastEvent = Math.min(effort * hiddenEventsPerNode * aig.size, allowed);
  const search = new ColumnSearch(aig, bits, summands, patterns, context);
  search.passOver(summands.nodes().sort((a, b) => a - b));
  for (let column = search.nextColumn(); column; column = search.nextColumn()) {
    const index = -summands.hiddenColumns - 1;
    for (const literal of column.literals) summands.add({ literal, column: index });
    if (search.simulator.events > lastEvent || summands.hiddenColumns >= deepest) break;
    search.openUp(column);
    search.passOver(column.literals.map((literal) => literal >> 1));
  }
  context.ticks += search.simulator.events * ticksPerFlipEvent;
}
