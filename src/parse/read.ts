import type { Netlist } from '../netlist/netlist.js';
import { addBuiltinCells } from './design/builtin-cells.js';
import { Design } from './design/design.js';
import { flatten } from './design/flatten.js';
import { link } from './design/link.js';
import { findTop } from './design/top.js';
import { loadSource, type SourceInput } from './source.js';
import { parseVerilog } from './verilog/file.js';

export interface ReadOptions {
  /** The module to check. Needed only when several could be the top. */
  readonly top?: string;
}

/**
 * Reads structural Verilog, from one source or from several that make up a design.
 * Throws an `InputError` for anything that it cannot model; the code `not-structural` marks RTL.
 */
export function readNetlist(input: SourceInput | readonly SourceInput[], options: ReadOptions = {}): Netlist {
  const sources = [input].flat().map((each) => loadSource(each));
  const design = new Design();
  parseVerilog(design, sources);
  addBuiltinCells(design);
  const top = findTop(design, sources.map((source) => source.name).join(', '), options.top);
  link(top);
  const netlist = flatten(top);
  if (netlist.outputs.length > 0) return netlist;
  throw design.error('no-outputs', `module '${design.names.text(top.name)}' has no outputs to compare`, top.position);
}
