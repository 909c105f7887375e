/** For the search from reset. Its runs are replayed and its invariants proved again, so nothing here bears on soundness. */
export const REACH_TUNING = {
  /** The whole search after an `NEQ`, and the whole search with `--from-reset`. */
  ticksUnasked: 2e8,
  ticksFromReset: 1e10,
  /** Without `--from-reset`, designs with more gates than this between them are not searched; fewer for a script. */
  mostGatesUnasked: 500_000,
  mostGatesForScript: 50_000,
  /** The first round's ticks, their growth from round to round, and each engine's share. */
  firstRoundTicks: 4e7,
  roundGrowth: 4,
  boundedShare: 0.3,
  simulationShare: 0.2,
  invariantShare: 0.5,
  /** What it costs to set the search up, for each gate of the cone. */
  ticksPerConeGate: 2000,
  /** How many times registers may follow one another within a phase of a cycle, and how much that may grow the cone. */
  settlingPasses: 6,
  settlingGrowth: 12,

  /** What a cycle of simulation costs, and a cycle of replay. */
  ticksPerSimulatedGate: 5,
  ticksPerSimulatedInput: 60,
  ticksPerReplayedGate: 3,
  /** The longest run: its cycles, and its cycles times the gates of the circuit. */
  mostSimulatedCycles: 50_000,
  mostReplayedGates: 2e8,

  /** What a cycle of bounded model checking costs before any conflict. */
  ticksPerUnrolledGate: 600,
  mostUnrolledCycles: 1000,
  /** The conflicts that each cycle is first given, and is charged for. */
  firstConflicts: 8,
  ticksPerConflict: 10_000,
  ticksPerConflictVariable: 20,

  /** What a question of IC3 costs, with up to `freeConflicts` conflicts, and what widening its answer does. */
  ticksPerQuestion: 20_000,
  ticksPerQuestionVariable: 150,
  freeConflicts: 50,
  ticksPerLiftedGate: 20,
  mostFrames: 200,
  /** How many states IC3 may block on the way to dropping one literal. */
  detours: 2,
};

export type ReachTuning = typeof REACH_TUNING;

/** The search for a controller that switches power in the wrong order. Ticks are as in `REACH_TUNING`. */
export const POWER_ORDER_TUNING = { ticksForAll: 4e9, leastTicks: 2.5e8 };
