/** Says at which state a difference proves nothing. */

import { markFanIn, markFanOut } from '../../netlist/cones.js';
import { ALL_X, binary, definedLanes } from '../../netlist/lanes.js';
import { Random } from '../../support/random.js';
import { busOf } from '../map-file.js';
import { type Both, type Matching, SIDES } from '../matching.js';
import { failingLanes, runBoth } from '../stimulus.js';
import { type Machine, PINS, type Register } from './machine.js';
import { unpairedOf } from './report.js';
import type { SettledState } from './settle.js';

const TRIAL_ROUNDS = 8;

/** Whether random patterns show a failure that stands with all the state in doubt at x. */
export function hasSureFailure({ step }: SettledState, unmapped: NonNullable<Matching['unmapped']>): boolean {
  const hidden = new Set(unmapped.variables);
  const random = new Random(1);
  return Array.from({ length: TRIAL_ROUNDS }).some(() => {
    const stimulus = step.variables.map((_, variable) => (hidden.has(variable) ? ALL_X : binary(random.word())));
    const simulations = runBoth(step, stimulus);
    const isDefined = (net: number): number => definedLanes(simulations.revised.get(net));
    return step.points.some(
      (point, index) => !unmapped.points.has(index) && failingLanes(simulations, point) & isDefined(point.revised),
    );
  });
}

/** A relation that was found, and then fails, was a wrong guess and no fault of the design. */
export function findUnmapped(settled: SettledState): Matching['unmapped'] {
  const { groups } = settled.relations;
  const { variableOf, owners } = settled.step;
  const unreliable = findUnreliable(settled.product.machines, unpairedOf(settled));
  const isUnreliable = groups.map(
    ({ members, constant }) => !constant && members.some(({ register }) => unreliable.has(register)),
  );
  const doubted = new Set<unknown>([
    ...groups.flatMap(({ members }, index) => members.filter(({ derived }) => derived || isUnreliable[index])),
    ...[...(settled.relations.tables ?? []), ...(settled.relations.nets ?? [])].filter(({ by }) => by === 'function'),
  ]);
  if (doubted.size === 0) return undefined;
  return {
    variables: variableOf.filter((_, index) => isUnreliable[index]),
    points: new Set(owners.flatMap((owner, point) => (doubted.has(owner) ? [point] : []))),
  };
}

/**
 * Unpaired registers, and those that may share their fate and have only kept a name: the other bits of their bus,
 * and any register that both reads them and feeds them.
 */
function findUnreliable(machines: Both<Machine>, unpaired: readonly Register[]): Set<Register> {
  if (unpaired.length === 0) return new Set();
  const pinsOf = (register: Register): number[] => PINS.map((pin) => register[pin]);
  return new Set(
    SIDES.flatMap((side) => {
      const { netlist, registers } = machines[side];
      const own = unpaired.filter((register) => register.side === side);
      const buses = new Set(own.map(({ element }) => busOf(element.name)));
      const reading = markFanOut(
        netlist,
        own.map(({ net }) => net),
      );
      const feeding = markFanIn(netlist, own.flatMap(pinsOf));
      return registers.filter(
        (register) =>
          buses.has(busOf(register.element.name)) ||
          (feeding[register.net] && pinsOf(register).some((net) => reading[net])),
      );
    }),
  );
}
