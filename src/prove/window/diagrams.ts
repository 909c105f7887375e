/**
 * Builds a decision diagram for each side of a window's claims. Sound because diagrams are canonical, so equal edges
 * are equal functions. It pays on adders, comparators, multiplexers and parity with no internal signals in common, and
 * gives up quickly elsewhere.
 *
 * It follows Kuehlmann and Krohm (Equivalence Checking Using Cuts and Heaps, DAC 1997) in building diagrams over a cut.
 * They sweep with them; here they see only what SAT sweeping leaves, under one fixed order of variables.
 */

import { scribeOf } from '../../certify/scribe.js';
import { type Aig, FALSE, NO_LITERAL } from '../../encode/aig.js';
import { copyGate, type Image, imageOf, treeSizes } from '../../encode/cone.js';
import type { Cube } from '../../sat/circuit/circuit-solver.js';
import type { Context } from '../context.js';
import { easiestFirst } from '../goal.js';
import { Bdd, MAX_BDD_VARIABLES } from './bdd.js';
import type { Window, WindowResult } from './window-types.js';

export class Diagrams {
  readonly bdd = new Bdd();
  /** The input node of each variable, from the highest down. */
  readonly inputs: number[] = [];
  private readonly edges: Image;
  private readonly sizes: Float32Array;

  constructor(readonly aig: Aig) {
    this.edges = new Int32Array(aig.size).fill(NO_LITERAL);
    this.edges[0] = FALSE;
    this.sizes = treeSizes(aig);
  }

  variables(): number[] {
    return this.inputs.map((_, index) => MAX_BDD_VARIABLES - 1 - index);
  }

  inputOf(variable: number): number {
    return this.inputs[MAX_BDD_VARIABLES - 1 - variable];
  }

  /** Values of some inputs that make the edge true. */
  cubeOf(edge: number): Cube {
    return this.bdd.cube(edge).map((literal) => 2 * this.inputOf(literal >> 1) + (literal & 1));
  }

  /**
   * Inputs are ordered as a search meets them that takes the larger fan-in first, which keeps related ones together.
   */
  edgeOf(literal: number): number {
    const { aig, edges, sizes, bdd } = this;
    if (literal >> 1 >= edges.length) throw new Error('a diagram was asked for a node that its graph gained later');
    const stack = [literal >> 1];
    while (stack.length > 0) {
      const node = stack[stack.length - 1];
      const [a, b] = [aig.left[node] >> 1, aig.right[node] >> 1];
      const [larger, smaller] = sizes[a] >= sizes[b] ? [a, b] : [b, a];
      if (edges[node] !== NO_LITERAL) stack.pop();
      else if (!aig.isGate(node)) edges[node] = bdd.variable(MAX_BDD_VARIABLES - this.inputs.push(node));
      else if (edges[larger] === NO_LITERAL) stack.push(larger);
      else if (edges[smaller] === NO_LITERAL) stack.push(smaller);
      else edges[node] = copyGate(aig, node, edges, bdd);
    }
    return imageOf(edges, literal);
  }
}

/** The inputs in the order that `Diagrams` would give them, were it asked for these nodes in turn. */
export function depthFirstInputs(aig: Aig, nodes: readonly number[]): number[] {
  const sizes = treeSizes(aig);
  const isSeen = new Uint8Array(aig.size);
  const inputs: number[] = [];
  const stack = nodes.toReversed();
  for (let node = stack.pop(); node !== undefined; node = stack.pop()) {
    if (isSeen[node] || node === 0) continue;
    isSeen[node] = 1;
    const [a, b] = [aig.left[node] >> 1, aig.right[node] >> 1];
    if (aig.isGate(node)) stack.push(...(sizes[a] >= sizes[b] ? [b, a] : [a, b]));
    else inputs.push(node);
  }
  return inputs;
}

export function proveByDiagrams(window: Window, ticks: number, context: Context): WindowResult {
  context.enter('diagrams');
  const result: WindowResult = { proved: [], failingCubes: [] };
  const { ticksPerBddStep, minBddSteps, maxBddSteps, bddBackOff, bddChargedShare } = context.tuning;
  const diagrams = new Diagrams(window.aig);
  const { bdd } = diagrams;
  let steps = ticks / ticksPerBddStep;
  for (const { id, left, right } of easiestFirst(window.aig, window.claims)) {
    if (steps < minBddSteps || bdd.steps > maxBddSteps) break;
    const before = bdd.steps;
    const difference = bdd.within(Math.min(steps, maxBddSteps), () =>
      bdd.xor(diagrams.edgeOf(left), diagrams.edgeOf(right)),
    );
    if (difference === FALSE) result.proved.push(id);
    else if (difference !== undefined) result.failingCubes.push(diagrams.cubeOf(difference));
    // Cheap proofs go on for as long as they come. Dear ones, and failures, mean that the diagrams are blowing up.
    steps = difference === undefined ? steps / bddBackOff : steps - bddChargedShare * (bdd.steps - before);
  }
  context.ticks += bdd.steps * ticksPerBddStep;
  scribeOf(window.aig)?.byDiagram(
    window.claims.filter(({ id }) => result.proved.includes(id)),
    diagrams.inputs,
  );
  return result;
}
