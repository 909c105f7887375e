/** Makes the flat `Netlist` of a linked module: the logic that its outputs and cut points depend on, fan-ins first. */

import { Gate, type Netlist, type ParallelDrivers, type SynthesisAssertion } from '../netlist/netlist.js';
import { AliasFinder } from './aliases.js';
import { busDirections } from './bus-directions.js';
import { checkFlatCaseEqualities } from './case-equalities.js';
import { flattenBlackBoxes, flattenState } from './cut-points.js';
import { Flattener, type Undriven } from './flattener.js';
import { Hierarchy, TOP_SCOPE } from './hierarchy.js';
import type { Module } from './module.js';
import { topPortBits } from './port-bits.js';
import { checkFlatWildcards } from './wildcards.js';

export function flatten(top: Module, undriven?: Undriven): Netlist {
  const hierarchy = new Hierarchy(top);
  return flattenWith(hierarchy, new Flattener(hierarchy, undriven));
}

/** `prepare` runs once the inputs have their nets, and may have more logic flattened. */
export function flattenWith(hierarchy: Hierarchy, flattener: Flattener, prepare?: () => void): Netlist {
  const top = hierarchy.modules[TOP_SCOPE];
  const bits = topPortBits(top);
  const { builder, origins } = flattener;
  for (const { net, name, declaredName, place } of bits) {
    const entry = top.isInput(net) ? net : top.pads.get(net)?.outside;
    if (entry === undefined) continue;
    origins.add(TOP_SCOPE, net);
    flattener.settle(TOP_SCOPE, entry, builder.addInput(name, declaredName, place));
  }
  prepare?.();
  // An input that a supply overrides is no port at all.
  const inputs = new Set(top.ports.filter(({ direction }) => direction === 'input').map(({ signal }) => signal));
  for (const { net, name, declaredName, place } of bits) {
    if (top.isInput(net) || inputs.has(top.signals.holding(net))) continue;
    const { value, ...enables } = flattenOutput(top, flattener, net);
    builder.addOutput(name, value, declaredName, place, enables);
  }

  let finder: AliasFinder | undefined;
  const aliasFinder = (): AliasFinder => (finder ??= new AliasFinder(hierarchy));
  const { hasCutPoints } = top.design;
  const boxes = hasCutPoints ? flattenBlackBoxes(hierarchy, flattener) : [];
  for (const [scope, { readFromBelow }] of hierarchy.modules.entries())
    for (const net of readFromBelow) flattener.resolve(scope, net);
  const state = hasCutPoints ? flattenState(hierarchy, flattener, aliasFinder()) : [];
  const supplies = (): string[] => {
    const sources = aliasFinder().supplySources();
    return bits.filter(({ net }) => sources.has(net)).map(({ name }) => name);
  };
  const parallelDrivers = neededParallelDrivers(hierarchy, flattener);
  const assertions = flattenAssertions(hierarchy, flattener);
  const netlist = {
    ...builder.build((net) => origins.of(net)),
    state,
    boxes,
    supplies,
    parallelDrivers,
    assertions,
    busDirection: busDirections(hierarchy),
  };
  checkFlatCaseEqualities(hierarchy, flattener, netlist);
  checkFlatWildcards(hierarchy, flattener, netlist);
  return netlist;
}

function flattenOutput(
  top: Module,
  flattener: Flattener,
  net: number,
): { value: number; enable?: number; strongEnable?: number } {
  if (top.openOutputs.has(net)) {
    const [value, enable] = [Gate.Unknown, Gate.Zero].map((gate) => flattener.addGate(TOP_SCOPE, net, gate));
    return { value, enable };
  }
  // The port comes first, so that a fault is reported by its name.
  flattener.resolve(TOP_SCOPE, net);
  const value = flattener.resolve(TOP_SCOPE, top.pads.get(net)?.own ?? net);
  const { enables, strongEnables } = flattener.triStates;
  return { value, enable: enables.get(value), strongEnable: top.pads.has(net) ? strongEnables.get(value) : undefined };
}

/** A net that was needed has had all its drivers flattened. */
function neededParallelDrivers({ modules }: Hierarchy, flattener: Flattener): ParallelDrivers[] {
  return modules.flatMap(({ parallelDrivers }, scope) =>
    parallelDrivers.flatMap(({ nets, error }) => {
      const flatNets = nets.flatMap((net) => flattener.flatNetOf(scope, net) ?? []);
      return flatNets.length > 0 ? { nets: flatNets, error } : [];
    }),
  );
}

/** Call it after the state is flattened, so that no flop counts as reachable because of these alone. */
function flattenAssertions(hierarchy: Hierarchy, flattener: Flattener): SynthesisAssertion[] {
  return hierarchy.modules.flatMap(({ assertions, design }, scope) =>
    assertions.flatMap(({ kind, violated: net, latches, position }) => {
      const violated = flattener.resolveIfSound(scope, net);
      const names = latches.flatMap((latch) => hierarchy.netName(scope, latch) ?? []);
      return violated === undefined ? [] : { kind, violated, latches: names, location: design.location(position) };
    }),
  );
}
