/**
 * State that no reset defines in golden may still be defined by the first few inputs, as a register of the last event on
 * a bus is. Relations that such a run brings about are assumed at the start, just as mapped flops are assumed to agree.
 */

import { busOf } from '../match/map-file.js';
import {
  type CodeTable,
  hasBothSides,
  type NetRelation,
  onSide,
  type PhasedRegister,
  type Relations,
  unrelatedIn,
} from '../match/state/groups.js';
import { changeInputs, pulse, runThroughReset } from '../match/state/joint-run.js';
import type { Register } from '../match/state/machine.js';
import { registersOf } from '../match/state/relation-points.js';
import type { Trial } from '../match/state/trial.js';
import { definedLanes, EVERY_LANE } from '../netlist/lanes.js';
import type { Bit } from '../reset/circuit.js';
import { isResetName } from '../reset/find-reset.js';
import { lowestOne, Random } from '../support/random.js';
import { inStateMachines } from './machine-like.js';
import { type Start, startFrom } from './starts.js';
import { RELATION_TUNING } from './tuning.js';

/**
 * In a design without a reset, an input that happens to define some bits of a state machine is taken for one. The start
 * is then power-up instead. One that defines a whole bus of golden that fails or is unmapped may be true, and is kept.
 */
export function withoutFalseReset(start: Start, { failingRegisters, relations }: Trial): Start {
  const { product, reset, isDefined } = start;
  const names = [...reset.held.keys()].map((input) => product.variables[input].name);
  if (names.length === 0 || product.resets?.size || names.some(isResetName)) return start;
  const open = product.machines.golden.registers.filter((register) => !isDefined(register));
  const buses = new Set(open.map(({ element }) => busOf(element.name)));
  const troubled = [...failingRegisters, ...unrelatedIn(relations)];
  if (troubled.some(({ side, element }) => side === 'golden' && !buses.has(busOf(element.name)))) return start;
  const powerUp = { held: new Map(), enables: undefined, cycles: 0, description: undefined };
  return startFrom(product, { ...reset, ...powerUp, valueOf: ({ element }) => element.initial });
}

/** Flops that the start leaves open: revised's that are left over, or else golden's that fail in a few narrow buses. */
export function unsynchronised({ product, isDefined }: Start, { relations, failingRegisters }: Trial): Register[] {
  const isOpen = (register: Register): boolean => register.element.kind === 'flop' && !isDefined(register);
  const extra = unrelatedIn(relations).filter((register) => register.side === 'revised' && isOpen(register));
  if (extra.length > 0) return extra;
  const failing = failingRegisters.filter((register) => register.side === 'golden' && isOpen(register));
  return failing.length <= RELATION_TUNING.widestRecoded ? inStateMachines(product.machines.golden, failing) : [];
}

/**
 * The start, with values from a run for what it leaves open. Undefined unless that run defines the buses of all the
 * `open` flops on both sides, whatever those powered up with.
 */
export function synchronisedStart(
  { product, reset, isDefined }: Start,
  relations: Relations,
  open: readonly Register[],
): Start | undefined {
  const buses = new Set(open.map(({ element }) => busOf(element.name)));
  const wanted = new Set(reset.registers.filter((each) => buses.has(busOf(each.element.name)) && !isDefined(each)));
  if (wanted.size === 0) return undefined;

  const { groups } = relations;
  const random = new Random(1);
  const isSure = (group: number): boolean => !groups[group].members.some(({ register }) => wanted.has(register));
  const run = runThroughReset(reset, groups, isSure, random);
  const watched = [...reset.registers.keys()].filter((index) => wanted.has(reset.registers[index]));
  const { cycles, work } = RELATION_TUNING.synchronisingRun;
  for (let cycle = 0; cycle < cycles && run.simulator.work < work; cycle++) {
    changeInputs(run, reset, random);
    pulse(run);
    const lanes = watched.reduce((all, index) => all & definedLanes(run.simulator.stored(index)), EVERY_LANE);
    if (lanes === 0) continue;
    const isAt = (word: number): boolean => ((word >>> lowestOne(lanes)) & 1) === 1;
    const bits = run.state.map(({ zero, one }): Bit | undefined => (isAt(one) ? 1 : isAt(zero) ? 0 : undefined));
    const values = new Map(
      reset.registers.map((register, index) => [register, reset.valueOf(register) ?? bits[index]]),
    );
    return startFrom(product, { ...reset, valueOf: (register) => values.get(register) });
  }
  return undefined;
}

/**
 * `found`, with whatever it has gained over `before` by the run marked as assumed. Undefined if that would assume a
 * constant or something of one side alone, or stand in for a reset that golden has: revised must then earn the relation by its own reset.
 */
export function asAssumed(found: Relations, before: Relations, { isDefined }: Start): Relations | undefined {
  const proved = new Set(
    before.groups.flatMap(({ members }) => members.filter(({ derived }) => derived).map(({ register }) => register)),
  );
  const isGained = ({ register, derived }: PhasedRegister): boolean =>
    Boolean(derived) && !isDefined(register) && !proved.has(register);
  const known = new Set([...(before.tables ?? []), ...(before.nets ?? [])]);
  const marked = <Relation extends CodeTable | NetRelation>(relation: Relation): Relation =>
    known.has(relation) || registersOf(relation).every(isDefined) ? relation : { ...relation, isAssumed: true };
  const [tables, nets] = [(found.tables ?? []).map(marked), (found.nets ?? []).map(marked)];

  const gaining = found.groups.filter(
    ({ members, constant }) => (constant || members.length > 1) && members.some(isGained),
  );
  const inGolden = [
    ...gaining.map(({ members }) => onSide('golden', members).map(({ register }) => register)),
    ...[...tables, ...nets]
      .filter(({ isAssumed }) => isAssumed)
      .map((relation) => registersOf(relation).filter(({ side }) => side === 'golden')),
  ];
  if (
    gaining.some(({ constant, members }) => constant || !hasBothSides(members)) ||
    inGolden.some((own) => own.length === 0 || own.some(isDefined))
  )
    return undefined;
  const groups = found.groups.map((group) => ({
    ...group,
    members: group.members.map((member) => (isGained(member) ? { ...member, derived: false } : member)),
  }));
  return { groups, tables, nets };
}
