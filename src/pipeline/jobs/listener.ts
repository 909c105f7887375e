import type { Comparison } from '../../match/comparison.js';
import { listNames } from '../../netlist/diagnostic.js';
import type { ProofListener } from '../../prove/task.js';
import { findMismatches } from '../../witness/replay.js';
import type { JobContext } from '../protocol.js';

/** Passes on the engines' results. A failure is passed on only as the plain simulator saw it happen. */
export function confirmingListener(comparison: Comparison, context: Pick<JobContext, 'emit' | 'enter'>): ProofListener {
  let phase: string | undefined;
  return {
    entered(name) {
      if (name !== phase) context.enter(name);
      phase = name;
    },
    proved(points) {
      if (points.length > 0) context.emit({ type: 'proved', points });
    },
    failed(points, pattern) {
      context.enter('replay');
      const mismatches = findMismatches(comparison, pattern);
      const confirmed = new Set(mismatches.map(({ point }) => point));
      const unconfirmed = points.filter((point) => !confirmed.has(point)).map((point) => comparison.points[point].name);
      if (unconfirmed.length > 0 || mismatches.length === 0) {
        throw new Error(`a witness did not replay at ${listNames(unconfirmed) || 'any output'}`);
      }
      const witness = comparison.variables.map(({ name }, index) => ({ name, value: pattern[index] as 0 | 1 }));
      context.emit({ type: 'failed', mismatches, witness });
      if (phase !== undefined) context.enter(phase);
    },
  };
}
