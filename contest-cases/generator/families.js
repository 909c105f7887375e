/** Each family builds one of three sides: golden, a correct revised, and a revised with one fault. */
import { Module } from './module.js';

/** @typedef {'golden' | 'revised' | 'faulty'} Side */

/** @param {Module} m @param {Side} side */
function powerShutoff(m, side) {
  const [a, b, sleep] = [m.inputWord('a', 4), m.inputWord('b', 4), m.input('sleep')];
  const sum = (side === 'golden' ? m.add(a, b) : m.addAhead(a, b)).map((net) => m.gate('_DC', net, sleep));
  const awake = m.gate('not', sleep);
  /** @param {string} net */
  const isolate = (net) => (side === 'golden' ? m.gate('and', net, awake) : m.gate('nor', m.gate('not', net), sleep));
  m.outputWord(
    'sum',
    sum.map((net, bit) => (side === 'faulty' && bit === 4 ? net : isolate(net))),
  );
  // Golden leaves this one unprotected, so revised is free to clamp it.
  const parity = m.gate('xor', ...sum);
  m.outputWord('parity', [side === 'golden' ? parity : isolate(parity)]);
}

/** @param {Module} m @param {Side} side */
function indexRange(m, side) {
  const words = Array.from({ length: 6 }, (_, row) => m.inputWord(`table[${row}]`, 2));
  const index = m.inputWord('index', 3);
  /** @param {string[]} rows */
  const decode = (rows) => {
    const picked = m.gate('or', ...rows.map((net, row) => m.gate('and', net, m.equals(index, row))));
    return m.gate('_DC', picked, m.gate('and', index[1], index[2]));
  };
  /** @param {string[]} rows */
  const muxTree = (rows) => {
    const pairs = [0, 2, 4].map((row) => m.gate('_HMUX', rows[row], rows[row + 1], index[0]));
    const high = side === 'faulty' ? rows[4] : pairs[2];
    return m.gate('_HMUX', m.gate('_HMUX', pairs[0], pairs[1], index[1]), high, index[2]);
  };
  const columns = [0, 1].map((bit) => words.map((word) => word[bit]));
  m.outputWord('word', columns.map(side === 'golden' ? decode : muxTree));
}

/** @param {Module} m @param {Side} side */
function defaultX(m, side) {
  const [a, b, op] = [m.inputWord('a', 4), m.inputWord('b', 4), m.inputWord('op', 4)];
  const sum = side === 'golden' ? m.add(a, b) : m.addAhead(a, b);
  const arms = a.map((net, bit) => [sum[bit], ...['and', 'or', 'xor'].map((type) => m.gate(type, net, b[bit]))]);
  /** @param {string[]} values */
  const fullCase = (values) =>
    values.reduce((rest, net, arm) => m.gate('_HMUX', rest, net, m.equals(op, 1 << arm)), "1'bx");
  /** @param {string[]} values */
  const encoded = (values) => {
    const odd = side === 'faulty' ? op[1] : m.gate('or', op[1], op[3]);
    const [low, high] = [0, 2].map((arm) => m.gate('_HMUX', values[arm], values[arm + 1], odd));
    return m.gate('_HMUX', low, high, m.gate('or', op[2], op[3]));
  };
  m.outputWord('y', arms.map(side === 'golden' ? fullCase : encoded));
}

/** @param {Module} m @param {string[]} a @param {string[]} b */
function multiplyByRows(m, a, b) {
  const rows = b.map((factor) => a.map((net) => m.gate('and', net, factor)));
  return rows
    .slice(1)
    .reduce(
      (total, row, index) => [...total.slice(0, index + 1), ...m.add(total.slice(index + 1), row)],
      [...rows[0], "1'b0"],
    );
}

/** @param {Module} m @param {string[]} a @param {string[]} b */
function multiplyByColumns(m, a, b) {
  const columns = Array.from({ length: a.length + b.length }, (_, weight) =>
    a.flatMap((net, bit) => (b[weight - bit] ? [m.gate('and', net, b[weight - bit])] : [])),
  );
  return columns.map((column, weight) => {
    while (column.length > 1) {
      const [x, y, z = "1'b0"] = column.splice(0, 3);
      const [sum, carry] = m.fullAdder(x, y, z);
      column.push(sum);
      columns[weight + 1]?.push(carry);
    }
    return column[0];
  });
}

/** @param {Module} m @param {Side} side */
function multiplier(m, side) {
  const [a, b, valid] = [m.inputWord('a', 5), m.inputWord('b', 5), m.input('valid')];
  if (side === 'golden') {
    const idle = m.gate('not', valid);
    m.outputWord(
      'p',
      multiplyByRows(m, a, b).map((net) => m.gate('_DC', net, idle)),
    );
    return;
  }
  const product = multiplyByColumns(m, a, b);
  if (side === 'faulty') product[7] = m.gate('xor', product[7], m.gate('and', m.equals(a, 29), m.equals(b, 27)));
  m.outputWord('p', product);
}

const FAMILIES = {
  'power-shutoff': {
    build: powerShutoff,
    golden: 'An adder that is powered down by sleep. Its sum is clamped to 0, and its parity is left as x.',
    revised: 'A look-ahead adder, with every output clamped.',
    faulty: 'The carry out has lost its isolation cell.',
  },
  'index-range': {
    build: indexRange,
    golden: 'table[index] over six rows: x when index is 6 or 7.',
    revised: 'A multiplexer tree, in which indices 6 and 7 read rows 4 and 5.',
    faulty: 'Row 5 is taken to be out of range.',
  },
  'default-x': {
    build: defaultX,
    golden: 'A case statement on a one-hot op (add, and, or, xor), with a default of x.',
    revised: 'op is encoded in two bits, which is right only when it is one-hot.',
    faulty: 'The encoder takes xor for or.',
  },
  multiplier: {
    build: multiplier,
    golden: 'A 5 by 5 array multiplier: x unless valid.',
    revised: 'A column-compression multiplier that ignores valid.',
    faulty: 'One product, 29 times 27, is wrong.',
  },
};

/** The text of each file of the suite, by its path. */
export function suiteFiles() {
  /** @type {Map<string, string>} */
  const files = new Map();
  for (const [name, family] of Object.entries(FAMILIES)) {
    /** @param {Side} side */
    const write = (side) => {
      const module = new Module();
      family.build(module, side);
      return module.toVerilog(family[side]);
    };
    for (const verdict of ['EQ', 'NEQ']) {
      const folder = `${name}-${verdict.toLowerCase()}`;
      files.set(`${folder}/gf.v`, write('golden'));
      files.set(`${folder}/rf.v`, write(verdict === 'EQ' ? 'revised' : 'faulty'));
      files.set(`${folder}/expected.txt`, `${verdict}\n`);
    }
  }
  return files;
}
