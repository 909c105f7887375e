/** Matches designs that have more than plain ports: state, black boxes, tri-state outputs or inputs that are tied off. */

import { NetlistEditor } from '../netlist/editor.js';
import { DRIVEN_SUFFIX, Gate, type Netlist, type Port } from '../netlist/netlist.js';
import { InputError } from '../support/diagnostic.js';
import { matchBoxes } from './boxes.js';
import type { MapEntry } from './map-file.js';
import { type Both, type MatchedPoint, type Matching, onBoth, opposite, SIDES } from './matching.js';
import { outputPoint, type PortPairs } from './ports.js';
import { stateAssumptions } from './state/assumptions.js';
import type { Divergence } from './state/divergence.js';
import { type ProductMachine, unrelatedIn } from './state/groups.js';
import { copier } from './state/induction-step.js';
import { makeMachine, type Register } from './state/machine.js';
import { reportState } from './state/report.js';
import { type Provers, type SettledState, settleState } from './state/settle.js';
import { findCleared, findUnmapped, hasSureFailure } from './state/unmapped.js';
import type { StatefulMatching } from './stateful.js';

export async function matchAtCutPoints(
  netlists: Both<Netlist>,
  ports: PortPairs,
  map: readonly MapEntry[],
  provers: Provers,
  trustsPragmas?: boolean,
): Promise<Matching> {
  const paired = await settleState({ ...makeProductMachine(netlists, ports, map), trustsPragmas }, map, provers);
  refuseUnmappedStoredZ(unrelatedIn(paired.relations));
  const cleared = variablesInDoubt(paired).size > 0 ? await findCleared(paired, provers.refute) : undefined;
  const divergence = await runIfInDoubt(paired, cleared, provers);
  const settled = divergence?.settled ?? paired;
  const { owners, variableOf, dependent, ...comparison } = settled.step;
  const unmapped = findUnmapped(settled, divergence ? undefined : cleared);
  const induction: StatefulMatching['induction'] = {
    product: settled.product,
    ...settled.relations,
    variableOf,
    warmUp: settled.start?.cycles ?? 0,
  };
  const cells = [...new Set(netlists.golden.boxes?.flatMap(({ cell, isLoopCut }) => (isLoopCut ? [] : `'${cell}'`)))];
  const boxes = cells.length > 0 ? [`black boxes behave alike on both sides: ${cells.join(', ')}`] : [];
  return {
    ...comparison,
    // A search from reset takes the relations to hold as soon as the reset is let go.
    ...(!settled.start?.reset.released && { induction }),
    ...(unmapped && { unmapped }),
    ...(divergence && { reached: { pattern: divergence.pattern, points: divergence.points } }),
    ...(dependent.length > 0 && { dependent }),
    ...(settled.start && { baseCase: settled.start.baseCase }),
    ...(SIDES.some((side) => netlists[side].state?.length) && {
      state: { ...reportState(settled), ...(divergence && { divergesAfter: divergence.cycles }) },
    }),
    assumptions: [...stateAssumptions(settled), ...boxes],
  };
}

/** Those of unmapped state, if points fail, and only in ways that it may explain. */
function variablesInDoubt(settled: SettledState, cleared?: ReadonlySet<Register>): Set<number> {
  const unmapped = settled.failures > 0 ? findUnmapped(settled, cleared) : undefined;
  return new Set(unmapped?.variables.length && !hasSureFailure(settled, unmapped) ? unmapped.variables : []);
}

/** Power is not run through time, since the order in which it is switched is assumed to be safe. */
async function runIfInDoubt(
  settled: SettledState,
  cleared: ReadonlySet<Register> | undefined,
  { refute }: Provers,
): Promise<Divergence | undefined> {
  const isPowered = SIDES.some((side) => settled.product.machines[side].netlist.poweredNets);
  if (!cleared || isPowered) return undefined;
  const hidden = variablesInDoubt(settled, cleared);
  if (hidden.size === 0) return undefined;
  const { findDivergence } = await import('./state/divergence.js');
  const { resetOf } = await import('./product-reset.js');
  const isSure = (group: number): boolean => !hidden.has(settled.step.variableOf[group]);
  return findDivergence(settled, await resetOf(settled.product, refute), isSure);
}

/** With no unmapped state on the other side, no map file could give the enable of a stored z a partner. */
function refuseUnmappedStoredZ(unpaired: readonly Register[]): void {
  const lone = unpaired.find(({ element }) => element.name.endsWith(DRIVEN_SUFFIX));
  if (!lone || unpaired.some(({ side }) => side !== lone.side)) return;
  const name = lone.element.name.slice(0, -DRIVEN_SUFFIX.length);
  const message = `${lone.side} can store z in '${name}', but ${opposite(lone.side)} has no flop or latch that says when to float`;
  throw new InputError('unsupported', message, lone.element.place());
}

export function makeProductMachine(
  netlists: Both<Netlist>,
  ports: PortPairs,
  map: readonly MapEntry[],
): ProductMachine {
  const boxes = matchBoxes(netlists, map);
  const editors = onBoth((side) => new NetlistEditor(netlists[side]));
  const move = copier(editors);
  for (const side of SIDES) {
    for (const [net, value] of ports.ties[side]) editors[side].replace(net, editors[side].constant(value === 1));
    editors[side].copyAll();
  }
  const outputs = ports.outputs.flatMap((pair) => [move(outputPoint(pair)), ...drivePoints(editors, pair)]);
  const points = [...outputs, ...boxes.points.map(move)];
  const variables = [...ports.variables, ...boxes.variables].map(move);
  const machines = onBoth((side) =>
    makeMachine(
      side,
      editors[side],
      netlists[side].state ?? [],
      points.map((point) => point[side]),
    ),
  );
  return { machines, variables, points, resets: ports.resets };
}

/**
 * Where golden's output floats, revised's must, and where golden only pulls an inout, revised may not drive it harder.
 * Where golden drives it with x, revised may do as it likes.
 */
function drivePoints(editors: Both<NetlistEditor>, pair: Both<Port>): MatchedPoint[] {
  const point = (suffix: string, pin: 'enable' | 'strongEnable'): MatchedPoint[] => {
    if (SIDES.every((side) => pair[side][pin] === undefined)) return [];
    const driven = onBoth((side) => {
      const net = pair[side][pin] ?? pair[side].enable;
      return net === undefined ? editors[side].one : editors[side].copyOf(net);
    });
    const editor = editors.golden;
    const value = editor.copyOf(pair.golden.net);
    const oneUnlessX = editor.gate(Gate.Xnor, [value, value]);
    const golden = editor.and(driven.golden, oneUnlessX);
    return [{ name: `${pair.golden.declaredName}:${suffix}`, kind: 'output', golden, revised: driven.revised }];
  };
  return [...point('driven', 'enable'), ...point('strong', 'strongEnable')];
}
