/**
 * Relates the state that could not be paired one to one. Nothing here is trusted: the step of the induction is among the
 * compare points, and its base case is proved by the engines before anything is returned.
 */

import { busOf } from '../match/map-file.js';
import { type Both, onBoth, SIDES } from '../match/matching.js';
import { resetOf } from '../match/product-reset.js';
import { buildBaseCase, type StartSequence } from '../match/state/base-case.js';
import {
  type CodeTable,
  hasBothSides,
  inGoldenPolarity,
  onSide,
  type ProductMachine,
  placer,
  type RegisterGroup,
  type Relations,
  unrelatedIn,
} from '../match/state/groups.js';
import { type Register, registersRead } from '../match/state/machine.js';
import type { Refuter } from '../match/state/refine.js';
import { isBetter, type Related, type Relater, seemsToPass, type Trial, tryOut } from '../match/state/trial.js';
import { isResetName } from '../reset/find-reset.js';
import type { SolverBackEnd } from '../sat/solver.js';
import { inStateMachines, reEncodedMachines } from './machine-like.js';
import { type Extras, Search, type SearchTask } from './search.js';
import { type Start, startDefining, startFrom, unresetMachines } from './starts.js';
import { asAssumed, synchronisedStart, unsynchronised, withoutFalseReset } from './synchronise.js';
import { RELATION_TUNING } from './tuning.js';

type Outcome = Trial & Partial<Related>;

export function relaterWith(backEnd: SolverBackEnd, refute: Refuter): Relater {
  return async (product, first, isBrief) => {
    const attemptsFrom = async (start: Start): Promise<Attempts> => {
      const attempts = new Attempts({ ...start, given: first.relations, backEnd }, first, refute);
      await (isBrief ? attempts.relateUnpaired() : attempts.relate());
      return attempts;
    };
    const plain = startFrom(product, await resetOf(product, refute));
    if (isBrief) return (await attemptsFrom(plain)).best;
    const unreset = unresetMachines(plain, unrelatedIn(first.relations));
    const other = unreset.length > 0 ? await startDefining(plain, unreset, refute) : undefined;
    const tried = other && (await attemptsFrom(other));
    const isCoded = tried?.best.relations.tables?.some(({ columns }) => columns.some((each) => unreset.includes(each)));
    const attempts = tried && isCoded ? tried : await attemptsFrom(plain);
    await attempts.allowForFaults();
    await attempts.synchronise();
    return { ...attempts.best, unreset: unreset.filter((register) => !other?.isDefined(register)) };
  };
}

/** Searches from one reset, each of which replaces the best so far if it does better. */
class Attempts {
  private readonly unpaired: readonly Register[];
  /** The groups that unpaired state casts doubt on. */
  private readonly near: ReadonlySet<RegisterGroup>;

  constructor(
    readonly task: SearchTask,
    public best: Outcome,
    private readonly refute: Refuter,
  ) {
    this.unpaired = unrelatedIn(task.given);
    this.near = groupsInBuses(task, this.unpaired);
  }

  async relateUnpaired(): Promise<void> {
    if (this.unpaired.length > 0) await this.attempt(this.near, {});
  }

  /** If points still fail, the state machines that they read are taken apart too, and it may matter which codes occur. */
  async relate(): Promise<void> {
    const { task, unpaired, near } = this;
    await this.relateUnpaired();
    const { failures, failingPoints, failingRegisters } = this.best;
    if (failures === 0) return;
    const { golden } = task.product.machines;
    const read = failingPoints
      .slice(0, RELATION_TUNING.mostFailingKeys)
      .flatMap((point) => registersRead(golden, point.golden));
    // An enum is often 32 bits wide, and nearly all of them constant.
    const varying = task.given.groups
      .filter(({ constant }) => !constant)
      .flatMap(({ members }) => onSide('golden', members));
    const widths = new Map<string, number>();
    for (const bus of varying.map(({ register }) => busOf(register.element.name)))
      widths.set(bus, (widths.get(bus) ?? 0) + 1);
    const isNarrow = ({ element }: Register): boolean =>
      (widths.get(busOf(element.name)) ?? 0) <= RELATION_TUNING.widestRecoded;
    const failing = groupsInBuses(task, [...unpaired, ...[...failingRegisters, ...read].filter(isNarrow)]);
    const claims = !task.product.trustsPragmas && Boolean(golden.netlist.assertions?.length);
    const keys = failingKeys(task.product, this.best, new Set(unpaired));
    if (claims || keys.length > 0 || failing.size > near.size) await this.attempt(failing, { claims, keys });
  }

  /** A fault breaks the relations in its own cone, and would then hide behind the state that is left over. */
  async allowForFaults(): Promise<void> {
    const left = unrelatedIn(this.best.relations);
    if (left.length === 0 || this.best.failures === 0) return;
    const machines = reEncodedMachines(this.task, this.unpaired).filter((key) =>
      key.some((each) => left.includes(each)),
    );
    const followsGolden = machines.length === 0 && left.every(({ side }) => side === 'golden');
    if (machines.length > 0 || followsGolden) await this.attempt(this.near, { machines, followsGolden });
  }

  /** Goes on from the best so far, with state that has no reset where a run leaves it. */
  async synchronise(): Promise<void> {
    const { best } = this;
    const task = best.start ? this.task : { ...this.task, ...withoutFalseReset(this.task, best) };
    const { product } = task;
    const open = task.reset.released ? [] : unsynchronised(task, best);
    const start = synchronisedStart(task, best.relations, open);
    if (!start) return;
    const further = { ...task, ...start, given: best.relations };
    const left = unrelatedIn(best.relations);
    const found = await new Search(further, groupsInBuses(further, [...left, ...open]), {}).run();
    const relations = found && asAssumed(found, best.relations, task);
    const trial = relations && tryOut(product, { ...relations, groups: relations.groups.map(inGoldenPolarity) });
    // An assumption is worth making only if it leaves nothing in doubt.
    const relatesAll = trial && left.length > 0 && unrelatedIn(trial.relations).length === 0;
    if (!trial || !isBetter(trial, best) || !(seemsToPass(trial) || relatesAll)) return;
    const proved = await proveStart(task, trial.relations, this.refute);
    if (proved) this.best = { ...trial, start: proved, product };
  }

  private async attempt(doubted: ReadonlySet<RegisterGroup>, extras: Extras): Promise<void> {
    const { task } = this;
    const { product } = task;
    const found = await new Search(task, doubted, extras).run();
    if (!found) return;
    const trial = withoutHalfMachines(
      product,
      tryOut(product, { ...found, groups: found.groups.map(inGoldenPolarity) }),
    );
    // Joint codes that unrelated state has fed are not the machine's own, and a failure on them would prove nothing.
    const isPolluted = extras.machines?.length && unrelatedIn(trial.relations).some(({ side }) => side === 'revised');
    if (isPolluted || !isBetter(trial, this.best) || !isCredible(task, trial.relations)) return;
    const start = await proveStart(task, trial.relations, this.refute);
    if (start) this.best = { ...trial, start, product };
  }
}

/**
 * The extra flops of a re-encoded state machine may be a function of those that kept a name, and yet the names be
 * wrong. While those fail, such a table would only take away the doubt that they deserve.
 */
function withoutHalfMachines(product: ProductMachine, trial: Trial): Trial {
  const { groups, tables = [] } = trial.relations;
  const failing = new Set(trial.failingRegisters.map(({ element }) => busOf(element.name)));
  const place = placer(groups);
  const isExtra = (register: Register): boolean =>
    register.side === 'revised' && place(register).group.members.length === 1;
  // One flop of a failing bus may just happen to follow the machine.
  const isHalf = ({ columns, by, isJoint }: CodeTable): boolean => {
    const buses = columns.map(({ element }) => busOf(element.name)).filter((bus) => failing.has(bus));
    return by !== 'map' && !isJoint && columns.some(isExtra) && new Set(buses).size < buses.length;
  };
  const kept = tables.filter((table) => !isHalf(table));
  return kept.length < tables.length ? tryOut(product, { ...trial.relations, tables: kept }) : trial;
}

/** The flops that a failing point reads, if they are few and some could not be paired. */
function failingKeys({ machines }: ProductMachine, trial: Trial, unpaired: ReadonlySet<Register>): Register[][] {
  if (unpaired.size === 0) return [];
  const place = placer(trial.relations.groups);
  const dataOf = (register: Register): Both<number[]> =>
    onBoth((side) => onSide(side, place(register).group.members).map((member) => member.register.data));
  const roots = [
    ...trial.failingPoints.map((point) => onBoth((side) => [point[side]])),
    ...trial.failingRegisters.map(dataOf),
  ];
  return roots
    .slice(0, RELATION_TUNING.mostFailingKeys)
    .map((nets) => SIDES.flatMap((side) => nets[side].flatMap((net) => registersRead(machines[side], net))))
    .filter(
      (key) => key.some((register) => unpaired.has(register)) && key.every(({ element }) => element.kind === 'flop'),
    )
    .filter((key) => new Set(key.map((register) => place(register).group)).size <= RELATION_TUNING.widestFunction);
}

/**
 * An input that sets a sticky flag behaves like a reset, and would make a constant of it. So inputs that nobody calls
 * a reset must define some register of golden that moves afterwards.
 */
function isCredible({ product, reset }: SearchTask, { groups }: Relations): boolean {
  const names = [...reset.held.keys()].map((variable) => product.variables[variable].name);
  if (names.length === 0 || product.resets?.size || names.some(isResetName)) return true;
  const moving = groups.filter(({ constant }) => !constant).flatMap(({ members }) => onSide('golden', members));
  return moving.some(({ register }) => reset.valueOf(register) !== undefined);
}

/**
 * The pairs in the state machines that some registers are named for, which may have kept no more than a name.
 * Without a reset value, a pair that is taken apart could not be shown to belong together again. Nor could one
 * that loses power.
 */
function groupsInBuses({ product, given, isDefined }: SearchTask, registers: readonly Register[]): Set<RegisterGroup> {
  const { golden } = product.machines;
  const buses = new Set(inStateMachines(golden, registers).map(({ element }) => busOf(element.name)));
  const pairs = given.groups.filter(
    ({ members, constant }) =>
      !constant &&
      hasBothSides(members) &&
      members.every(({ by, register }) => by !== 'map' && register.element.pins?.off === undefined) &&
      members.some(({ register }) => isDefined(register)),
  );
  // Revised's names count for less: a bit of a state machine may be named for the port that it drives.
  const isInBuses = ({ members }: RegisterGroup): boolean =>
    onSide('golden', members).some(({ register }) => buses.has(busOf(register.element.name)));
  return new Set(pairs.filter(isInBuses));
}

/**
 * At power-up golden's flops are x. By the end of a reset they may have loaded values, so a base case that does without
 * that x is preferred, even if it takes longer. One that needs it is an assumption, and is listed as one.
 */
async function proveStart(
  { product, reset }: SearchTask,
  relations: Relations,
  refute: Refuter,
): Promise<Related['start'] | undefined> {
  const earliest = async (sequence: StartSequence, from: number): Promise<Related['start'] | undefined> => {
    for (let cycles = from; cycles <= RELATION_TUNING.settlingCycles; cycles++) {
      const baseCase = buildBaseCase(product, relations, sequence, cycles);
      if (baseCase.points.length === 0 || (await refute(baseCase)).length === 0) return { reset, cycles, baseCase };
    }
    return undefined;
  };
  const lenient = await earliest(reset, 0);
  if (!lenient?.baseCase.unknown.length || reset.held.size === 0) return lenient;
  return (await earliest({ ...reset, isStrict: true }, lenient.cycles)) ?? lenient;
}
