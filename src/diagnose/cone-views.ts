/**
 * Cuts a failing cone down to what fits in a schematic. A view follows one path, from a suspect or a source of x to a
 * failing point, and shows the gates around its two ends. The middle of a long path is skipped, and so are buffers.
 */
import { type Both, onBoth, type Side } from '../match/matching.js';
import { FaultInjector } from '../netlist/fault-injector.js';
import { uniform } from '../netlist/lanes.js';
import { faninsOf, Gate } from '../netlist/netlist.js';
import { Simulation } from '../netlist/simulation.js';
import { X } from '../witness/simulate.js';
import type { Diagnosis } from './diagnose.js';
import type { NetValue } from './explanation.js';
import { describeNet, isCorruption, shortestPath, valueOn } from './failure.js';
import { decidesAlone } from './minimise.js';

const MOST = { pointViews: 16, nodes: 17, levels: 5, pins: 8 };
/** Drawn from the start of a path backwards, however long the path is. */
const LEAST_LEVELS = 2;
/** Gates kept at the start and the end of a path that is too long. */
const PATH_ENDS = { start: 2, end: 1 };

export interface ConeNode extends NetValue {
  readonly id: number;
  /** The ids that it reads, in pin order. Absent where the logic behind it is not drawn. */
  readonly pins?: readonly number[];
  /** Pins beyond those. */
  readonly morePins?: number;
  readonly role?: 'start' | 'path';
}

export interface Cone {
  readonly nodes: readonly ConeNode[];
  /** The node that drives the point. */
  readonly root: number;
  /** Part of the path that is not drawn. */
  readonly skip?: { readonly from: number; readonly to: number; readonly gates: number };
}

export interface View extends Both<Cone> {
  readonly kind: 'x-path' | 'suspect' | 'point';
  /** Into the explanation's paths or suspects, or the check's points. */
  readonly index: number;
  readonly point: string;
}

export function cutViews(diagnosis: Diagnosis): View[] {
  const { matching, points, traces, suspects } = diagnosis;
  const pathFrom = onBoth((side) => pathFinder(diagnosis, side));
  const view = (kind: View['kind'], index: number, point: number, paths: Partial<Both<readonly number[]>>): View => ({
    kind,
    index,
    point: matching.points[point].name,
    ...onBoth((side) => cutCone(diagnosis, side, matching.points[point][side], paths[side] ?? [])),
  });
  return [
    ...traces.map(({ point, nets }, index) => view('x-path', index, point, { revised: nets })),
    ...suspects.map(({ net, counterpart }, index) =>
      view('suspect', index, points[0], {
        revised: pathFrom.revised(net),
        golden: counterpart && pathFrom.golden(counterpart.net),
      }),
    ),
    ...points.slice(0, MOST.pointViews).map((point) => view('point', point, point, {})),
  ];
}

/** Finds the nets by which a change at a net reaches the first failing point. */
function pathFinder({ matching, points, values }: Diagnosis, side: Side): (start: number) => number[] {
  const netlist = matching[side];
  const own = values[side];
  const simulation = new Simulation(netlist);
  for (let net = 0; net < own.length; net++) if (own[net] !== X) simulation.set(net, uniform(own[net]));
  const injector = new FaultInjector(netlist);
  const root = matching.points[points[0]][side];
  return (start) => {
    const faults = [0, 1].map((value) => ({ net: start, value, lanes: 1 << value }));
    const changes = (net: number): boolean => [0, 1].some((lane) => valueOn(simulation, net, lane) !== own[net]);
    return injector.inject(simulation, faults, () => shortestPath(netlist, root, (net) => net === start, changes));
  };
}

function cutCone({ matching, values }: Diagnosis, side: Side, point: number, whole: readonly number[]): Cone {
  const netlist = matching[side];
  const own = values[side];
  // A powered gate's corruption changes nothing, and there is one after every gate.
  const isBuffer = (net: number): boolean =>
    netlist.gates[net] === Gate.Buf || (isCorruption(netlist, net) && own[faninsOf(netlist, net)[1]] === 0);
  const unbuffered = (net: number): number => {
    let at = net;
    while (isBuffer(at) && at !== whole[0]) at = faninsOf(netlist, at)[0];
    return at;
  };
  const root = unbuffered(point);
  const { kept, skip } = shorten(whole.filter((net) => unbuffered(net) === net));

  const shown = new Set([root, ...kept]);
  const opened = new Map<number, number[]>();
  const open = (net: number): void => {
    // The logic that works out whether a supply is off is not the user's.
    const all = Array.from(faninsOf(netlist, net), unbuffered).slice(0, isCorruption(netlist, net) ? 1 : undefined);
    // Of a wide gate, the pins on the path and those that decide its value are worth most.
    const worth = (pin: number): number =>
      2 * Number(shown.has(pin)) + Number(decidesAlone(netlist.gates[net], 0, own[pin]));
    const pins = all.length > MOST.pins ? all.sort((a, b) => worth(b) - worth(a)).slice(0, MOST.pins) : all;
    opened.set(net, pins);
    for (const pin of pins) shown.add(pin);
  };
  for (const net of kept) if (net !== skip?.to) open(net);

  const levels = firstLevels(root, kept, skip !== undefined);
  for (const [net, left] of levels) {
    const fits = shown.size + Math.min(faninsOf(netlist, net).length, MOST.pins) <= MOST.nodes;
    if (!opened.has(net) && left > 0 && fits) open(net);
    const pins = opened.get(net) ?? [];
    const behind = levelsBehind(
      netlist.gates[net],
      pins.map((pin) => own[pin]),
      left,
    );
    for (const [index, pin] of pins.entries()) if (!levels.has(pin)) levels.set(pin, behind[index]);
  }

  const nodes = [...shown].map((id): ConeNode => {
    const pins = netlist.gates[id] < Gate.Buf ? undefined : opened.get(id);
    return {
      id,
      ...describeNet(netlist, own, id),
      ...(pins && { pins, morePins: Math.max(0, faninsOf(netlist, id).length - MOST.pins) }),
      ...(kept.includes(id) && { role: id === kept[0] ? 'start' : 'path' }),
    };
  });
  return { nodes, root, skip };
}

function shorten(path: readonly number[]): { kept: readonly number[]; skip?: Cone['skip'] } {
  const gates = path.length - PATH_ENDS.start - PATH_ENDS.end;
  if (gates <= 1) return { kept: path };
  const kept = [...path.slice(0, PATH_ENDS.start), ...path.slice(-PATH_ENDS.end)];
  return { kept, skip: { from: kept[PATH_ENDS.start - 1], to: kept[PATH_ENDS.start], gates } };
}

/** How many more levels to draw from each net on, nearest first. */
function firstLevels(root: number, path: readonly number[], skips: boolean): Map<number, number> {
  const taken = Math.max(0, path.length - 1) + Number(skips);
  const levels = new Map([[path[0] ?? root, Math.max(MOST.levels - taken, LEAST_LEVELS)]]);
  if (!skips) for (const net of path.slice(1)) levels.set(net, LEAST_LEVELS);
  return levels;
}

/** For each pin of a gate with `left` levels to draw, how many remain behind it. */
function levelsBehind(gate: Gate, values: readonly number[], left: number): number[] {
  // One level behind a pin that has no say is enough to see what it is, and behind a disabled one, none.
  return activePins(gate, values).map((isActive) =>
    Math.min(left - 1, isActive ? left : Number(gate !== Gate.DontCare)),
  );
}

/** Which pins have a say in a gate's value, given their own. */
function activePins(gate: Gate, values: readonly number[]): boolean[] {
  if (gate === Gate.Mux) return values.map((_, pin) => pin === 2 || values[2] === X || values[2] === pin);
  const deciding = values.map((value, pin) => decidesAlone(gate, pin, value));
  return deciding.includes(true) ? deciding : values.map(() => true);
}
