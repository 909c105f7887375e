/**
 * Brings one side's sums closer to the other side, wherever they lie: behind rounding, saturation or a multiplexer too.
 *
 * A sum whose bits the other side has is paired with them, as a lemma for arithmetic. Failing that, it is added up
 * again in the order in which the other side adds it, so that a sweep can merge the two. This is sound because a word
 * and its replacement are both the binary digits of one weighted sum, each by adders' equations alone. Simulation only
 * chooses among the adders. It pays where synthesis has made a tree of RTL's chains and arrays.
 *
 * Nearest is Stoffel and Kunz (Equivalence Checking of Arithmetic Circuits on the Arithmetic Bit Level, TCAD 2004), who
 * extract the adders of both sides. Here only one side need be tidy.
 */

import { NO_LITERAL } from '../../encode/aig.js';
import { markCone } from '../../encode/cone.js';
import { Adders } from '../adders/adders.js';
import type { Context } from '../context.js';
import { cornerBlock, operandPairs } from '../falsify/operand-corners.js';
import { learnPatterns, searchRandomly } from '../falsify/random-search.js';
import {
  type Counterexample,
  type Goal,
  isDecided,
  type NumberedClaim,
  narrowed,
  RecordingSink,
  refuteOn,
} from '../goal.js';
import { withoutExtension } from './extension.js';
import { extremeBlock } from './extremes.js';
import type { ClaimSide, Replacement } from './replace.js';
import { SumMatcher } from './sum-matcher.js';
import { findTallSums, type TallSum } from './tall-sums.js';
import { rebuildTopBits } from './top-bits.js';

/** Takes the bits of a word, lowest first, of which nothing reads the first `spare`. Gives those that it proves. */
export type WordProver = (bits: readonly NumberedClaim[], spare: number) => Promise<Replacement[]>;

export interface MatchedSums {
  readonly side: ClaimSide;
  readonly replacements: readonly Replacement[];
  /** Were sums left out because they read one that is to be replaced? */
  readonly hasMore: boolean;
}

/** Replacements for the sums of the tidier side. The goal must be narrowed, and its graph gains gates. */
export async function matchSums(goal: Goal, proveWord: WordProver, context: Context): Promise<MatchedSums> {
  const { tuning } = context;
  context.enter('regroup');
  const adders = new Adders(goal.aig, tuning.xorCutsPerNode);
  context.ticks += tuning.adderTicksPerNode * goal.aig.size;
  const { side, sums: whole } = sumsOfTidierSide(goal, adders, context);
  const trimmed = whole.map(withoutExtension);
  const sums = trimmed.map(({ tall }) => tall);
  const replacements: Replacement[] = [];
  if (sums.length === 0) return { side, replacements, hasMore: false };
  const extremes = extremeBlock(
    goal,
    sums.map(({ sum }) => sum),
    context,
  );
  const pairs = sums.flatMap(({ sum }) => operandPairs(goal.aig, sum));
  const corners = Array.from({ length: pairs.length > 0 ? tuning.operandCornerBlocks : 0 }, () =>
    cornerBlock(goal.aig, pairs, context.random),
  );
  refuteOn(goal, [extremes, ...corners]);
  goal.patterns.push(...corners.slice(0, 2), extremes);
  const replacer = new SumReplacer(goal, side, adders, proveWord, context);
  let hasMore = false;
  for (const { tall, extension } of trimmed) {
    const cone = markCone(goal.aig, tall.builtBits);
    const waits = replacements.some(([old]) => cone[old >> 1] && !tall.builtBits.some((bit) => bit >> 1 === old >> 1));
    hasMore ||= waits;
    const own = waits || isDecided(goal) ? [] : await replacer.replace(tall);
    if (own.length > 0) replacements.push(...own, ...rebuildTopBits(goal.aig, tall, own, tuning), ...extension);
  }
  replacer.dispose();
  return { side, replacements, hasMore };
}

function sumsOfTidierSide({ claims }: Goal, adders: Adders, context: Context): { side: ClaimSide; sums: TallSum[] } {
  const [left, right] = (['left', 'right'] as const).map((side) => {
    const sums = findTallSums(
      adders,
      claims.map((claim) => claim[side]),
      context,
    );
    return { side, sums, largest: Math.max(0, ...sums.map((sum) => sum.adders.length)) };
  });
  return left.largest >= context.tuning.tidierSideShare * right.largest ? left : right;
}

class SumReplacer {
  private matcher: SumMatcher;
  private retriesLeft: number;

  constructor(
    private readonly goal: Goal,
    private readonly side: ClaimSide,
    private readonly adders: Adders,
    private readonly prover: WordProver,
    private readonly context: Context,
  ) {
    this.matcher = new SumMatcher(goal, side, adders, context);
    this.retriesLeft = context.tuning.regroupRetries;
  }

  /**
   * Arithmetic comes first if the other side has the whole word, as the search for its adders is cubic in their number.
   */
  async replace(sum: TallSum): Promise<readonly Replacement[]> {
    const { tuning } = this.context;
    this.context.enter('regroup');
    if (this.matcher.foundShare(sum) + tuning.minRegroupGain > 1) return [];
    const direct = this.matcher.lemmas(sum);
    const paired = direct.filter(({ id }) => sum.bits[id] !== NO_LITERAL).length;
    const isWhole = paired >= tuning.wholeWordShare * sum.bits.filter((bit) => bit !== NO_LITERAL).length;
    const proved = isWhole ? await this.prove(sum, direct) : [];
    if (proved === 'again') return this.replace(sum);
    if (proved.length > 0 || (sum.isInner && !isWhole)) return proved;
    this.context.enter('regroup');
    const { replacements, isClose, lemmas } = this.matcher.regroup(sum);
    if (isClose) return replacements;
    const longest = lemmas.length > direct.length ? lemmas : direct;
    const provedLater = isWhole && longest === direct ? [] : await this.prove(sum, longest);
    if (provedLater === 'again') return this.replace(sum);
    return provedLater.length > 0 ? provedLater : replacements;
  }

  dispose(): void {
    this.matcher.dispose();
  }

  /** A false lemma leaves a pattern behind, with which the bits are paired again. */
  private async prove({ bits }: TallSum, claims: readonly NumberedClaim[]): Promise<Replacement[] | 'again'> {
    const { goal, context } = this;
    const patterns = goal.patterns.length;
    const found: Counterexample[] = [];
    const sink = new RecordingSink((_, counterexample) => found.push(counterexample));
    searchRandomly(narrowed({ ...goal, claims, sink }), context.tuning.regroupSearchTicks, context);
    learnPatterns(goal, found, context);
    const spare = claims.findIndex(({ id }) => bits[id] !== NO_LITERAL);
    const proved = found.length > 0 ? [] : await this.prover(claims, spare);
    if (proved.length > 0 || goal.patterns.length === patterns || isDecided(goal) || this.retriesLeft-- <= 0)
      return proved;
    this.matcher.dispose();
    this.matcher = new SumMatcher(goal, this.side, this.adders, context);
    return 'again';
  }
}
