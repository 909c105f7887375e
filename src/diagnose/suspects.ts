/**
 * Ranks the gates of revised by how well a fault in each would explain a sample of patterns near the witness.
 *
 * A gate must first be able to put the failing patterns right. So can every gate between it and the output, if all
 * paths go through that gate. The faulty one stands out in two ways: some other function of its own fan-ins would do,
 * and it is the first to depart from golden, since its fan-ins have corresponding nets there and it has none. A gate that
 * need only be held constant is more likely to be what sets a fault off than the fault itself.
 */

import { FaultInjector } from '../netlist/fault-injector.js';
import { EVERY_LANE, LANE_COUNT } from '../netlist/lanes.js';
import { faninsOf, Gate } from '../netlist/netlist.js';
import { countOnes, Random } from '../support/random.js';
import { findCandidates } from './candidates.js';
import { type CorrespondingNet, CorrespondingNets, type Demand } from './corresponding-nets.js';
import type { Suspect } from './explanation.js';
import { describeNet, type Failure, valueOn } from './failure.js';
import { DIAGNOSIS_LIMITS } from './limits.js';
import { anyFailing, type SampleRun, sampleNear } from './sample.js';

/** What each piece of evidence, from 0 to 1, adds to a gate's score. */
const WEIGHTS = {
  /** The share of failing patterns that it can put right, and whether that is all of them. */
  repairs: 8,
  repairsAll: 4,
  /** Another function of its fan-ins would do. */
  isLocal: 3,
  faninsAgree: 1,
  agrees: -2,
  /** A net of golden has the values that it lacks. */
  hasCounterpart: 1.5,
  /** It has a corresponding net, and need only be held constant. */
  isTrigger: -4,
};
type Evidence = Readonly<Record<keyof typeof WEIGHTS, number | boolean>>;

/** A gate that explains less than this share of what the first does is not worth a look. */
const LEAST_SHARE = 0.1;
/** One that explains this much is taken to be near the only fault. */
const LONE_FAULT_SHARE = 0.9;
const SEED = 1;

export interface RankedGate {
  readonly net: number;
  readonly repairs: number;
  readonly counterpart?: CorrespondingNet;
}

export function rankSuspects(failure: Failure, needed: readonly number[]): RankedGate[] {
  const { matching, points } = failure;
  const overall = rankOnAllPoints(failure, needed);
  if (matching.points.length === 1 || overall[0]?.repairs >= LONE_FAULT_SHARE) return overall;
  // There are several faults, as when each bit of a bus has the same one. One point's cone may still have just one.
  const alone = { ...matching, points: [matching.points[points[0]]] };
  return rankOnAllPoints({ ...failure, matching: alone, points: [0] }, needed);
}

function rankOnAllPoints(failure: Failure, needed: readonly number[]): RankedGate[] {
  const random = new Random(SEED);
  const sample = sampleNear(failure, needed, random);
  const injector = new FaultInjector(failure.matching.revised);
  const candidates = findCandidates(failure, sample, injector, random);
  const correspondence = new CorrespondingNets(sample);

  const lastWork = injector.work + DIAGNOSIS_LIMITS.finalWork;
  const scored = candidates.flatMap((net) =>
    injector.work > lastWork
      ? []
      : scoreGate(failure, sample, correspondence, net, demandOn(failure, sample, injector, net)),
  );
  scored.sort((a, b) => b.score - a.score || a.net - b.net);
  return oneForEachPlace(failure, scored).filter(({ repairs }) => repairs >= LEAST_SHARE * scored[0].repairs);
}

function scoreGate(
  failure: Failure,
  sample: readonly SampleRun[],
  correspondence: CorrespondingNets,
  net: number,
  demand: Demand,
): RankedGate & { score: number } {
  const { golden, revised } = failure.matching;
  const countFailing = (within: (run: number) => number): number =>
    sample.reduce((sum, { failing }, run) => sum + countOnes(failing & within(run)), 0);
  const repairs = countFailing((run) => demand[run].zero | demand[run].one) / countFailing(() => EVERY_LANE);
  const { name } = revised.origin(net);
  const like = correspondence.replacing(
    net,
    demand,
    (counterpart) => name !== undefined && golden.origin(counterpart).name === name,
  );
  const counterpart = like && departsOnWitness(failure, net, like) ? like : undefined;
  const fanins = [...faninsOf(revised, net)];
  const isConstant = demand.every(({ zero }) => zero === 0) || demand.every(({ one }) => one === 0);
  const evidence: Evidence = {
    repairs,
    repairsAll: repairs === 1,
    isLocal: isFunctionOf(fanins, demand, sample),
    faninsAgree: fanins.every((fanin) => revised.gates[fanin] < Gate.Buf || correspondence.agreeing(fanin)),
    agrees: correspondence.agreeing(net)?.inverted === false,
    hasCounterpart: counterpart !== undefined && repairs === 1,
    isTrigger: isConstant && correspondence.agreeing(net) !== undefined,
  };
  const terms = Object.entries(WEIGHTS).map(([name, weight]) => weight * Number(evidence[name as keyof Evidence]));
  return { net, repairs, counterpart, score: terms.reduce((sum, term) => sum + term) };
}

export function describeSuspect({ matching, values }: Failure, { net, repairs, counterpart }: RankedGate): Suspect {
  return {
    ...describeNet(matching.revised, values.revised, net),
    repairs: Math.floor(100 * repairs) / 100,
    ...(counterpart && {
      twin: { ...describeNet(matching.golden, values.golden, counterpart.net), inverted: counterpart.inverted },
    }),
  };
}

function departsOnWitness({ values }: Failure, net: number, counterpart: CorrespondingNet): boolean {
  const wanted = values.golden[counterpart.net] ^ Number(counterpart.inverted);
  return wanted <= 1 && wanted !== values.revised[net];
}

function demandOn({ matching }: Failure, sample: readonly SampleRun[], injector: FaultInjector, net: number): Demand {
  return sample.map((run) => {
    const [failsAt0, failsAt1] = [0, 1].map((value) =>
      injector.inject(run.revised, [{ net, value, lanes: EVERY_LANE }], () => anyFailing(matching, run)),
    );
    // Where an x fails and either value passes, either will serve.
    return { zero: ~failsAt0 & (failsAt1 | run.failing), one: ~failsAt1 & failsAt0 };
  });
}

/** Whether the same values of `fanins` never come with opposite demands. */
function isFunctionOf(fanins: readonly number[], demand: Demand, sample: readonly SampleRun[]): boolean {
  const table = new Map<number, number>();
  return sample.every(({ revised }, run) => {
    const { zero, one } = demand[run];
    for (let lane = 0; lane < LANE_COUNT; lane++) {
      if (!(((zero | one) >>> lane) & 1)) continue;
      const row = fanins.reduce((hash, fanin) => (Math.imul(hash, 3) + valueOn(revised, fanin, lane)) | 0, 0);
      const wanted = (one >>> lane) & 1;
      if (table.get(row) === 1 - wanted) return false;
      table.set(row, wanted);
    }
    return true;
  });
}

/** A cell or an expression is several gates. The best of them stands for it. */
function oneForEachPlace<Item extends { net: number }>({ matching }: Failure, ranked: readonly Item[]): Item[] {
  const best = new Map<string | number, Item>();
  for (const item of ranked) {
    const { instance, location } = matching.revised.origin(item.net);
    const place = location ? JSON.stringify([instance, location]) : item.net;
    if (!best.has(place) && best.size < DIAGNOSIS_LIMITS.suspects) best.set(place, item);
  }
  return [...best.values()];
}
