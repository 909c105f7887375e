/** Follows an x at a point of revised back to the gate that made it. */
import { faninsOf, Gate } from '../netlist/netlist.js';
import { X } from '../witness/simulate.js';
import type { XPath } from './explanation.js';
import { describeNet, type Failure, isCorruption, shortestPath } from './failure.js';
import { DIAGNOSIS_LIMITS } from './limits.js';

export interface XTrace {
  readonly point: number;
  /** Nets of revised, the source first. */
  readonly nets: readonly number[];
}

/** The shortest way to a source for each failing point that is x, leaving out those whose cause is already listed. */
export function traceXs({ matching, points, values }: Failure, mostPoints: number): XTrace[] {
  const { revised } = matching;
  const own = values.revised;
  const isSource = (net: number): boolean => {
    if (revised.gates[net] !== Gate.DontCare) return revised.gates[net] === Gate.Unknown;
    const control = own[faninsOf(revised, net)[1]];
    return control === 1 || (control === X && isCorruption(revised, net));
  };
  const carriesX = (fanin: number, net: number): boolean => {
    if (own[fanin] !== X || revised.gates[net] !== Gate.Mux) return own[fanin] === X;
    const pins = faninsOf(revised, net);
    return own[pins[2]] === X || fanin === pins[own[pins[2]]];
  };

  const bySource = new Map<number, XTrace>();
  const unknown = points.filter((point) => own[matching.points[point].revised] === X);
  for (const point of unknown.slice(0, mostPoints)) {
    const nets = shortestPath(revised, matching.points[point].revised, isSource, carriesX);
    // The don't-cares of a bus share one control, and one of them tells the story.
    const cause = faninsOf(revised, nets[0])[1] ?? nets[0];
    if (!bySource.has(cause)) bySource.set(cause, { point, nets });
    if (bySource.size === DIAGNOSIS_LIMITS.xPaths) break;
  }
  return [...bySource.values()];
}

export function describeXTrace({ matching, values }: Failure, { point, nets }: XTrace): XPath {
  const describe = (net: number) => describeNet(matching.revised, values.revised, net);
  const path = { point: matching.points[point].name, nets: nets.map(describe) };
  if (matching.revised.gates[nets[0]] === Gate.Unknown) return { ...path, cause: 'constant' };
  if (path.nets[0].power !== undefined) return { ...path, cause: 'power' };
  return { ...path, cause: 'dont-care', control: describe(faninsOf(matching.revised, nets[0])[1]) };
}
