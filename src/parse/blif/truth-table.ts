/** Simplifies a sum of cubes over a few inputs by way of its truth table, a number with a bit for each minterm. */

/** A bit for each literal. A literal's number is twice its input's, plus one if it is negated. */
export type Cube = number;

const WIDEST = 8;
const ALL = (1n << BigInt(2 ** WIDEST)) - 1n;
const STRIDES = Array.from({ length: WIDEST }, (_, input) => BigInt(2 ** input));
const WHERE_0 = STRIDES.map((stride) => ALL / ((1n << stride) + 1n));

export function literalsOf(cube: Cube): number[] {
  const literals: number[] = [];
  for (let left = cube; left !== 0; left &= left - 1) literals.push(31 - Math.clz32(left & -left));
  return literals;
}

export function isNarrow(width: number): boolean {
  return width <= WIDEST;
}

/** The function is the exclusive or of the `parity` literals and of a rest, which has this on-set and off-set. */
export function simplify(cubes: readonly Cube[], width: number): { parity: Cube[]; onSet: Cube[]; offSet: Cube[] } {
  let table = 0n;
  for (const cube of cubes) {
    table |= literalsOf(cube).reduce(
      (all, literal) => all & (literal & 1 ? WHERE_0[literal >> 1] : ~WHERE_0[literal >> 1]),
      ALL,
    );
  }
  const parity: Cube[] = [];
  for (let input = 0; input < width; input++) {
    const [low, high] = cofactors(table, input);
    if ((low ^ high) !== ALL) continue;
    parity.push(1 << (2 * input));
    table = low;
  }
  const coverOf = (ones: bigint): Cube[] => irredundantCover(ones, ones, width - 1).cubes;
  return { parity, onSet: coverOf(table), offSet: coverOf(table ^ ALL) };
}

function cofactors(table: bigint, input: number): [bigint, bigint] {
  const stride = STRIDES[input];
  const [low, high] = [table & WHERE_0[input], (table >> stride) & WHERE_0[input]];
  return [low | (low << stride), high | (high << stride)];
}

/** Minato and Morreale's method: prime cubes that cover `lower` and stay within `upper`, over inputs up to `input`. */
function irredundantCover(lower: bigint, upper: bigint, input: number): { cubes: Cube[]; table: bigint } {
  if (lower === 0n) return { cubes: [], table: 0n };
  if (upper === ALL) return { cubes: [0], table: ALL };
  const [lower0, lower1] = cofactors(lower, input);
  const [upper0, upper1] = cofactors(upper, input);
  const when0 = irredundantCover(lower0 & ~upper1, upper0, input - 1);
  const when1 = irredundantCover(lower1 & ~upper0, upper1, input - 1);
  const either = irredundantCover((lower0 & ~when0.table) | (lower1 & ~when1.table), upper0 & upper1, input - 1);
  return {
    cubes: [
      ...when0.cubes.map((cube) => cube | (2 << (2 * input))),
      ...when1.cubes.map((cube) => cube | (1 << (2 * input))),
      ...either.cubes,
    ],
    table: (when0.table & WHERE_0[input]) | (when1.table & ~WHERE_0[input]) | either.table,
  };
}
