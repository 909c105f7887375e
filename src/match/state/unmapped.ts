/** Says at which state a difference proves nothing. */

import { markFanIn, markFanOut } from '../../netlist/cones.js';
import { ALL_X, binary, definedLanes } from '../../netlist/lanes.js';
import { Random } from '../../support/random.js';
import { busOf } from '../map-file.js';
import { type Both, type Matching, SIDES } from '../matching.js';
import { failingLanes, runBoth } from '../stimulus.js';
import { hasBothSides, type PhasedRegister, type RegisterGroup } from './groups.js';
import { type Machine, PINS, type Register } from './machine.js';
import type { Refuter } from './refine.js';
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

/**
 * The pairs that are in doubt for no good reason: revised has no flop left over in their bus, and all the points of its
 * pairs are proved. So it is with a register of which golden keeps a bit that makes no difference.
 */
export async function findCleared(settled: SettledState, refute: Refuter): Promise<Set<Register>> {
  const { relations, step, failingRegisters } = settled;
  const unpaired = unpairedOf(settled);
  const unreliable = findUnreliable(settled.product.machines, unpaired);
  const busOfRegister = ({ element }: Register): string => busOf(element.name);
  const suspect = new Set(
    [...unpaired.filter(({ side }) => side === 'revised'), ...failingRegisters].map(busOfRegister),
  );
  const isSound = ({ members }: RegisterGroup): boolean =>
    members.every(({ register }) => !suspect.has(busOfRegister(register)));
  const pairs = relations.groups
    .filter(({ members, constant }) => !constant && hasBothSides(members))
    .filter((group) => isSound(group) && group.members.some(({ register }) => unreliable.has(register)));
  const members = new Set<unknown>(pairs.flatMap((group) => group.members));
  const asked = [...step.points.keys()].filter((point) => members.has(step.owners[point]));
  const failures = asked.length > 0 ? await refute({ ...step, points: asked.map((point) => step.points[point]) }) : [];
  for (const point of failures.flatMap(({ points }) => points))
    suspect.add(busOfRegister((step.owners[asked[point]] as PhasedRegister).register));
  return new Set(pairs.filter(isSound).flatMap((group) => group.members.map(({ register }) => register)));
}

/** A relation that was found, and then fails, was a wrong guess and no fault of the design. */
export function findUnmapped(settled: SettledState, cleared?: ReadonlySet<Register>): Matching['unmapped'] {
  const { groups } = settled.relations;
  const { variableOf, owners } = settled.step;
  const unreliable = findUnreliable(settled.product.machines, unpairedOf(settled));
  const isUnreliable = groups.map(
    ({ members, constant }) =>
      !constant && members.some(({ register }) => unreliable.has(register) && !cleared?.has(register)),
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
