/**
 * Yosys takes `logic n = a & b;`, like any variable that only an `initial` block assigns, for a continuous assignment.
 * The variable is given its value once, so that is right only if the value never changes.
 */

import { boundaryNets, cone } from './cone.js';
import type { Nets } from './nets.js';
import { bitsOf, plainName, type RtlModule } from './rtlil.js';

/** The module is complete. */
export function checkInitialValues(nets: Nets, rtl: RtlModule): void {
  const { module } = nets;
  const assigned = new Set(
    rtl.processes
      .filter(({ isAlways }) => !isAlways)
      .flatMap(({ triggers }) => triggers.filter(({ kind }) => kind === 'always'))
      .flatMap(({ updates }) => updates.flatMap(({ target }) => target.filter((bit) => nets.isNamed(bit)))),
  );
  // Yosys makes processes of its own for a function's variables, and for an `assign` to a word of an array.
  const variables = [...rtl.wires.values()].filter(({ name }) => !/\$func\$|]$/.test(name));
  const suspects = variables.flatMap(bitsOf).filter((bit) => assigned.has(bit));
  if (suspects.length === 0) return;
  const read = cone(module, boundaryNets(module));
  const computed = new Set(module.drivers.output.view());
  for (const net of module.storedNets) computed.delete(net);
  const varies = (bits: readonly number[]): boolean => {
    const roots = nets.word(bits).filter((net) => read.has(net));
    return [...cone(module, roots, false)].some((net) => !computed.has(net) && !nets.logic.isConstant(net));
  };
  if (!varies(suspects)) return;
  for (const wire of variables) {
    const bits = bitsOf(wire).filter((bit) => assigned.has(bit));
    if (bits.length === 0 || !varies(bits)) continue;
    const message = `'${plainName(wire.name)}' is assigned only once, at the start, and not from a constant; use 'assign'`;
    throw module.design.error('unsupported', message, wire.position);
  }
}
