/**
 * Both designs as they really run, each with its own registers, and beside them the comparison, which reads those
 * registers. Until a point fails the relations among state hold, so the search may assume them.
 */

import { NO_NET } from '../match/comparison.js';
import { type Both, onBoth, type Side } from '../match/matching.js';
import { type ProductReset, resetOf } from '../match/product-reset.js';
import { buildBaseCase } from '../match/state/base-case.js';
import {
  hasBaseCase,
  initialOf,
  type PhasedRegister,
  type RegisterGroup,
  representativeOf,
} from '../match/state/groups.js';
import type { Register } from '../match/state/machine.js';
import type { Refuter } from '../match/state/refine.js';
import { registersOf } from '../match/state/relation-points.js';
import type { StatefulMatching } from '../match/stateful.js';
import { NetlistBuilder } from '../netlist/builder.js';
import { joinNetlists } from '../netlist/join.js';
import { Gate, type Netlist } from '../netlist/netlist.js';
import type { Bit } from '../reset/circuit.js';
import { describeReset, type ResetState } from '../reset/reset-state.js';
import type { Merge, Question } from './question.js';

export interface WatchedPair {
  readonly matching: StatefulMatching;
  /** It has a claim for each point, and its inputs are the first of the variables. */
  readonly question: Question;
  /** The question's registers. */
  readonly registers: readonly Register[];
  /** For each variable that is stored, the register that each side of the comparison reads it from. */
  readonly stored: ReadonlyMap<number, Both<Source>>;
  /** Where each side of the comparison starts among the question's nets. */
  readonly offsets: Both<number>;
  /** How runs start, in words. */
  readonly reset?: string;
  /** Why the relations cannot be assumed once the reset is over. */
  readonly obstacle?: string;
}

export interface Source {
  readonly register: number;
  readonly inverted: boolean;
}

export async function watchPair(matching: StatefulMatching, refute: Refuter): Promise<WatchedPair> {
  const { product, groups, variableOf, warmUp } = matching.induction;
  const reset = await resetOf(product, refute);
  const { registers } = reset;
  const indices = new Map(registers.map((register, index) => [register, index]));
  const indexOf = ({ register }: PhasedRegister): number => indices.get(register) as number;

  const initial = registers.map(({ element }) => element.initial);
  for (const [member, value] of groups.flatMap(assumedAtPowerUp)) initial[indexOf(member)] ??= value;
  const start = afterWarmUp(await reset.from(initial), warmUp);
  const afterReset = (member: PhasedRegister): Bit | undefined => inPhase(start.values[indexOf(member)], member);

  const values = [...start.values];
  const merges = new Map<number, Merge>();
  const stored = new Map<number, Both<Source>>();
  for (const [index, { members, constant }] of groups.entries()) {
    const into = constant ? undefined : representativeOf(members);
    for (const member of members.filter((each) => each !== into))
      merges.set(indexOf(member), {
        into: into && indexOf(into),
        inverted: member.inverted !== Boolean(into?.inverted),
      });
    if (!into) continue;
    values[indexOf(into)] ??= inPhase(members.map(afterReset).find(isDefined), into);
    const sourceOn = (side: Side): Source => {
      const member = members.find(({ register }) => register.side === side) ?? into;
      return { register: indexOf(member), inverted: member.inverted };
    };
    stored.set(variableOf[index], onBoth(sourceOn));
  }

  const { inputs } = reset.circuit;
  const running = reset.circuit.registers.map((register, index) => ({ ...register, initial: initial[index] }));
  const { netlist, offsets, constraints } = addComparison(reset.circuit.netlist, matching, (variable, side) => {
    const source = stored.get(variable)?.[side];
    return source ? 2 * running[source.register].net + Number(source.inverted) : 2 * inputs[variable].net;
  });
  const question = {
    circuit: { netlist, inputs, registers: running },
    start: { ...start, values },
    claims: matching.points.map(({ golden, revised }) => ({
      wanted: offsets.golden + golden,
      found: offsets.revised + revised,
    })),
    constraints,
    merges,
  };
  const valueAtStart = (register: Register): Bit | undefined => start.values[indices.get(register) as number];
  const obstacle =
    groups.map((group) => obstacleIn(group, afterReset)).find(isDefined) ??
    (await obstacleInStated(matching, { ...reset, valueOf: valueAtStart }, refute));
  const description = start.held.size > 0 ? describeReset(reset.circuit, start) : undefined;
  return { matching, question, registers, stored, offsets, reset: description, obstacle };
}

/** What a reset defines lasts for as long as it is held. Initial values do not last. */
function afterWarmUp(start: ResetState, warmUp: number): ResetState {
  const lasts = start.held.size > 0 || warmUp === 0;
  return { ...start, cycles: start.cycles + warmUp, values: start.values.map((value) => (lasts ? value : undefined)) };
}

const isDefined = <Value>(value: Value | undefined): value is Value => value !== undefined;

/** Turns a member's value into its group's, or back. */
function inPhase(value: number | undefined, { inverted }: PhasedRegister): Bit | undefined {
  return value === undefined ? undefined : ((value ^ Number(inverted)) as Bit);
}

/** What the `assumed:` lines say of constants, and of initial values that only some members state. */
function assumedAtPowerUp({ members, constant }: RegisterGroup): [PhasedRegister, Bit | undefined][] {
  const assumed = members.filter(({ derived }) => !derived);
  const value = constant ? 0 : assumed.map(initialOf).find(isDefined);
  return assumed.map((member) => [member, inPhase(value, member)]);
}

/**
 * Points may fail during the reset, in states that are unreachable after it. That would hide a reset which works in
 * revised only from some states, so revised must be brought to each value by itself, or by the base case.
 */
function obstacleIn(
  { members, constant }: RegisterGroup,
  afterReset: (member: PhasedRegister) => Bit | undefined,
): string | undefined {
  const value = constant ? 0 : members.map(afterReset).find(isDefined);
  const mayBeUndefined = ({ register, derived = false }: PhasedRegister): boolean =>
    constant || derived || register.side === 'golden';
  const odd = members.find(
    (member) => afterReset(member) !== value && !(afterReset(member) === undefined && mayBeUndefined(member)),
  );
  if (!odd) return undefined;
  const { side, element } = odd.register;
  return `${side}'s '${element.name}' is not shown to have its mapped value, ${inPhase(value, odd)}, after the reset`;
}

/**
 * The search counts only runs in which the relations hold, so a reset that breaks one would leave no run to fail.
 * Most that were found have a base case already. One that is assumed needs it if the reset defines any of it.
 */
async function obstacleInStated(
  { induction: { product, groups, tables = [], nets = [] } }: StatefulMatching,
  reset: ProductReset,
  refute: Refuter,
): Promise<string | undefined> {
  const given = groups.map((group) => ({
    ...group,
    members: group.members.map((member) => ({ ...member, derived: false })),
  }));
  const isReset = ({ members }: RegisterGroup): boolean =>
    members.some(({ register }) => reset.valueOf(register) !== undefined);
  const defined = new Set(groups.filter(isReset).flatMap(({ members }) => members.map(({ register }) => register)));
  for (const stated of [...tables, ...nets].filter((relation) => !hasBaseCase(relation))) {
    const registers = registersOf(stated);
    if (!registers.some((register) => defined.has(register))) continue;
    const relation = { ...stated, by: 'function' as const, isAssumed: false };
    const alone = 'columns' in relation ? { tables: [relation] } : { nets: [relation] };
    if ((await refute(buildBaseCase(product, { groups: given, ...alone }, reset, 0))).length > 0)
      return `'${registers[0].element.name}' is not shown to be as ${stated.by === 'map' ? 'the map file relates it' : 'assumed'} after the reset`;
  }
  return undefined;
}

/** `driver` gives twice the net that a variable is read from, plus one if it is inverted. */
function addComparison(
  running: Netlist,
  matching: StatefulMatching,
  driver: (variable: number, side: Side) => number,
): { netlist: Netlist; offsets: Both<number>; constraints: number[] } {
  let netlist = running;
  const add = (part: Netlist, drivers: Iterable<readonly [number, number]>): number => {
    const offset = netlist.gates.length;
    netlist = joinNetlists(netlist, part, new Map(drivers));
    return offset;
  };
  const offsets = onBoth((side) =>
    add(
      matching[side],
      matching.variables.flatMap((each, index) =>
        each[side] === NO_NET ? [] : [[each[side], driver(index, side)] as const],
      ),
    ),
  );

  const builder = new NetlistBuilder();
  const drivers = new Map<number, number>();
  const read = (literal: number): number => {
    const input = builder.addGate(Gate.Input);
    drivers.set(input, literal);
    return input;
  };
  const relations = (matching.dependent ?? []).map(({ variable, side, net }) =>
    builder.addGate(Gate.Xnor, [read(driver(variable, 'revised')), read(2 * (offsets[side] + net))]),
  );
  const offset = add(builder.build(), drivers);
  return { netlist, offsets, constraints: relations.map((net) => offset + net) };
}
