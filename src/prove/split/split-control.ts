/** Chooses the signal to split on: the one whose two cases leave the least logic. This only proposes. */

import { Aig, FALSE, TRUE } from '../../encode/aig.js';
import { copyCone, countFanouts, type Image, imageOf, inputImage, markCone } from '../../encode/cone.js';
import { lowestOne } from '../../support/random.js';
import type { Context } from '../context.js';
import { type Goal, mapClaim, type NumberedClaim, rootsOf } from '../goal.js';
import type { Tuning } from '../tuning.js';

export interface SplitControl {
  /** True in the larger case. */
  readonly literal: number;
  /** The claims that it feeds. The others would be the same in both cases. */
  readonly claims: readonly NumberedClaim[];
  /** The share of their gates that the two cases lose between them, from 0 to 2. */
  readonly gain: number;
  /** Is no claim left with a condition, in either case? */
  readonly endsUnknowns: boolean;
}

/** Each candidate takes two lanes of a word, one for each of its values. */
const CANDIDATES_PER_PASS = 16;

/** For each candidate, roughly how many gates its two cases keep, by three-valued simulation of all of them at once. */
function roughSizes({ aig, claims }: Goal, candidates: readonly number[], sampleNodes: number): number[] {
  const { left, right, size, inputCount } = aig;
  // By literal, the lanes on which it is known to be true.
  const known = new Int32Array(2 * size);
  known[TRUE] = -1;
  candidates.forEach((node, index) => {
    known[2 * node] = 1 << (2 * index);
    known[2 * node + 1] = 2 << (2 * index);
  });
  for (let node = inputCount + 1; node < size; node++) {
    const a = left[node];
    const b = right[node];
    const isFree = ~(known[2 * node] | known[2 * node + 1]);
    const ones = a > b ? (known[a] & known[b ^ 1]) | (known[a ^ 1] & known[b]) : known[a] & known[b];
    const zeros = a > b ? (known[a] & known[b]) | (known[a ^ 1] & known[b ^ 1]) : known[a ^ 1] | known[b ^ 1];
    known[2 * node] |= ones & isFree;
    known[2 * node + 1] |= zeros & isFree;
  }
  const open = (literal: number): number => ~(known[literal] | known[literal ^ 1]);
  const live = new Int32Array(size);
  for (const { care, left: a, right: b } of claims) {
    const lanes = ~(known[care ^ 1] | (known[a] & known[b]) | (known[a ^ 1] & known[b ^ 1]));
    for (const root of [care, a, b]) live[root >> 1] |= lanes;
  }
  const sizes = candidates.map(() => 0);
  const stride = 1 + Math.floor(size / sampleNodes);
  const usedLanes = -1 >>> (32 - 2 * candidates.length);
  for (let node = size - 1; node > inputCount; node--) {
    const lanes = live[node] & open(2 * node);
    live[left[node] >> 1] |= lanes;
    live[right[node] >> 1] |= lanes;
    if (node % stride !== 0) continue;
    const counted = lanes & open(left[node]) & open(right[node]) & usedLanes;
    for (let rest = counted; rest !== 0; rest &= rest - 1) sizes[lowestOne(rest) >> 1]++;
  }
  return sizes;
}

/** Each node's literal in the same graph, once one node is tied to a constant and that is propagated. */
function imageWithConstant({ left, right, size, inputCount }: Aig, fixed: number, value: number): Image {
  const image = new Int32Array(size);
  for (let node = 0; node < size; node++) image[node] = 2 * node;
  image[fixed] = value;
  for (let node = Math.max(fixed, inputCount) + 1; node < size; node++) {
    const a = image[left[node] >> 1] ^ (left[node] & 1);
    const b = image[right[node] >> 1] ^ (right[node] & 1);
    if (a > TRUE && b > TRUE && a >> 1 !== b >> 1) continue;
    if (left[node] > right[node]) image[node] = a ^ b;
    else image[node] = a === FALSE || b === FALSE || a === (b ^ 1) ? FALSE : Math.max(a, b);
  }
  return image;
}

/**
 * The gates left with one node tied to a constant. Unlike the rough count, this sees a claim's sides become one wire.
 */
function whatIsLeft({ aig, claims }: Goal, fixed: number, value: number): { gates: number; isPlain: boolean } {
  const { left, right, size, inputCount } = aig;
  const image = imageWithConstant(aig, fixed, value);
  const live = new Uint8Array(size);
  const open = claims
    .map((claim) => mapClaim(claim, image))
    .filter((own) => own.care !== FALSE && own.left !== own.right);
  for (const root of rootsOf(open)) live[root >> 1] = 1;
  let gates = 0;
  for (let node = size - 1; node > inputCount; node--) {
    if (!live[node]) continue;
    live[image[left[node] >> 1] >> 1] = live[image[right[node] >> 1] >> 1] = 1;
    gates++;
  }
  return { gates, isPlain: open.every(({ care }) => care === TRUE) };
}

function claimsFedBy({ aig, claims }: Goal, control: number): NumberedClaim[] {
  const isFed = new Uint8Array(aig.size);
  isFed[control] = 1;
  for (let node = Math.max(control, aig.inputCount) + 1; node < aig.size; node++) {
    isFed[node] = isFed[aig.left[node] >> 1] | isFed[aig.right[node] >> 1];
  }
  return claims.filter(({ care, left, right }) => isFed[care >> 1] | isFed[left >> 1] | isFed[right >> 1]);
}

/** Is golden x for every claim, with one node tied to a constant? Hashing sees more of that than the counts do. */
function isAllUnknown({ aig, claims }: Goal, fixed: number, value: number): boolean {
  const image = inputImage(aig);
  image[fixed] = value;
  const cares = claims.map(({ care }) => care);
  copyCone(aig, markCone(aig, cares), image, new Aig(aig.inputCount, aig.size));
  return cares.every((care) => imageOf(image, care) === FALSE);
}

/** `saving` is in gates. */
function assess(goal: Goal, node: number): SplitControl & { saving: number } {
  const fed = { ...goal, claims: claimsFedBy(goal, node) };
  const [whole, when0, when1] = [whatIsLeft(fed, 0, FALSE), whatIsLeft(fed, node, FALSE), whatIsLeft(fed, node, TRUE)];
  const saving = 2 * whole.gates - when0.gates - when1.gates;
  return {
    literal: 2 * node + Number(when0.gates > when1.gates),
    claims: fed.claims,
    gain: saving / Math.max(1, whole.gates),
    endsUnknowns: [when0, when1].every(
      ({ isPlain }, value, both) => isPlain || (both[1 - value].isPlain && isAllUnknown(fed, node, value)),
    ),
    saving,
  };
}

/** Looks at the nodes with the most fanouts. The goal must be narrowed. */
export function chooseControl(goal: Goal, context: Context): SplitControl | undefined {
  const { aig } = goal;
  const { controlCandidates, minControlFanouts, controlFinalists, controlSampleNodes, controlTicksPerNode } =
    context.tuning;
  const fanouts = countFanouts(aig, rootsOf(goal.claims));
  const busy: number[] = [];
  for (let node = 1; node < aig.size; node++) if (fanouts[node] >= minControlFanouts) busy.push(node);
  const candidates = busy.sort((a, b) => fanouts[b] - fanouts[a]).slice(0, controlCandidates);
  const sizes: number[] = [];
  while (sizes.length < candidates.length) {
    sizes.push(
      ...roughSizes(goal, candidates.slice(sizes.length, sizes.length + CANDIDATES_PER_PASS), controlSampleNodes),
    );
  }
  context.ticks += controlTicksPerNode * aig.size;

  let best: (SplitControl & { saving: number }) | undefined;
  for (const index of [...sizes.keys()].sort((a, b) => sizes[a] - sizes[b]).slice(0, controlFinalists)) {
    const control = assess(goal, candidates[index]);
    if (!best || control.saving > best.saving) best = control;
  }
  return best;
}

/**
 * Should the split come before any lemma? A case cannot be swept past an x, so one that still has some must gain much.
 * Once there is none, it is enough that the cases have little in common, as those of a multiplexer of words do.
 */
export function isDecisive({ gain, claims, endsUnknowns }: SplitControl, goal: Goal, tuning: Tuning): boolean {
  const hadUnknowns = goal.assumption !== TRUE || claims.some(({ care }) => care !== TRUE);
  return gain >= (hadUnknowns && endsUnknowns ? tuning.plainDecisiveGain : tuning.decisiveGain);
}
