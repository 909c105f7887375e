/**
 * Compatible sweeping: encodes both netlists through a sweeper, and lets golden nets adopt revised value rails.
 *
 * Once a revised node is proved equal to a golden net's value wherever that net is defined, it becomes the net's
 * value rail. The x rail stays, so the net's three-valued meaning is unchanged, and from there on both sides
 * compute on the same signals. The pairs are those of Wang et al. (Compatible Equivalence Checking of X-Valued
 * Circuits, IWLS 2021), who add clauses for them where this merges them.
 */
import { FALSE, NO_LITERAL, TRUE } from '../../encode/aig.js';
import { type DualRail, netsFeeding } from '../../encode/dual-rail.js';
import { CLAIMS_PER_POINT, claimsOf, railsOf, type Side } from '../../encode/miter.js';
import type { Comparison } from '../../match/comparison.js';
import { Gate } from '../../netlist/netlist.js';
import type { Context } from '../context.js';
import { type Goal, openClaims } from '../goal.js';
import { CompatibleIndex } from './compatible-index.js';
import { finishPass, type Pass, type Sweepable } from './pass.js';
import { type StuckPair, Sweeper } from './sweeper.js';

export class NetlistSweep implements Sweepable {
  /** By golden net: `2 * net + complement` of a revised net proved equal to it wherever it is defined. */
  private readonly twins: Int32Array;

  /** `goal` is the comparison's whole miter, with claims numbered as they stand there. */
  constructor(
    private readonly comparison: Comparison,
    private readonly goal: Goal,
    private readonly context: Context,
  ) {
    this.twins = new Int32Array(comparison.golden.gates.length).fill(NO_LITERAL);
  }

  sweep(conflictLimit: number): Pass {
    const { comparison, goal, context } = this;
    const points = [...new Set(openClaims(goal).map(({ id }) => Math.floor(id / CLAIMS_PER_POINT)))];
    const netsOf = (side: Side): Int32Array =>
      netsFeeding(
        comparison[side],
        points.map((point) => comparison.points[point][side]),
      );
    const sweeper = new Sweeper(goal.aig.inputCount, goal.patterns, goal.aig.size, context);
    for (let node = 1; node <= goal.aig.inputCount; node++) sweeper.input(node);
    sweeper.conflictLimit = conflictLimit;

    // The x rails are left unswept: once the values agree, most of them are never looked at.
    const revised = railsOf(comparison, 'revised', sweeper, sweeper.aig);
    for (const net of netsOf('revised')) revised.encode(net);
    const golden = railsOf(comparison, 'golden', sweeper, sweeper.aig);
    const goldenNets = netsOf('golden');
    this.encodeGolden(goldenNets, golden, revised, sweeper);

    const claims = points.flatMap((point) =>
      claimsOf(comparison, golden, revised, point).map((claim, part) => ({
        ...claim,
        id: CLAIMS_PER_POINT * point + part,
      })),
    );
    const learn = (pairs: readonly StuckPair[]): boolean => this.learn(pairs, goldenNets, golden, revised);
    return finishPass(sweeper, { ...goal, aig: sweeper.aig, claims }, learn);
  }

  private encodeGolden(nets: Int32Array, golden: DualRail, revised: DualRail, sweeper: Sweeper): void {
    const revisedEnd = sweeper.aig.size;
    const revisedNodes = Int32Array.from({ length: revisedEnd }, (_, node) => node).filter(
      (node) => node > 0 && sweeper.isKept(node),
    );
    const index = new CompatibleIndex(sweeper.signatures, revisedNodes, this.context);
    for (const net of nets) {
      const twin = this.twins[net];
      if (twin !== NO_LITERAL && revised.value[twin >> 1] !== NO_LITERAL) {
        golden.encodeWithValue(net, revised.value[twin >> 1] ^ (twin & 1));
        continue;
      }
      golden.encode(net);
      const value = golden.value[net];
      const care = golden.unknown[net] ^ 1;
      const gate = golden.netlist.gates[net];
      if (care === TRUE || care === FALSE || gate === Gate.Buf || gate === Gate.Not) continue;
      // A value that revised already has is left, except where x widens: revised may read another form of it there.
      if (value >> 1 < revisedEnd && gate !== Gate.DontCare) continue;
      sweeper.update();
      const adopted = sweeper.findEqual(value, care, (rejected) => index.find(value, care, rejected));
      if (adopted !== NO_LITERAL) golden.value[net] = adopted;
    }
  }

  /** Keeps proved pairs as facts about nets, which outlast the graph that they were proved on. */
  private learn(pairs: readonly StuckPair[], nets: Int32Array, golden: DualRail, revised: DualRail): boolean {
    const revisedNetOf = new Map(pairs.map(({ right }) => [right >> 1, -1]));
    revised.value.forEach((literal, net) => {
      if (revisedNetOf.get(literal >> 1) === -1) revisedNetOf.set(literal >> 1, net);
    });
    const pairOf = new Map(pairs.map((pair) => [pair.left >> 1, pair]));
    let hasLearnt = false;
    for (const net of nets) {
      const pair = pairOf.get(golden.value[net] >> 1);
      if (!pair || (pair.care !== TRUE && pair.care !== (golden.unknown[net] ^ 1))) continue;
      const twin = revisedNetOf.get(pair.right >> 1) ?? -1;
      if (twin < 0 || this.twins[net] !== NO_LITERAL) continue;
      this.twins[net] = 2 * twin + ((golden.value[net] ^ pair.left ^ pair.right ^ revised.value[twin]) & 1);
      hasLearnt = true;
    }
    return hasLearnt;
  }
}
