/** Finds the nets of golden that do the job of nets of revised, by their values on a sample. No proof is sought. */
import type { Side } from '../../match/matching.js';
import { countOnes } from '../../sim/random.js';
import { LIMITS } from './limits.js';
import type { SampleWord } from './sample.js';

/** For each word of the sample, the lanes on which a net must be 0, and must be 1, for the pattern to pass. */
export type Demand = readonly { readonly zero: number; readonly one: number }[];

export interface Twin {
  readonly net: number;
  readonly inverted: boolean;
}

export class Twins {
  private readonly goldenSize: number;

  constructor(private readonly sample: readonly SampleWord[]) {
    this.goldenSize = sample[0].golden.one.length;
  }

  /** A net of golden that is mostly defined, and then always has the value of revised's `net`, or its inverse. */
  agreeing(net: number): Twin | undefined {
    const own = this.sample.map(({ revised }) => ({ zero: revised.zero[net], one: revised.one[net] }));
    return this.meeting(own, net);
  }

  /** Of the nets of golden that never go against `demand`, the one most like revised's `net`. */
  meeting(demand: Demand, net: number): Twin | undefined {
    const inverse = demand.map(({ zero, one }) => ({ zero: one, one: zero }));
    let best: Twin | undefined;
    let bestLikeness = -1;
    for (const inverted of [false, true]) {
      for (const twin of this.satisfying(inverted ? inverse : demand)) {
        const likeness = this.likeness(twin, net, inverted ? 'zero' : 'one');
        if (likeness <= bestLikeness) continue;
        best = { net: twin, inverted };
        bestLikeness = likeness;
      }
    }
    return best;
  }

  private satisfying(demand: Demand): number[] {
    const { sample } = this;
    const found: number[] = [];
    for (let net = 0; net < this.goldenSize; net++) {
      let zeros = 0;
      let ones = 0;
      let word = 0;
      for (; word < sample.length; word++) {
        const { zero, one } = sample[word].golden;
        if ((zero[net] & demand[word].one) | (one[net] & demand[word].zero)) break;
        zeros += countOnes(zero[net] & demand[word].zero);
        ones += countOnes(one[net] & demand[word].one);
      }
      if (word === sample.length && Math.min(zeros, ones) >= LIMITS.twinEvidence) found.push(net);
    }
    return found;
  }

  /** On how many lanes golden's net is 1 while revised's is on `rail`, or 0 while it is on the other. */
  private likeness(twin: number, net: number, rail: 'zero' | 'one'): number {
    const other = rail === 'one' ? 'zero' : 'one';
    const alike = ({ golden, revised }: Record<Side, SampleWord['golden']>): number =>
      (golden.one[twin] & revised[rail][net]) | (golden.zero[twin] & revised[other][net]);
    return this.sample.reduce((sum, word) => sum + countOnes(alike(word)), 0);
  }
}
