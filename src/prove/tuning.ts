/**
 * The budgets and thresholds of the engines. Within the ranges that their rows give, none bears on soundness.
 * Work is counted in ticks, each roughly a nanosecond, so that runs repeat exactly. Budgets marked "at effort 1"
 * are multiplied by the effort of the round.
 */
import { CIRCUIT_SOLVER_TUNING } from '../sat/circuit/tuning.js';

export const DEFAULT_TUNING = {
  // Scheduling
  /** An engine's ticks, at effort 1. */
  ticksPerEffort: 1e8,
  /** By how much effort grows from round to round. */
  effortGrowth: 4,
  /** What an engine with a credit may lose on failures in a round, as a multiple of an engine's ticks. */
  openingCredit: 8,
  /** A success pays in this multiple of its ticks. A round of failures alone multiplies later credit by the second. */
  creditRefund: 2,
  creditDecay: 0.5,
  /** An attempt may use up the credit, or else take this many ticks for each node. */
  attemptTicksPerNode: 300_000,
  /** A back end that obeys no limit is called after the round of this effort. */
  effortBeforeUnlimitedCall: 4,
  /** Enumeration may take this many times an engine's ticks when it is sure to decide the whole comparison. */
  finalEnumerationFactor: 30,
  /** The share of an engine's ticks that goes to simulation at the start of a round. */
  randomSearchShare: 0.2,
  /** The effort of that search before the first round. */
  firstSearchEffort: 1,
  /** The share for simulating lemmas, many of which are false. */
  lemmaSearchShare: 0.1,
  /**
   * The share that goes to the search among small operands, and the same if golden was x on every pattern simulated.
   */
  smallScopeShare: 0.25,
  smallScopeShareWhenAllX: 4,
  /** The share of an engine's ticks that goes to decision diagrams. */
  diagramShare: 0.1,

  /** The circuit solver's assignments for whole claims, at effort 1. A graph this small gets them before all else. */
  quickSteps: 30_000,
  tinyGraph: 500,
  /**
   * A graph this small with this few claims goes to the back end before any sweep, with this share of an engine's
   * ticks.
   */
  smallGraph: 4000,
  fewClaims: 8,
  firstSolveShare: 0.6,
  /** Beside a proved word of so many bits, up to so many claims with so few gates of their own go to the back end. */
  shortestWordWithStragglers: 8,
  mostStragglers: 4,
  stragglerGates: 200,
  /** The share of its window that the word must be, and the share of an engine's ticks that they get. */
  stragglingWordShare: 0.75,
  stragglerShare: 16,
  /** The share of an engine's ticks that the back end gets for lemmas about the operands in a case. */
  operandLemmaShare: 8,
  /** The share of the back end's remaining conflicts that one claim may use, and the fewest worth a call. */
  conflictShare: 0.5,
  minConflicts: 16,

  // What work is taken to cost, in ticks
  ticksPerAssignment: 60,
  ticksPerVector: 1,
  ticksPerFlipEvent: 40,
  ticksPerTerm: 150,
  ticksPerSearchStep: 600,
  ticksPerBddStep: 80,
  /** One conflict of a back end costs this, and `conflictTicksPerNode` for each node that it was given. */
  ticksPerConflict: 30_000,
  conflictTicksPerNode: 5,
  /** Checking one claim on a block of patterns, and mutating one input on it. */
  ticksPerClaimCheck: 10,
  walkTicksPerInput: 40,
  /** For each node: sweeping it, taking in a block of counterexamples, and evaluating it on those still pending. */
  sweepTicksPerNode: 500,
  flushTicksPerNode: 30,
  ticksPerPendingNode: 15,
  /** Looking up the revised nodes that may match a golden net, and testing one of them. */
  ticksPerLookUp: 200,
  ticksPerCandidate: 30,
  /** For each node: finding a window's cut, and justifying a cube on it. */
  cutTicksPerNode: 300,
  justifyTicksPerNode: 10,
  /** For each node: finding the claims that read few inputs. */
  narrowTicksPerNode: 200,
  /** For each node: trying one high cut, and cutting out a stage. */
  highWindowTicksPerNode: 30,
  stageTicksPerNode: 30,
  /** For each node: choosing a signal to split on, and building one of its cases. */
  controlTicksPerNode: 100,
  caseTicksPerNode: 200,
  /** Finding the adders, for each node; tracing a word through one of them; and one step of a search by fingerprints. */
  adderTicksPerNode: 1000,
  ticksPerAdder: 500,
  ticksPerFingerprintStep: 4,

  // Patterns
  /** A golden with this many gates is simulated as it stands, before any miter is built. */
  firstLookGates: 4000,
  /** Blocks of 128 random patterns to start from. */
  randomBlocks: 8,
  /** Blocks of patterns on which golden is defined, when it can be x. */
  definedBlocks: 8,
  /** One in so many of those leans to all 0 or all 1 on its free inputs. An even number. */
  definedBlocksPerSkewed: 4,
  /** The most x sources that the solver is asked to switch off at once. */
  preferredSources: 256,
  /** When it gives up, it is asked for so many times fewer. */
  preferredBackOff: 4,
  /** The most cubes that the solver finds to steer patterns by. */
  cubes: 16,
  /** The inputs of each cube that the next is asked to invert. */
  inputsUnlikeLastCube: 4,
  /** Its assignments for one of them, and for all. */
  stepsPerCube: 20_000,
  stepsForAllCubes: 100_000,
  /** The most steps, and ticks, of the walk that spreads them. */
  spreadSteps: 16,
  spreadTicks: 2e7,
  /** A step of a walk inverts inputs with a chance of 1/2, 1/4, and so on: this many densities at most. */
  walkDensities: 7,
  /** The most random words kept for each density: a power of two. */
  walkPoolWords: 512,
  /** The blocks that the random search walks, and the most conditions that it keeps true. */
  randomSearchBlocks: 8,
  randomSearchCares: 32,
  /** With an engine's whole ticks, the random search takes at most one step for this many nodes. */
  nodesPerWalkStep: 10,
  /** The most rare signals that are activated after a sweep. */
  rareSignals: 24,
  /**
   * The circuit solver's assignments for one of them and for all, and the blocks of their patterns simulated at once.
   */
  stepsPerRareSignal: 5000,
  stepsForAllRareSignals: 50_000,
  rareSignalBlocksAtOnce: 16,
  /** An AND of so many signals is a trigger. So many of the widest are activated, at effort 1. */
  triggerWidth: 16,
  triggers: 3,
  /** For one of them: the circuit solver's assignments, the back end's conflicts and walk steps, at effort 1; and cubes. */
  triggerSteps: 50_000,
  triggerConflicts: 1000,
  triggerWalkSteps: 4,
  cubesPerTrigger: 8,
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
  /** The same for candidates on which the solver gives up. */
  undecidedPairsPerNode: 2,
  /** Nodes of one class that are compared with a new node. */
  classScan: 256,
  /** Patterns made from each counterexample: a power of two up to 32. */
  lanesPerCounterexample: 2,
  /** Work, for each node, that must be done before the graph is simulated again on new counterexamples. */
  ticksPerNodeBetweenFlushes: 4,
  /** The most XOR gates opened to see whether two parities are the same. */
  parityGates: 500,
  /** Sweeps repeated only for the sake of new patterns, at effort 1. */
  refinementsPerEffort: 2,
  /** When only one side has this share of the logic, claims are attacked before lemmas. */
  unlikeShare: 0.6,
  /** So they are if this share of the lemmas are claims themselves. */
  claimLemmaShare: 0.75,
  /** The same as `unlikeShare` in a case's first sweep, where low bits that are merged are lost to their word. */
  wholeWordsShare: 0.3,
  /** With this share there is nothing for golden's nets to adopt, and a condition that all claims have is assumed. */
  unrelatedShare: 0.98,
  /** Undecided pairs with at most this many below them become lemmas. */
  lemmaDepth: 1,
  /** Higher pairs do too while they multiply the logic by no more than this. */
  lemmaConeGrowth: 1.5,
  /** So many XORs, with so few gates beyond a word of lemmas, are looked up as bits that the other side has folded away. */
  mostGaps: 200,
  gapGates: 1000,
  /** When this share of the lowest lemmas is decided, the rest wait for the next sweep. */
  lemmaProgressShare: 0.25,

  // The sweep's accounts, one for each kind of pair
  /** The smallest kinds nearly always repay their budget, and one left undecided spoils all above it. They get more. */
  nearPairSizes: 3,
  nearPairFactor: 16,
  /** Claims that are worth having only if they are local get less. */
  quickPairFactor: 0.25,
  /** An account opens with this many whole budgets, and a pair may spend that share of what is in it. */
  openingBudgets: 4,
  /** Fewer assignments than this prove next to nothing. */
  minPairSteps: 200,
  /** What each pair adds to its account, so that an empty one is tried again now and then. */
  pairAllowance: 20,
  /** An answer pays in this multiple of its assignments, and this many more. */
  answerRefund: 2,
  answerBonusSteps: 800,
  /** This share of the assignments that gave answers is saved up for pairs with no undecided pair below them. */
  savingsRate: 0.25,
  /** The most that such a pair may draw: as a share of the savings, and in whole budgets. */
  savingsDrawShare: 0.25,
  largestDraw: 64,

  // The patient sweep
  /** It runs only if this share of the smaller side's gates have a counterpart in simulation. */
  minMatchedShare: 0.05,
  /** And only if golden is never x for more than this share of the claims. */
  minPlainShare: 0.5,
  /** It comes before the first round if one side is this many times the other, and this share has a counterpart. */
  lopsidedRatio: 1.3,
  earlyMatchedShare: 0.15,
  /** A turn that leaves no more than this share of the unshared logic earns another at once. */
  patientProgress: 0.5,
  /** The circuit solver's assignments for a pair within one side. */
  glanceSteps: 200,
  /** The most and the fewest for a pair that joins the sides. A failure halves them, and an answer makes them grow. */
  patientSteps: 50_000,
  leastPatientSteps: 2000,
  patientStepGrowth: 1.1,
  /** The back end's conflicts for a pair: in its first slice, and in all at effort 1. */
  firstPatientConflicts: 500,
  patientConflicts: 16_000,
  /** When its slices add up to just so many, a window is tried, with these ticks at effort 1. */
  conflictsBeforeWindow: 1000,
  patientWindowTicks: 1e9,
  /** What each variable that it holds adds to the ticks of a conflict. */
  patientTicksPerVariable: 2,
  /** After a slice that fails, this share of its ticks goes to simulation. */
  patientSearchShare: 0.2,
  /** It is replaced once it holds this many times the logic that a pair needs. */
  backEndSurplus: 2,
  /** A smaller pair counts as this many nodes, so that an easy one does not cost the hard ones what was learnt. */
  smallBackEnd: 4000,
  /** What failures may cost each solver, in an engine's ticks, and the share of an answer's ticks that is added. */
  patientCircuitShare: 1,
  patientBackEndShare: 5,
  patientRefund: 0.5,
  /** The most that either can save up. */
  largestPatientShare: 30,
  /** Blocks of patterns that each make true an AND of at least so many inputs. */
  wideCubeBlocks: 24,
  wideCubeInputs: 8,

  // Stages
  /** A stage begins at a node with so many fanouts on the longest path, and there must be so many. */
  pivotFanouts: 12,
  leastStages: 6,
  /** A function of such nodes and of inputs, with no more gates than this, does not join a cut. */
  pivotLogic: 12,
  /** The most cuts that are made again for the sake of one pair. */
  stagesRemade: 4,
  /** The vertices that a range may gain while a better place is sought for one of its nodes. */
  siftingSlack: 30,
  /** Diagram steps for one pair or one image, at effort 1. */
  stageSteps: 3e6,

  // Finding sides
  /** The blocks of patterns on which the fan-ins of a gate must agree for it to be taken as a comparison. */
  comparisonBlocks: 16,

  // Windows
  /** Arithmetic first sees a window without its merges if that multiplies its logic by no more than this. */
  unmergedGrowth: 1.1,
  /** If more than this share of the claims is proved that way, the merged window is not tried. */
  unmergedProvedShare: 0.5,
  /** Ever lower cuts tried for one window. */
  windowCuts: 4,
  /** How much wider it may become for the sake of nodes that are unrelated. */
  untangledGrowth: 1.15,
  /** A lower cut is preferred if it keeps this multiple of the claims. */
  lowerCutGain: 1.2,
  /**
   * A window is first tried with only so many levels of its shared logic, if that leaves no more than this share of it,
   * and this share of its claims looks true.
   */
  highWindowLevels: [0, 2, 5, 10, 16],
  highWindowShare: 0.5,
  highWindowClaims: 0.5,
  /** A window that no other engine helps goes to the back end, if it is no more than this share of its goal. */
  solvedWindowShare: 0.05,
  /** Blocks of random patterns: to see which claims hold on a cut, and to start from when a window becomes a goal. */
  plausibilityBlocks: 2,
  windowGoalBlocks: 4,
  /** The inputs that vary within one run of enumeration: few enough for a node's values to stay in cache. */
  enumerationInputsPerRun: 11,
  /** In a wider window, so many groups of claims with few inputs are enumerated. A whole one gets this multiple of ticks. */
  mostNarrowGroups: 64,
  narrowGroupShare: 8,
  /** Any other gets this multiple. */
  partialGroupShare: 4,
  /** A group comes before arithmetic if so many of its claims read all its inputs, and those are so many. */
  wholeGroupClaims: 4,
  wholeGroupInputs: 12,
  /** The most failures in one window that the solver tries to justify from the real inputs. */
  justifiedCubes: 32,
  /** The most steps for one set of decision diagrams, which bounds their memory. */
  maxBddSteps: 1e7,
  /** The fewest worth trying a claim with. */
  minBddSteps: 100,
  /**
   * A claim that runs out of steps divides what is left by this. One that does not is charged this share of its own.
   */
  bddBackOff: 8,
  bddChargedShare: 0.25,

  // Splitting
  /** Cases in a round, at effort 1. */
  casesPerEffort: 128,
  /** The blocks of patterns that a case inherits. */
  caseBlocks: 12,
  /** The nodes considered for a split, and the fewest fanouts that one may have. */
  controlCandidates: 64,
  minControlFanouts: 4,
  /** About so many nodes are sampled to rank them, and so many of the best get an exact count. */
  controlSampleNodes: 2048,
  controlFinalists: 3,
  /** The least gain for which a split comes before SAT, and for which it comes before lemmas too. */
  minSplitGain: 0.2,
  decisiveGain: 1.5,
  /** The same for a split that leaves no x. */
  plainDecisiveGain: 0.8,

  // Regrouping
  /** The most bits below a given one that a word is traced to. */
  mostLowerBits: 256,
  /** The adders looked at, for each node, in the search for sums. */
  tracesPerNode: 6,
  /** A word with fewer adders for each bit adds only two numbers, and has no other grouping. */
  minAddersPerBit: 1.5,
  /** A sum with fewer adders is left to the sweep. */
  minSumAdders: 60,
  /** The share of its summands, the heaviest, that are set to bring a sum near its extremes. */
  heavySummandShare: 0.05,
  /** Blocks of patterns on which operands take their corner values. */
  operandCornerBlocks: 6,
  /** Fingerprints are taken over so many of the first blocks and of the last. The search has these steps for each adder. */
  regroupBlocks: 6,
  regroupStepsPerAdder: 40_000,
  /** The other side counts as having a word if it has this share of its bits. */
  wholeWordShare: 0.9,
  /** By `Evidence`, what an adder scores for itself, and for the best adders that its sum and its carry would join. */
  ownScores: [0, 1, 1.5, 2, 3, 4, 5, 8],
  sumScores: [0, 0.5, 1, 0.5, 2, 2, 3, 3],
  carryScores: [0, 3, 4, 3, 2, 4, 4, 5],
  /** An adder with this score is taken at once. Short of the second, every adder is tried among so many signals. */
  sureScore: 8,
  fairScore: 5,
  widestBlindSearch: 14,
  /** A sum is given up once it needs more adders that the other side lacks: so many, and this share of those it has. */
  freeGuesses: 16,
  guessesPerAdderFound: 0.2,
  /** With no more such adders than this, a sum goes to the sweep and not to arithmetic. */
  closeGuesses: 8,
  /** The steps for finding the other side's final adder, for each of the sum's; the guesses kept at each carry. */
  finalAdderStepsPerAdder: 20_000,
  carriesPerColumn: 16,
  /** The signals among which any number may be found to make up a column's two. */
  widestSubsetSearch: 200,
  /** The most gates added to the other side for a bit that it lacks. */
  counterpartGates: 40,
  /** So many top bits with no counterpart are built from the bits below them, and up to so many summands. */
  mostRebuiltTopBits: 4,
  mostTopSummands: 100,
  /** Simulation to weed out false counterparts, and how often the sums are then matched again. */
  regroupSearchTicks: 2e7,
  regroupRetries: 5,
  /** If they leave no more than this share of the logic unshared, a patient sweep has the last word. */
  nearlySharedShare: 0.4,
  /** The left side's sums are taken if its largest has this share of the adders of the right's largest. */
  tidierSideShare: 0.5,
  /** The share of a sum's adders that the other side has must grow by this much. */
  minRegroupGain: 0.2,

  // Arithmetic
  /** A window with a smaller share of XOR gates has no adders to speak of. */
  minXorShare: 0.02,
  /** The least share of a window that only one side may have; divided by the effort. */
  minUnsharedShare: 0.25,
  /** What an attempt is taken to cost, when choosing whether short words are worth one. */
  arithmeticTicksPerNode: 50_000,
  /** Shorter words may be any logic at all, and are tried only when nothing else has worked. */
  shortestWord: 3,
  /**
   * Failed words that a window may have before the rest are left: at effort 1, and more for each doubling of effort.
   */
  failedWords: 1,
  failedWordsPerDoubling: 0.5,
  /** A word whose first attempt fails is enumerated, if that takes no more than this multiple of an engine's ticks. */
  wordEnumerationShare: 10,
  /** A word that regrouping has paired is also tried without its ends, if it has so many bits. */
  shortestTrimmedWord: 8,
  /** The cubes that a failed word's polynomial suggests as counterexamples. */
  cubesPerFailedWord: 4,
  /** The cuts kept for each node in the search for XORs. */
  xorCutsPerNode: 10,
  /** An AND of up to so many signals is regrouped, so as to share a gate with others. */
  widestRegroupedAnd: 6,
  /** The simulation words, of 32 patterns each, on which a flip is watched. */
  flipSimWords: 4,
  /** Nodes flipped, for each signal, to find the order of a word's bits. */
  flipsPerWordBit: 40,
  /** The most gate evaluations that this may take, for each node of a window. */
  wordEventsPerNode: 50,
  /** A flip shows which bit is next only if it carries on this many lanes, and does not on as many. */
  minCarryLanes: 14,
  /** The most gate evaluations, for each node of a window, spent on finding summands. */
  flipEventsPerNode: 400,
  /** The same for the search below a word's lowest bit, at effort 1. */
  hiddenEventsPerNode: 3000,
  /** The patterns for each of those columns, where the other side shows what the absent bits are. */
  steeredLanesPerColumn: 48,
  /** A node that misses being a summand on under this share of the lanes is followed through so many layers of them. */
  looseMisfit: 0.6,
  looseFitLayers: 2,
  /** The same for one that then comes closer. At most 254 layers. */
  closeMisfit: 0.15,
  closeFitLayers: 250,
  /** A node with more fanouts is taken for an operand: in the word's own columns, and in those below it. */
  maxSummandFanouts: 24,
  maxHiddenFanouts: 8,
  /** The search for hidden columns goes on below a node whose flip shows on this many lanes. */
  minShownLanes: 8,
  /** It drops one whose flip has shown no better for this many columns. */
  stalledColumns: 2,
  /** A hidden column counts as likelier for each summand above that it acts through, up to this many. */
  countedOutlets: 3,
  /**
   * Columns added below those found, which may hold too little to show, so that an operand's factor comes out whole.
   */
  spareColumns: 4,
  /** The columns that one side may have below the lowest adder of the other. */
  untracedColumns: 2,
  /** A block with more outputs is a row of adders, whose outputs are taken to be unrelated. */
  maxRelatedOutputs: 4,
  /** Diagram steps for each gate of a block, at effort 1. */
  blockStepsPerGate: 100,
  /** Each block is given the steps of this many gates more than it has. */
  blockOverheadGates: 40,
  /** A block with this many gates, at effort 1, is too large to be rewritten gate by gate. */
  largeBlockGates: 48,
  /** How often blocks that do not add up, in the columns below a word, are joined to the next and tried again. */
  blockRetries: 2,
  /** Terms added to a polynomial for each node of a window at effort 1, and the most at any effort. */
  termsPerNode: 50,
  maxTerms: 1e7,
  /** The most terms at one time for each node, at effort 1, and the most in all at any effort. */
  liveTermsPerNode: 2,
  maxLiveTerms: 1e6,
  /**
   * A window is given the terms of this many nodes more than it has, as the low end of any word costs about the same.
   */
  termOverheadNodes: 5000,
  /** A search for the order of rewriting takes at once a gate that adds no more terms than this. */
  freeGrowth: 3,
  /** It cuts a trial short once the terms of the gate have grown by this factor. */
  trialGrowth: 8,
  /** Its steps for each node of a window, at effort 1. */
  searchStepsPerNode: 40,
  /** A block without an equation is left to that search if it has no more gates than this, at effort 1. */
  searchedBlockGates: 400,
  /** The blocks of patterns that propose a product as never 1. */
  vanishingBlocks: 8,
  /** The circuit solver's assignments for a product of two, for a longer one, and for all those at effort 1. */
  stepsPerPair: 300,
  stepsPerProduct: 100_000,
  stepsForAllProducts: 1e6,
  /** The inputs over which a word's low end is tabulated: at effort 1, and later (at most 20, or sums are inexact). */
  lowEndInputs: 15,
  maxLowEndInputs: 20,
  /** So many of the lowest columns hold all that is usually untidy. */
  untidyColumns: 4,
  /** Diagrams may finish a word if this share of the summands is common, and its lowest bit reads so few inputs. */
  minSharedSummands: 0.1,
  residueLowEndInputs: 40,
  /** They go first unless that bit reads no more than this. */
  trivialLowEndInputs: 8,
  /** If no more than this share of both sides' terms fails to cancel, diagrams add them up, with these steps at effort 1. */
  residueShare: 0.4,
  residueSteps: 2e6,
  /** Shorter inner words are cheap to rewrite gate by gate. */
  shortestInnerWord: 3,
  /** How many words deep an operand may itself be computed. */
  maxNesting: 3,
  /** A gate with this many fanouts, and this many leaves as a tree, is taken to be an operand's own logic. */
  minOperandFanouts: 6,
  minOperandTree: 24,
  /** A gate that reads no more inputs may be a select line, and is no multiple of an operand. */
  maxRecoderInputs: 6,
  /** Diagram steps for writing out what those lines select, at effort 1. */
  selectionSteps: 5e5,
  /** Diagram steps for summing over that logic, at effort 1. */
  operandSteps: 2e6,
  /** The share of those left that one sum may take. */
  operandStepShare: 0.25,
  /** The largest share of random patterns on which an equation may be wrong and still be used. */
  cornerShare: 0.02,
  /** How often a window is tried again on other patterns, when such a corner cannot be decided. */
  cornerRedraws: 2,
  /** The blocks of patterns on which a corner's share is measured. */
  cornerBlocks: 4,
  /** The circuit solver's assignments for seeing whether that ever happens. */
  cornerSteps: 100_000,

  ...CIRCUIT_SOLVER_TUNING,
};

export type Tuning = typeof DEFAULT_TUNING;

/** How one comparison is shared among threads. These are the only rows that go by the clock. */
export const PARALLEL_TUNING = {
  /** Threads that start while the designs are read. */
  preloadedThreads: 2,
  /** A group of points gets further threads only once it has had this long, since most are decided by then. */
  headStartSeconds: 0.15,
  headStartSecondsPerNet: 2e-6,
  /** How often the use of the threads is reconsidered. */
  reviewMilliseconds: 25,

  // Groups of points
  /**
   * The most of the smaller group's logic that the other may need too. The bits of an adder's result share far more.
   */
  maxGroupOverlap: 0.25,
  /** The least that the smaller group may have, as a share of an even division. */
  minGroupBalance: 0.2,
  /** A shared net counts as this many nets of imbalance, which keeps a word's low bits with the rest of it. */
  overlapWeight: 16,

  // Cubes
  /** The inputs considered as controls, and the most nets encoded in doing so. */
  cubeCandidates: 8,
  cubeSearchNets: 1e6,
  /** As multiples of the whole logic: the least that either case of a control may keep, and the most that both may. */
  minCaseShare: 0.125,
  maxCaseGrowth: 1.2,
  /**
   * Enumeration is divided into ranges between these sizes, in patterns times nodes: about 0.1 s, and about an hour.
   */
  minRangeWork: 1e10,
  maxRangeWork: 4e14,
  rangesPerThread: 8,
  /** The whole gives way once the cubes should need no more than this multiple of the time that it has had. */
  cubePatience: 1,
  /** It returns when they have taken this multiple of what they should. */
  cubeOverrun: 1.5,
};

const { ticksPerEffort, casesPerEffort, sweepSteps } = DEFAULT_TUNING;

/**
 * For threads that race the first. Each spends its time elsewhere than the default does: on the SAT solver, on
 * sweeping, or on cases.
 */
export const PORTFOLIO_TUNINGS: readonly Partial<Tuning>[] = [
  { ticksPerEffort: 16 * ticksPerEffort, casesPerEffort: 0, randomSearchShare: 0.01, diagramShare: 0.01 },
  { sweepSteps: 16 * sweepSteps },
  { casesPerEffort: 8 * casesPerEffort, minSplitGain: 0.05 },
  {},
];

/** Ranges go straight to enumeration. The other engines are at work on the whole, and would fail anew in each range. */
export const RANGE_TUNING: Partial<Tuning> = {
  ticksPerVector: 0,
  randomSearchShare: 0,
  lemmaSearchShare: 0,
  spreadSteps: 0,
  minMatchedShare: Number.POSITIVE_INFINITY,
  sweepSteps: 0,
  casesPerEffort: 0,
};
