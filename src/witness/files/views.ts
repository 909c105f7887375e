/**
 * Cuts a failing cone down to what fits in a schematic. A view follows one path, from a suspect or a source of x to a
 * failing point, and shows the gates around its two ends. The middle of a long path is skipped.
 */
import { type Both, onBoth, type Side } from '../../match/matching.js';
import { Gate } from '../../netlist/netlist.js';
import type { Diagnosis } from '../explain/explain.js';
import type { NetValue } from '../explain/explanation.js';
import { describeNet, faninsOf, shortestPath } from '../explain/failure.js';
import { valueOn } from '../explain/lanes.js';
import { WhatIf } from '../explain/what-if.js';
import { X } from '../simulate.js';

const MOST = { pointViews: 8, nodes: 22, levels: 4, pins: 8, levelsBehindPath: 2 };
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
    ...suspects.map(({ net, twin }, index) =>
      view('suspect', index, points[0], { revised: pathFrom.revised(net), golden: twin && pathFrom.golden(twin.net) }),
    ),
    ...points.slice(0, MOST.pointViews).map((point) => view('point', point, point, {})),
  ];
}

/** Finds the nets by which a change at a net reaches the first failing point. */
function pathFinder({ matching, points, values }: Diagnosis, side: Side): (start: number) => number[] {
  const netlist = matching[side];
  const own = values[side];
  const railOf = (value: number): Int32Array => Int32Array.from(own, (each) => -Number(each === value));
  const lanes = { zero: railOf(0), one: railOf(1) };
  const whatIf = new WhatIf(netlist);
  const root = matching.points[points[0]][side];
  return (start) => {
    const forces = [0, 1].map((value) => ({ net: start, value, lanes: 1 << value }));
    const changes = (net: number): boolean => [0, 1].some((lane) => valueOn(lanes, net, lane) !== own[net]);
    return whatIf.suppose(lanes, forces, () => shortestPath(netlist, root, (net) => net === start, changes));
  };
}

function cutCone({ matching, values }: Diagnosis, side: Side, root: number, path: readonly number[]): Cone {
  const netlist = matching[side];
  const own = values[side];
  const skipped = path.length - PATH_ENDS.start - PATH_ENDS.end;
  const isLong = skipped > 1;
  const kept = isLong ? [...path.slice(0, PATH_ENDS.start), ...path.slice(-PATH_ENDS.end - 1)] : path;
  const skip = isLong ? { from: kept[PATH_ENDS.start - 1], to: kept[PATH_ENDS.start], gates: skipped - 1 } : undefined;

  const shown = new Set([root, ...kept]);
  const opened = new Map<number, number[]>();
  const open = (net: number): void => {
    const all = [...faninsOf(netlist, net)];
    // Of a wide gate, the pins that decide its value are worth most.
    const rarity = (pin: number): number =>
      shown.has(pin) ? 0 : all.filter((other) => own[other] === own[pin]).length;
    const pins = all.length > MOST.pins ? all.toSorted((a, b) => rarity(a) - rarity(b)).slice(0, MOST.pins) : all;
    opened.set(net, pins);
    for (const pin of pins) shown.add(pin);
  };
  for (const net of kept) if (net !== skip?.to) open(net);

  // The levels left for each net, nearest first.
  const behindPath = Math.max(1, Math.min(MOST.levels, MOST.levels + MOST.levelsBehindPath - 1 - kept.length));
  const levels = new Map([path.length > 0 ? [path[0], behindPath] : [root, MOST.levels]]);
  for (const [net, left] of levels) {
    const fits = shown.size + Math.min(faninsOf(netlist, net).length, MOST.pins) <= MOST.nodes;
    // Logic behind an x that is not on the path explains nothing of a defined value.
    const isIdle = own[net] === X && own[root] !== X && left < MOST.levels - 1;
    if (!opened.has(net) && left > 0 && fits && !isIdle) open(net);
    for (const pin of opened.get(net) ?? []) if (!levels.has(pin)) levels.set(pin, left - 1);
  }

  const nodes = [...shown].map((id): ConeNode => {
    const pins = netlist.gates[id] < Gate.Buf ? undefined : opened.get(id);
    return {
      id,
      ...describeNet(netlist, own, id),
      ...(pins && { pins, morePins: faninsOf(netlist, id).length - pins.length }),
      ...(kept.includes(id) && { role: id === path[0] ? 'start' : 'path' }),
    };
  });
  return { nodes, root, skip };
}
