/** Nets whose drivers nothing decides between. */

import { Gate } from '../netlist/netlist.js';
import type { InputError } from '../support/diagnostic.js';
import { type Module, Wiring } from './module.js';
import { NONE } from './none.js';
import { detach } from './resolve/buses.js';
import { insideReads } from './resolve/shared-ports.js';
import { mayFloat } from './resolve/z-paths.js';

const NOTED_DRIVERS = 8;

/**
 * RTL often drives a net twice with the same value. Such a net gets one driver, which reads them all and gives the first.
 * In a netlist that goes for assignments, and for library cells that are wired in parallel for their strength.
 * Primitive gates that are wired together are a fault of their own.
 */
export function joinParallelDrivers(module: Module): void {
  const { drivers, design } = module;
  const isReadInside = insideReads();
  const canJoin = (driver: number): boolean => {
    const kind: Gate | Wiring = drivers.kind.items[driver];
    const isCell = kind === Wiring.FromChild && module.child(drivers.fanin(driver, 0)).fromLiberty;
    const isPlain =
      kind === Wiring.Alias || isCell || (design.isRtl && (kind < Wiring.Alias || kind === Wiring.FromChild));
    return isPlain && !module.strengths.has(driver) && !mayFloat(module, driver);
  };
  for (const [net, rivals] of contestedNets(module)) {
    const isJoined = rivals.every(canJoin);
    if (!isJoined && !(design.isRtl && rivals.every((driver) => isContained(module, driver)))) continue;
    const position = drivers.position.items[rivals[0]];
    const error = (): InputError => multipleDrivers(module, net, rivals);
    if (rivals.some((driver) => isReadInside(module, driver))) module.readFromBelow.push(net);
    const nets = rivals.map((driver) => detach(module, driver));
    const keepFirst = (kept: number, other: number): number =>
      module.addGate(Gate.Mux, [kept, other, module.constant(0, position)], position);
    const value = isJoined ? nets.reduce(keepFirst) : module.addUnmodelled(error, position);
    module.addDriver(Wiring.Alias, net, [value], position);
    if (isJoined) module.parallelDrivers.push({ nets, error });
  }
}

/** Whether a fight with this driver shows only to those who read the net. One with an input port shows outside too. */
function isContained({ drivers }: Module, driver: number): boolean {
  return ![Wiring.FromParent, Wiring.Flop, Wiring.Latch].includes(drivers.kind.items[driver]);
}

function contestedNets({ drivers, netCount }: Module): Map<number, number[]> {
  const outputs = drivers.output.view();
  const counts = new Int32Array(netCount);
  const contested = new Map<number, number[]>();
  for (let driver = 0; driver < outputs.length; driver++)
    if (++counts[outputs[driver]] === 2) contested.set(outputs[driver], []);
  for (let driver = 0; contested.size > 0 && driver < outputs.length; driver++)
    contested.get(outputs[driver])?.push(driver);
  return contested;
}

export function multipleDrivers(
  module: Module,
  net: number,
  rivals = contestedNets(module).get(net) ?? [],
): InputError {
  const { design, drivers } = module;
  const positions = drivers.position.items;
  rivals.sort((a, b) => positions[a] - positions[b]);
  const notes = rivals
    .slice(0, NOTED_DRIVERS)
    .map((driver) => design.note(`driven by ${describeDriver(module, driver)}`, positions[driver]));
  notes.push(...otherContestedNets(module, net));
  const name = module.netName(net);
  const message = `${name === undefined ? 'a pin' : `net '${name}'`} of module '${module.typeName}' has ${rivals.length} drivers`;
  return design.error('multiple-drivers', message, positions[rivals[1]], notes);
}

/** So that one run shows them all. */
function otherContestedNets(module: Module, reported: number): { message: string }[] {
  const others = [...contestedNets(module)].filter(([net]) => net !== reported).sort(([a], [b]) => a - b);
  const listed = others.slice(0, NOTED_DRIVERS).map(([net, rivals]) => `'${module.netName(net)}' has ${rivals.length}`);
  const rest = others.length > listed.length ? `, and ${others.length - listed.length} more nets have several` : '';
  return others.length > 0 ? [{ message: `also: ${listed.join(', ')}${rest}` }] : [];
}

function describeDriver(module: Module, driver: number): string {
  const { kind, instanceName, fanins, faninStart } = module.drivers;
  switch (kind.items[driver]) {
    case Wiring.FromParent:
      return 'the input port';
    case Wiring.FromChild:
      return module.describeInstance(fanins.items[faninStart.items[driver]]);
    case Wiring.Alias:
      return 'an assignment';
    case Wiring.TriState:
    case Wiring.Bus:
      return 'a tri-state driver';
    case Wiring.Flop:
      return 'a flop';
    case Wiring.Latch:
      return 'a latch';
    case Wiring.Floating:
    case Gate.Zero:
    case Gate.One:
      return 'a constant';
    default: {
      const gate = `${Gate[kind.items[driver]].toLowerCase()} gate`;
      const name = instanceName.items[driver];
      return name === NONE ? `an unnamed ${gate}` : `${gate} '${module.design.names.text(name)}'`;
    }
  }
}
