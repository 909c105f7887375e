/** A failure must not be the fruit of a free choice, so state that had one is unpaired if a failing point reads it. */

import { markFanIn, markFanOut } from '../../netlist/cones.js';
import { ALL_X, definedLanes, EVERY_LANE } from '../../netlist/lanes.js';
import { Simulation } from '../../netlist/simulation.js';
import { Random } from '../../support/random.js';
import { onBoth, SIDES } from '../matching.js';
import { hasBothSides, type PhasedRegister, type ProductMachine, type RegisterGroup } from './groups.js';
import { buildInductionStep } from './induction-step.js';
import type { Machine, Register } from './machine.js';
import type { Refuter } from './refine.js';
import type { Trial } from './trial.js';

const TRIAL_ROUNDS = 8;

/** Returns undefined if no choice needs withdrawing. */
export async function withoutFreeChoices(
  product: ProductMachine,
  { relations, step }: Trial,
  refute: Refuter,
): Promise<RegisterGroup[] | undefined> {
  const { groups } = relations;
  const tentative = withoutLoaded(
    product.machines.golden,
    groups.flatMap(({ members }) => members.filter((member) => member.tentative)),
  );
  if (tentative.length === 0) return undefined;
  // The step has folded constants away, so what reads a register is found with every one of them left free.
  const free = groups.map((group) => ({ ...group, constant: false })).filter(({ members }) => members.length > 0);
  const open = buildInductionStep(product, { ...relations, groups: free });
  const variableOf = new Map(
    free.flatMap(({ members }, index) =>
      members.map((member) => [member, open.variables[open.variableOf[index]]] as const),
    ),
  );
  const reading = onBoth((side) =>
    markFanOut(
      open[side],
      tentative.flatMap((member) => variableOf.get(member)?.[side] ?? []).filter((net) => net >= 0),
    ),
  );
  const readers = open.points.filter((point) => SIDES.some((side) => reading[side][point[side]]));
  const names = new Set(readers.map(({ name }) => name));
  const asked = step.points.filter(({ name }) => names.has(name));
  const failures = asked.length > 0 ? await refute({ ...step, points: asked }) : [];
  const failing = new Set(failures.flatMap(({ points }) => points.map((point) => asked[point].name)));

  const roots = readers.filter(({ name }) => failing.has(name));
  const isRead = onBoth((side) =>
    markFanIn(
      open[side],
      roots.map((point) => point[side]),
    ),
  );
  const withdrawn = new Set(
    tentative.filter((member) => SIDES.some((side) => isRead[side][variableOf.get(member)?.[side] ?? -1])),
  );
  return withdrawn.size > 0 ? groups.flatMap((group) => without(group, withdrawn)) : undefined;
}

/** A register of golden had no choice after all if it can load a value whatever it holds, and is not seen to load x. */
function withoutLoaded({ netlist }: Machine, members: readonly PhasedRegister[]): PhasedRegister[] {
  const own = members.map(({ register }) => register).filter(({ side }) => side === 'golden');
  const simulation = new Simulation(netlist);
  const random = new Random(1);
  const [loaded, vague] = [new Set<Register>(), new Set<Register>()];
  for (let round = 0; round < TRIAL_ROUNDS && own.length > 0; round++) {
    simulation.setAtRandom(random).run();
    for (const register of own.filter(({ data }) => definedLanes(simulation.get(data)) !== EVERY_LANE))
      vague.add(register);
    for (const { net } of own) simulation.set(net, ALL_X);
    simulation.run();
    for (const register of own.filter(({ data }) => definedLanes(simulation.get(data)) !== 0)) loaded.add(register);
  }
  return members.filter(({ register, arbitrary }) => arbitrary || !loaded.has(register) || vague.has(register));
}

function without({ members, constant }: RegisterGroup, withdrawn: ReadonlySet<PhasedRegister>): RegisterGroup[] {
  const alone = (member: PhasedRegister): RegisterGroup => ({ members: [member], constant: false });
  const kept = members.filter((member) => !withdrawn.has(member));
  if (!constant && !hasBothSides(kept)) return members.map(alone);
  return [{ members: kept, constant }, ...members.filter((member) => withdrawn.has(member)).map(alone)];
}
