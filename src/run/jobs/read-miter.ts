/** Reads a miter as a comparison: the design is revised, and golden has its inputs and gives 0 at every output. */

import type { DesignPair } from '../../api/options.js';
import { flatten } from '../../design/flatten.js';
import { NetlistBuilder } from '../../netlist/builder.js';
import { Gate, type Netlist } from '../../netlist/netlist.js';
import type { Library } from '../../parse/liberty/library.js';
import { withOutputs } from '../../parse/read.js';
import { InputError } from '../../support/diagnostic.js';
import { readFiles } from './read-files.js';
import type { Sides } from './read-sides.js';

export async function readMiter({ revised: design, options }: DesignPair, library?: Library): Promise<Sides> {
  const top = await readFiles(design, 'miter', options, { library });
  const flat = withOutputs(top, flatten(top, options.undriven));
  // An output that floats is x, which fails like any other x. Its enable is no compare point of its own.
  const outputs = flat.outputs.map((port) => ({ ...port, enable: undefined, strongEnable: undefined }));
  const revised = { ...flat, outputs, state: undefined };
  refuseSequential(flat);
  return { netlists: { golden: zerosFor(revised), revised }, assumptions: [], warnings: [] };
}

/** With its flops cut, a sequential miter would fail in states that it never reaches. */
function refuseSequential({ state = [], boxes = [] }: Netlist): void {
  const stored = state.find(({ pins }) => pins !== undefined);
  const culprit = stored ?? boxes[0];
  if (!culprit) return;
  const message = `a miter must be combinational, but this one has the ${stored?.kind ?? 'black box'} '${culprit.name}'`;
  const notes = [{ message: 'xec GOLDEN REVISED compares two designs with state or black boxes' }];
  throw new InputError('sequential-miter', message, { ...culprit.place(), notes });
}

function zerosFor({ inputs, outputs }: Netlist): Netlist {
  const builder = new NetlistBuilder(inputs.length + 1);
  for (const { name, declaredName, place } of inputs) builder.addInput(name, declaredName, place);
  const zero = builder.addGate(Gate.Zero);
  for (const { name, declaredName, place } of outputs) builder.addOutput(name, zero, declaredName, place);
  return builder.build();
}
