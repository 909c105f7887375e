/** A check with `--from-reset`. A failure is held back until the search has had its say, and passes if it cannot happen. */

import type { Matching } from '../../match/matching.js';
import { AGREES_AFTER_RESET } from '../../match/state/assumptions.js';
import { dependsOnState, type Finding, searchForFailure } from '../../reach/failures.js';
import type { Reachability } from '../../reach/results.js';
import { REACH_TUNING } from '../../reach/tuning.js';
import { type WatchedPair, watchPair } from '../../reach/watched-pair.js';
import { witnessOf } from '../../witness/input-values.js';
import { judgePattern } from '../../witness/judge.js';
import type { JobContext, JobEvent } from '../protocol.js';
import { refute } from './refute.js';

type Failed = JobEvent & { type: 'failed' };
type Unreachable = Reachability & { status: 'unreachable' };

/** Runs the engines on some of the points. Short of `all`, it stops at the first failure that stands. */
export type PointDecider = (points: readonly number[], all: boolean, emit: JobContext['emit']) => Promise<void>;

export class FromReset {
  /** The points that have not been reported as proved or failing. */
  private readonly open: Set<number>;
  private held: Failed[] = [];
  private readonly unpaired = new Set<number>();
  private pair?: WatchedPair;
  private passed?: Unreachable;
  private standing?: Finding;
  private hasFailed = false;

  constructor(
    private readonly matching: Matching,
    private readonly all: boolean,
    private readonly context: Pick<JobContext, 'emit' | 'enter'>,
  ) {
    this.open = new Set(matching.points.keys());
  }

  /** Returns what was found of the first failure that stands, or else of those that passed. */
  async run(decide: PointDecider): Promise<Finding | undefined> {
    // Most failures are real, so the first is looked into before the engines go on to the rest.
    for (const all of [false, true]) {
      const points = [...this.open].filter((point) => !this.unpaired.has(point));
      if (points.length > 0 && !this.isOver) await decide(points, all, (event) => this.hear(event));
      while (this.held.length > 0 && !this.isOver) await this.judgeHeld();
    }
    const unpaired = [...this.unpaired].filter((point) => this.open.has(point));
    if (unpaired.length > 0 && !this.hasFailed) await this.search(unpaired);
    this.context.emit({ type: 'unpaired', points: unpaired.filter((point) => this.open.has(point)) });
    if (!this.passed) return this.standing;
    const { state, assumptions } = this.matching;
    this.context.emit({
      type: 'matched',
      state,
      assumptions: [...new Set([...assumptions, ...assumptionsOf(this.passed)])],
    });
    return this.hasFailed ? this.standing : { reachability: this.passed };
  }

  private get isOver(): boolean {
    return this.hasFailed && !this.all;
  }

  private hear(event: JobEvent): void {
    if (event.type === 'failed') this.held.push(event);
    else if (event.type === 'unpaired') for (const point of event.points) this.unpaired.add(point);
    else if (event.type === 'proved') this.prove(event.points);
    else this.context.emit(event);
  }

  private async judgeHeld(): Promise<void> {
    const pointsOf = ({ mismatches }: Failed): number[] =>
      mismatches.map(({ point }) => point).filter((point) => this.open.has(point));
    const points = [...new Set(this.held.flatMap(pointsOf))];
    const before = this.open.size;
    const finding = points.length > 0 ? await this.search(points) : undefined;
    if (this.open.size < before) return;
    if (!this.hasFailed) this.standing = finding;
    for (const event of this.held) if (!this.isOver) this.fail(event);
    this.held = [];
  }

  /** Reports the points as proved if they cannot fail, or the failure that is reached. */
  private async search(points: readonly number[]): Promise<Finding | undefined> {
    const { matching } = this;
    if (!dependsOnState(matching, points)) return undefined;
    this.context.enter('reach');
    this.pair ??= await watchPair(matching, refute);
    const finding = await searchForFailure(this.pair, points, { refute, ticks: REACH_TUNING.ticksFromReset });
    const { reachability, reached } = finding;
    if (reachability.status === 'unreachable') {
      const { points: earlier = [], invariant = [] } = this.passed ?? {};
      const clauses = new Map([...invariant, ...reachability.invariant].map((each) => [JSON.stringify(each), each]));
      this.passed = {
        ...reachability,
        points: [...earlier, ...reachability.points],
        invariant: [...clauses.values()],
      };
      this.prove(points);
    } else if (reached) {
      if (!this.hasFailed) this.standing = finding;
      const { mismatches } = judgePattern(matching, reached.pattern);
      this.fail({ type: 'failed', mismatches, witness: witnessOf(matching, reached.pattern) });
    }
    return finding;
  }

  private prove(points: readonly number[]): void {
    this.context.emit({ type: 'proved', points: points.filter((point) => this.open.delete(point)) });
  }

  private fail(event: Failed): void {
    const mismatches = event.mismatches.filter(({ point }) => this.open.delete(point));
    if (mismatches.length === 0) return;
    this.hasFailed = true;
    this.context.emit({ ...event, mismatches });
  }
}

function assumptionsOf({ reset }: Unreachable): string[] {
  if (reset === undefined) return ['the designs start at their initial values'];
  return [`at the start ${reset}, or longer, and outputs do not matter until then`, AGREES_AFTER_RESET];
}
