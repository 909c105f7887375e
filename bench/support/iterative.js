// Dividers and square roots as netlists of primitive gates, in several architectures.

class Gates {
  lines = [];

  gate(kind, ...inputs) {
    const net = `n${this.lines.length}`;
    this.lines.push(`${kind} (${net}, ${inputs});`);
    return net;
  }

  select(select, when1, when0) {
    return this.gate('or', this.gate('and', select, when1), this.gate('and', this.gate('not', select), when0));
  }

  /** `a - b`, or `a + b` where `subtracts` is 0, as wide as `a` and then the carry. */
  addOrSubtract(a, b, subtracts) {
    let carry = subtracts;
    const sum = a.map((bit, column) => {
      const other = this.gate('xor', b[column] ?? ZERO, subtracts);
      const half = this.gate('xor', bit, other);
      const own = this.gate('xor', half, carry);
      carry = this.gate('or', this.gate('and', bit, other), this.gate('and', half, carry));
      return own;
    });
    return [sum, carry];
  }
}

const [ZERO, ONE] = ["1'b0", "1'b1"];
const word = (name, width) => Array.from({ length: width }, (_, bit) => `${name}${bit}`);
const resized = (bits, width) => Array.from({ length: width }, (_, bit) => bits[bit] ?? ZERO);

function moduleOf(gates, inputs, results) {
  const outputs = word('y', results.length);
  const drivers = results.map((net, bit) => `buf (y${bit}, ${net});`);
  const ports = `module top(${inputs}, ${outputs});\ninput ${inputs};\noutput ${outputs};`;
  return `${ports}\n${[...gates.lines, ...drivers].join('\n')}\nendmodule\n`;
}

/**
 * The root of a number of twice `width` bits. `spare` bits of each remainder lie above those that its range needs, so
 * with -1 the result is wrong.
 */
export function squareRoot({ width, spare = 0 }) {
  const gates = new Gates();
  const radicand = word('a', 2 * width);
  let [root, remainder] = [[], []];
  for (let stage = width - 1; stage >= 0; stage--) {
    const shifted = [...radicand.slice(2 * stage, 2 * stage + 2), ...resized(remainder, root.length + 1 + spare)];
    const [difference, fits] = gates.addOrSubtract(
      resized(shifted, Math.max(shifted.length, root.length + 2)),
      [ONE, ZERO, ...root],
      ONE,
    );
    remainder = shifted.map((bit, column) => gates.select(fits, difference[column], bit));
    root = [fits, ...root];
  }
  return moduleOf(gates, radicand, root);
}

/** The quotient by a divisor whose top bit is 1. One that does not restore adds the divisor back in the next stage. */
export function divider({ width, restores = true, spare = 0 }) {
  const gates = new Gates();
  const [dividend, low] = [word('a', 2 * width - 1), word('b', width - 1)];
  const divisor = [...low, ONE];
  let [quotient, remainder] = [[], dividend.slice(width)];
  for (let stage = width - 1; stage >= 0; stage--) {
    const shifted = resized([dividend[stage], ...remainder], width + 1 + spare);
    const [difference, carry] = gates.addOrSubtract(shifted, divisor, restores ? ONE : (quotient[0] ?? ONE));
    const fits = restores ? carry : gates.gate('not', difference.at(-1));
    remainder = restores ? shifted.map((bit, column) => gates.select(fits, difference[column], bit)) : difference;
    quotient = [fits, ...quotient];
  }
  return moduleOf(gates, [...dividend, ...low], quotient);
}
