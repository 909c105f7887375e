/** Pairs registers by the map file and by their names. Neither is trusted: every pair is proved like any other. */

import { isGeneratedName } from '../../netlist/generated-name.js';
import type { StateElement } from '../../netlist/netlist.js';
import { busOf, type MapEntry, mapFinder, resolveEntry } from '../map-file.js';
import { type Both, onBoth, opposite, SIDES, type Side } from '../matching.js';
import { spelling } from '../spelling.js';
import type { PhasedRegister, RegisterGroup } from './groups.js';
import type { Machine, Register } from './machine.js';

/** The element that a name stands for, and whether the name carries its inverse. */
interface AliasTarget {
  readonly element: StateElement;
  readonly inverted: boolean;
}

/** A claim that two elements hold the same value, or inverse ones. */
export interface Link extends Both<StateElement> {
  readonly inverted: boolean;
}

/** One exact name outweighs any likely number of loose ones. */
const WEIGHTS = { exact: 10_000, spelling: 100, loose: 1 };

/** Links between elements, reachable or not, the best supported first. */
export function linksByName(machines: Both<Machine>, useGenerated: boolean): Link[] {
  const index = onBoth((side) => indexByKey(machines[side].elements, useGenerated));
  const votes = new Map<StateElement, { link: Link; weight: number }[]>();
  for (const [key, golden] of index.golden) {
    const revised = index.revised.get(key);
    if (!golden || !revised || golden.element.kind !== revised.element.kind) continue;
    const link = { golden: golden.element, revised: revised.element, inverted: golden.inverted !== revised.inverted };
    const weight = WEIGHTS[key.slice(0, key.indexOf(' ')) as keyof typeof WEIGHTS];
    const rivals = votes.get(link.golden) ?? [];
    votes.set(link.golden, rivals);
    const same = rivals.find((vote) => vote.link.revised === link.revised && vote.link.inverted === link.inverted);
    if (same) same.weight += weight;
    else rivals.push({ link, weight });
  }
  const reshaped = linksInWidenedMemories(machines);
  const moved = new Set(reshaped.flatMap(({ golden, revised }) => [golden, revised]));
  const links = [...votes.values()]
    .flat()
    .sort((a, b) => b.weight - a.weight)
    .map(({ link }) => link);
  return [...reshaped, ...links.filter(({ golden, revised }) => !moved.has(golden) && !moved.has(revised))];
}

interface MemoryBit {
  readonly element: StateElement;
  readonly word: number;
  readonly bit: number;
}

function memoriesOf({ elements }: Machine): Map<string, MemoryBit[]> {
  const memories = new Map<string, MemoryBit[]>();
  for (const element of elements) {
    const [, name, word, bit] = element.name.match(/^(.*)\[(\d+)\]\[(\d+)\]$/) ?? [];
    if (name === undefined) continue;
    if (!memories.has(name)) memories.set(name, []);
    memories.get(name)?.push({ element, word: Number(word), bit: Number(bit) });
  }
  return memories;
}

/** Synthesis may join neighbouring words of a memory into wider ones, under the same name. The bits keep their order. */
function linksInWidenedMemories(machines: Both<Machine>): Link[] {
  const memories = onBoth((side) => memoriesOf(machines[side]));
  const widthOf = (bits: readonly MemoryBit[]): number => bits.reduce((most, { bit }) => Math.max(most, bit + 1), 0);
  return [...memories.revised].flatMap(([name, wide]) => {
    const narrow = memories.golden.get(name) ?? [];
    const [width, wider] = [narrow, wide].map(widthOf);
    if (width === 0 || wider <= width || wider % width !== 0) return [];
    const byPlace = new Map(narrow.map(({ element, word, bit }) => [word * width + bit, element]));
    return wide.flatMap(({ element: revised, word, bit }) => {
      const golden = byPlace.get(word * wider + bit);
      return golden?.kind === revised.kind ? [{ golden, revised, inverted: false }] : [];
    });
  });
}

/** A key that several elements have says nothing, and maps to undefined. */
function indexByKey(elements: readonly StateElement[], useGenerated: boolean): Map<string, AliasTarget | undefined> {
  const index = new Map<string, AliasTarget | undefined>();
  const names = elements.flatMap(({ aliases }) => aliases.map(({ name }) => name));
  const wideBuses = new Set(names.filter((name) => name !== busOf(name) && !name.endsWith('[0]')).map(busOf));
  for (const element of elements) {
    for (const { key, inverted } of keysOf(element, useGenerated, wideBuses)) {
      if (!index.has(key)) index.set(key, { element, inverted });
      else if (index.get(key)?.element !== element) index.set(key, undefined);
    }
  }
  return index;
}

/** Three for each of its names, each starting with the name of its weight. */
function keysOf(
  element: StateElement,
  useGenerated: boolean,
  wideBuses: ReadonlySet<string>,
): { key: string; inverted: boolean }[] {
  const instance = element.instance === undefined ? [] : [{ name: element.instance, inverted: false }];
  const keys: { key: string; inverted: boolean }[] = [];
  // A vector of one bit is written as a scalar by some tools.
  const scalars = element.aliases
    .filter(({ name }) => name.endsWith('[0]') && !wideBuses.has(busOf(name)))
    .map((alias) => ({ ...alias, name: busOf(alias.name) }));
  for (const alias of [...element.aliases, ...scalars, ...instance]) {
    const { name, inverted } = alias;
    if (!useGenerated && isGeneratedName(name)) continue;
    // Yosys names a flop `q$_DFF_P_`, and most other tools `q_reg`.
    const flat = spelling(name.replace(/\$_[A-Z]+_\w*$/, ''));
    const spelt = alias === instance[0] ? flat.replace(/_reg((_\d+)*)$/i, '$1') : flat;
    const loose = flat.toLowerCase().replace(/_reg(?=_|\d|$)/g, '');
    for (const key of [`exact ${name}`, `spelling ${spelt}`, `loose ${loose}`]) keys.push({ key, inverted });
  }
  return keys;
}

/** Gathers registers into groups: first as the map file says, then by links, and the rest each alone. */
export function groupByLinks(
  machines: Both<Machine>,
  map: readonly MapEntry[],
  links: readonly Link[],
): RegisterGroup[] {
  const registers = SIDES.flatMap((side) => machines[side].registers);
  const builder = new GroupBuilder(registers);
  const entries = map.filter(({ kind }) => kind === 'state');
  if (entries.length > 0) followMap(builder, machines, entries);
  for (const link of links) builder.join(link, 'name');
  const constant = { members: builder.constants, constant: true };
  const groups = registers.map(
    (register) => builder.groupOf.get(register.element) ?? [{ register, inverted: false, by: 'function' as const }],
  );
  const others = [...new Set(groups)].filter((members) => members !== builder.constants);
  return [constant, ...others.map((members) => ({ members, constant: false }))];
}

/** Finds the flops or latches that a map file means by a name. */
export function stateFinder({ elements }: Machine): (name: string) => AliasTarget[] {
  const names = new Map<string, AliasTarget>();
  for (const element of elements) {
    for (const name of [element.instance ?? element.name, element.name]) names.set(name, { element, inverted: false });
    for (const { name, inverted } of element.aliases) names.set(name, { element, inverted });
  }
  return mapFinder(names);
}

function followMap(builder: GroupBuilder, machines: Both<Machine>, entries: readonly MapEntry[]): void {
  const find = onBoth((side) => stateFinder(machines[side]));
  for (const entry of entries) {
    const side = SIDES.find((each) => /^[01]$/.test(entry[opposite(each)]));
    const agrees = side ? tieOff(builder, entry, side, find[side](entry[side])) : joinPairs(builder, entry, find);
    if (!agrees) throw entry.error('this state is already mapped by an earlier line');
  }
}

/** Follows a line that says that state of one side is constant. Returns false if an earlier line says otherwise. */
function tieOff(builder: GroupBuilder, entry: MapEntry, side: Side, targets: readonly AliasTarget[]): boolean {
  if (targets.length === 0) throw entry.error(`${side} has no flop or latch '${entry[side]}'`);
  const isOne = [entry.golden, entry.revised].includes('1') !== entry.inverted;
  return targets.every(({ element, inverted }) => builder.fix(element, isOne !== inverted));
}

/** As `tieOff`, for a line that pairs state. */
function joinPairs(builder: GroupBuilder, entry: MapEntry, find: Both<(name: string) => AliasTarget[]>): boolean {
  return resolveEntry(entry, find, 'flop or latch').every(({ golden, revised }) => {
    if (golden.element.kind !== revised.element.kind) throw entry.error('a flop cannot be mapped to a latch');
    const inverted = (golden.inverted !== revised.inverted) !== entry.inverted;
    return builder.join({ golden: golden.element, revised: revised.element, inverted }, 'map');
  });
}

class GroupBuilder {
  readonly constants: PhasedRegister[] = [];
  readonly groupOf = new Map<StateElement, PhasedRegister[]>();
  private readonly memberOf = new Map<StateElement, PhasedRegister>();
  private readonly registerOf: Map<StateElement, Register>;

  constructor(registers: readonly Register[]) {
    this.registerOf = new Map(registers.map((register) => [register.element, register]));
  }

  /** Returns false if that goes against an earlier call. Unreachable state is passed over. */
  fix(element: StateElement, isOne: boolean): boolean {
    const earlier = this.memberOf.get(element);
    if (earlier) return this.groupOf.get(element) === this.constants && earlier.inverted === isOne;
    if (this.registerOf.has(element)) this.add(this.constants, element, isOne, 'map');
    return true;
  }

  /** As `fix`. A link can add one register to a group, but cannot join two groups. */
  join({ golden, revised, inverted }: Link, by: PhasedRegister['by']): boolean {
    if (!this.registerOf.has(golden) || !this.registerOf.has(revised)) return true;
    if (!this.memberOf.has(golden) && !this.memberOf.has(revised)) this.add([], golden, false, by);
    const [placed, joining] = this.memberOf.has(golden) ? [golden, revised] : [revised, golden];
    const group = this.groupOf.get(placed) as PhasedRegister[];
    const { inverted: placedInverted, by: placedBy } = this.memberOf.get(placed) as PhasedRegister;
    const earlier = this.memberOf.get(joining);
    if (earlier) return this.groupOf.get(joining) === group && earlier.inverted === (placedInverted !== inverted);
    if (group === this.constants || placedBy !== by) return false;
    this.add(group, joining, placedInverted !== inverted, by);
    return true;
  }

  private add(group: PhasedRegister[], element: StateElement, inverted: boolean, by: PhasedRegister['by']): void {
    const member = { register: this.registerOf.get(element) as Register, inverted, by };
    group.push(member);
    this.groupOf.set(element, group);
    this.memberOf.set(element, member);
  }
}
