/** A comparison, and what is needed to tell a user what it means. */

import type { PowerReport, PowerWitness } from '../power/results.js';
import type { StateSpace } from '../power/states/state-space-types.js';
import type { SourceLocation } from '../support/place.js';
import type { ComparePoint, Comparison, Pattern } from './comparison.js';

export const SIDES = ['golden', 'revised'] as const;
export type Side = (typeof SIDES)[number];
export type Both<Value> = Readonly<Record<Side, Value>>;

export function onBoth<Value>(make: (side: Side) => Value): Both<Value> {
  return { golden: make('golden'), revised: make('revised') };
}

export function opposite(side: Side): Side {
  return side === 'golden' ? 'revised' : 'golden';
}

/** What a compare point belongs to. */
export type PointKind = 'output' | 'flop' | 'latch' | 'black-box' | 'switch';

export interface MatchedPoint extends ComparePoint {
  readonly kind: PointKind;
}

export interface StateName {
  readonly side: Side;
  readonly name: string;
  readonly location?: SourceLocation;
}

export interface StatePair {
  readonly golden: string;
  readonly revised: string;
  readonly inverted: boolean;
  readonly by: 'map' | 'name' | 'function';
}

/** Flops that between them always hold one of a set of codes. */
export interface StateEncoding extends Both<readonly string[]> {
  /** Each has a digit for each flop of a side. */
  readonly codes: readonly Both<string>[];
  readonly by: 'map' | 'function';
  /** It was found, and is assumed to hold at the start, since golden has no reset for these flops. */
  readonly assumed?: true;
}

/** A flop that always has the value of a net. */
export interface RetimedState extends StateName {
  /** The net is on the other side. It has no name if the source gives it none. */
  readonly net?: string;
  readonly inverted: boolean;
  /** The flops that the net reads. */
  readonly reads: readonly string[];
  readonly by: 'map' | 'function';
  /** As for a `StateEncoding`. */
  readonly assumed?: true;
}

/** What became of each flop and latch. */
export interface StateReport {
  /** How many each side has. */
  readonly golden: number;
  readonly revised: number;
  /** Merged or duplicated state is in several pairs. */
  readonly pairs: readonly StatePair[];
  readonly constant: readonly (StateName & { readonly value: 0 | 1 })[];
  /** Unreachable: nothing compared depends on it, or on its namesake. The latches of recognised clock gates are here. */
  readonly unread: readonly StateName[];
  readonly unpaired: readonly StateName[];
  /** These four are absent when they would be empty. */
  readonly encodings?: readonly StateEncoding[];
  readonly retimed?: readonly RetimedState[];
  /** State of golden that starts as x and loads nothing else. */
  readonly unknown?: readonly StateName[];
  /** Latches that are always open. */
  readonly transparent?: readonly StateName[];
  /** If a relation was proved to come about: the inputs that are held for that, and for how many clock cycles. */
  readonly start?: {
    readonly resets: Readonly<Record<string, 0 | 1>>;
    readonly cycles: number;
    /** The cycles that must then pass with the reset off, if any. */
    readonly released?: number;
  };
  /** With unpaired state: the cycles after reset in which random inputs made outputs differ, if they did. */
  readonly divergesAfter?: number;
  /** With unpaired state: the likely reason, if the evidence points to one. */
  readonly cause?: string;
}

/** A variable whose register does not always take its value, because of a relation, and the net that has what it takes. */
export interface DependentVariable {
  readonly variable: number;
  readonly side: Side;
  readonly net: number;
}

export interface Matching extends Comparison {
  readonly points: readonly MatchedPoint[];
  /** The variables and points of state that is unmapped, or may be mapped wrongly. They cannot show a difference. */
  readonly unmapped?: { readonly variables: readonly number[]; readonly points: ReadonlySet<number> };
  readonly state?: StateReport;
  /** Outputs that differ at the end of a run from reset, and the pattern there. No doubt applies to those. */
  readonly reached?: { readonly pattern: Pattern; readonly points: readonly number[] };
  readonly dependent?: readonly DependentVariable[];
  /** That the reset brings the relations about. Its points were proved while state was being related. */
  readonly baseCase?: Comparison;
  /** With power intent. `explain` takes a pattern and the points that fail on it. */
  readonly power?: {
    readonly summary: PowerReport;
    readonly warnings: readonly string[];
    /** If golden has intent. */
    readonly states?: StateSpace;
    explain(pattern: Pattern, failing: readonly number[]): PowerWitness;
  };
  /** What an `EQ` takes for granted, in sentences. */
  readonly assumptions: readonly string[];
  /** Of things in the designs that are legal, and likely to be slips. */
  readonly warnings?: readonly string[];
}
