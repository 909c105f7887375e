/** Pairs two netlists' ports, by name or by order. */

import type { Netlist, Port } from '../netlist/netlist.js';
import { isSupplyName } from '../netlist/supply-name.js';
import { InputError, listNames, type Note } from '../support/diagnostic.js';
import { NO_NET, type Variable } from './comparison.js';
import { type MapEntry, mapFinder, resolveEntry } from './map-file.js';
import { type Both, type MatchedPoint, type Matching, onBoth, opposite, SIDES, type Side } from './matching.js';
import { findIgnored, findTies, type Tie } from './port-rules.js';

export interface PortOptions {
  readonly match?: 'name' | 'order';
  readonly constraints?: readonly string[];
  readonly resets?: readonly string[];
  readonly ignore?: readonly string[];
  readonly map?: readonly MapEntry[];
}

export interface PortPairs {
  /** The free inputs. One that a side lacks, or ties off, has `NO_NET` there. */
  readonly variables: readonly Variable[];
  readonly outputs: readonly Both<Port>[];
  /** The value of each input net that is tied off. */
  readonly ties: Both<ReadonlyMap<number, number>>;
  /** The value that asserts each reset that the user stated, by its variable's name. */
  readonly resets: ReadonlyMap<string, 0 | 1>;
}

type Direction = 'input' | 'output';
type Pair = Partial<Both<Port>>;

/** The whole matching of two netlists that have nothing but plain ports. */
export function matchPorts(golden: Netlist, revised: Netlist, options: PortOptions = {}): Matching {
  const { variables, outputs } = pairPorts({ golden, revised }, options);
  return { golden, revised, variables, points: outputs.map(outputPoint), assumptions: [] };
}

export function outputPoint({ golden, revised }: Both<Port>): MatchedPoint {
  return { name: golden.declaredName, kind: 'output', golden: golden.net, revised: revised.net };
}

/** Both lists follow golden's order, and are named as golden declares them. */
export function pairPorts(netlists: Both<Netlist>, options: PortOptions): PortPairs {
  const ties = findTies(netlists, options.constraints ?? [], options.match === 'order');
  const ignored = findIgnored(netlists, options.ignore ?? []);
  const optional = new Set([...ignored, ...ties.map(({ port }) => port)]);
  const spare = onBoth((side) => spareInputs(netlists[side]));
  const mayLack = (side: Side, port: Port): boolean => port.isSupply || optional.has(port) || spare[side](port);

  const renamed = renamings(netlists, options.map ?? []);
  const [inputs, outputs] = (['input', 'output'] as const).map((direction) => {
    const ports = onBoth((side) => netlists[side][`${direction}s`]);
    if (options.match !== 'order') return pairByName(ports, renamed);
    const [supplies, others] = [true, false].map((wanted) =>
      onBoth((side) => ports[side].filter(({ isSupply = false }) => isSupply === wanted)),
    );
    return [...pairByOrder(direction, others, mayLack), ...pairByName(supplies, new Map())];
  });
  const notes = [...describeUnpaired('input', inputs, mayLack), ...describeUnpaired('output', outputs, mayLack)];
  if (notes.length > 0) {
    const [first, ...rest] = notes;
    throw new InputError('port-mismatch', `the ports differ: ${first.message}`, { ...first, notes: rest });
  }
  const compared = (pair: Pair): pair is Both<Port> => SIDES.every((side) => pair[side] && !ignored.has(pair[side]));
  const tied = applyTies(inputs, ties);
  const resets = findTies(netlists, options.resets ?? [], options.match === 'order', 'reset');
  return { ...tied, outputs: outputs.filter(compared), resets: nameResets(inputs, tied.variables, resets) };
}

function nameResets(
  inputs: readonly Pair[],
  variables: readonly Variable[],
  resets: readonly Tie[],
): Map<string, 0 | 1> {
  const values = new Map<string, 0 | 1>();
  for (const { port, value, text } of resets) {
    const pair = inputs.find(({ golden, revised }) => golden === port || revised === port);
    const name = (pair?.golden ?? port).declaredName;
    const refuse = (problem: string): Error => new InputError('bad-option', `the reset '${text}' ${problem}`);
    if (!variables.some((variable) => variable.name === name)) throw refuse('names an input that is tied off');
    if ((values.get(name) ?? value) !== value) throw refuse('contradicts an earlier one');
    values.set(name, value ? 1 : 0);
  }
  return values;
}

/** Tells the inputs that the other side need not have: supplies that no logic reads, and the outside of a pad. */
function spareInputs(netlist: Netlist): (port: Port) => boolean {
  let spare: Set<Port> | undefined;
  const find = (): Set<Port> => {
    const read = new Uint8Array(netlist.gates.length);
    for (const net of netlist.fanins) read[net] = 1;
    const supplies = new Set(netlist.supplies?.());
    const outputs = new Set(netlist.outputs.map(({ name }) => name));
    const isSpare = ({ name, net }: Port): boolean =>
      outputs.has(name) || (!read[net] && (supplies.has(name) || isSupplyName(name)));
    return new Set(netlist.inputs.filter(isSpare));
  };
  return (port) => {
    spare ??= find();
    return spare.has(port);
  };
}

/** Golden's name for each port of revised that the map file renames. */
function renamings(netlists: Both<Netlist>, map: readonly MapEntry[]): Map<string, string> {
  const renamed = new Map<string, string>();
  const entries = map.filter(({ kind }) => kind === 'port');
  if (entries.length === 0) return renamed;
  const taken = new Set<string>();
  const find = onBoth((side) =>
    mapFinder(new Map([...netlists[side].inputs, ...netlists[side].outputs].map(({ name }) => [name, name]))),
  );
  for (const entry of entries) {
    for (const { golden, revised } of resolveEntry(entry, find, 'port')) {
      if (renamed.get(revised) === golden) continue;
      if (renamed.has(revised) || taken.has(golden)) throw entry.error('a port can be mapped only once');
      renamed.set(revised, golden);
      taken.add(golden);
    }
  }
  return renamed;
}

function pairByName(ports: Both<readonly Port[]>, renamed: ReadonlyMap<string, string>): Pair[] {
  const byName = new Map<string, Port>();
  for (const port of ports.revised) if (!renamed.has(port.name)) byName.set(port.name, port);
  for (const port of ports.revised) if (renamed.has(port.name)) byName.set(renamed.get(port.name) as string, port);
  const pairs: Pair[] = ports.golden.map((golden) => ({ golden, revised: byName.get(golden.name) }));
  const used = new Set(pairs.map(({ revised }) => revised));
  const spare = new Set(ports.revised.filter((port) => !used.has(port)));
  if (spare.size > 0) pairLoneBits(ports, pairs, spare);
  return pairs.concat([...spare].map((revised) => ({ revised })));
}

/** Synthesis writes a bus of one bit, such as `keep[0:0]`, as the plain port `keep`. Takes from `spare` what it pairs. */
function pairLoneBits(ports: Both<readonly Port[]>, pairs: Pair[], spare: Set<Port>): void {
  const stemOf = ({ name }: Port): string => name.replace(/\[-?\d+\]$/, '');
  const lone = onBoth((side) => {
    const byStem = new Map<string, Port | undefined>();
    for (const port of ports[side]) byStem.set(stemOf(port), byStem.has(stemOf(port)) ? undefined : port);
    return byStem;
  });
  for (const [index, { golden, revised: paired }] of pairs.entries()) {
    if (!golden || paired) continue;
    const stem = stemOf(golden);
    const revised = lone.golden.get(stem) && lone.revised.get(stem);
    if (revised && [golden.name, revised.name].includes(stem) && spare.delete(revised))
      pairs[index] = { golden, revised };
  }
}

function pairByOrder(
  direction: Direction,
  ports: Both<readonly Port[]>,
  mayLack: (side: Side, port: Port) => boolean,
): Pair[] {
  const extra = onBoth((side) => {
    if (ports.golden.length === ports.revised.length) return new Set<Port>();
    const others = new Set(ports[opposite(side)].map(({ name }) => name));
    return new Set(ports[side].filter((port) => !others.has(port.name) && mayLack(side, port)));
  });
  const { golden, revised } = onBoth((side) => ports[side].filter((port) => !extra[side].has(port)));
  if (golden.length !== revised.length) {
    const message = `the ports differ: golden has ${golden.length} ${direction} bits, and revised has ${revised.length}`;
    throw new InputError('port-mismatch', message);
  }
  const alone = SIDES.flatMap((side) => [...extra[side]].map((port): Pair => ({ [side]: port })));
  return [...golden.map((port, i) => ({ golden: port, revised: revised[i] })), ...alone];
}

function describeUnpaired(
  direction: Direction,
  pairs: readonly Pair[],
  mayLack: (side: Side, port: Port) => boolean,
): Note[] {
  return SIDES.flatMap((side) => {
    const alone = pairs.filter((pair) => !pair[opposite(side)]).map((pair) => pair[side] as Port);
    const unpaired = alone.filter((port) => !mayLack(side, port));
    if (unpaired.length === 0) return [];
    const names = listNames(unpaired.map((port) => port.name));
    const message = `only ${side} has the ${direction}${unpaired.length > 1 ? 's' : ''} ${names}`;
    return [{ message, ...unpaired[0].place?.() }];
  });
}

function applyTies(inputs: readonly Pair[], ties: readonly Tie[]): Pick<PortPairs, 'variables' | 'ties'> {
  const tiesOf = new Map<Port | undefined, Tie[]>();
  for (const tie of ties) tiesOf.set(tie.port, [...(tiesOf.get(tie.port) ?? []), tie]);
  const tied = onBoth(() => new Map<number, number>());
  const variables: Variable[] = [];
  for (const pair of inputs) {
    const name = ((pair.golden ?? pair.revised) as Port).declaredName;
    const stated = ties.length > 0 ? SIDES.flatMap((side) => tiesOf.get(pair[side]) ?? []) : [];
    const rival = stated.find(({ value }) => value !== stated[0].value);
    if (rival) {
      const message = `the constraints '${stated[0].text}' and '${rival.text}' contradict each other at '${name}'`;
      throw new InputError('contradictory-constraints', message);
    }
    const nets = onBoth((side) => {
      const port = pair[side];
      if (!port || !stated.some((tie) => tie.port === port || !tie.oneSided)) return port?.net ?? NO_NET;
      tied[side].set(port.net, stated[0].value);
      return NO_NET;
    });
    if (nets.golden !== NO_NET || nets.revised !== NO_NET) variables.push({ name, ...nets });
  }
  return { variables, ties: tied };
}
