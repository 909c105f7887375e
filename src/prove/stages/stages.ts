/**
 * Proves pairs of a divider or a square root, whose every stage relies on the remainder before it being in range.
 *
 * No window shows that, and a solver proves it anew for each stage, at ever greater cost. Here the values that can cross
 * from one stage to the next are kept as a decision diagram, and each is the image of the one before. That is sound
 * wherever the cuts are put: an image leaves out no value, and a node outside the range is taken to be free.
 *
 * Nearest is Scholl et al. (Verifying Dividers Using Symbolic Computer Algebra and Don't Care Optimization, DATE 2021),
 * who pass such ranges forward to simplify a polynomial. Here they serve a sweep, and the stages are found, not given.
 */

import { type Condition, RangeLog } from '../../certify/range-log.js';
import { scribeOf } from '../../certify/scribe.js';
import { type Aig, FALSE, TRUE } from '../../encode/aig.js';
import { extractCone, markCone } from '../../encode/cone.js';
import type { Claim } from '../../encode/miter.js';
import type { Context } from '../context.js';
import { Bdd } from '../window/bdd.js';
import { lowestMinimumCut } from '../window/min-cut.js';
import { Pivots } from './pivots.js';
import { Range } from './range.js';
import { StageWindow } from './stage-window.js';

interface Cut {
  readonly nodes: ReadonlySet<number>;
  /** Its gates, and those of every cut before it. */
  readonly leaves: readonly number[];
  readonly range: Range;
  readonly evidence?: Condition;
}

export class Stages {
  private readonly pivots: Pivots;
  /** By how many pivots it has passed. */
  private readonly cuts: Cut[] = [{ nodes: new Set(), leaves: [], range: Range.ANY }];
  private isStuck: boolean;
  private readonly log?: RangeLog;

  /** `firstSide` has the roots of the side that has been built whole. */
  constructor(
    private readonly aig: Aig,
    firstSide: readonly number[],
    private readonly effort: number,
    private readonly context: Context,
  ) {
    this.pivots = new Pivots(aig, firstSide, context.tuning.pivotFanouts);
    this.isStuck = this.pivots.nodes.length < context.tuning.leastStages;
    const scribe = scribeOf(aig);
    this.log = scribe && new RangeLog(scribe);
  }

  /** Are the two sides equal, whatever their condition? False says nothing. */
  proves({ left, right }: Claim): boolean {
    const { cuts } = this;
    const pair = [left, right];
    const stages = this.pivots.stagesOfNodes();
    const stage = Math.max(stages[left >> 1], stages[right >> 1]);
    if (stage < cuts.length && this.holdsAbove(stage, pair)) return true;
    // The other side may read the inside of earlier stages. Their cuts are then made again, with what it reads.
    const lowest = Math.max(0, Math.min(stage, cuts.length - 1) - this.context.tuning.stagesRemade);
    let sound = Math.min(stage, cuts.length - 1);
    while (sound > lowest && this.readsBeside(sound, pair)) sound--;
    if (sound === stage || this.isStuck) return false;
    cuts.length = sound + 1;
    while (!this.isStuck && cuts.length <= stage) this.advance(pair);
    return !this.isStuck && this.holdsAbove(stage, pair);
  }

  private holdsAbove(passed: number, [left, right]: readonly number[]): boolean {
    if (passed === 0) return false;
    const window = this.windowOn(passed, [left, right]);
    const isEqual = this.withDiagrams((bdd) => window.difference(bdd, left, right)) === FALSE;
    if (isEqual) this.log?.proves(this.cuts[passed].evidence, window.leaves, left, right);
    return isEqual;
  }

  private readsBeside(passed: number, pair: readonly number[]): boolean {
    const isLeaf = this.markLeaves(passed);
    const reached = markCone(this.aig, pair, isLeaf);
    return reached.some((mark, node) => mark && isLeaf[node] && !this.cuts[passed].nodes.has(node));
  }

  /** Adds the cut after the next pivot. */
  private advance(pair: readonly number[]): void {
    const { aig, context } = this;
    const passed = this.cuts.length - 1;
    const cut = this.nextCut(passed, pair);
    const window = this.windowOn(
      passed,
      Array.from(cut, (node) => 2 * node),
    );
    const image = this.withDiagrams((bdd) => window.image(bdd, cut, this.pivots.nodes[passed]));
    this.isStuck = !image;
    if (!image) return;
    const { range, order } = image;
    const last = this.cuts[passed];
    const defined = order.filter((node) => !window.leaves.includes(node));
    const evidence = this.log?.advances(last.evidence, order, defined, range.build.bind(range));
    // The order of a window is that of its logic. This one places the nodes that the logic does not read.
    range.sift(context.tuning.siftingSlack);
    context.ticks += range.steps * context.tuning.ticksPerBddStep;
    this.cuts.push({
      nodes: cut,
      leaves: [...last.leaves, ...[...cut].filter((node) => aig.isGate(node))],
      range,
      evidence,
    });
  }

  /** The narrowest between that pivot and the one after it, which in a divider is the next remainder. */
  private nextCut(passed: number, pair: readonly number[]): Set<number> {
    const { aig, pivots } = this;
    const isLeaf = this.markLeaves(passed);
    const [before, after] = [passed, passed + 1].map((stage) => {
      const marks = this.markStages(passed, stage + 1).map((mark, node) => mark | isLeaf[node]);
      marks[pivots.nodes[passed]] = 1;
      return marks;
    });
    const reached = markCone(aig, [...pivots.nodes.slice(passed).map((node) => 2 * node), ...pair], after);
    const tops = Array.from(reached.keys()).filter((node) => reached[node] && (after[node] || !aig.isGate(node)));
    const band = extractCone(
      aig,
      tops.map((node) => 2 * node),
      before,
    );
    const narrowest = lowestMinimumCut(
      band.aig,
      tops.map((node) => band.image[node] >> 1).filter((node) => node > 0),
    );
    const isInCut = (node: number): boolean => band.image[node] > TRUE && narrowest[band.image[node] >> 1] === 1;
    return new Set(Array.from(reached.keys()).filter(isInCut));
  }

  private windowOn(passed: number, roots: readonly number[]): StageWindow {
    const { aig, context } = this;
    context.ticks += context.tuning.stageTicksPerNode * aig.size;
    const pivot = this.pivots.nodes.at(passed) ?? 0;
    return new StageWindow(aig, this.markLeaves(passed), this.cuts[passed].range, [2 * pivot, ...roots]);
  }

  /** A cut, and whatever earlier stages have computed beside it, which counts as free. */
  private markLeaves(passed: number): Uint8Array {
    const marks = this.markStages(1, passed);
    for (const leaf of this.cuts[passed].leaves) marks[leaf] = 1;
    return marks;
  }

  /** Leaves out small functions of the pivots: later stages may read those, and they would never leave a cut. */
  private markStages(first: number, end: number): Uint8Array {
    const [stages, sizes] = [this.pivots.stagesOfNodes(), this.pivots.treeSizes()];
    const marks = new Uint8Array(this.aig.size);
    for (let node = 0; node < marks.length; node++) {
      marks[node] = Number(stages[node] >= first && stages[node] < end && sizes[node] > this.context.tuning.pivotLogic);
    }
    return marks;
  }

  private withDiagrams<Result>(work: (bdd: Bdd) => Result): Result | undefined {
    const { stageSteps, maxBddSteps, ticksPerBddStep } = this.context.tuning;
    const bdd = new Bdd();
    const result = bdd.within(Math.min(this.effort * stageSteps, maxBddSteps), () => work(bdd));
    this.context.ticks += bdd.steps * ticksPerBddStep;
    return result;
  }
}
