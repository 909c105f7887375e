/**
 * Ranks the gates of revised by how well a fault in each would explain a sample of patterns near the witness.
 *
 * A gate must first be able to put the failing patterns right. So can every gate between it and the output, if all
 * paths go through that gate. The faulty one stands out in two ways: some other function of its own fan-ins would do,
 * and it is the first to depart from golden, since its fan-ins have twins there and it has none.
 */
import { Gate } from '../../netlist/netlist.js';
import { countOnes, Random } from '../../sim/random.js';
import { findCandidates } from './candidates.js';
import type { Suspect } from './explanation.js';
import { describeNet, type Failure, faninsOf } from './failure.js';
import { valueOn } from './lanes.js';
import { LIMITS } from './limits.js';
import { anyFailing, type SampleWord, sampleNear } from './sample.js';
import { type Demand, type Twin, Twins } from './twins.js';
import { WhatIf } from './what-if.js';

/** What each piece of evidence adds to a score. */
const WEIGHTS = { repairsAll: 4, repairsShare: 8, isLocal: 3, faninsAgree: 1, agreesItself: -2 };
const SEED = 1;

export interface RankedGate {
  readonly net: number;
  readonly repairs: number;
  readonly twin?: Twin;
}

export function rankSuspects(failure: Failure, needed: readonly number[]): RankedGate[] {
  const { revised } = failure.matching;
  const random = new Random(SEED);
  const sample = sampleNear(failure, needed, random);
  const whatIf = new WhatIf(revised);
  const candidates = findCandidates(failure, sample, whatIf, random);
  const twins = new Twins(sample);
  const failing = sample.reduce((sum, word) => sum + countOnes(word.failing), 0);
  const agrees = (net: number): boolean => revised.gates[net] < Gate.Buf || twins.agreeing(net) !== undefined;

  const lastWork = whatIf.work + LIMITS.finalWork;
  const scored = candidates.flatMap((net) => {
    if (whatIf.work > lastWork) return [];
    const demand = demandOn(failure, sample, whatIf, net);
    const repaired = sample.map((word, index) => word.failing & (demand[index].zero | demand[index].one));
    const repairs = repaired.reduce((sum, lanes) => sum + countOnes(lanes), 0) / failing;
    const fanins = [...faninsOf(revised, net)];
    const score =
      WEIGHTS.repairsShare * repairs +
      WEIGHTS.repairsAll * Number(repairs === 1) +
      WEIGHTS.isLocal * Number(isFunctionOf(fanins, demand, sample)) +
      WEIGHTS.faninsAgree * Number(fanins.every(agrees)) +
      WEIGHTS.agreesItself * Number(twins.agreeing(net)?.inverted === false);
    return { net, repairs, demand, score };
  });
  scored.sort((a, b) => b.score - a.score || a.net - b.net);
  return oneForEachPlace(failure, scored).map(({ net, repairs, demand }) => {
    const twin = twins.meeting(demand, net);
    return { net, repairs, twin: twin && departsOnWitness(failure, net, twin) ? twin : undefined };
  });
}

export function describeSuspect({ matching, values }: Failure, { net, repairs, twin }: RankedGate): Suspect {
  return {
    ...describeNet(matching.revised, values.revised, net),
    repairs: Math.floor(100 * repairs) / 100,
    ...(twin && { twin: { ...describeNet(matching.golden, values.golden, twin.net), inverted: twin.inverted } }),
  };
}

function departsOnWitness({ values }: Failure, net: number, twin: Twin): boolean {
  const wanted = values.golden[twin.net] ^ Number(twin.inverted);
  return wanted <= 1 && wanted !== values.revised[net];
}

function demandOn({ matching }: Failure, sample: readonly SampleWord[], whatIf: WhatIf, net: number): Demand {
  return sample.map((word) => {
    const [failsAt0, failsAt1] = [0, 1].map((value) =>
      whatIf.suppose(word.revised, [{ net, value, lanes: -1 }], () => anyFailing(matching, word)),
    );
    // Where an x fails and either value passes, either will serve.
    return { zero: ~failsAt0 & (failsAt1 | word.failing), one: ~failsAt1 & failsAt0 };
  });
}

/** Whether the same values of `fanins` never come with opposite demands. */
function isFunctionOf(fanins: readonly number[], demand: Demand, sample: readonly SampleWord[]): boolean {
  const table = new Map<number, number>();
  return sample.every(({ revised }, word) => {
    const { zero, one } = demand[word];
    for (let lane = 0; lane < 32; lane++) {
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
    if (!best.has(place) && best.size < LIMITS.suspects) best.set(place, item);
  }
  return [...best.values()];
}
