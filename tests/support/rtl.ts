import { InputError } from '../../src/netlist/diagnostic.js';
import { addBuiltinCells } from '../../src/parse/design/builtin-cells.js';
import { Design } from '../../src/parse/design/design.js';
import { flatten } from '../../src/parse/design/flatten.js';
import { link } from '../../src/parse/design/link.js';
import type { Module } from '../../src/parse/design/module.js';
import { elaborate, type RtlOptions } from '../../src/parse/rtl/elaborate.js';
import { loadSource, type SourceInput } from '../../src/parse/source.js';

export function flattenTop(top: Module) {
  addBuiltinCells(top.design);
  link(top);
  return flatten(top);
}

/** The netlist of these files, through Yosys even if they are structural. */
export async function elaborateFiles(inputs: readonly SourceInput[], options: RtlOptions = {}) {
  const sources = inputs.map((input) => loadSource(input));
  return flattenTop(await elaborate(new Design(), sources, options));
}

export const readRtl = (text: string, options: RtlOptions = {}) => elaborateFiles([{ text, name: 'a.sv' }], options);

export async function rejectionOf(reading: Promise<unknown>) {
  const error = await reading.then(
    () => new Error('expected an InputError'),
    (reason) => reason,
  );
  if (error instanceof InputError) return error;
  throw error;
}
