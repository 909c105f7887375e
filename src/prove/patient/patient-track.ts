/** Says when a patient sweep is worth a turn, and keeps what is left of the goal from one turn to the next. */
import { TRUE } from '../../encode/aig.js';
import { sizeOfCone } from '../../encode/cone.js';
import type { Context } from '../context.js';
import { type Goal, isDecided, narrowed, openClaims, sideCones } from '../goal.js';
import { Round } from '../scheduler.js';
import { SideSweep } from '../sides/side-sweep.js';
import { enumerationTicks } from '../window/enumerate.js';
import { matchedShare } from './likeness.js';
import { sweepPatiently } from './patient-sweep.js';

export class PatientTrack {
  private rest?: Goal;
  /** The effort of its next turn, and the least effort of a round in which it gets one. */
  private effort = 1;
  private due = 1;

  constructor(private readonly context: Context) {}

  /**
   * Takes a turn, if one is due in the round of this effort. True if that got so far that the next turn should come
   * before any other work. `goal` is the same on every call, and as yet unswept.
   */
  async takeTurn(goal: Goal, roundEffort: number): Promise<boolean> {
    const { context } = this;
    const { effortGrowth, patientProgress } = context.tuning;
    if (roundEffort < this.due) return false;
    this.rest ??= this.start(goal, roundEffort);
    if (!this.rest || isDecided(this.rest)) return false;
    const before = unsharedGates(this.rest);
    this.rest = await sweepPatiently(this.rest, this.effort, context);
    const isAhead = unsharedGates(this.rest) <= patientProgress * before;
    if (isAhead && !isDecided(this.rest)) await new Round(this.effort, context).run(new SideSweep(this.rest, context));
    this.effort *= effortGrowth;
    this.due = isAhead ? 1 : roundEffort * effortGrowth;
    return isAhead;
  }

  /** The sweep knows nothing of x, and needs signals in common. It goes first only where one side is clearly the larger. */
  private start(goal: Goal, roundEffort: number): Goal | undefined {
    const { tuning } = this.context;
    // Enumeration is sure to end the whole by the next round.
    const enumerable = tuning.finalEnumerationFactor * tuning.effortGrowth * roundEffort * tuning.ticksPerEffort;
    if (enumerationTicks(goal, this.context) <= enumerable) return undefined;
    const values = openClaims(goal).filter(({ left, right }) => left > TRUE && right > TRUE);
    const plain = { ...goal, claims: values.filter(({ care }) => care === TRUE) };
    if (plain.claims.length <= tuning.minPlainShare * values.length) return undefined;
    const [smaller, larger] = sideCones(goal.aig, plain.claims).sort((a, b) => sizeOfCone(a) - sizeOfCone(b));
    if (roundEffort === 1 && sizeOfCone(larger) < tuning.lopsidedRatio * sizeOfCone(smaller)) return undefined;
    const share = matchedShare(goal, smaller, larger, this.context);
    if (share < tuning.minMatchedShare) this.due = Number.POSITIVE_INFINITY;
    // The low ends of unlike multipliers match too, and arithmetic needs them unmerged.
    else if (roundEffort > 1 || share >= tuning.earlyMatchedShare) return narrowed(plain);
    return undefined;
  }
}

function unsharedGates(goal: Goal): number {
  const [left, right] = sideCones(goal.aig, openClaims(goal));
  return sizeOfCone(left.map((mark, node) => mark ^ right[node]));
}
