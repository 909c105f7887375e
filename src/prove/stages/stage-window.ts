/** The logic above a cut, as decision diagrams under the range of that cut. */
import { type Aig, TRUE } from '../../encode/aig.js';
import { copyGate, type ExtractedCone, extractCone, imageOf, inputImage } from '../../encode/cone.js';
import type { Bdd } from '../window/bdd.js';
import { depthFirstInputs } from '../window/diagrams.js';
import { Range } from './range.js';

/** Diagrams of a window in which some gates are variables too. */
interface Relation {
  readonly order: readonly number[];
  /** The leaves are in their range, and each of those variables equals its gate. */
  readonly holds: number;
  edgeOf(literal: number): number;
}

/** The leaves are numbered in the direction of the carries, so that each gate of a ripple adds only a few vertices. */
export class StageWindow {
  /** From the bottom of a diagram up. */
  readonly leaves: number[];
  private readonly cone: ExtractedCone;
  private readonly inputs: number[];

  /** The first root decides the order, so it should be one that reads a whole stage from one end to the other. */
  constructor(
    aig: Aig,
    isLeaf: Uint8Array,
    private readonly range: Range,
    roots: readonly number[],
  ) {
    const all = [...roots, ...range.nodes.map((node) => 2 * node)];
    this.cone = extractCone(aig, all, isLeaf);
    const nodeOf = (literal: number): number => imageOf(this.cone.image, literal) >> 1;
    const [first, every] = [all.slice(0, 1), all].map((own) => depthFirstInputs(this.cone.aig, own.map(nodeOf)));
    const ranged = range.nodes.map((node) => nodeOf(2 * node));
    this.inputs = [
      ...new Set([...interleaved(first, ranged), ...every, ...this.cone.leaves.map((_, input) => input + 1)]),
    ];
    this.leaves = this.inputs.map((input) => this.cone.leaves[input - 1]);
  }

  /** Where, within the range, the two literals differ. */
  difference(bdd: Bdd, left: number, right: number): number {
    const { holds, edgeOf } = this.relate(bdd, []);
    return bdd.and(holds, bdd.xor(edgeOf(left), edgeOf(right)));
  }

  /** The range of those leaves and gates of the window that are in the cut, and the order that it was found in. */
  image(bdd: Bdd, cut: ReadonlySet<number>, pivot: number): { range: Range; order: readonly number[] } {
    const { order, holds } = this.relate(bdd, [...cut], pivot);
    const edge = bdd.exists(holds, (variable) => !cut.has(order[variable]));
    return { range: Range.of(bdd, edge, (variable) => order[variable]), order };
  }

  private relate(bdd: Bdd, nodes: readonly number[], pivot = 0): Relation {
    const { aig, image } = this.cone;
    const order = this.orderWith(
      nodes.filter((node) => aig.isGate(image[node] >> 1)),
      pivot,
    );
    const variables = new Map(order.map((node, index) => [image[node] >> 1, bdd.variable(index) ^ (image[node] & 1)]));
    const edges = inputImage(aig);
    const definitions = order.map(() => TRUE);
    for (let node = 1; node < aig.size; node++) {
      const variable = variables.get(node);
      const value = aig.isGate(node) ? copyGate(aig, node, edges, bdd) : (variable as number);
      edges[node] = variable ?? value;
      if (variable !== undefined) definitions[bdd.topVariable(variable)] = bdd.xor(variable, value) ^ 1;
    }
    const edgeOf = (literal: number): number => imageOf(edges, imageOf(image, literal));
    this.range.reorder(order);
    const allowed = this.range.build(bdd, (node) => edgeOf(2 * node));
    return { order, edgeOf, holds: bdd.and(allowed, conjunction(bdd, definitions)) };
  }

  /** Each gate goes just above the nearest leaf that it reads past the others, which in an adder is its own column. */
  private orderWith(gates: readonly number[], pivot: number): number[] {
    const { aig, image } = this.cone;
    const isLeaf = new Set(this.leaves);
    const distinct = new Map(gates.filter((gate) => !isLeaf.has(gate)).map((gate) => [image[gate] >> 1, gate]));
    const places = new Int32Array(aig.size);
    for (const [place, input] of this.inputs.entries()) places[input] = place;
    const distances = new Float32Array(aig.size);
    const distanceOf = (node: number): number => (distinct.has(node) ? aig.size : distances[node]);
    for (let node = aig.inputCount + 1; node < aig.size; node++) {
      const [a, b] = [aig.left[node] >> 1, aig.right[node] >> 1];
      const nearer = (distanceOf(a) - distanceOf(b) || places[b] - places[a]) < 0 ? a : b;
      places[node] = places[nearer];
      distances[node] = distanceOf(nearer) + 1;
    }
    // It stands for the whole stage, and in a square root is the lowest bit of the next.
    if (image[pivot] > TRUE) places[image[pivot] >> 1] = -1;
    return [...this.leaves, ...distinct.values()].sort((a, b) => places[image[a] >> 1] - places[image[b] >> 1]);
  }
}

/** The first list, and each other item of the second just after the one that it follows there. */
function interleaved(first: readonly number[], second: readonly number[]): number[] {
  const merged = [...first];
  let place = 0;
  for (const item of second) {
    if (!merged.includes(item)) merged.splice(place, 0, item);
    place = merged.indexOf(item) + 1;
  }
  return merged;
}

/** Neighbours first, which keeps most of the operands small. */
function conjunction(bdd: Bdd, edges: readonly number[]): number {
  if (edges.length < 2) return edges[0] ?? TRUE;
  const half = edges.length >> 1;
  return bdd.and(conjunction(bdd, edges.slice(0, half)), conjunction(bdd, edges.slice(half)));
}
