/**
 * A window that is mostly shared logic, with that logic cut away.
 *
 * The narrowest cut has the fewest false negatives. But where an operator's operands are read again after it, that cut
 * leaves the whole operator under the few adders that differ, and every engine loses its way in it.
 */
import type { Aig } from '../../encode/aig.js';
import type { Context } from '../context.js';
import { type NumberedClaim, sideCones } from '../goal.js';
import { plausibleIds, windowAbove } from './window.js';
import type { Window } from './window-types.js';

/** With as few levels of the shared logic as make most claims look true. Its failures are mostly false negatives. */
export function openHighWindow({ aig, claims }: Window, context: Context): Window | undefined {
  const { highWindowLevels, highWindowShare, highWindowClaims, highWindowTicksPerNode } = context.tuning;
  const depths = sharedDepths(aig, claims);
  for (const levels of highWindowLevels) {
    context.ticks += highWindowTicksPerNode * aig.size;
    const cut = Uint8Array.from(depths, (depth) => Number(depth > levels));
    const window = windowAbove(aig, claims, cut);
    if (window.aig.size > highWindowShare * aig.size) break;
    const plausible = plausibleIds(window.aig, window.claims, context);
    if (plausible.size < highWindowClaims * claims.length) continue;
    return { ...window, claims: window.claims.filter(({ id }) => plausible.has(id)) };
  }
  return undefined;
}

/** By node: 0 for logic of one side alone, and otherwise the fewest shared nodes on a path up to that. */
function sharedDepths(aig: Aig, claims: readonly NumberedClaim[]): Int32Array {
  const [inLeft, inRight] = sideCones(aig, claims);
  const depths = new Int32Array(aig.size).fill(aig.size);
  for (let node = aig.size - 1; node > aig.inputCount; node--) {
    if (inLeft[node] !== inRight[node]) depths[node] = 0;
    for (const fanin of [aig.left[node] >> 1, aig.right[node] >> 1]) {
      depths[fanin] = Math.min(depths[fanin], depths[node] + 1);
    }
  }
  return depths;
}
