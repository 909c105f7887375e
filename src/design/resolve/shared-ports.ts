/**
 * A value normally leaves a module by its port, and that is all. A port is shared where that would not do: it meets a
 * contested net, and is read inside or has more than one plain driver. Its drivers then join those outside.
 */

import type { Gate } from '../../netlist/netlist.js';
import { type Module, Wiring } from '../module.js';
import { mergeNetType, setStrength } from '../net-types.js';
import { NONE } from '../none.js';

/** Adds the keys of each module's `sharedPorts`. `modules` are children first. */
export function findSharedPorts(modules: readonly Module[], contested: readonly ReadonlySet<number>[]): void {
  const plainness = new Plainness(new Map(modules.map((module, i) => [module, contested[i]])));
  for (const [i, module] of [...modules.entries()].reverse()) {
    const { drivers, sharedPorts } = module;
    if (contested[i].size + sharedPorts.size === 0) continue;
    for (let driver = 0; driver < drivers.count; driver++) {
      const net = drivers.output.items[driver];
      if (!(contested[i].has(net) || sharedPorts.has(net)) || !isPort(module, driver)) continue;
      const child = module.child(drivers.fanin(driver, 0));
      const inner = drivers.fanin(driver, 1);
      if (!plainness.holds(child, inner)) child.sharedPorts.set(inner, []);
    }
  }
}

/** Returns a test of whether a driver is an instance's output port whose net the instance reads too. */
export function insideReads(): (module: Module, driver: number) => boolean {
  const plainness = new Plainness(new Map());
  return (module, driver) =>
    isPort(module, driver) &&
    !plainness.holds(module.child(module.drivers.fanin(driver, 0)), module.drivers.fanin(driver, 1));
}

/** Whether a driver is the port that its net is connected to, and not the sign that widens one. */
function isPort(module: Module, driver: number): boolean {
  const { drivers, instances } = module;
  if (drivers.kind.items[driver] !== Wiring.FromChild) return false;
  const instance = drivers.fanin(driver, 0);
  const portBit = module.child(instance).portBitOf(drivers.fanin(driver, 1));
  return instances.boundNet(instance, portBit) === drivers.output.items[driver];
}

class Plainness {
  private readonly reads = new Map<Module, Uint8Array>();

  constructor(private readonly contested: ReadonlyMap<Module, ReadonlySet<number>>) {}

  holds(outermost: Module, port: number): boolean {
    for (let module = outermost, net = port; ; ) {
      const { drivers, driverOf, strengths } = module;
      const driver = driverOf[net];
      if (this.contested.get(module)?.has(net) || strengths.has(driver)) return false;
      if (driver === NONE || !module.isWire(net) || module.storedNets.includes(net)) return true;
      if (this.readNets(module)[net] || module.readFromBelow.includes(net)) return false;
      if (!isPort(module, driver)) return true;
      [module, net] = [module.child(drivers.fanin(driver, 0)), drivers.fanin(driver, 1)];
    }
  }

  private readNets(module: Module): Uint8Array {
    let read = this.reads.get(module);
    if (!read) {
      read = new Uint8Array(module.netCount);
      markReadByDrivers(module, read);
      for (let instance = 0; instance < module.instances.count; instance++) markReadByInstance(module, instance, read);
      this.reads.set(module, read);
    }
    return read;
  }
}

function markReadByDrivers({ drivers }: Module, read: Uint8Array): void {
  const { faninStart, fanins } = drivers;
  for (let driver = 0; driver < drivers.count; driver++) {
    const kind: Gate | Wiring = drivers.kind.items[driver];
    if (kind === Wiring.FromChild || kind === Wiring.FromParent) continue;
    // The last fan-in of storage is its initial value.
    const end = faninStart.items[driver + 1] - Number(kind === Wiring.Flop || kind === Wiring.Latch);
    for (let at = faninStart.items[driver]; at < end; at++) if (fanins.items[at] !== NONE) read[fanins.items[at]] = 1;
  }
}

function markReadByInstance(module: Module, instance: number, read: Uint8Array): void {
  const child = module.child(instance);
  for (const { signal, firstBit } of child.ports) {
    for (const [bit, net] of child.signals.netsOf(signal).entries()) {
      const outer = module.instances.boundNet(instance, firstBit + bit);
      if (outer !== NONE && child.isInput(net)) read[outer] = 1;
    }
  }
}

/** Replaces the driver that stands for each shared port of an instance by the drivers behind it. */
export function importBranches(module: Module): void {
  const { drivers, instances } = module;
  for (let instance = 0; instance < instances.count; instance++) {
    for (const inner of module.child(instance).sharedPorts.keys()) bindIfOpen(module, instance, inner);
  }
  for (let driver = 0, count = drivers.count; driver < count; driver++) {
    if (drivers.kind.items[driver] !== Wiring.FromChild) continue;
    const child = module.child(drivers.fanin(driver, 0));
    if (child.sharedPorts.has(drivers.fanin(driver, 1)) && isPort(module, driver)) replaceByBranches(module, driver);
  }
}

/** A port that this instance leaves open is resolved on a net of its own. */
function bindIfOpen(module: Module, instance: number, inner: number): void {
  const { bindings, firstBinding, position } = module.instances;
  const binding = firstBinding.items[instance] + module.child(instance).portBitOf(inner);
  if (bindings.items[binding] !== NONE) return;
  bindings.items[binding] = module.addGate(Wiring.FromChild, [instance, inner], position.items[instance]);
}

function replaceByBranches(module: Module, driver: number): void {
  const { drivers } = module;
  const [instance, inner] = [drivers.fanin(driver, 0), drivers.fanin(driver, 1)];
  const child = module.child(instance);
  const net = drivers.output.items[driver];
  const position = drivers.position.items[driver];
  drivers.output.items[driver] = module.addNets(1, position);
  for (const branch of child.sharedPorts.get(inner) ?? []) {
    module.addDriver(Wiring.FromChild, net, [instance, branch.net], position);
    setStrength(module, branch.strength);
  }
  const typed = child.netTypes.get(inner);
  if (typed) mergeNetType(module, net, typed.type, typed.position);
}
