/** Outputs of the top module that nothing drives. A net without a driver is z (IEEE 1364-2005, 4.2.1), so they float. */

import type { Port } from '../netlist/netlist.js';
import { type Module, Wiring } from './module.js';
import { NONE } from './none.js';
import { topPortBits } from './port-bits.js';

/** The bits have the module's own net numbers. There are none for a stub, which drives no output at all. */
export function findOpenOutputs(top: Module): Port[] {
  const outputs = topPortBits(top).filter(({ net }) => isOutput(top, net));
  const open = outputs.filter(({ net }) => isOpen(top, net));
  return open.length < outputs.length ? open : [];
}

/** A variable that nothing assigns is x, and not z. */
function isOpen(top: Module, output: number): boolean {
  for (let module = top, net = output; isOutput(module, net); ) {
    const { drivers, driverOf } = module;
    const driver = driverOf[net];
    if (driver === NONE) return module.isWire(net) && !module.isPrimitive && (module === top || !isStub(module));
    if (drivers.kind.items[driver] !== Wiring.FromChild || !module.isWire(net)) break;
    [module, net] = [module.child(drivers.fanin(driver, 0)), drivers.fanin(driver, 1)];
  }
  return false;
}

/** It stands for something that was not given, whose outputs are anything but open. */
function isStub(module: Module): boolean {
  return topPortBits(module).every(({ net }) => !isOutput(module, net) || module.driverOf[net] === NONE);
}

function isOutput({ signals, portsByName }: Module, net: number): boolean {
  const signal = signals.holding(net);
  const port = signal === NONE ? undefined : portsByName.get(signals.name.items[signal]);
  return port?.signal === signal && port.direction === 'output';
}
