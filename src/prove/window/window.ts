/**
 * The logic in which two sides differ, cut loose from what they share.
 *
 * The cut's nodes become free inputs, which allows every pattern that the real logic can make, and more. So what holds
 * in a window holds in the goal, while a failure there counts only once the solver has justified it from the real
 * inputs.
 *
 * These are the cut points of Kuehlmann and Krohm (Equivalence Checking Using Cuts and Heaps, DAC 1997). Here the cut
 * is a minimum one, and simulation finds most false negatives before any proof is tried, upon which the cut is lowered.
 */
import { scribeOf } from '../../certify/scribe.js';
import { type Aig, inputLiteral, TRUE } from '../../encode/aig.js';
import { countFanouts, extractCone, markCone, sizeOfCone } from '../../encode/cone.js';
import { CircuitSolver, type Cube } from '../../sat/circuit/circuit-solver.js';
import { randomBlock, uniformBlock } from '../../sim/patterns.js';
import { Simulator } from '../../sim/simulator.js';
import type { Context } from '../context.js';
import {
  type Goal,
  isDecided,
  mapClaim,
  type NumberedClaim,
  RecordingSink,
  refuteAround,
  rootsOf,
  sideCones,
} from '../goal.js';
import { lowestMinimumCut } from './min-cut.js';
import type { Window, WindowResult } from './window-types.js';

/** The shared nodes and inputs that logic of only one side reads. */
function sharedFrontier(aig: Aig, claims: readonly NumberedClaim[]): number[] {
  const [inLeft, inRight] = sideCones(aig, claims);
  const stops = inLeft.map((mark, node) => (aig.isGate(node) ? mark & inRight[node] : 1));
  const reached = markCone(
    aig,
    claims.flatMap(({ left, right }) => [left, right]),
    stops,
  );
  const frontier: number[] = [];
  for (let node = 1; node < aig.size; node++) if (reached[node] && stops[node]) frontier.push(node);
  return frontier;
}

/** Without a cut, the window goes down to the inputs. */
export function windowAbove(aig: Aig, claims: readonly NumberedClaim[], cut?: Uint8Array): Window {
  const unconditional = claims.map((claim) => ({ ...claim, care: TRUE }));
  const { aig: cone, image, leaves } = extractCone(aig, rootsOf(unconditional), cut);
  scribeOf(aig)?.copyTo(cone, image, leaves).nodes();
  return { aig: cone, leaves, claims: unconditional.map((claim) => mapClaim(claim, image)) };
}

/** The ids of the claims whose sides agree on some random patterns. */
export function plausibleIds(aig: Aig, claims: readonly NumberedClaim[], context: Context): Set<number> {
  const simulator = new Simulator(aig, context.tuning.plausibilityBlocks);
  for (let block = 0; block < simulator.blocks; block++)
    simulator.setBlock(block, uniformBlock(aig.inputCount, context.random));
  simulator.run();
  const plausible = claims.filter(({ left, right }) => simulator.firstDifference(left, right, TRUE, TRUE) < 0);
  simulator.dispose();
  return new Set(plausible.map(({ id }) => id));
}

/** The nodes `levels` gates below the given ones, or the inputs where those come first. */
function below(aig: Aig, nodes: readonly number[], levels: number): number[] {
  let layer = nodes;
  for (let level = 0; level < levels; level++) {
    const fanins = layer.flatMap((node) => (aig.isGate(node) ? [aig.left[node] >> 1, aig.right[node] >> 1] : node));
    layer = [...new Set(fanins)];
  }
  return [...layer];
}

/** Moves a cut up over each gate that is the only fanout of two of its nodes, which loses no relation between them. */
function raised(aig: Aig, claims: readonly NumberedClaim[], cut: Uint8Array): Uint8Array {
  const fanouts = countFanouts(
    aig,
    claims.flatMap(({ left, right }) => [left, right]),
    cut,
  );
  const higher = cut.slice();
  const isPrivate = (literal: number): boolean => higher[literal >> 1] === 1 && fanouts[literal >> 1] === 1;
  for (let node = aig.inputCount + 1; node < aig.size; node++) {
    if (fanouts[node] > 0 && isPrivate(aig.left[node]) && isPrivate(aig.right[node])) higher[node] = 1;
  }
  return higher;
}

/**
 * Moves a cut down past those of its nodes that others feed, unless that makes it more than `growth` times as wide. Such
 * a node is related to them, and a side may rely on that in a case too rare for simulation, as at the end of a long carry.
 */
function untangled(aig: Aig, cut: Uint8Array, growth: number): Uint8Array {
  const isFed = new Uint8Array(aig.size);
  const tangled: number[] = [];
  for (let node = aig.inputCount + 1; node < aig.size; node++) {
    const [a, b] = [aig.left[node] >> 1, aig.right[node] >> 1];
    isFed[node] = isFed[a] | cut[a] | isFed[b] | cut[b];
    if (isFed[node] && cut[node]) tangled.push(2 * node);
  }
  const stops = isFed.map((mark) => mark ^ 1);
  const lower = markCone(aig, tangled, stops).map((mark, node) => (mark | cut[node]) & stops[node]);
  return sizeOfCone(lower) <= growth * sizeOfCone(cut) ? lower : cut;
}

/**
 * A window for the claims that look true even with their conditions ignored, on the narrowest cut of the shared logic.
 * One side may rely on values that the cut's nodes never take together, so if claims fail there, lower cuts are tried.
 */
export function openWindow(aig: Aig, all: readonly NumberedClaim[], context: Context): Window | undefined {
  const unconditional = all.length > 0 ? plausibleIds(aig, all, context) : new Set();
  const claims = all.filter(({ id }) => unconditional.has(id));
  if (claims.length === 0) return undefined;
  let tops = sharedFrontier(aig, claims);
  let best: { cut?: Uint8Array; claims: NumberedClaim[] } = { claims: [] };
  for (let attempt = 0; attempt < context.tuning.windowCuts; attempt++) {
    context.ticks += context.tuning.cutTicksPerNode * aig.size;
    const lowest = lowestMinimumCut(aig, tops);
    const cut = attempt === 0 ? lowest : raised(aig, claims, untangled(aig, lowest, context.tuning.untangledGrowth));
    const window = windowAbove(aig, claims, cut);
    const plausible = plausibleIds(window.aig, window.claims, context);
    if (plausible.size === claims.length) return window;
    // A wider window makes everything in it harder, so it must win more than the odd claim.
    if (plausible.size > context.tuning.lowerCutGain * best.claims.length)
      best = { cut, claims: claims.filter(({ id }) => plausible.has(id)) };
    tops = below(
      aig,
      Array.from(lowest.keys()).filter((node) => lowest[node]),
      2 ** attempt,
    );
  }
  return best.claims.length > 0 ? windowAbove(aig, best.claims, best.cut) : undefined;
}

/**
 * Values for the inputs of `aig`, from which the window was cut, that give its leaves the cube's, if some are found.
 */
export function justify(
  aig: Aig,
  { leaves }: Window,
  cube: Cube,
  context: Context,
  conditions: { required: readonly number[]; preferred: readonly number[] } = { required: [], preferred: [] },
): Cube[] {
  const solver = new CircuitSolver(aig, context.random, context.tuning);
  const lifted = cube.map((literal) => 2 * leaves[(literal >> 1) - 1] + (literal & 1));
  const answer = solver.solve([...conditions.required, ...lifted], context.tuning.stepsPerCube, conditions.preferred);
  context.ticks += solver.steps * context.tuning.ticksPerAssignment + context.tuning.justifyTicksPerNode * aig.size;
  return answer === 'satisfiable' ? [solver.cube()] : [];
}

/** The window as a goal in its own right. Its counterexamples may be spurious. */
export function goalOfWindow(
  { aig, claims }: Window,
  onFailure: (cube: Cube) => void,
  context: Context,
): Goal & { readonly sink: RecordingSink } {
  return {
    aig,
    variables: new Int32Array(aig.inputCount).map((_, input) => input),
    assumption: TRUE,
    claims,
    patterns: Array.from({ length: context.tuning.windowGoalBlocks }, (_, index) =>
      randomBlock(aig.inputCount, context.random, index),
    ),
    sink: new RecordingSink((_, { variables, values }) => {
      onFailure(Array.from(variables, (input, at) => inputLiteral(input) + 1 - values[at]));
    }),
  };
}

/** Passes a window's proofs to the goal's sink, and tries to justify its failing cubes from the goal's inputs. */
export function applyResult(
  goal: Goal,
  window: Window,
  { proved, failingCubes }: WindowResult,
  context: Context,
): void {
  for (const id of proved) goal.sink.prove(id);
  const conditions = { required: [goal.assumption], preferred: [...new Set(goal.claims.map(({ care }) => care))] };
  for (const failing of failingCubes.slice(0, context.tuning.justifiedCubes)) {
    if (isDecided(goal)) return;
    for (const cube of justify(goal.aig, window, failing, context, conditions))
      refuteAround(goal, cube, context.random);
  }
}

/** The cube that gives each input its value. */
export function cubeOf(values: ArrayLike<number>): number[] {
  return Array.from(values, (value, input) => inputLiteral(input) + 1 - value);
}

/** Has the certificate, if there is one, confirm the claims with these ids. */
export function confirmProved({ aig, claims }: Pick<Window, 'aig' | 'claims'>, proved: readonly number[]): void {
  scribeOf(aig)?.confirm({ claims: claims.filter(({ id }) => proved.includes(id)) });
}
