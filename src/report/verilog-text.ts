/** Gates and names as Verilog that any simulator reads. */

import { gateName } from '../diagnose/failure.js';
import { markFanIn } from '../netlist/cones.js';
import { faninsOf, Gate, type Netlist } from '../netlist/netlist.js';
import { plainName } from './buses.js';
import { uniqueNamer } from './unique-names.js';

const CONSTANTS: Partial<Record<Gate, string>> = { [Gate.Zero]: "1'b0", [Gate.One]: "1'b1", [Gate.Unknown]: "1'bx" };

export type Identify = (name: string) => string;

/** The gates between nets that have their names already and `roots`, and then the name of each net among those. */
export function writeGates(
  netlist: Netlist,
  given: readonly { readonly name: string; readonly net: number }[],
  roots: readonly number[],
  identify: Identify,
): { lines: string[]; names: readonly string[] } {
  const names: string[] = new Array(netlist.gates.length);
  for (const { name, net } of given) names[net] = name;
  const isRead = markFanIn(netlist, roots);
  const lines: string[] = [];
  for (let net = 0; net < names.length; net++) {
    if (!isRead[net] || names[net]) continue;
    const { name, instance, location } = netlist.origin(net);
    names[net] = identify(name ?? `xec$${net}`);
    const pins = Array.from(faninsOf(netlist, net), (fanin) => names[fanin]);
    const source = [instance, location && `${location.file}:${location.line}`].filter(Boolean).join(' ');
    lines.push(`  ${writeGate(netlist.gates[net], names[net], pins)}${source && ` // ${harmless(source)}`}`);
  }
  return { lines, names };
}

/** Verilog's `?:` on an x keeps what its arms agree on, which is the rule of both `_DC` and `_HMUX`. */
function writeGate(gate: Gate, output: string, pins: readonly string[]): string {
  if (gate === Gate.DontCare) return `wire ${output} = ${pins[1]} ? 1'bx : ${pins[0]};`;
  if (gate === Gate.Mux) return `wire ${output} = ${pins[2]} ? ${pins[1]} : ${pins[0]};`;
  if (CONSTANTS[gate]) return `wire ${output} = ${CONSTANTS[gate]};`;
  return `wire ${output}; ${gateName(gate)} (${output}, ${pins.join(', ')});`;
}

/** Every name is escaped, so that none can be a keyword. */
export function identifiers(reserved: readonly string[]): Identify {
  const unique = uniqueNamer(reserved);
  return (name) => `\\${unique(harmless(plainName(name)).replaceAll(' ', '_'))} `;
}

/** A preprocessor runs before escaped names and comments are known, so nothing that it acts on may be left. */
function harmless(text: string): string {
  return text.replace(/[^ -~]|[`"\\]|(?<=\/)[/*]/gu, '_');
}

export function quote(text: string): string {
  const spell = (byte: number): string =>
    /[\w [\].:]/.test(String.fromCharCode(byte)) ? String.fromCharCode(byte) : `\\${byte.toString(8).padStart(3, '0')}`;
  return `"${Array.from(Buffer.from(plainName(text)), spell).join('')}"`;
}
