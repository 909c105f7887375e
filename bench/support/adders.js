// Full adders, the trees that reduce many rows to two, and the adders that finish. Words have bit 0 first.
import { ONE, ZERO } from './gates.js';

/** Each returns the sum and the carry. */
export const FULL_ADDERS = {
  majority: (g, a, b, c) => [g.xor(g.xor(a, b), c), g.or(g.and(a, b), g.and(a, c), g.and(b, c))],
  nand(g, a, b, c) {
    const half = (x, y) => {
      const notBoth = g.nand(x, y);
      return [g.nand(g.nand(x, notBoth), g.nand(y, notBoth)), notBoth];
    };
    const [odd, first] = half(a, b);
    const [sum, second] = half(odd, c);
    return [sum, g.nand(first, second)];
  },
  mirror(g, a, b, c) {
    const noCarry = g.nor(g.and(a, b), g.and(c, g.or(a, b)));
    return [g.not(g.nor(g.and(a, b, c), g.and(noCarry, g.or(a, b, c)))), g.not(noCarry)];
  },
  mux(g, a, b, c) {
    const odd = g.xor(a, b);
    return [g.mux(c, g.not(c), odd), g.mux(a, c, odd)];
  },
};

/** A full adder of the style, or a half adder where an operand is 0. */
export function bitAdder(g, style) {
  return (...bits) => {
    const [a = ZERO, b = ZERO, c] = bits.filter((bit) => bit !== ZERO);
    return c ? FULL_ADDERS[style](g, a, b, c) : [g.xor(a, b), g.and(a, b)];
  };
}

/** The row of sums, and the row of carries one column up. */
const splitRows = (pairs) => [pairs.map(([sum]) => sum), [ZERO, ...pairs.slice(0, -1).map(([, carry]) => carry)]];

const threeToTwo = (add, [x, y, z]) => splitRows(x.map((bit, column) => add(bit, y[column], z[column])));

/** The multiplexer style has the true compressor, in which the sum of the first three bits never appears. */
function fourToTwo(g, style, [w, x, y, z]) {
  const add = bitAdder(g, style);
  let lateral = ZERO;
  const compress = (a, b, c, d) => {
    const carryIn = lateral;
    if (style !== 'mux' || [a, b, c, d].includes(ZERO)) {
      const [partial, carryOut] = add(a, b, c);
      lateral = carryOut;
      return add(partial, d, carryIn);
    }
    const odd = g.xor(a, b);
    const parity = g.xor(odd, g.xor(c, d));
    lateral = g.mux(a, c, odd);
    return [g.xor(parity, carryIn), g.mux(d, carryIn, parity)];
  };
  return splitRows(w.map((bit, column) => compress(bit, x[column], y[column], z[column])));
}

/** Reduces groups of `size` rows, level by level. */
function byLevels(g, style, rows, size) {
  let level = rows;
  while (level.length > 2) {
    const groups = Array.from({ length: Math.ceil(level.length / size) }, (_, i) =>
      level.slice(i * size, (i + 1) * size),
    );
    level = groups.flatMap((group) => {
      if (group.length === 4) return fourToTwo(g, style, group);
      return group.length === 3 ? threeToTwo(bitAdder(g, style), group) : group;
    });
  }
  return level;
}

function dadda(g, style, rows) {
  const add = bitAdder(g, style);
  const columns = rows[0].map((_, column) => rows.map((row) => row[column]).filter((bit) => bit !== ZERO));
  const heights = [2];
  while (heights[0] < rows.length) heights.unshift(Math.floor(1.5 * heights[0]));
  for (const height of heights) {
    for (const [column, bits] of columns.entries()) {
      while (bits.length > height) {
        const [sum, carry] = add(...bits.splice(0, bits.length === height + 1 ? 2 : 3));
        bits.push(sum);
        columns[column + 1]?.push(carry);
      }
    }
  }
  return [0, 1].map((row) => columns.map((bits) => bits[row] ?? ZERO));
}

/** Each takes two or more rows of one width, and returns two with the same sum modulo that width. */
export const TREES = {
  array: (g, style, rows) =>
    rows
      .slice(2)
      .reduce(([sums, carries], row) => threeToTwo(bitAdder(g, style), [sums, carries, row]), rows.slice(0, 2)),
  wallace: (g, style, rows) => byLevels(g, style, rows, 3),
  dadda,
  compressor: (g, style, rows) => byLevels(g, style, rows, 4),
};

/** Returns the sum and the carry out. */
function ripple(add, x, y, carryIn) {
  let carry = carryIn;
  const sum = x.map((bit, column) => {
    const [low, high] = add(bit, y[column], carry);
    carry = high;
    return low;
  });
  return [sum, carry];
}

function carrySelect(g, style, x, y) {
  const add = bitAdder(g, style);
  const block = Math.ceil(Math.sqrt(x.length));
  const sum = [];
  for (let start = 0, carry = ZERO; start < x.length; start += block) {
    const operands = [x, y].map((word) => word.slice(start, start + block));
    const [[sum0, carry0], [sum1, carry1]] = [ZERO, ONE].map((carryIn) => ripple(add, ...operands, carryIn));
    sum.push(...sum0.map((bit, i) => g.mux(bit, sum1[i], carry)));
    carry = g.mux(carry0, carry1, carry);
  }
  return sum;
}

/** `schedule(width, spans, join)` calls `join(high, low)` to extend the group at `high` by the group at `low`. */
const prefixAdder = (schedule) => (g, _style, x, y) => {
  const odd = x.map((bit, column) => g.xor(bit, y[column]));
  const generates = x.map((bit, column) => g.and(bit, y[column]));
  const propagates = [...odd];
  const spans = Array.from({ length: Math.ceil(Math.log2(x.length)) }, (_, level) => 2 ** level);
  schedule(x.length, spans, (high, low) => {
    generates[high] = g.or(generates[high], g.and(propagates[high], generates[low]));
    propagates[high] = g.and(propagates[high], propagates[low]);
  });
  return odd.map((bit, column) => g.xor(bit, generates[column - 1] ?? ZERO));
};

/** Each adds two words of one width, modulo that width. */
export const ADDERS = {
  ripple: (g, style, x, y) => ripple(bitAdder(g, style), x, y, ZERO)[0],
  'kogge-stone': prefixAdder((width, spans, join) => {
    for (const span of spans) for (let i = width - 1; i >= span; i--) join(i, i - span);
  }),
  sklansky: prefixAdder((width, spans, join) => {
    for (const span of spans) for (let i = span; i < width; i++) if (i & span) join(i, i - (i % span) - 1);
  }),
  'brent-kung': prefixAdder((width, spans, join) => {
    for (const span of spans) for (let i = 2 * span - 1; i < width; i += 2 * span) join(i, i - span);
    for (const span of spans.toReversed()) for (let i = 3 * span - 1; i < width; i += 2 * span) join(i, i - span);
  }),
  'carry-select': carrySelect,
};
