/** Builds one flat module in the contest's format. A net is its name, and a word is an array with bit 0 first. */
export class Module {
  /** @type {string[]} */ #inputs = [];
  /** @type {string[]} */ #outputs = [];
  /** @type {string[]} */ #wires = [];
  /** @type {string[]} */ #gates = [];

  /** @param {string} name */
  input(name) {
    this.#inputs.push(name);
    return name;
  }

  /** @param {string} name @param {number} width */
  inputWord(name, width) {
    return Array.from({ length: width }, (_, bit) => this.input(`\\${name}[${bit}] `));
  }

  /** @param {string} name @param {string[]} word */
  outputWord(name, word) {
    for (const [bit, net] of word.entries()) {
      const port = `\\${name}[${bit}] `;
      this.#outputs.push(port);
      this.#gates.push(`buf g${this.#gates.length}(${port}, ${net});`);
    }
  }

  /** Returns the gate's output. @param {string} type @param {string[]} inputs */
  gate(type, ...inputs) {
    const output = `n${this.#wires.length}`;
    this.#wires.push(output);
    this.#gates.push(`${type} g${this.#gates.length}(${[output, ...inputs].join(', ')});`);
    return output;
  }

  /** Whether `word` holds `value`. @param {string[]} word @param {number} value */
  equals(word, value) {
    return this.gate('and', ...word.map((net, bit) => ((value >> bit) & 1 ? net : this.gate('not', net))));
  }

  /** Returns the sum and the carry. @param {string} a @param {string} b @param {string} c */
  fullAdder(a, b, c) {
    const half = this.gate('xor', a, b);
    return [this.gate('xor', half, c), this.gate('or', this.gate('and', a, b), this.gate('and', half, c))];
  }

  /** A ripple-carry sum, one bit wider than its operands. @param {string[]} a @param {string[]} b */
  add(a, b) {
    let carry = "1'b0";
    const sum = a.map((net, bit) => {
      const [low, high] = this.fullAdder(net, b[bit], carry);
      carry = high;
      return low;
    });
    return [...sum, carry];
  }

  /** The same sum, by carry look-ahead. @param {string[]} a @param {string[]} b */
  addAhead(a, b) {
    const passes = a.map((net, bit) => this.gate('or', net, b[bit]));
    const carries = a.map((_, top) => {
      const terms = a
        .slice(0, top + 1)
        .map((net, bit) => this.gate('and', net, b[bit], ...passes.slice(bit + 1, top + 1)));
      return top === 0 ? terms[0] : this.gate('or', ...terms);
    });
    return [...a.map((net, bit) => this.gate('xor', net, b[bit], carries[bit - 1] ?? "1'b0")), carries[a.length - 1]];
  }

  /** @param {string} comment */
  toVerilog(comment) {
    /** @param {string[]} names */
    const list = (names) =>
      names.map((name, index) => (index > 0 && index % 10 === 0 ? `\n  ${name}` : ` ${name}`)).join(',');
    return [
      `// ${comment}`,
      `module top(${list([...this.#inputs, ...this.#outputs])});`,
      `input${list(this.#inputs)};`,
      `output${list(this.#outputs)};`,
      `wire${list(this.#wires)};`,
      ...this.#gates,
      'endmodule\n',
    ].join('\n');
  }
}
