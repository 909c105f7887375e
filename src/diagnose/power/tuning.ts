/** The table of power states. Steps are assignments of the circuit solver. */
export const STATE_TABLE_TUNING = {
  /** The most rows for declared states, and for their combinations. */
  mostStates: 256,
  mostCombinations: 64,
  stepsForOneQuestion: 50_000,
  /** Shared among the rows: once to count their points, and once to judge them if some point is not proved. */
  stepsForAll: 4_000_000,
};
