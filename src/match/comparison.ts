import type { Netlist } from '../netlist/netlist.js';

/** Stands for the net of a variable that one side does not have. */
export const NO_NET = -1;

/** A free 0/1 value, and the `Gate.Input` net that carries it on each side. */
export interface Variable {
  /** As a witness file spells it. */
  readonly name: string;
  readonly golden: number;
  readonly revised: number;
}

/** Wherever the golden net is 0 or 1, the revised net must have that value. */
export interface ComparePoint {
  readonly name: string;
  readonly golden: number;
  readonly revised: number;
}

/**
 * The whole question put to the engines. Anything richer is lowered to gates before it gets here.
 * Every `Gate.Input` net that a compare point depends on belongs to exactly one variable.
 */
export interface Comparison {
  readonly golden: Netlist;
  readonly revised: Netlist;
  readonly variables: readonly Variable[];
  readonly points: readonly ComparePoint[];
}

/** A 0 or 1 for each variable of a comparison. */
export type Pattern = Uint8Array;
