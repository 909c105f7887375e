/**
 * Sweeps the larger side into the smaller, and stays with each hard pair until it is decided or its budget is gone.
 * Sound because a node is replaced only by a literal that one of the engines has proved equal to it.
 *
 * It pays on logic that has been optimised hard, as by mapping to look-up tables. The plain sweep leaves such a pair for
 * later, and then everything above it fails too. And since all that is matched becomes the smaller side's logic, each
 * proof looks down into that, and never into the other's bloat.
 *
 * Nearest is Chen et al. (Datapath Combinational Equivalence Checking With Hybrid Sweeping Engines and Parallelization,
 * arXiv:2501.14740), who also choose an engine for each pair within one pass.
 */

import { scribeOf } from '../../certify/scribe.js';
import { Aig, grown, NO_LITERAL, TRUE } from '../../encode/aig.js';
import { copyGate, imageOf, inputImage, markCone, sizeOfCone } from '../../encode/cone.js';
import type { Context } from '../context.js';
import { type Goal, mapClaim, narrowed, openClaims, refuteSimulated, rootsOf, sideCones } from '../goal.js';
import { Stages } from '../stages/stages.js';
import { Signatures } from '../sweep/signatures.js';
import { PairProver } from './pair-prover.js';
import { wideCubeBlocks } from './wide-cubes.js';

/** Returns what is left of the goal, which must have no assumption. `patience` is about how many pairs may fail. */
export async function sweepPatiently(goal: Goal, effort: number, context: Context, patience = 1): Promise<Goal> {
  context.enter('patient sweep');
  const source = goal.aig;
  const claims = openClaims(goal);
  const aig = new Aig(source.inputCount, source.size);
  const image = inputImage(source);
  const certified = scribeOf(source)?.copyTo(aig, image);
  goal.patterns.push(...wideCubeBlocks(source, context));
  const merger = new Merger(
    { ...goal, aig },
    source.size,
    new PairProver({ ...goal, aig }, effort, context, patience),
    context,
  );
  const [left, right] = sideCones(source, claims);
  const side = sizeOfCone(left) <= sizeOfCone(right) ? 'left' : 'right';
  const build = async (cone: Uint8Array): Promise<void> => {
    for (let node = source.inputCount + 1; node < source.size; node++) {
      if (!cone[node] || image[node] !== NO_LITERAL) continue;
      image[node] = await merger.reduce(copyGate(source, node, image, aig));
    }
  };
  await build(side === 'left' ? left : right);
  merger.firstSideEnd = aig.size;
  const firstSide = claims.map((claim) => imageOf(image, claim[side]));
  merger.prover.stages = new Stages(aig, firstSide, effort, context);
  await build(markCone(source, rootsOf(claims)));
  const swept = { ...goal, aig, claims: claims.map((claim) => mapClaim(claim, image)) };
  merger.prover.finish();
  certified?.nodes().claims({ claims }, swept);
  const { signatures } = merger;
  signatures.flush();
  refuteSimulated(swept, signatures.simulator, signatures.blocks);
  signatures.dispose();
  return narrowed(swept);
}

class Merger {
  readonly signatures: Signatures;
  firstSideEnd = 0;
  private readonly aig: Aig;
  private replacements: Int32Array;

  constructor(
    goal: Goal,
    expectedNodes: number,
    readonly prover: PairProver,
    private readonly context: Context,
  ) {
    this.aig = goal.aig;
    this.signatures = new Signatures(this.aig, goal.patterns, expectedNodes, context);
    this.replacements = inputImage(this.aig);
    for (let node = 0; node < this.aig.size; node++) this.signatures.offer(node);
  }

  async reduce(literal: number): Promise<number> {
    const node = literal >> 1;
    const { aig, signatures } = this;
    signatures.update();
    this.replacements = grown(this.replacements, aig.size, NO_LITERAL);
    if (this.replacements[node] === NO_LITERAL) {
      this.context.ticks += this.context.tuning.sweepTicksPerNode;
      this.replacements[node] = await this.findEqual(node);
      if (this.replacements[node] === 2 * node) signatures.offer(node);
    }
    return this.replacements[node] ^ (literal & 1);
  }

  /** The node's own literal if no other is proved equal to it. */
  private async findEqual(node: number): Promise<number> {
    const { signatures, prover } = this;
    for (let attempt = 0; attempt < this.context.tuning.refutationsPerNode; attempt++) {
      const candidate = signatures.candidateFor(node, [], false);
      if (candidate === NO_LITERAL) break;
      const pair = { care: TRUE, left: 2 * node, right: candidate };
      const joinsSides = candidate > TRUE && candidate >> 1 < this.firstSideEnd;
      const outcome = joinsSides ? await prover.decide(pair) : prover.glanceAt(pair);
      if (outcome === 'equal') return candidate;
      if (outcome === 'unknown') break;
      signatures.addCounterexample(outcome);
    }
    return 2 * node;
  }
}
