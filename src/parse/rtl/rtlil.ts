/** RTLIL, the form in which Yosys hands over a design: word-level cells, and processes that keep their branches. */

/** A bit is one of these constants, or from `FirstOfWires` up a bit of one of the module's wires. */
export enum Bit {
  Zero,
  One,
  Unknown,
  Floating,
  /** In a label of `casez` or `casex`. */
  Wildcard,
  FirstOfWires,
}

/** Least significant first. */
export type Bits = readonly number[];

export interface Assignment {
  readonly target: Bits;
  readonly value: Bits;
}

/** Names from the source start with a backslash, and those that Yosys made up with `$`. */
export interface Named {
  readonly name: string;
  /** In the design's files, or `NONE`. */
  readonly position: number;
}

export interface Wire extends Named {
  readonly firstBit: number;
  readonly width: number;
  /** The lowest index. */
  readonly offset: number;
  readonly ascends: boolean;
  readonly signed: boolean;
  readonly isBus: boolean;
  /** A variable of a function or task, which keeps nothing from one call to the next. */
  readonly transient: boolean;
  readonly port?: { readonly direction: 'input' | 'output' | 'inout'; readonly index: number };
}

export interface Memory extends Named {
  readonly width: number;
  readonly size: number;
  readonly offset: number;
}

export interface Cell extends Named {
  readonly type: string;
  /** Values as RTLIL spells them. */
  readonly parameters: Map<string, string>;
  readonly pins: Map<string, Bits>;
  /** The pins that meet the whole of a signed wire. */
  readonly signedPins: Set<string>;
}

/** Assignments apply first and then switches, each overriding what came before. */
export interface Branch {
  /** None for the default. */
  readonly labels: Bits[];
  readonly assignments: Assignment[];
  readonly switches: Switch[];
}

/** An `if` or a `case`. The first branch that matches is taken. */
export interface Switch {
  selector: Bits;
  readonly branches: Branch[];
  /** Yosys has then put x in place of what the variables held wherever no label matches. */
  readonly isFullCase: boolean;
  /** Ours, round an assignment to a loop's counter: see loops.ts. */
  readonly writesCounter: boolean;
  /** The constants that match anything: z in a `casez`, and x too in a `casex`. */
  readonly wildcards: readonly number[];
  readonly position: number;
}

export interface MemoryWrite {
  readonly memory: string;
  readonly address: Bits;
  readonly data: Bits;
  readonly enable: Bits;
  readonly position: number;
}

/** When a process stores what it has computed. */
export interface Trigger {
  /** `posedge`, `negedge`, `always` or `init`, unless the source is meant for formal tools. */
  readonly kind: string;
  readonly signal: Bits;
  readonly updates: Assignment[];
  readonly writes: MemoryWrite[];
}

export interface Process extends Named {
  /** Otherwise it gives initial values, or is of Yosys's own making. */
  readonly isAlways: boolean;
  readonly body: Branch;
  readonly triggers: Trigger[];
}

export interface RtlModule extends Named {
  /** As the source spells it, whatever parameters it was given. */
  readonly sourceName: string;
  /** `NAME=value` for each parameter. */
  readonly parameters: string[];
  readonly wires: Map<string, Wire>;
  readonly memories: Memory[];
  readonly cells: Cell[];
  readonly processes: Process[];
  readonly connections: Assignment[];
  bitCount: number;
}

export function isFromSource(name: string): boolean {
  return name.startsWith('\\');
}

export function plainName(name: string): string {
  return isFromSource(name) ? name.slice(1) : name;
}

export function bitsOf({ firstBit, width }: Wire): Bits {
  return Array.from({ length: width }, (_, i) => firstBit + i);
}

export function pin(cell: Cell, name: string): Bits {
  return cell.pins.get(`\\${name}`) ?? [];
}

export function isSigned(cell: Cell, operand: 'A' | 'B'): boolean {
  return cell.parameters.get(`\\${operand}_SIGNED`)?.endsWith('1') ?? false;
}

/** Every switch below a branch, outer ones first. */
export function switchesOf(body: Branch): Switch[] {
  const found = [...body.switches];
  for (const { branches } of found) for (const branch of branches) found.push(...branch.switches);
  return found;
}
