/** Runs a pattern through both netlists as they were read, to see what really differs. */
import { type Comparison, NO_NET, type Pattern } from '../match/comparison.js';
import { simulate, spellValue, type ValueText, X } from './simulate.js';

/** A compare point at which golden is 0 or 1 and revised is something else. */
export interface Mismatch {
  /** An index into the comparison's points. */
  readonly point: number;
  readonly golden: ValueText;
  readonly revised: ValueText;
}

/** The value of every net of one side. */
export function simulateSide(comparison: Comparison, side: 'golden' | 'revised', pattern: Pattern): Uint8Array {
  if (pattern.length !== comparison.variables.length || pattern.some((value) => value > 1)) {
    throw new Error('a pattern must hold a 0 or a 1 for each variable');
  }
  const inputs = comparison.variables
    .map((variable, index) => [variable[side], pattern[index]] as const)
    .filter(([net]) => net !== NO_NET);
  return simulate(comparison[side], inputs);
}

export function findMismatches(comparison: Comparison, pattern: Pattern): Mismatch[] {
  const goldenValues = simulateSide(comparison, 'golden', pattern);
  const revisedValues = simulateSide(comparison, 'revised', pattern);
  return comparison.points.flatMap((nets, point) => {
    const golden = goldenValues[nets.golden];
    const revised = revisedValues[nets.revised];
    return golden === X || golden === revised
      ? []
      : { point, golden: spellValue(golden), revised: spellValue(revised) };
  });
}
