import { loadSource, type SourceInput } from '../../parse/source.js';
import { readWitness } from '../../witness/read-witness.js';
import { findMismatches } from '../../witness/replay.js';
import type { DesignPair } from '../options.js';
import type { JobContext } from '../protocol.js';
import { JSON_VERSION, type ReplayResult } from '../result.js';
import { loadComparison, named } from './load.js';

export async function replayJob(
  request: DesignPair & { readonly witness: SourceInput },
  context: JobContext,
): Promise<ReplayResult> {
  const source = loadSource(named(request.witness, 'witness'));
  const comparison = await loadComparison(request, context);
  const failing = findMismatches(comparison, readWitness(source, comparison.variables)).map(({ point, ...values }) => ({
    name: comparison.points[point].name,
    status: 'failing' as const,
    ...values,
  }));
  return { version: JSON_VERSION, confirmed: failing.length > 0, failing };
}
