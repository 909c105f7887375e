/** After an `NEQ`: says whether the failure can happen from reset, and puts its cycles in the files. */

import type { ReportOptions } from '../../api/options.js';
import type { Matching } from '../../match/matching.js';
import { dependsOnState, type Finding, searchForFailure } from '../../reach/failures.js';
import { REACH_TUNING } from '../../reach/tuning.js';
import { watchPair } from '../../reach/watched-pair.js';
import type { Annotations } from '../protocol.js';
import { refute } from './refute.js';

/** Undefined if there is nothing to say. */
export async function searchBriefly(
  matching: Matching,
  points: readonly number[],
  isForScript: boolean,
): Promise<Finding | undefined> {
  const { ticksUnasked, mostGatesUnasked, mostGatesForScript } = REACH_TUNING;
  if (!dependsOnState(matching, points)) return undefined;
  const names = points.map((point) => matching.points[point].name);
  const found: Finding =
    matching.golden.gates.length + matching.revised.gates.length > (isForScript ? mostGatesForScript : mostGatesUnasked)
      ? { reachability: { status: 'unknown', points: names, depth: 0 } }
      : await searchForFailure(await watchPair(matching, refute), points, { refute, ticks: ticksUnasked });
  return found.reachability.status === 'unknown' ? { reachability: { ...found.reachability, brief: true } } : found;
}

export async function annotationsOf({ reachability, reached }: Finding, options: ReportOptions): Promise<Annotations> {
  if (!reached || (options.vcd ?? options.testbench) === undefined) return { reachability };
  const { gatherRunEvidence } = await import('../../report/run-evidence.js');
  return { reachability, evidence: gatherRunEvidence(reached, options) };
}
