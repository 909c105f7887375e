/** What the engines that work on a window take and give. window.ts opens one. */

import type { Aig } from '../../encode/aig.js';
import type { NumberedClaim } from '../goal.js';

export interface Window {
  readonly aig: Aig;
  /** Each says that its sides are equal on every pattern: its `care` is true. */
  readonly claims: readonly NumberedClaim[];
  /** For each input, the node of the goal that it stands for. */
  readonly leaves: Int32Array;
  /** The claims are thought to be the bits of one word, lowest first. */
  readonly isWord?: boolean;
  /** So many of its lowest bits are there only to help, and need no proof. */
  readonly spareBits?: number;
}

/** What an engine made of a window. */
export interface WindowResult {
  readonly proved: number[];
  /** Cubes over the window's inputs on which a claim may fail. */
  readonly failingCubes: (readonly number[])[];
}
