/** The budgets of the search for relations among state. None bears on soundness: what it finds is proved afterwards. */
export const RELATION_TUNING = {
  /** A table with more codes than this, or a key of more flops, is given up. */
  mostCodes: 2048,
  widestKey: 48,
  /** A table that accounts for no flop is given up beyond this size. */
  fewCodes: 64,
  /** A bus whose bits all have partners is suspected of other codes only if at most this many vary. */
  widestRecoded: 16,
  /** Flops that are left over are tried as state machines, whatever their names, if a side has at most this many. */
  mostClustered: 256,
  /** A table is also given up if the solver has had to add codes to it this many times. */
  mostSolverCodes: 200,
  /** Mapped flops that seldom move may be what a loose one equals, unless they are in an array of more bits than this. */
  widestRegister: 64,
  /** A walk ends after this many steps that teach it nothing: the first one, and one from a counterexample. */
  firstPatience: 48,
  patience: 4,
  /** The work of all the walks of one search, roughly in nanoseconds. */
  ticksPerSearch: 4e9,
  /** The circuit solver's assignments for one question, and for all those of one search. */
  stepsPerQuestion: 100_000,
  stepsPerSearch: 30_000_000,
  /** The back end's conflicts, for all the questions that the circuit solver leaves open. */
  backEndConflicts: 10_000,
  /** The most counterexamples that one search takes from the back end. */
  mostBackEndModels: 150,
  /** How often the search may start again with what it has learnt about which flops to look at. */
  rounds: 4,
  /** The cycles that a relation may take to come about, after the reset has taken effect. */
  settlingCycles: 2,
  /** The run that is to define what no reset does, in cycles and in gate evaluations. */
  synchronisingRun: { cycles: 512, work: 3e7 },
  /** Words of 32 states that are kept, to find what a flop might be a function of. */
  sampleWords: 128,
  /** The most flops that it may be a function of, unless it equals a net. */
  widestFunction: 11,
  /** The failing points whose flops are tried as a table. */
  mostFailingKeys: 16,
  /** Sets of flops that are tried for each flop in one round. */
  keysPerFlop: 2,
} as const;
