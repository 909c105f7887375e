/**
 * Finds the bits that the right side lacks in a word of lemmas. This only proposes.
 *
 * Synthesis folds a bit's last XOR into whatever reads it. The sweep then has no candidate for that bit, the word falls
 * into pieces, each with a low end of its own, and nothing above the bit can be merged. But the bit is still the XOR of
 * two signals.
 */
import { type Aig, TRUE } from '../../encode/aig.js';
import { markCone, sizesBeyond } from '../../encode/cone.js';
import type { Claim } from '../../encode/miter.js';
import type { Context } from '../context.js';
import { type Goal, openClaims, sideCones } from '../goal.js';
import { Fingerprints } from '../regroup/fingerprints.js';

/** A gate of the left side that seems to be the XOR of two literals of the right. */
export interface Gap {
  readonly left: number;
  readonly halves: readonly [number, number];
}

/** `usable` marks the nodes that a half may be. */
export function findGaps(goal: Goal, lemmas: readonly Claim[], usable: Uint8Array, context: Context): Gap[] {
  const { shortestWordWithStragglers, mostGaps, regroupBlocks, ticksPerFingerprintStep } = context.tuning;
  const { aig, patterns } = goal;
  const bits = lemmas.filter(({ care, left: bit }) => care === TRUE && aig.isXor(bit >> 1));
  if (bits.length < shortestWordWithStragglers) return [];
  const [left] = sideCones(aig, openClaims(goal));
  const paired = new Set(lemmas.map((lemma) => lemma.left >> 1));
  const candidates = xorsBeside(aig, bits, context).filter((node) => left[node] && !paired.has(node));
  if (candidates.length === 0) return [];

  const fingerprints = new Fingerprints(aig, patterns.slice(0, 2 * regroupBlocks), usable, usable);
  const gaps = candidates.slice(0, mostGaps).flatMap((node): Gap[] => {
    const nodes = fingerprints.isIdle(2 * node) ? [] : fingerprints.nodesWithParityOf(2 * node);
    if (nodes.length < 2) return [];
    const lanes = [node, ...nodes].reduce((all, each) => all ^ fingerprints.word(2 * each, 0), 0);
    return [{ left: 2 * node, halves: [2 * nodes[0], 2 * nodes[1] + (lanes & 1)] }];
  });
  context.ticks += fingerprints.steps * ticksPerFingerprintStep;
  fingerprints.dispose();
  return gaps;
}

/** The XOR gates that are made of the left sides' own logic and little else, and are no part of it. */
function xorsBeside(aig: Aig, bits: readonly Claim[], { tuning }: Context): number[] {
  const [inLeft, inRight] = sideCones(aig, bits);
  const sizes = sizesBeyond(
    aig,
    inLeft.map((mark, node) => mark | inRight[node]),
  );
  const isBit = markCone(
    aig,
    bits.map(({ left }) => left),
    inLeft,
  );
  const isFed = inLeft.map((mark, node) => Number(mark > inRight[node] && !isBit[node]));
  const xors: number[] = [];
  for (let node = aig.inputCount + 1; node < aig.size; node++) {
    if (inLeft[node] || sizes[node] > tuning.gapGates) continue;
    isFed[node] = isFed[aig.left[node] >> 1] | isFed[aig.right[node] >> 1];
    if (isFed[node] && aig.isXor(node)) xors.push(node);
  }
  return xors;
}
