/** Keeps the account of a check from the worker's events. The verdict is decided here and nowhere else. */
import type { InputValue, Verdict } from '../witness/result-file.js';
import { classifyError } from './errors.js';
import type { JobEvent } from './protocol.js';
import {
  type CheckResult,
  JSON_VERSION,
  now,
  type PointResult,
  type Progress,
  roundSeconds,
  type UndecidedReason,
} from './result.js';

export class Ledger {
  private readonly started = now();
  private points: PointResult[] = [];
  private readonly counts = { proved: 0, failing: 0, open: 0 };
  private witness?: readonly InputValue[];
  private readonly phaseSeconds = new Map<string, number>();
  private phase = { name: 'start', since: this.started };

  record(event: JobEvent): void {
    switch (event.type) {
      case 'phase':
        this.closePhase(event.at);
        this.phase.name = event.name;
        break;
      case 'points':
        this.points = event.names.map((name) => ({ name, status: 'open' }));
        this.counts.open = this.points.length;
        break;
      case 'proved':
        for (const point of event.points) this.settle(point, { status: 'proved' });
        break;
      case 'failed':
        this.witness ??= event.witness;
        for (const { point, ...values } of event.mismatches) this.settle(point, { status: 'failing', ...values });
        break;
    }
  }

  progress(): Progress {
    return { phase: this.phase.name, counts: { ...this.counts }, seconds: roundSeconds(now() - this.started) };
  }

  /** `reason` is reported only if what has been recorded decides nothing. */
  conclude(reason: UndecidedReason, { solver, seed }: { solver: string; seed: number }): CheckResult {
    this.closePhase(now());
    const verdict = this.verdict();
    const { counts, seconds } = this.progress();
    return {
      version: JSON_VERSION,
      verdict,
      ...(verdict === 'UNDECIDED' && { reason }),
      counts,
      points: this.points,
      ...(this.witness && { witness: this.witness }),
      solver,
      seed,
      seconds,
      phases: [...this.phaseSeconds].map(([name, total]) => ({ name, seconds: roundSeconds(total) })),
    };
  }

  private verdict(): Verdict {
    if (this.witness) return 'NEQ';
    return this.points.length > 0 && this.points.every(({ status }) => status === 'proved') ? 'EQ' : 'UNDECIDED';
  }

  private settle(point: number, outcome: Omit<PointResult, 'name'>): void {
    const before = this.points[point];
    if (before.status === outcome.status) return;
    if (before.status !== 'open') throw classifyError(new Error(`'${before.name}' was both proved and refuted`));
    this.points[point] = { ...before, ...outcome };
    this.counts.open--;
    this.counts[outcome.status]++;
  }

  private closePhase(at: number): void {
    const { name, since } = this.phase;
    this.phaseSeconds.set(name, (this.phaseSeconds.get(name) ?? 0) + at - since);
    this.phase.since = at;
  }
}
