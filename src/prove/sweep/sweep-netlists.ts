/**
 * Compatible sweeping: encodes both netlists through a sweeper, and lets golden nets adopt revised rails.
 *
 * Once a revised node is proved equal to a golden net's value wherever that net is defined, it becomes the net's
 * value rail. The x rail keeps its function, so the net's three-valued meaning is unchanged, and from there on both
 * sides compute on the same signals. It pays wherever golden has an x source with logic after it.
 *
 * The pairs are those of Wang et al. (Compatible Equivalence Checking of X-Valued Circuits, IWLS 2021), who add
 * clauses for them where this merges them.
 */

import { scribeOf } from '../../certify/scribe.js';
import { FALSE, NO_LITERAL, or, TRUE } from '../../encode/aig.js';
import { markCone } from '../../encode/cone.js';
import { type DualRail, netsFeeding } from '../../encode/dual-rail.js';
import { CLAIMS_PER_POINT, type Claim, claimsOf, railsOf, VALUES_AGREE } from '../../encode/miter.js';
import { type Comparison, NO_NET } from '../../match/comparison.js';
import { SIDES, type Side } from '../../match/matching.js';
import { Gate } from '../../netlist/netlist.js';
import type { Context } from '../context.js';
import { type Goal, type NumberedClaim, openClaims } from '../goal.js';
import { pointOf } from '../point-sink.js';
import { CompatibleIndex } from './compatible-index.js';
import { findGaps } from './gaps.js';
import { finishPass, type Pass, type Sweepable, type Unmerged } from './pass.js';
import { type NetPair, RevisedSignals } from './revised-signals.js';
import { Sweeper, type UndecidedPair } from './sweeper.js';
import { unmergedValues } from './unmerge.js';

/** Encodes golden, net by net, into a sweeper that holds revised. */
class GoldenEncoder {
  readonly golden: DualRail;
  /** True once a proved pair has given some net a counterpart. */
  hasLearnt = false;
  private readonly revisedEnd: number;
  private readonly index: CompatibleIndex;

  /** `counterparts`: by golden net, `2 * signal + complement` of revised's signal with its value wherever it is defined. */
  constructor(
    private readonly comparison: Comparison,
    private readonly revised: RevisedSignals,
    private readonly sweeper: Sweeper,
    private readonly counterparts: Int32Array,
    private readonly context: Context,
  ) {
    this.golden = railsOf(comparison, 'golden', sweeper.aig, sweeper, context.certificate);
    this.revisedEnd = sweeper.firstSideEnd = sweeper.aig.size;
    this.index = new CompatibleIndex(sweeper, this.revisedEnd, context);
  }

  encode(net: number): void {
    const { golden, revised } = this;
    const counterpart = this.counterparts[net];
    if (counterpart !== NO_LITERAL && revised.value(counterpart >> 1) !== NO_LITERAL) {
      golden.encodeWithValue(net, revised.value(counterpart >> 1) ^ (counterpart & 1));
    } else {
      golden.encode(net);
      this.adoptValue(net);
      this.remember(net, golden.value[net]);
    }
    if (golden.unknown[net] > TRUE) this.adoptUnknown(net);
  }

  /** Keeps proved pairs as facts about nets, which outlast the graph that they were proved on. */
  learn(pairs: readonly Claim[], values = this.golden.value): void {
    const pairOf = new Map(pairs.map((pair) => [pair.left >> 1, pair]));
    for (let net = 0; net < values.length && pairOf.size > 0; net++) {
      const pair = pairOf.get(values[net] >> 1);
      if (!pair || this.counterparts[net] !== NO_LITERAL) continue;
      if (pair.care !== TRUE && pair.care !== (this.golden.unknown[net] ^ 1)) continue;
      const right = pair.right ^ ((values[net] ^ pair.left) & 1);
      this.context.certificate?.adoptValue(this.sweeper.aig, net, { care: pair.care, left: values[net], right });
      this.remember(net, right);
      this.hasLearnt ||= this.counterparts[net] !== NO_LITERAL;
    }
  }

  /** Golden's value rails without merges above `kept`, and then revised's. */
  unmergedValues(kept: Uint8Array): Int32Array[] {
    const { comparison, sweeper, context } = this;
    const swept = { golden: this.golden, revised: this.revised.rails };
    return SIDES.map((side) =>
      unmergedValues(swept[side], kept, railsOf(comparison, side, sweeper.aig, sweeper.aig, context.certificate)),
    );
  }

  /** The pairs over value rails without merges above `kept`, and a way to learn those that are proved in that form. */
  unmergedPairs(pairs: readonly NumberedClaim[], kept: Uint8Array): Unmerged {
    const { golden, revised, sweeper } = this;
    const [goldenValues, revisedValues] = this.unmergedValues(kept);
    const goldenNetAt = new Map(pairs.map(({ left }) => [left >> 1, NO_NET]));
    golden.value.forEach((literal, net) => {
      if (goldenNetAt.get(literal >> 1) === NO_NET) goldenNetAt.set(literal >> 1, net);
    });
    const facts: NumberedClaim[] = [];
    const claims = pairs.flatMap((pair) => {
      const [net, counterpart] = [goldenNetAt.get(pair.left >> 1) ?? NO_NET, revised.signalAt(pair.right >> 1)];
      if (net === NO_NET || counterpart === NO_NET) return [];
      const left = goldenValues[net] ^ golden.value[net] ^ pair.left;
      facts.push({ ...pair, left });
      // Revised adopts nothing, so both forms of its value rail are the same function.
      return [
        { ...pair, left, right: revised.value(counterpart, revisedValues) ^ revised.value(counterpart) ^ pair.right },
      ];
    });
    scribeOf(sweeper.aig)?.restate(facts, claims);
    const accept = (ids: ReadonlySet<number>): void =>
      this.learn(
        facts.filter(({ id }) => ids.has(id)),
        goldenValues,
      );
    return { claims, accept };
  }

  /** Notes that the literal has the net's value wherever that is defined, if the literal is a signal of revised. */
  private remember(net: number, literal: number): void {
    const counterpart = this.revised.signalAt(literal >> 1);
    if (counterpart !== NO_NET)
      this.counterparts[net] = 2 * counterpart + ((literal ^ this.revised.value(counterpart)) & 1);
  }

  private adoptValue(net: number): void {
    const { golden, sweeper } = this;
    const value = golden.value[net];
    const care = golden.unknown[net] ^ 1;
    const gate = golden.netlist.gates[net];
    if (care <= TRUE || gate === Gate.Buf || gate === Gate.Not) return;
    const isSource = gate === Gate.DontCare;
    // A value that revised already has is left, except where x widens: revised may read another form of it there.
    if (!isSource && (value >> 1 < this.revisedEnd || sweeper.undecided.has(value >> 1))) return;
    sweeper.update();
    const adopted = sweeper.findEqual(value, care, (rejected) => this.index.find(value, care, rejected), isSource);
    if (adopted === NO_LITERAL) return;
    this.context.certificate?.adoptValue(sweeper.aig, net, { care, left: value, right: adopted });
    golden.value[net] = adopted;
  }

  /**
   * Simulation cannot pair x rails, as they are nearly all alike, so those of nets with the same value are tried.
   * Where the counterpart is x only if this net is, the rail is rebuilt to show it, which keeps the next proof local.
   */
  private adoptUnknown(net: number): void {
    const { golden, sweeper } = this;
    const own = golden.unknown[net];
    if (this.counterparts[net] === NO_LITERAL || own >> 1 < this.revisedEnd) return;
    const other = this.revised.unknown(this.counterparts[net] >> 1);
    if (other === FALSE || !sweeper.provesQuickly({ care: other, left: own, right: TRUE })) return;
    const isSame = sweeper.provesQuickly({ care: own, left: other, right: TRUE });
    golden.unknown[net] = isSame ? other : or(sweeper.aig, own, other);
    this.context.certificate?.adoptUnknown(sweeper.aig, own, other, isSame);
  }
}

export class NetlistSweep implements Sweepable {
  private sweeps = 0;
  /** Signals of revised that are the results of operators which have been proved whole. */
  private readonly results: number[] = [];
  private readonly restoredBits: NetPair[] = [];
  private readonly counterparts: Int32Array;

  /** `goal` is the comparison's whole miter, with claims numbered as they stand there. */
  constructor(
    private readonly comparison: Comparison,
    private readonly goal: Goal,
    private readonly context: Context,
  ) {
    this.counterparts = new Int32Array(comparison.golden.gates.length).fill(NO_LITERAL);
  }

  sweep(stepLimit: number): Pass {
    const { comparison, goal, context } = this;
    const points = [...new Set(openClaims(goal).map(({ id }) => pointOf(id)))];
    const netsOf = (side: Side): Int32Array =>
      netsFeeding(
        comparison[side],
        points.map((point) => comparison.points[point][side]),
      );
    const sweeper = new Sweeper(goal.aig.inputCount, goal.patterns, goal.aig.size, context);
    context.certificate?.scribe(sweeper.aig);
    for (let node = 1; node <= goal.aig.inputCount; node++) sweeper.input(node);
    // Huge designs mostly differ in a few places, and merging within one side costs work everywhere.
    if (this.sweeps++ > 0 || goal.aig.size <= context.tuning.hugeGraph) sweeper.stepLimit = stepLimit;

    // The x rails bypass the sweeper: once the values agree, most of them are never looked at.
    const revised = railsOf(comparison, 'revised', sweeper.aig, sweeper, context.certificate);
    for (const net of netsOf('revised')) revised.encode(net);
    sweeper.stepLimit = stepLimit;
    const signals = new RevisedSignals(revised, sweeper.aig, this.restoredBits, context);
    sweeper.update();
    const encoder = new GoldenEncoder(comparison, signals, sweeper, this.counterparts, context);
    for (const net of netsOf('golden')) encoder.encode(net);

    const claims = points.flatMap((point) =>
      claimsOf(comparison, encoder.golden, revised, point).map((claim, offset) => ({
        ...claim,
        id: CLAIMS_PER_POINT * point + offset,
      })),
    );
    context.certificate?.restate(sweeper.aig, claims);
    const unmergedClaims = (kept: Uint8Array): Unmerged => {
      const [lefts, rights] = encoder.unmergedValues(kept);
      const values = points.map((point) => {
        const nets = comparison.points[point];
        const care = encoder.golden.unknown[nets.golden] ^ 1;
        return {
          id: CLAIMS_PER_POINT * point + VALUES_AGREE,
          care,
          left: lefts[nets.golden],
          right: rights[nets.revised],
        };
      });
      context.certificate?.restate(sweeper.aig, values);
      return {
        claims: values,
        accept(ids) {
          for (const id of ids) goal.sink.prove(id);
        },
      };
    };
    const pass = finishPass(sweeper, { ...goal, aig: sweeper.aig, claims }, context.tuning);
    let gaps: UndecidedPair[] | undefined;
    return {
      ...pass,
      lemmas() {
        const lemmas = pass.lemmas();
        gaps ??= gapLemmas(pass.goal, lemmas, signals, context);
        return [...lemmas, ...gaps];
      },
      learn: (pairs, areResults) => {
        encoder.learn(pairs);
        if (areResults) this.results.push(...pairs.map(({ right }) => signals.signalAt(right >> 1)));
        return encoder.hasLearnt;
      },
      unmerge: (operands, pairs) => {
        const results = markCone(sweeper.aig, signals.valuesOf(this.results));
        const kept = results.map((mark, node) => mark | operands[node]);
        return pairs ? encoder.unmergedPairs(pairs, kept) : unmergedClaims(kept);
      },
    };
  }
}

function gapLemmas(
  goal: Goal,
  lemmas: readonly UndecidedPair[],
  revised: RevisedSignals,
  context: Context,
): UndecidedPair[] {
  const gaps = findGaps(goal, lemmas, revised.netNodes(), context);
  return gaps.map(({ left, halves }) => ({ care: TRUE, left, right: revised.restore(...halves), depth: 0 }));
}
