// Plants a fault in a netlist of SkyWater 130 nm cells.
import { createHash } from 'node:crypto';

const INSTANCE = /(sky130_fd_sc_hd__(\w+?)_\d+)(\s+(\S+)\s+\([^;]*\);)/g;
const SUPPLIES = new Set(['VGND', 'VNB', 'VPB', 'VPWR']);

/** The gates with one output, which is `X` or `Y`. Buffers are all one function, as are inverters. */
function gatesOf(text) {
  return [...text.matchAll(INSTANCE)].flatMap((match) => {
    const [, cell, family, rest, name] = match;
    const pins = [...rest.matchAll(/\.(\w+)\(/g)].map(([, pin]) => pin).filter((pin) => !SUPPLIES.has(pin));
    const output = pins.find((pin) => pin === 'X' || pin === 'Y');
    const inputs = pins.filter((pin) => pin !== output).sort();
    const logic = inputs.length === 1 ? output : family;
    return output && inputs.length > 0
      ? [{ at: match.index, cell, rest, name, output, inputs: inputs.join(), logic }]
      : [];
  });
}

/** Gives one gate, chosen by `seed`, the type of another that has the same inputs and a different function, if any. */
export function changeOneCell(text, seed) {
  const hash = createHash('sha256').update(seed).digest();
  const gates = gatesOf(text);
  const types = [...new Map(gates.map((gate) => [gate.logic, gate])).values()];
  const othersFor = ({ inputs, logic }) => types.filter((type) => type.inputs === inputs && type.logic !== logic);
  const changeable = gates.filter((gate) => othersFor(gate).length > 0);
  if (changeable.length === 0) return undefined;
  const gate = changeable[hash.readUInt32LE(0) % changeable.length];
  const type = othersFor(gate)[hash.readUInt32LE(4) % othersFor(gate).length];
  const changed = type.cell + gate.rest.replace(`.${gate.output}(`, `.${type.output}(`);
  return {
    text: text.slice(0, gate.at) + changed + text.slice(gate.at + gate.cell.length + gate.rest.length),
    change: `${gate.name}: ${gate.cell.split('__')[1]} to ${type.cell.split('__')[1]}`,
  };
}
