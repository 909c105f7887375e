/** Decides the compare points of a comparison: simulation first, then the engines in rounds of growing effort. */
import { TRUE } from '../encode/aig.js';
import { buildMiter, type Miter } from '../encode/miter.js';
import type { Comparison } from '../match/comparison.js';
import { randomBlock } from '../sim/patterns.js';
import { Random } from '../support/random.js';
import type { Context } from './context.js';
import { Credit } from './credit.js';
import { takeFirstLook } from './falsify/first-look.js';
import { searchForFailures } from './falsify/search.js';
import { blocksPreferring, definedAtSources } from './falsify/steered-patterns.js';
import { type Goal, isDecided, openClaims, proveTrivial, refuteOn } from './goal.js';
import { PointSink } from './point-sink.js';
import { solveQuickly } from './solve/quick-solve.js';
import { solveInTurn } from './solve/solve.js';
import type { ProofTask } from './task.js';
import { DEFAULT_TUNING, type Tuning } from './tuning.js';
import { WindowMemo } from './window/window-memo.js';

/** Returns when every point is decided or, short of `task.all`, one has failed. The caller imposes any time limit. */
export async function prove(comparison: Comparison, task: ProofTask, changes: Partial<Tuning> = {}): Promise<void> {
  const { runRounds } = await import('./rounds.js');
  await proveWith(comparison, task, changes, (goal, context) => runRounds(comparison, goal, context));
}

/** Only the first steps of `prove`, whose work is in proportion to the designs. False if they do not end it. */
export async function proveCheaply(comparison: Comparison, task: ProofTask): Promise<boolean> {
  let isEnough = true;
  await proveWith(comparison, task, {}, async () => {
    isEnough = false;
  });
  return isEnough;
}

/** `goOn` is called if the cheap engines leave anything open. */
async function proveWith(
  comparison: Comparison,
  task: ProofTask,
  changes: Partial<Tuning>,
  goOn: (goal: Goal, context: Context) => Promise<void>,
): Promise<void> {
  const sink = new PointSink(comparison, task);
  const tuning = { ...DEFAULT_TUNING, ...changes };
  const context: Context = {
    tuning,
    random: new Random(task.seed),
    solver: task.solver,
    certificate: task.certificate,
    memo: new WindowMemo(),
    credits: { arithmetic: new Credit(tuning), regroup: new Credit(tuning), operands: new Credit(tuning) },
    ticks: 0,
    wordsProved: 0,
    enter(phase) {
      sink.report();
      task.listener.entered(phase);
    },
  };
  if (comparison.golden.gates.length >= tuning.firstLookGates && !task.all) {
    context.enter('simulate');
    if (takeFirstLook(comparison, sink, new Random(task.seed))) return;
  }
  context.enter('encode');
  const miter = buildMiter(comparison, task.certificate);
  const goal: Goal = {
    aig: miter.aig,
    variables: Int32Array.from(comparison.variables.keys()),
    assumption: TRUE,
    claims: miter.claims.map((claim, id) => ({ ...claim, id })),
    patterns: [],
    sink,
  };
  task.certificate?.restate(goal.aig, goal.claims);
  await tryCheapEngines(goal, miter, context);
  if (!isDecided(goal)) await goOn(goal, context);
  sink.report();
}

/** Decides what takes little work, and gathers the patterns that everything later starts from. */
async function tryCheapEngines(goal: Goal, miter: Miter, context: Context): Promise<void> {
  const { tuning, random } = context;
  const { size, inputCount } = goal.aig;
  proveTrivial(goal);
  if (size <= tuning.tinyGraph) solveQuickly(goal, tuning.quickSteps, context);
  if (isDecided(goal)) return;

  context.enter('simulate');
  const blocks = Array.from({ length: tuning.randomBlocks }, (_, index) => randomBlock(inputCount, random, index));
  refuteOn(goal, blocks);
  if (size <= tuning.smallGraph && openClaims(goal).length <= tuning.fewClaims)
    await solveInTurn(goal, tuning.ticksPerEffort * tuning.firstSolveShare, context);
  if (isDecided(goal)) return;

  context.enter('simulate');
  const preferred = definedAtSources(miter.golden);
  const defined = preferred.length > 0 ? blocksPreferring(goal.aig, preferred, context) : [];
  refuteOn(goal, defined);
  goal.patterns.push(...defined, ...blocks);
  // With random numbers of its own, a search that finds nothing leaves no trace, and need not be repeated.
  const own = { ...context, random: new Random(random.word()) };
  if (tuning.firstSearchEffort > 0) await searchForFailures(goal, tuning.firstSearchEffort, own);
}
