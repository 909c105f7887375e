/** Tells a true difference from one that unpaired state may have made up. */
import { NO_NET, type Pattern } from '../match/comparison.js';
import { type Matching, onBoth } from '../match/matching.js';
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

/** An x may spread where no value matters, as through a comparison. So a few variables are tried at every value. */
function failingForAll(matching: Matching, pattern: Pattern, hidden: readonly number[], points: number[]): number[] {
  let failing = hidden.length <= MOST_ENUMERATED ? points : [];
  for (let values = 0; failing.length > 0 && values < 2 ** hidden.length; values++) {
    const other = pattern.slice();
    for (const [bit, variable] of hidden.entries()) other[variable] = (values >> bit) & 1;
    const mismatched = new Set(findMismatches(matching, other).map(({ point }) => point));
    failing = failing.filter((point) => mismatched.has(point));
  }
  return failing;
}

/** The same state, with each variable that a relation overrides given the value that its register has. */
export function withStoredValues(matching: Matching, pattern: Pattern): Pattern {
  if (!matching.dependent) return pattern;
  const values = onBoth((side) => simulateSide(matching, side, pattern));
  const stored = pattern.slice();
  for (const { variable, side, net } of matching.dependent) stored[variable] = values[side][net] & 1;
  return stored;
}
