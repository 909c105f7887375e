/** Says what became of the state. */

import type { StateElement } from '../../netlist/netlist.js';
import { busOf } from '../map-file.js';
import {
  type Both,
  onBoth,
  type RetimedState,
  SIDES,
  type Side,
  type StateEncoding,
  type StateName,
  type StatePair,
  type StateReport,
} from '../matching.js';
import {
  type CodeTable,
  hasBothSides,
  type NetRelation,
  onSide,
  type PhasedRegister,
  type ProductMachine,
  placer,
  type RegisterGroup,
  unrelatedIn,
} from './groups.js';
import type { Machine, Register } from './machine.js';
import type { SettledState } from './settle.js';
import type { Related } from './trial.js';

export function unpairedOf({ relations, halfReachable }: SettledState): Register[] {
  return unrelatedIn(relations).filter(({ element }) => !halfReachable.has(element));
}

const nameOf = ({ side, element }: { side: Side; element: StateElement }): StateName => ({
  side,
  name: element.name,
  location: element.place().location,
});

export function reportState(settled: SettledState): StateReport {
  const { product, relations, start } = settled;
  const { machines, unknown = [], transparent = [] } = product;
  const { groups, tables = [], nets = [] } = relations;
  const unpaired = unpairedOf(settled);
  const constant = groups.filter((group) => group.constant).flatMap(({ members }) => members);
  const paired = groups.filter((group) => !group.constant && hasBothSides(group.members));
  const unrelated = new Set(unrelatedIn(relations));
  const accounted = SIDES.flatMap((side) => machines[side].registers).filter((register) => !unrelated.has(register));
  const reachable = new Set([...accounted, ...unpaired, ...unknown, ...transparent].map(({ element }) => element));
  const cause = unpaired.length > 0 ? likelyCause(settled, unpaired) : undefined;
  return {
    ...onBoth((side) => machines[side].elements.length),
    pairs: paired.flatMap(pairsIn),
    constant: constant.map(({ register, inverted }) => ({ ...nameOf(register), value: inverted ? 1 : 0 })),
    unread: SIDES.flatMap((side) =>
      machines[side].elements.filter((element) => !reachable.has(element)).map((element) => nameOf({ side, element })),
    ),
    unpaired: unpaired.map(nameOf),
    ...(tables.length > 0 && { encodings: tables.map((table) => encodingOf(table, groups)) }),
    ...(nets.length > 0 && { retimed: nets.map((relation) => retimedOf(machines, relation)) }),
    ...(unknown.length > 0 && { unknown: unknown.map(nameOf) }),
    ...(transparent.length > 0 && { transparent: transparent.map(nameOf) }),
    ...(start && { start: startOf(product, start) }),
    ...(cause && { cause }),
  };
}

/** A column's partners are listed too if they are bits of the same machine, so that codes read whole. */
function encodingOf({ columns, codes, by, isAssumed }: CodeTable, groups: readonly RegisterGroup[]): StateEncoding {
  const place = placer(groups);
  const own = columns.map((register, column) => ({ register, column, flips: false }));
  const buses = new Set(columns.map(({ element }) => busOf(element.name)));
  const partners = own.flatMap(({ register, column }) => {
    const { group, member } = place(register);
    return (group.constant ? [] : group.members)
      .filter(
        ({ register: other, derived }) => !columns.includes(other) && (derived || buses.has(busOf(other.element.name))),
      )
      .map((other) => ({ register: other.register, column, flips: other.inverted !== member.inverted }));
  });
  const bits = onBoth((side) =>
    [...own, ...partners]
      .filter(({ register }) => register.side === side)
      .sort((a, b) => highestBitFirst(a.register.element.name, b.register.element.name)),
  );
  const spell = (code: string): Both<string> =>
    onBoth((side) => bits[side].map(({ column, flips }) => Number(code[column]) ^ Number(flips)).join(''));
  return {
    ...onBoth((side) => bits[side].map(({ register }) => register.element.name)),
    codes: codes.map(spell).sort((a, b) => a.golden.localeCompare(b.golden)),
    by,
    ...(isAssumed && { assumed: true }),
  };
}

function highestBitFirst(a: string, b: string): number {
  return busOf(a).localeCompare(busOf(b), 'en') || b.localeCompare(a, 'en', { numeric: true });
}

function retimedOf(machines: Both<Machine>, relation: NetRelation): RetimedState {
  const { register, side, net, inverted, support, by, isAssumed } = relation;
  const { name } = machines[side].netlist.origin(net);
  return {
    ...nameOf(register),
    ...(name && { net: name }),
    inverted,
    reads: support.map(({ element }) => element.name),
    by,
    ...(isAssumed && { assumed: true }),
  };
}

function startOf({ variables }: ProductMachine, { reset, cycles }: Related['start']): StateReport['start'] {
  const resets = [...reset.held].map(([variable, value]) => [variables[variable].name, value]);
  const released = reset.released ? cycles : 0;
  return {
    resets: Object.fromEntries(resets),
    cycles: reset.cycles + cycles - released,
    ...(released > 0 && { released }),
  };
}

function pairsIn({ members }: RegisterGroup): StatePair[] {
  const [golden, revised] = SIDES.map((side) => onSide(side, members));
  const pair = (first: PhasedRegister, second: PhasedRegister): StatePair => ({
    golden: first.register.element.name,
    revised: second.register.element.name,
    inverted: first.inverted !== second.inverted,
    by: first.by === second.by ? first.by : 'function',
  });
  return [...golden.map((each) => pair(each, revised[0])), ...revised.slice(1).map((each) => pair(golden[0], each))];
}

/** Only what the names and kinds of the unpaired state bear out. Counts alone suit too many causes. */
function likelyCause(
  { product: { machines }, failingRegisters, unreset = [] }: SettledState,
  unpaired: readonly Register[],
): string | undefined {
  const excused = new Set(machines.golden.netlist.assertions?.flatMap(({ latches }) => latches));
  const left = onBoth((side) =>
    unpaired.filter((register) => register.side === side && !(side === 'golden' && excused.has(register.element.name))),
  );
  const kinds = onBoth((side) => [...new Set(left[side].map(({ element }) => element.kind))].join());
  const isOneKind = (side: Side): boolean => kinds[side] === 'flop' || kinds[side] === 'latch';
  if (SIDES.every(isOneKind) && kinds.golden !== kinds.revised && left.golden.length === left.revised.length)
    return `a ${kinds.golden} of golden is a ${kinds.revised} in revised`;

  const names = new Set(machines.golden.elements.map(({ name }) => name));
  const busOfRegister = ({ element }: Register): string => busOf(element.name);
  const suspects = new Set(
    unreset
      .filter((register) => failingRegisters.includes(register) || left.golden.includes(register))
      .map(busOfRegister),
  );
  const extra = left.revised.find(
    (register) => !names.has(register.element.name) && suspects.has(busOfRegister(register)),
  );
  return (
    extra &&
    `'${busOfRegister(extra)}' was re-encoded, and no reset was found that gives it a code; --reset or --map can state one`
  );
}
