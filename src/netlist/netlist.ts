/** The flat three-valued gate graph that every reader produces and everything after the readers consumes. */

import type { Place, SourceLocation } from '../support/place.js';

export enum Gate {
  /** A free variable, 0 or 1. */
  Input,
  Zero,
  One,
  /** The constant x. */
  Unknown,
  Buf,
  Not,
  // These six take one fan-in or more.
  And,
  Nand,
  Or,
  Nor,
  Xor,
  Xnor,
  /** `_DC`, fan-ins (data, disable): data while disable is 0, else x. */
  DontCare,
  /** `_HMUX`, fan-ins (when0, when1, select): on an x select, the inputs' value if they agree. */
  Mux,
}

/** Added to the name of a port, pin or stored value that can be z, to name the bit that is 1 while it is not. */
export const DRIVEN_SUFFIX = ':driven';

/** One bit of a port. */
export interface Port {
  /** What ports pair by: no backslash, and `a[3]` for a bit of a bus. */
  readonly name: string;
  /** The name as its file declares it, backslash included, for result files. */
  readonly declaredName: string;
  readonly net: number;
  /** For an output that can be z: the net that is 1 while it is driven. `net` is x while it is not. */
  readonly enable?: number;
  /** For an inout with a pull, which the outside can override: the net that is 1 while something stronger drives it. */
  readonly strongEnable?: number;
  /** For a variable that power intent adds: whether a supply is on, or at which voltage. */
  readonly isSupply?: boolean;
  /** Where it is declared. Worked out on demand. */
  readonly place?: () => Place;
}

/** Where a net came from, for messages and reports. */
export interface NetOrigin {
  /** The hierarchical name; absent for a net that the source does not name. */
  readonly name?: string;
  /** The hierarchical name of the instance that drives it. */
  readonly instance?: string;
  /** That instance's type, if it is a library cell. */
  readonly cell?: string;
  readonly location?: SourceLocation;
  /** For a `Gate.DontCare` that power intent adds: why it gives x, as a clause. */
  readonly power?: string;
}

/** `[0:3]` ascends, and `[3:0]` descends. */
export type BusDirection = 'ascending' | 'descending';

export type StateKind = 'flop' | 'latch';

/** A named net that carries a stored value, directly or through buffers and inverters. */
export interface Alias {
  readonly name: string;
  readonly inverted: boolean;
}

/** Nets, all active high. A flop loads as `clock` rises, and a latch while it is 1. */
export interface StatePins {
  readonly data: number;
  readonly clock: number;
  /** Asynchronous, and never both 1. */
  readonly set?: number;
  readonly reset?: number;
  /** The pins above count as x unless this is 0. They are kept apart from it so that clock gates can be recognised. */
  readonly off?: number;
  /** Present if the value outlives its power. `retained` is 1 while what keeps it has power. */
  readonly retention?: Readonly<Record<(typeof RETENTION_PINS)[number], number>>;
}

export const RETENTION_PINS = ['retained', 'save', 'restore'] as const;

/** A flop or a latch. */
export interface StateElement {
  readonly kind: StateKind;
  readonly name: string;
  readonly aliases: readonly Alias[];
  /** The hierarchical name of the library cell that holds it. */
  readonly instance?: string;
  /** The `Gate.Input` net of the stored value. */
  readonly net: number;
  /** Absent if no output or black box depends on it. */
  readonly pins?: StatePins;
  /** The value that the source says it starts with. */
  readonly initial?: 0 | 1;
  readonly place: () => Place;
}

export interface BoxParameter {
  readonly name: string;
  /** Equal values are spelt alike. */
  readonly value: string;
  /** Whether the instance sets it. */
  readonly isGiven: boolean;
}

/** An instance whose insides are not compared. Ports are named for its pins, and its outputs are `Gate.Input` nets. */
export interface BlackBox {
  readonly name: string;
  readonly cell: string;
  readonly parameters: readonly BoxParameter[];
  /** It is no instance, but a net at which a combinational loop is cut. */
  readonly isLoopCut?: boolean;
  readonly inputs: readonly Port[];
  readonly outputs: readonly Port[];
  readonly place: () => Place;
}

export type AssertionKind = 'full_case' | 'parallel_case' | 'unique' | 'unique0' | 'priority' | 'write-in-range';

/** Something that RTL lets synthesis assume, and that a simulator does not. It changes no value. */
export interface SynthesisAssertion {
  readonly kind: AssertionKind;
  /** The net that is 1 while it does not hold. */
  readonly violated: number;
  /** The names of the latches that are there only because it might not. */
  readonly latches: readonly string[];
  readonly location?: SourceLocation;
}

/** The drivers of one net, of which the netlist uses the first. It is right only once they are proved to agree. */
export interface ParallelDrivers {
  readonly nets: readonly number[];
  /** For when they do not. */
  error(): Error;
}

/** Net `n` is the output of gate `n`, and every fan-in of gate `n` is below `n`. */
export interface Netlist {
  /** A `Gate` per net. */
  readonly gates: Uint8Array;
  /** Gate `n` reads `fanins[faninStart[n]]` up to, not including, `fanins[faninStart[n + 1]]`. */
  readonly faninStart: Int32Array;
  readonly fanins: Int32Array;
  /** In declaration order. */
  readonly inputs: readonly Port[];
  readonly outputs: readonly Port[];
  readonly state?: readonly StateElement[];
  readonly boxes?: readonly BlackBox[];
  readonly assertions?: readonly SynthesisAssertion[];
  readonly parallelDrivers?: readonly ParallelDrivers[];
  /** With power intent: for each net of the powered design, its net in this copy of it. */
  readonly poweredNets?: Int32Array;
  /** The names of the ports that feed cells' power and ground pins. Worked out on demand. */
  supplies?(): string[];
  /** By the bus's hierarchical name. Undefined if the source declares no such bus, as when it is bit-blasted. */
  busDirection?(bus: string): BusDirection | undefined;
  /** Worked out on demand, so keep it off hot paths. */
  origin(net: number): NetOrigin;
}

export function faninsOf({ fanins, faninStart }: Netlist, net: number): Int32Array {
  return fanins.subarray(faninStart[net], faninStart[net + 1]);
}
