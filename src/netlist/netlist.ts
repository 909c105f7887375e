/** The flat three-valued gate graph that every reader produces and everything after the readers consumes. */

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

/** Lines and columns count from 1. */
export interface SourceLocation {
  readonly file: string;
  readonly line: number;
  readonly column: number;
}

/** What a message shows of a spot in a file. */
export interface Place {
  readonly location?: SourceLocation;
  /** The line at `location`, or a stretch of it when it is very long. */
  readonly sourceLine?: string;
  /** The column at which `sourceLine` starts, when that is not 1. */
  readonly sourceColumn?: number;
}

/** One bit of a port. */
export interface Port {
  /** What ports pair by: no backslash, and `a[3]` for a bit of a bus. */
  readonly name: string;
  /** The name as its file declares it, backslash included, for result files. */
  readonly declaredName: string;
  readonly net: number;
  /** Where it is declared. Worked out on demand. */
  readonly place?: () => Place;
}

/** Where a net came from, for messages and reports. */
export interface NetOrigin {
  /** The hierarchical name; absent for a net that the source does not name. */
  readonly name?: string;
  /** The hierarchical name of the instance that drives it. */
  readonly instance?: string;
  readonly location?: SourceLocation;
}

export type StateKind = 'flop' | 'latch';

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
  /** Worked out on demand, so keep it off hot paths. */
  origin(net: number): NetOrigin;
}
