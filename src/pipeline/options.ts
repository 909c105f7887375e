/** What a caller can ask for. Everything but `onProgress` and `signal` is plain data, and is sent to the worker. */
import { InputError } from '../netlist/diagnostic.js';
import type { SourceInput } from '../parse/source.js';
import type { Progress } from './result.js';

/** A file's path, or `{ text, name }`, where the name is used in messages. */
export type Design = SourceInput;

/** How the two designs are read and paired. */
export interface DesignOptions {
  /** The top module of both sides. By default, the one that no other module instantiates. */
  readonly top?: string;
}

/** How the proof is searched for. */
export interface ProofOptions {
  /** `cadical-wasm`, `minisat`, or the name or path of a DIMACS solver program. */
  readonly solver?: string;
  /** Arguments for a solver program. */
  readonly solverArgs?: readonly string[];
  /** The same designs, solver and seed give the same witness. */
  readonly seed?: number;
  /** Seconds until the check ends as undecided; `Infinity` for no limit. */
  readonly timeout?: number;
}

export interface CheckOptions extends DesignOptions, ProofOptions {
  readonly onProgress?: (progress: Progress) => void;
  /** Ends the check as undecided. */
  readonly signal?: AbortSignal;
}

export interface ReplayOptions extends DesignOptions {
  /** Rejects the call with the signal's reason. */
  readonly signal?: AbortSignal;
}

export const EXPORT_FORMATS = ['aiger', 'aiger-ascii', 'dimacs'] as const;
export type ExportFormat = (typeof EXPORT_FORMATS)[number];

export interface ExportOptions extends ReplayOptions {
  readonly format: ExportFormat;
}

/** The two sides of a comparison, and how to read them. */
export interface DesignPair<Options extends DesignOptions = DesignOptions> {
  readonly golden: Design;
  readonly revised: Design;
  readonly options: Options;
}

export const DEFAULTS = { solver: 'cadical-wasm', seed: 1, timeout: 1800 } as const;

const LARGEST_SEED = 2 ** 32 - 1;

export type SettledOptions = DesignOptions & Required<ProofOptions>;

/** Fills in the defaults and refuses values that make no sense. */
export function settleOptions(options: DesignOptions & ProofOptions): SettledOptions {
  const { solver = DEFAULTS.solver, solverArgs = [], seed = DEFAULTS.seed, timeout = DEFAULTS.timeout } = options;
  if (!Number.isInteger(seed) || seed < 0 || seed > LARGEST_SEED) {
    throw new InputError('bad-option', `the seed must be a whole number from 0 to ${LARGEST_SEED}, not ${seed}`);
  }
  if (typeof timeout !== 'number' || !(timeout > 0)) {
    throw new InputError('bad-option', `the time-out must be a number of seconds above 0, not ${timeout}`);
  }
  return { ...options, solver, solverArgs, seed, timeout };
}

/** Every file that a run is told to read, and so must never write. */
export function inputFiles({ golden, revised }: DesignPair): string[] {
  return [golden, revised].filter((design) => typeof design === 'string');
}
