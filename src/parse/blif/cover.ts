/**
 * The table of a `.names` as gates. Mapped netlists list every minterm of a look-up table, and a sum of those would be
 * large and would share no inner point with the logic that it came from, so narrow tables are decomposed instead.
 */

import type { Logic } from '../design/logic.js';

/** Each cube has `0`, `1` or `-` for each input. */
export type Cubes = readonly string[];

const WIDEST_TABLE = 8;

/** Truth tables have a bit for each minterm, always of `WIDEST_TABLE` variables. */
const ALL = (1n << BigInt(2 ** WIDEST_TABLE)) - 1n;
const STRIDES = Array.from({ length: WIDEST_TABLE }, (_, variable) => BigInt(2 ** variable));
const WHERE_0 = STRIDES.map((stride) => ALL / ((1n << stride) + 1n));
const VARIABLES = STRIDES.map((_, variable) => variable);

export class Covers {
  /** Netlists repeat their tables many times. */
  private readonly bestVariable = new Map<string, number>();

  /** The net that is 1 where some cube matches. */
  add(logic: Logic, inputs: readonly number[], cubes: Cubes): number {
    if (inputs.length <= WIDEST_TABLE && cubes.length > 1) return this.decompose(logic, inputs, tableOf(cubes));
    const literal = (net: number, value: string): number => {
      if (value === '-') return logic.one;
      return value === '1' ? net : logic.not(net);
    };
    return logic.any(cubes.map((cube) => logic.all(inputs.map((net, i) => literal(net, cube[i])))));
  }

  private decompose(logic: Logic, inputs: readonly number[], table: bigint): number {
    if (table === 0n) return logic.zero;
    // A function and its complement share their gates.
    if (table & 1n) return logic.not(this.decompose(logic, inputs, table ^ ALL));
    const key = table.toString(16);
    const variable = this.bestVariable.get(key) ?? cheapestSplit(table);
    this.bestVariable.set(key, variable);

    const select = inputs[variable];
    const [low, high] = cofactors(table, variable);
    const when0 = this.decompose(logic, inputs, low);
    if ((low ^ high) === ALL) return logic.xor(select, when0);
    if (high === ALL) return logic.or(select, when0);
    if (high === 0n) return logic.and(logic.not(select), when0);
    const when1 = this.decompose(logic, inputs, high);
    return low === 0n ? logic.and(select, when1) : logic.mux(select, when0, when1);
  }
}

function tableOf(cubes: Cubes): bigint {
  let table = 0n;
  for (const cube of cubes) {
    let minterms = ALL;
    for (let i = 0; i < cube.length; i++) if (cube[i] !== '-') minterms &= cube[i] === '0' ? WHERE_0[i] : ~WHERE_0[i];
    table |= minterms;
  }
  return table;
}

function cofactors(table: bigint, variable: number): [bigint, bigint] {
  const stride = STRIDES[variable];
  const [low, high] = [table & WHERE_0[variable], (table >> stride) & WHERE_0[variable]];
  return [low | (low << stride), high | (high << stride)];
}

function dependsOn(table: bigint, variable: number): boolean {
  return ((table ^ (table >> STRIDES[variable])) & WHERE_0[variable]) !== 0n;
}

/** The variable that leaves the fewest others in its cofactors, a complementary pair counting once. */
function cheapestSplit(table: bigint): number {
  const support = VARIABLES.filter((variable) => dependsOn(table, variable));
  const size = (part: bigint): number => support.filter((variable) => dependsOn(part, variable)).length;
  const costs = support.map((variable) => {
    const [low, high] = cofactors(table, variable);
    return size(low) + ((low ^ high) === ALL ? 0 : size(high));
  });
  return support[costs.indexOf(Math.min(...costs))];
}
