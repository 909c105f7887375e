import type { Certificate } from '../certify/certificate.js';
import type { SolverBackEnd } from '../sat/solver.js';
import type { Random } from '../support/random.js';
import type { Credit } from './credit.js';
import type { Tuning } from './tuning.js';
import type { WindowMemo } from './window/window-memo.js';

/** What all engines of one proof share. */
export interface Context {
  readonly tuning: Tuning;
  readonly random: Random;
  readonly solver: SolverBackEnd;
  /** Present if the proof is to be written out. Engines mostly reach it through `scribeOf`. */
  readonly certificate?: Certificate;
  readonly memo: WindowMemo;
  readonly credits: Readonly<Record<'arithmetic' | 'regroup' | 'operands', Credit>>;
  /** Work done so far. Engines add to it, and their deadlines are values of it. */
  ticks: number;
  /** Words that arithmetic has proved so far. A design that had some is worth more attempts. */
  wordsProved: number;
  /** Names the phase that work now goes to. */
  enter(phase: string): void;
}
