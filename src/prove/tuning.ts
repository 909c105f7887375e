/**
 * Every budget and threshold of the engines. None of them bears on soundness.
 * Work is counted in ticks, each roughly a nanosecond, so that runs repeat exactly.
 */
export const DEFAULT_TUNING = {
  // Patterns
  /** Blocks of 128 random patterns to start from. */
  randomBlocks: 8,
  /** Blocks of patterns on which golden is defined, when it can be x. */
  definedBlocks: 8,
  /** Patterns made from each cube that the solver finds for those. */
  lanesPerDefinedCube: 16,
  /** The most x rails that the solver is asked to keep false at once. */
  definedWishes: 256,
  /** The most blocks kept for sweeping. */
  maxBlocks: 64,
  /** Large graphs keep fewer blocks, to stay within this many bytes. */
  simulationBytes: 2 ** 28,

  // Sweeping
  /** Conflicts for one candidate pair, at effort 1. */
  sweepConflicts: 200,
  /** The most conflicts for one pair, at any effort. */
  maxSweepConflicts: 20_000,
  /** Each undecided pair below a pair halves its conflicts, this many times at most. */
  maxBudgetHalvings: 5,
  /** Counterexamples for one node, before it is left alone. */
  refutationsPerNode: 16,
  /** Nodes of one class that are compared with a new node. */
  classScan: 256,
  /** Patterns made from each counterexample. */
  lanesPerCounterexample: 2,

  // Scheduling
  /** Ticks for each engine at effort 1. */
  ticksPerEffort: 1e8,
  /** By how much effort grows from round to round. */
  effortGrowth: 4,
  /** What one conflict of a back end is taken to cost. */
  ticksPerConflict: 50_000,
  /** What one assignment of the circuit solver is taken to cost. */
  ticksPerAssignment: 60,
  /** A back end that obeys no limit is called once effort has reached this. */
  effortBeforeUnlimitedCall: 16,
};

export type Tuning = typeof DEFAULT_TUNING;
