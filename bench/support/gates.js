// Flat netlists as plain data, a builder for them, and the contest's Verilog.

/**
 * @typedef {{ type: string, output: string, inputs: string[] }} Gate
 * @typedef {{ inputs: string[], outputs: string[], gates: Gate[] }} GateList
 */

export const ZERO = "1'b0";
export const ONE = "1'b1";

/** Folds constants as a datapath generator would, so that callers may pad words freely. A net is its name. */
export class Builder {
  /** @type {Gate[]} */ gates = [];
  /** @type {Map<string, string>} */ #inverses = new Map([
    [ZERO, ONE],
    [ONE, ZERO],
  ]);

  gate(type, ...inputs) {
    const output = `n${this.gates.length}`;
    this.gates.push({ type, output, inputs });
    return output;
  }

  not(net) {
    if (!this.#inverses.has(net)) this.#inverses.set(net, this.gate('not', net));
    return this.#inverses.get(net);
  }

  and(...nets) {
    return nets.includes(ZERO) ? ZERO : this.#without(ONE, 'and', nets);
  }

  or(...nets) {
    return nets.includes(ONE) ? ONE : this.#without(ZERO, 'or', nets);
  }

  xor(a, b) {
    if (a === ONE || b === ONE) return this.not(a === ONE ? b : a);
    return this.#without(ZERO, 'xor', [a, b]);
  }

  nand(a, b) {
    return [a, b].some(isConstant) ? this.not(this.and(a, b)) : this.gate('nand', a, b);
  }

  nor(a, b) {
    return [a, b].some(isConstant) ? this.not(this.or(a, b)) : this.gate('nor', a, b);
  }

  mux(when0, when1, select) {
    if (when0 === when1 || select === ZERO) return when0;
    if (select === ONE) return when1;
    if (when0 === ZERO) return this.and(when1, select);
    if (when1 === ZERO) return this.and(when0, this.not(select));
    return this.gate('_HMUX', when0, when1, select);
  }

  /** Keeps only the gates that an output reads. @param {string[]} inputs @param {[string, string][]} ports */
  finish(inputs, ports) {
    const live = new Set(ports.map(([, net]) => net));
    for (const gate of this.gates.toReversed()) {
      if (live.has(gate.output)) for (const net of gate.inputs) live.add(net);
    }
    const buffers = ports.map(([output, net]) => ({ type: 'buf', output, inputs: [net] }));
    const gates = [...this.gates.filter(({ output }) => live.has(output)), ...buffers];
    return { inputs, outputs: ports.map(([name]) => name), gates };
  }

  #without(neutral, type, nets) {
    const rest = nets.filter((net) => net !== neutral);
    return rest.length > 1 ? this.gate(type, ...rest) : (rest[0] ?? neutral);
  }
}

export const isConstant = (net) => net === ZERO || net === ONE;

/** @param {GateList} netlist */
export function toVerilog({ inputs, outputs, gates }) {
  const ports = new Set(outputs);
  const wires = gates.map(({ output }) => output).filter((net) => !ports.has(net));
  const declare = (kind, nets) => (nets.length > 0 ? [`${kind} ${nets.join(', ')};`] : []);
  return [
    `module top(${[...inputs, ...outputs].join(', ')});`,
    ...declare('input', inputs),
    ...declare('output', outputs),
    ...declare('wire', wires),
    ...gates.map((gate, index) => `${gate.type} g${index}(${[gate.output, ...gate.inputs].join(', ')});`),
    'endmodule\n',
  ].join('\n');
}

/** Reads what `toVerilog` writes, and no more. @param {string} text @returns {GateList} */
export function fromVerilog(text) {
  const declared = (kind) => new RegExp(`^${kind} (.*);$`, 'm').exec(text)?.[1].split(', ') ?? [];
  const gates = Array.from(text.matchAll(/^(\w+) g\d+\((.*)\);$/gm), ([, type, pins]) => {
    const [output, ...inputs] = pins.split(', ');
    return { type, output, inputs };
  });
  if (gates.length === 0) throw new Error('not a generated netlist');
  return { inputs: declared('input'), outputs: declared('output'), gates };
}
