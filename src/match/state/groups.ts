/**
 * The claim that is proved by induction: within each group, all registers hold one value, some of them inverted.
 * Tables of codes and nets relate what cannot be grouped.
 */

import type { Variable } from '../comparison.js';
import { type Both, type MatchedPoint, SIDES, type Side, type StatePair } from '../matching.js';
import { isFunctionOf } from './codes.js';
import type { Machine, PinName, Register } from './machine.js';

/** A member of a group: a register, and its polarity there. */
export interface PhasedRegister {
  readonly register: Register;
  readonly inverted: boolean;
  /** How it came to be in its group. */
  readonly by: StatePair['by'];
  /** Function would have allowed it another place: nothing initialises it, or golden can load it with x. */
  readonly tentative?: boolean;
  /** It behaves like several registers of revised that cannot be joined, and was given to any one of them. */
  readonly arbitrary?: boolean;
  /** It is not assumed to start with its group's value: the base case proves that it comes to have it. */
  readonly derived?: boolean;
}

export interface RegisterGroup {
  readonly members: readonly PhasedRegister[];
  /** The group's value is 0, so its inverted members are 1. */
  readonly constant: boolean;
}

/** Flops on one clock that between them always hold one of a set of codes. Each side's may be a state machine's. */
export interface CodeTable {
  readonly columns: readonly Register[];
  /** Each has a `0` or a `1` for each column. */
  readonly codes: readonly string[];
  readonly by: 'map' | 'function';
  /** It has all of a state machine on both sides, so it relates them even if neither decides the other. */
  readonly isJoint?: boolean;
  /** It was found, and yet has no base case: golden has no reset for its flops, and only some runs define them. */
  readonly isAssumed?: boolean;
}

/** A flop, alone in its group, that always has the value of a net which only other flops on its clock decide. */
export interface NetRelation {
  readonly register: Register;
  readonly side: Side;
  readonly net: number;
  readonly inverted: boolean;
  /** The flops that the net reads. None of them has such a relation itself. */
  readonly support: readonly Register[];
  readonly by: 'map' | 'function';
  /** As for a `CodeTable`. */
  readonly isAssumed?: boolean;
}

/** Whether the start must be proved to bring a relation about. The others are assumed to hold then. */
export function hasBaseCase({ by, isAssumed }: CodeTable | NetRelation): boolean {
  return by === 'function' && !isAssumed;
}

/** The whole claim. Every register is in one group. */
export interface Relations {
  readonly groups: readonly RegisterGroup[];
  readonly tables?: readonly CodeTable[];
  readonly nets?: readonly NetRelation[];
}

/** Two machines, and the variables and points that they have whatever becomes of their state. */
export interface ProductMachine {
  readonly machines: Both<Machine>;
  readonly variables: readonly Variable[];
  readonly points: readonly MatchedPoint[];
  readonly trustsPragmas?: boolean;
  /** Registers that were taken out of the machines: those that are always x, and latches that are always open. */
  readonly unknown?: readonly Register[];
  readonly transparent?: readonly Register[];
  /** The resets that the user stated, by their variables' names. */
  readonly resets?: ReadonlyMap<string, 0 | 1>;
}

/** The member that the others are compared with. It is revised's if possible, since golden's x would allow anything. */
export function representativeOf(members: readonly PhasedRegister[]): PhasedRegister {
  return members.find(({ register }) => register.side === 'revised') ?? members[0];
}

export function onSide(side: Side, members: readonly PhasedRegister[]): PhasedRegister[] {
  return members.filter(({ register }) => register.side === side);
}

export function hasBothSides(members: readonly PhasedRegister[]): boolean {
  return members.some(({ register }) => register.side !== members[0].register.side);
}

/** The pin of a member that plays the part of `pin` for its group. An inverted member's data must be inverted too. */
export function ownPin({ inverted }: PhasedRegister, pin: PinName): PinName {
  if (!inverted || pin === 'data' || pin === 'clock') return pin;
  return pin === 'set' ? 'reset' : 'set';
}

/** The group's first value, if the member states one. */
export function initialOf({ register, inverted }: PhasedRegister): number | undefined {
  const { initial } = register.element;
  return initial === undefined ? undefined : initial ^ Number(inverted);
}

/** The registers that are neither constant nor in a group with the other side. */
export function unpairedIn(groups: readonly RegisterGroup[]): Register[] {
  const oneSided = groups.filter(({ members, constant }) => !constant && !hasBothSides(members));
  return oneSided.flatMap(({ members }) => members.map(({ register }) => register));
}

/** The registers that are in no group with the other side, and that no table or net ties to it either. */
export function unrelatedIn({ groups, tables = [], nets = [] }: Relations): Register[] {
  const unpaired = new Set(unpairedIn(groups));
  const related = new Set([
    ...tables.flatMap((table) => relatedBy(table, unpaired)),
    ...nets.flatMap(({ register, support }) => [register, ...support]),
  ]);
  return [...unpaired].filter((register) => !related.has(register));
}

/** A column that one side lacks is related if what that side has decides it, and so are the columns that decide it. */
function relatedBy({ columns, codes, by, isJoint }: CodeTable, unpaired: ReadonlySet<Register>): readonly Register[] {
  if (by === 'map' || isJoint) return columns;
  return SIDES.flatMap((side) => {
    const has = (column: number): boolean => columns[column].side === side || !unpaired.has(columns[column]);
    const own = [...columns.keys()].filter(has);
    const decided = [...columns.keys()].filter((column) => !has(column) && isFunctionOf(codes, column, own));
    return decided.length > 0 ? [...own, ...decided].map((column) => columns[column]) : [];
  });
}

/** Where a register is among the groups. */
export interface Placement {
  readonly group: RegisterGroup;
  readonly index: number;
  readonly member: PhasedRegister;
}

export function placer(groups: readonly RegisterGroup[]): (register: Register) => Placement {
  const placements = new Map<Register, Placement>();
  for (const [index, group] of groups.entries())
    for (const member of group.members) placements.set(member.register, { group, index, member });
  return (register) => placements.get(register) as Placement;
}

/** What a register's points and variable are called. */
export function labelOf({ side, element }: Register): string {
  return side === 'golden' ? element.name : `revised:${element.name}`;
}

/** A group's variable is named for its first golden register, so it must have that register's value. */
export function inGoldenPolarity(group: RegisterGroup): RegisterGroup {
  const named = group.members.find(({ register }) => register.side === 'golden') ?? group.members[0];
  if (group.constant || !named.inverted) return group;
  return { ...group, members: group.members.map((member) => ({ ...member, inverted: !member.inverted })) };
}
