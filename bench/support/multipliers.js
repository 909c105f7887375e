// Generates arithmetic netlists in the contest's format. The ports are scalars: a0, a1, ..., b0, ..., and y0, y1, ...
// Two netlists are equivalent when they agree in `width`, `signed` and `keep`, and their shapes are equal as integers.
import { createHash } from 'node:crypto';
import { ADDERS, FULL_ADDERS, TREES } from './adders.js';
import { Builder, toVerilog } from './gates.js';
import { Rows } from './partial-products.js';

/** The operands of each shape, the bits that its exact result needs, and how it is built. `s` is one bit wide. */
const SHAPES = {
  'a*b': { operands: 'ab', bits: (w) => 2 * w, build: (m, { a, b }) => m.product(a, b) },
  'a*b+c': { operands: 'abc', bits: (w) => 2 * w, build: (m, { a, b, c }) => m.sum([[a, b], [c]]) },
  'a*b+c*d': {
    operands: 'abcd',
    bits: (w) => 2 * w + 1,
    build: (m, { a, b, c, d }) =>
      m.sum([
        [a, b],
        [c, d],
      ]),
  },
  'a*(b+c)': { operands: 'abc', bits: (w) => 2 * w + 1, build: (m, { a, b, c }) => m.product(a, m.add(b, c)) },
  'a*b+a*c': {
    operands: 'abc',
    bits: (w) => 2 * w + 1,
    build: (m, { a, b, c }) =>
      m.sum([
        [a, b],
        [a, c],
      ]),
  },
  '(a*b)*c': { operands: 'abc', bits: (w) => 3 * w, build: (m, { a, b, c }) => m.product(m.product(a, b), c) },
  'a*(b*c)': { operands: 'abc', bits: (w) => 3 * w, build: (m, { a, b, c }) => m.product(a, m.product(b, c)) },
  's?a*b:c*d': {
    operands: 'abcds',
    bits: (w) => 2 * w,
    build: (m, { a, b, c, d, s }) => m.choose(s, m.product(a, b), m.product(c, d)),
  },
  '(s?a:c)*(s?b:d)': {
    operands: 'abcds',
    bits: (w) => 2 * w,
    build: (m, { a, b, c, d, s }) => m.product(m.choose(s, a, c), m.choose(s, b, d)),
  },
};

const KEEPS = {
  all: () => true,
  low: (bit, bits) => bit < bits >> 1,
  high: (bit, bits) => bit >= bits >> 1,
  gaps: (bit) => bit % 3 !== 1,
};

/** What an operand becomes while the extra input `off0` is 1. A golden 'x' is refined by each of the other two. */
const WHEN_OFF = {
  x: (g, net, off) => g.gate('_DC', net, off),
  zero: (g, net, off) => g.and(net, g.not(off)),
  ignored: (_, net) => net,
};

/** The values of each option, the default first. */
export const CHOICES = {
  shape: Object.keys(SHAPES),
  signed: [false, true],
  products: ['plain', 'booth'],
  /** Of the signs of rows. */
  extension: ['constants', 'replication'],
  tree: Object.keys(TREES),
  adder: Object.keys(ADDERS),
  fullAdder: Object.keys(FULL_ADDERS),
  swapped: [false, true],
  /** Whether a sum of products is one tree. */
  fused: [false, true],
  /** Or a list of bit positions. */
  keep: Object.keys(KEEPS),
  whenOff: [undefined, ...Object.keys(WHEN_OFF)],
};

/** Word operators in one architecture. */
class Datapath {
  constructor(g, options) {
    Object.assign(this, { g, options, bits: SHAPES[options.shape].bits(options.width) });
  }

  product(a, b) {
    return this.#addUp([[a, b]], a.length + b.length);
  }

  add(a, b) {
    return this.#addUp([[a], [b]], a.length + 1);
  }

  /** The whole result. A term is one word, or two to be multiplied. */
  sum(terms) {
    const separate = (term) => (term.length === 2 ? [this.product(...term)] : term);
    return this.#addUp(this.options.fused ? terms : terms.map(separate), this.bits);
  }

  choose([select], when1, when0) {
    return when0.map((net, bit) => this.g.mux(net, when1[bit], select));
  }

  #addUp(terms, width) {
    const { products, swapped, tree, adder, fullAdder } = this.options;
    const rows = new Rows(this.g, width, this.options);
    for (const term of terms) {
      const factors = swapped ? term.toReversed() : term;
      if (term.length === 1) rows.addWord(term[0]);
      else if (products === 'booth') rows.addBoothProduct(...factors);
      else rows.addPlainProduct(...factors);
    }
    return ADDERS[adder](this.g, fullAdder, ...TREES[tree](this.g, fullAdder, rows.finish()));
  }
}

function withDefaults({ width, wrongGate, ...given }) {
  if (!Number.isInteger(width) || width < 2 || width > 128) throw new Error(`width ${width} is not from 2 to 128`);
  const options = Object.fromEntries(Object.entries(CHOICES).map(([name, [first]]) => [name, given[name] ?? first]));
  for (const name of Object.keys(given)) {
    const isList = name === 'keep' && Array.isArray(options.keep);
    if (!isList && !CHOICES[name]?.includes(options[name])) throw new Error(`no such option: ${name} = ${given[name]}`);
  }
  return { ...options, width, wrongGate };
}

/** The input words by name, the width of the exact result, and the positions that are outputs. */
export function portsOf(given) {
  const { width, shape, keep, whenOff } = withDefaults(given);
  const word = (name, length) => [name, Array.from({ length }, (_, bit) => `${name}${bit}`)];
  const words = [...SHAPES[shape].operands].map((name) => word(name, name === 's' ? 1 : width));
  const bits = SHAPES[shape].bits(width);
  const isKept = Array.isArray(keep) ? (bit) => keep.includes(bit) : (bit) => KEEPS[keep](bit, bits);
  const kept = [...Array(bits).keys()].filter(isKept);
  return { words: Object.fromEntries(whenOff ? [...words, word('off', 1)] : words), bits, kept };
}

const WRONG_TYPES = {
  and: ['or', 'nand', 'xnor'],
  or: ['and', 'nor', 'xor'],
  nand: ['nor', 'and', 'xor'],
  nor: ['nand', 'or', 'xnor'],
  xor: ['or', 'xnor', 'nand'],
  not: ['buf'],
  _HMUX: ['and', 'or'],
};

function plantWrongGate(gates, seed) {
  const digest = createHash('sha256').update(String(seed)).digest();
  const candidates = gates.filter(({ type }) => type in WRONG_TYPES);
  const victim = candidates[digest.readUInt32LE(0) % candidates.length];
  victim.type = WRONG_TYPES[victim.type][digest[4] % WRONG_TYPES[victim.type].length];
}

/**
 * Returns Verilog text. Takes `width`, any of `CHOICES`, and `wrongGate`: a seed that changes the type of one gate.
 * Redundancy can hide that change, so only brute force knows the verdict.
 */
export function multiplier(given) {
  const options = withDefaults(given);
  const { words, kept } = portsOf(options);
  const g = new Builder();
  const guard = (net) => (options.whenOff ? WHEN_OFF[options.whenOff](g, net, words.off[0]) : net);
  const operands = Object.entries(words).map(([name, word]) => [name, name === 's' ? word : word.map(guard)]);
  const result = SHAPES[options.shape].build(new Datapath(g, options), Object.fromEntries(operands));
  const netlist = g.finish(
    Object.values(words).flat(),
    kept.map((bit) => [`y${bit}`, result[bit]]),
  );
  if (options.wrongGate !== undefined) plantWrongGate(netlist.gates, options.wrongGate);
  return toVerilog(netlist);
}
