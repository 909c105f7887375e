/**
 * The claims of a wide window that read few of its inputs, in groups that can each be enumerated. A design with nine
 * small multipliers, or one whose product goes on into an accumulator, is wide only as a whole.
 */
import { type Aig, TRUE } from '../../encode/aig.js';
import type { Context } from '../context.js';
import type { NumberedClaim } from '../goal.js';
import { enumerableInputs, enumerate } from './enumerate.js';
import { confirmProved, windowAbove } from './window.js';
import type { Window, WindowResult } from './window-types.js';

/** Input nodes in ascending order, or undefined for too many. */
type Support = readonly number[] | undefined;

interface NarrowClaim {
  readonly claim: NumberedClaim;
  readonly inputs: readonly number[];
}

export interface NarrowGroups {
  /** Whole operators, whose upper bits all read the same inputs. */
  readonly whole: Window[];
  /** The rest, such as the low bits of a wide product, which arithmetic would miss if they were merged. */
  partial(): Window[];
}

export function findNarrowGroups({ aig, claims }: Window, ticks: number, context: Context): NarrowGroups {
  const { narrowGroupShare, mostNarrowGroups, narrowTicksPerNode, wholeGroupClaims, wholeGroupInputs } = context.tuning;
  context.ticks += narrowTicksPerNode * aig.size;
  const left = new Set(narrowClaims(aig, claims, enumerableInputs(aig.size, narrowGroupShare * ticks, context)));
  const alike = new Map<string, number>();
  for (const { claim, inputs } of left) {
    if (claim.right > TRUE) alike.set(inputs.join(), (alike.get(inputs.join()) ?? 0) + 1);
  }
  const takeGroups = (isSeed: (inputs: readonly number[]) => boolean): Window[] => {
    const groups: Window[] = [];
    for (const { inputs } of left) {
      if (groups.length === mostNarrowGroups) break;
      if (isSeed(inputs)) groups.push(windowAbove(aig, takeWithin(left, new Set(inputs))));
    }
    return groups;
  };
  const whole = takeGroups(
    (inputs) => inputs.length >= wholeGroupInputs && (alike.get(inputs.join()) ?? 0) >= wholeGroupClaims,
  );
  const widestPartial = enumerableInputs(aig.size, context.tuning.partialGroupShare * ticks, context);
  return { whole, partial: () => takeGroups((inputs) => inputs.length <= widestPartial) };
}

function takeWithin(left: Set<NarrowClaim>, inputs: ReadonlySet<number>): NumberedClaim[] {
  const within = [...left].filter((each) => each.inputs.every((input) => inputs.has(input)));
  for (const each of within) left.delete(each);
  return within.map(({ claim }) => claim);
}

/** Cubes come back over the inputs of the window that the groups were found in. */
export function enumerateGroups(groups: readonly Window[], context: Context): WindowResult {
  const result: WindowResult = { proved: [], failingCubes: [] };
  for (const group of groups) {
    const { proved, failingCubes } = enumerate(group, context);
    confirmProved(group, proved);
    result.proved.push(...proved);
    for (const cube of failingCubes)
      result.failingCubes.push(cube.map((literal) => 2 * group.leaves[(literal >> 1) - 1] + (literal & 1)));
  }
  return result;
}

/** The widest first. */
function narrowClaims(aig: Aig, claims: readonly NumberedClaim[], most: number): NarrowClaim[] {
  const supports: Support[] = [[]];
  for (let node = 1; node < aig.size; node++) {
    supports.push(
      aig.isGate(node) ? union(supports[aig.left[node] >> 1], supports[aig.right[node] >> 1], most) : [node],
    );
  }
  const narrow = claims.flatMap((claim) => {
    const inputs = union(supports[claim.left >> 1], supports[claim.right >> 1], most);
    return inputs ? [{ claim, inputs }] : [];
  });
  return narrow.sort((a, b) => b.inputs.length - a.inputs.length);
}

function union(a: Support, b: Support, most: number): Support {
  if (!a || !b) return undefined;
  const merged: number[] = [];
  for (let [i, j] = [0, 0]; i < a.length || j < b.length; ) {
    const next = j === b.length || (i < a.length && a[i] < b[j]) ? a[i] : b[j];
    if (merged.push(next) > most) return undefined;
    if (a[i] === next) i++;
    if (b[j] === next) j++;
  }
  return merged.length === a.length ? a : merged;
}
