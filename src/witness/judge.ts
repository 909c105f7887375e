/** Tells a true difference from one that unpaired state may have made up. */
import { NO_NET, type Pattern } from '../match/comparison.js';
import { type Matching, onBoth, SIDES } from '../match/matching.js';
import { markFanOut } from '../netlist/cones.js';
import { findMismatches, type Mismatch, simulateSide } from './replay.js';
import { simulate, X } from './simulate.js';

const MOST_ENUMERATED = 6;

export interface Judgement {
  /** These fail whatever the unreliably paired state holds. */
  readonly mismatches: Mismatch[];
  /** These points fail too, but perhaps only because of it. */
  readonly unpaired: number[];
}

export function judgePattern(matching: Matching, pattern: Pattern): Judgement {
  const all = findMismatches(matching, pattern);
  const { unmapped, variables, points } = matching;
  if (!unmapped) return { mismatches: all, unpaired: [] };

  const hidden = new Set(unmapped.variables);
  const { golden, revised } = onBoth((side) => {
    const inputs = variables
      .map((variable, index) => [variable[side], hidden.has(index) ? X : pattern[index]] as const)
      .filter(([net]) => net !== NO_NET);
    const values = simulate(matching[side], inputs);
    const reached = markFanOut(
      matching[side],
      inputs.filter(([, value]) => value === X).map(([net]) => net),
    );
    return (point: number): boolean => values[points[point][side]] !== X || !reached[points[point][side]];
  });
  const reached = matching.reached?.pattern.every((value, index) => value === pattern[index])
    ? matching.reached.points
    : [];
  const judged = all.map(({ point }) => point).filter((point) => !unmapped.points.has(point));
  const vague = judged.filter((point) => !golden(point) || !revised(point));
  const sure = new Set([
    ...reached,
    ...judged.filter((point) => golden(point) && revised(point)),
    ...failingForAll(matching, pattern, unmapped.variables, vague),
  ]);
  const stands = ({ point }: Mismatch): boolean => sure.has(point);
  return { mismatches: all.filter(stands), unpaired: all.filter((each) => !stands(each)).map(({ point }) => point) };
}

/**
 * An x may spread where no value matters, as through a comparison. So a few variables are tried at every value. One that
 * both sides read is a doubted pair, so each value of golden must differ from each of revised.
 */
function failingForAll(matching: Matching, pattern: Pattern, hidden: readonly number[], points: number[]): number[] {
  if (hidden.length > MOST_ENUMERATED || points.length === 0) return [];
  const seen = onBoth(() => points.map(() => new Set<number>()));
  for (let values = 0; values < 2 ** hidden.length; values++) {
    const other = pattern.slice();
    for (const [bit, variable] of hidden.entries()) other[variable] = (values >> bit) & 1;
    for (const side of SIDES) {
      const nets = simulateSide(matching, side, other);
      for (const [at, point] of points.entries()) seen[side][at].add(nets[matching.points[point][side]]);
    }
  }
  return points.filter((_, at) => [...seen.golden[at]].every((value) => value !== X && !seen.revised[at].has(value)));
}

/** The same state, with each variable that a relation overrides given the value that its register has. */
export function withStoredValues(matching: Matching, pattern: Pattern): Pattern {
  if (!matching.dependent) return pattern;
  const values = onBoth((side) => simulateSide(matching, side, pattern));
  const stored = pattern.slice();
  for (const { variable, side, net } of matching.dependent) stored[variable] = values[side][net] & 1;
  return stored;
}
