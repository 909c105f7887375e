/**
 * The budgets and thresholds of the engines. None of them bears on soundness.
 * Work is counted in ticks, each roughly a nanosecond, so that runs repeat exactly. Budgets marked "at effort 1"
 * are multiplied by the effort of the round.
 */
export const DEFAULT_TUNING = {
  // Scheduling
  /** An engine's ticks, at effort 1. */
  ticksPerEffort: 1e8,
  /** By how much effort grows from round to round. */
  effortGrowth: 4,
  /** A back end that obeys no limit is called after the round of this effort. */
  effortBeforeUnlimitedCall: 4,
  /** Enumeration may take this many times an engine's ticks when it is sure to settle the whole comparison. */
  finalEnumerationFactor: 30,
  /** The share of an engine's ticks that goes to simulation at the start of a round. */
  huntShare: 0.2,
  /** The same for lemmas, many of which are false. */
  lemmaHuntShare: 0.1,
  /** The share of an engine's ticks that goes to decision diagrams. */
  diagramShare: 0.1,

  /** The circuit solver's assignments for whole claims, at effort 1. A graph this small gets them before all else. */
  quickSteps: 30_000,
  tinyGraph: 500,
  /** A graph this small with this few claims goes to the back end before any sweep, with this share of an engine's ticks. */
  smallGraph: 4000,
  fewClaims: 8,
  firstSolveShare: 0.6,

  // What work is taken to cost, in ticks
  ticksPerAssignment: 60,
  ticksPerVector: 1,
  ticksPerFlipEvent: 40,
  ticksPerTerm: 150,
  ticksPerBddStep: 80,
  /** One conflict of a back end costs this, and `conflictTicksPerNode` for each node that it was given. */
  ticksPerConflict: 30_000,
  conflictTicksPerNode: 5,

  // Patterns
  /** Blocks of 128 random patterns to start from. */
  randomBlocks: 8,
  /** Blocks of patterns on which golden is defined, when it can be x. */
  definedBlocks: 8,
  /** The most x sources that the solver is asked to switch off at once. */
  definedWishes: 256,
  /** The most cubes that the solver finds to steer patterns by. */
  cubes: 16,
  /** Its assignments for one of them, and for all. */
  stepsPerCube: 20_000,
  stepsForAllCubes: 100_000,
  /** The most steps, and ticks, of the walk that spreads them. */
  spreadSteps: 16,
  spreadTicks: 2e7,
  /** The blocks that a hunt walks, and the most conditions that it keeps true. */
  huntBlocks: 8,
  huntCares: 32,
  /** With an engine's whole ticks, a hunt takes at most one step for this many nodes. */
  nodesPerHuntStep: 10,
  /** The most rare signals that are set off after a sweep. */
  triggers: 24,
  /** The inputs left free in a search among small operands, and the most that a goal may have for one. */
  smallScopeInputs: 40,
  maxSmallScopeInputs: 1024,

  // Sweeping
  /** The most blocks kept. */
  maxBlocks: 64,
  /** Large graphs keep fewer, to stay within this many bytes. */
  simulationBytes: 2 ** 28,
  /** The circuit solver's assignments for one candidate pair at effort 1, and the most at any effort. */
  sweepSteps: 8000,
  maxSweepSteps: 500_000,
  /** On a graph with more nodes, the first sweep merges only golden into revised, and nothing within revised. */
  hugeGraph: 400_000,
  /** Counterexamples for one node, before it is left alone. */
  refutationsPerNode: 16,
  /** Nodes of one class that are compared with a new node. */
  classScan: 256,
  /** Patterns made from each counterexample: a power of two up to 32. */
  lanesPerCounterexample: 2,
  /** The most XOR gates opened to see whether two parities are the same. */
  parityGates: 500,
  /** Sweeps repeated only for the sake of new patterns, at effort 1. */
  refinementsPerEffort: 2,
  /** When only one side has this share of the logic, claims are attacked before lemmas. */
  unlikeShare: 0.6,
  /** Stuck pairs with at most this many below them become lemmas. */
  lemmaDepth: 1,
  /** Higher pairs do too while they multiply the logic by no more than this. */
  lemmaConeGrowth: 1.5,

  // Windows
  /** Arithmetic first sees a window without its merges if that multiplies its logic by no more than this. */
  unmergedGrowth: 1.1,
  /** Ever lower cuts tried for one window. */
  windowCuts: 4,
  /** The most failures in one window that the solver tries to reach from the real inputs. */
  suspects: 32,
  /** The most steps for one set of decision diagrams, which bounds their memory. */
  maxBddSteps: 1e7,

  // Splitting
  /** Cases in a round, at effort 1. */
  casesPerEffort: 128,
  /** The blocks of patterns that a case inherits. */
  caseBlocks: 12,
  /** The nodes considered for a split, and the fewest readers that one may have. */
  controlCandidates: 64,
  minControlReaders: 4,
  /** The least gain for which a split comes before SAT, and for which it comes before lemmas too. */
  minSplitGain: 0.2,
  decisiveGain: 1.5,

  // Arithmetic
  /** A window with a smaller share of XOR gates has no adders to speak of. */
  minXorShare: 0.02,
  /** The least share of a window that only one side may have; divided by the effort. */
  minUnsharedShare: 0.25,
  /** What an attempt is taken to cost, when deciding whether words of one or two bits are worth one. */
  arithmeticTicksPerNode: 50_000,
  /** Nodes flipped, for each signal, to find the order of a word's bits. */
  flipsPerWordBit: 40,
  /** The most gate evaluations, for each node of a window, spent on finding summands. */
  flipEventsPerNode: 400,
  /** A node with more readers is taken for an operand: in the word's own columns, and in those below it. */
  maxSummandReaders: 24,
  maxHiddenReaders: 8,
  /** Diagram steps for each gate of a block, at effort 1. */
  blockStepsPerGate: 100,
  /** A block with this many gates, at effort 1, is too large to be rewritten gate by gate. */
  largeBlockGates: 48,
  /** How often blocks that do not add up, in the columns below a word, are joined to the next and tried again. */
  blockRetries: 2,
  /** Terms added to a polynomial for each node of a window at effort 1, and the most at any effort. */
  termsPerNode: 50,
  maxTerms: 3e7,
  /** The most terms at one time for each node, at effort 1. */
  liveTermsPerNode: 2,
  /** The inputs over which a word's low end is tabulated: at effort 1, and later (at most 20). */
  lowEndInputs: 15,
  maxLowEndInputs: 20,
  /** How many words deep an operand may itself be computed. */
  maxNesting: 3,
  /** A gate with this many readers, and this many leaves as a tree, is taken to be an operand's own logic. */
  minOperandReaders: 6,
  minOperandTree: 24,
  /** Diagram steps for summing over that logic, at effort 1. */
  operandSteps: 2e6,
  /** The largest share of random patterns on which an equation may be wrong and still be used. */
  exceptionShare: 0.02,
  /** The circuit solver's assignments for seeing whether that ever happens. */
  exceptionSteps: 10_000,
};

export type Tuning = typeof DEFAULT_TUNING;
