/** A flop or latch that stores z becomes what synthesis makes of it: one for the value, one for the enable, and a driver. */

import { DRIVEN_SUFFIX, Gate } from '../../netlist/netlist.js';
import { type Module, Wiring } from '../module.js';
import { NONE } from '../none.js';
import { addStorage } from '../storage.js';
import { mayFloat, type ZPaths } from './z-paths.js';

/** Only a port of the top module or a contested net tells z from x, so a z that reaches neither is stored as x. */
export function splitStoredZ(
  modules: readonly Module[],
  paths: ZPaths,
  contested: readonly ReadonlySet<number>[],
): void {
  if (!modules.some(({ storedNets, floating }) => storedNets.some((net) => floating.has(net)))) return;
  const top = modules[modules.length - 1];
  const ports = top.ports.flatMap(({ signal }) => top.signals.netsOf(signal)).map((net) => paths.node(top, net));
  const buses = modules.flatMap((module, i) => [...contested[i]].map((net) => paths.node(module, net)));
  const isSeen = paths.leadingTo([...ports, ...buses]);
  for (const [i, module] of modules.entries()) {
    for (const [index, net] of [...module.storedNets].entries()) {
      // Two processes that assign one variable are not resolved, and are left to be reported.
      const isAlone = !contested[i].has(net) || module.drivers.output.view().indexOf(net) === module.driverOf[net];
      if (isAlone && isSeen[paths.node(module, net)] && mayFloat(module, module.driverOf[net])) split(module, index);
    }
  }
}

function split(module: Module, index: number): void {
  const { drivers, storedNets, signals, design } = module;
  const net = storedNets[index];
  const driver = module.driverOf[net];
  const position = drivers.position.items[driver];
  const [data, clock, set, reset, initial] = module.faninsOf(net);
  const name = module.netName(net);
  const [value, enable] = ['', DRIVEN_SUFFIX].map((suffix) => {
    if (name === undefined) return module.addNets(1, position);
    // The list may move as it grows, so it is read only afterwards.
    const signal = module.addScalar(design.names.id(name + suffix), position);
    return signals.firstNet.items[signal];
  });
  drivers.output.items[driver] = storedNets[index] = value;
  const forcing = [set, reset].filter((pin) => pin !== NONE);
  addStorage(
    module,
    {
      kind: drivers.kind.items[driver] === Wiring.Flop ? 'flop' : 'latch',
      output: enable,
      data: module.addGate(Wiring.IsDriven, [data], position),
      clock,
      set: forcing.length > 0 ? module.addGate(Gate.Or, forcing, position) : undefined,
      initial: initial === NONE ? undefined : 1,
    },
    position,
  );
  module.addDriver(Wiring.TriState, net, [value, enable], position);
}
