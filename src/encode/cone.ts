/** Walks and copies the logic that feeds a set of literals. Nothing here recurses, so depth is no limit. */
import { Aig, FALSE, type GateBuilder, inputLiteral, NO_LITERAL } from './aig.js';

/** 1 for each node that feeds a root. The walk takes in, but does not pass, the nodes that `stops` marks. */
export function markCone(aig: Aig, roots: Iterable<number>, stops?: Uint8Array): Uint8Array {
  const marks = new Uint8Array(aig.size);
  for (const root of roots) marks[root >> 1] = 1;
  const { left, right } = aig;
  for (let node = aig.size - 1; node > aig.inputCount; node--) {
    if (!marks[node] || stops?.[node]) continue;
    marks[left[node] >> 1] = 1;
    marks[right[node] >> 1] = 1;
  }
  return marks;
}

export function sizeOfCone(cone: Uint8Array): number {
  let size = 0;
  for (let node = 0; node < cone.length; node++) size += cone[node];
  return size;
}

/** How many gates of the cone, and roots, read each node. */
export function countFanouts(aig: Aig, roots: Iterable<number>, stops?: Uint8Array): Int32Array {
  const counts = new Int32Array(aig.size);
  for (const root of roots) counts[root >> 1]++;
  for (let node = aig.size - 1; node > aig.inputCount; node--) {
    if (counts[node] === 0 || stops?.[node]) continue;
    counts[aig.left[node] >> 1]++;
    counts[aig.right[node] >> 1]++;
  }
  return counts;
}

/** The gates of a cone that read node `n` are `gates[start[n]]` up to, not including, `gates[start[n + 1]]`. */
export interface FanoutLists {
  readonly start: Int32Array;
  readonly gates: Int32Array;
}

export function listFanouts(aig: Aig, cone: Uint8Array): FanoutLists {
  const { left, right, size, inputCount } = aig;
  const start = new Int32Array(size + 2);
  for (let node = inputCount + 1; node < size; node++) {
    start[(left[node] >> 1) + 2] += cone[node];
    start[(right[node] >> 1) + 2] += cone[node];
  }
  for (let node = 0; node < size; node++) start[node + 2] += start[node + 1];
  const gates = new Int32Array(start[size + 1]);
  for (let node = inputCount + 1; node < size; node++) {
    if (!cone[node]) continue;
    gates[start[(left[node] >> 1) + 1]++] = node;
    gates[start[(right[node] >> 1) + 1]++] = node;
  }
  return { start, gates };
}

/** How many leaves each node would have as a tree: a cheap guess at how hard it is to reason about. */
export function treeSizes(aig: Aig): Float32Array {
  const sizes = new Float32Array(aig.size).fill(1);
  for (let node = aig.inputCount + 1; node < aig.size; node++) {
    sizes[node] = Math.min(sizes[aig.left[node] >> 1] + sizes[aig.right[node] >> 1], 1e38);
  }
  return sizes;
}

/** For each node of one graph, its literal in another, or NO_LITERAL. */
export type Image = Int32Array;

export function imageOf(image: Image, literal: number): number {
  return image[literal >> 1] ^ (literal & 1);
}

/** An image that maps the constant and the inputs to themselves. */
export function inputImage(aig: Aig): Image {
  const image = new Int32Array(aig.size).fill(NO_LITERAL);
  for (let node = 0; node <= aig.inputCount; node++) image[node] = 2 * node;
  return image;
}

export function copyGate(aig: Aig, node: number, image: Image, builder: GateBuilder): number {
  const a = imageOf(image, aig.left[node]);
  const b = imageOf(image, aig.right[node]);
  return aig.isXor(node) ? builder.xor(a, b) : builder.and(a, b);
}

/** Builds each gate of the cone that has no image yet, and records it there. */
export function copyCone(aig: Aig, cone: Uint8Array, image: Image, builder: GateBuilder): void {
  for (let node = aig.inputCount + 1; node < cone.length; node++) {
    if (cone[node] && image[node] === NO_LITERAL) image[node] = copyGate(aig, node, image, builder);
  }
}

export interface ExtractedCone {
  readonly aig: Aig;
  readonly image: Image;
  /** For each input of the new graph, the node of the old one that it stands for. */
  readonly leaves: Int32Array;
}

/** The roots' cone as a graph of its own. Nodes that `cut` marks become inputs. */
export function extractCone(source: Aig, roots: Iterable<number>, cut?: Uint8Array): ExtractedCone {
  const cone = markCone(source, roots, cut);
  const image = new Int32Array(source.size).fill(NO_LITERAL);
  image[0] = FALSE;
  const leaves: number[] = [];
  let gates = 0;
  for (let node = 1; node < source.size; node++) {
    if (!cone[node]) continue;
    if (source.isGate(node) && !cut?.[node]) gates++;
    else image[node] = inputLiteral(leaves.push(node) - 1);
  }
  const aig = new Aig(leaves.length, gates);
  copyCone(source, cone, image, aig);
  return { aig, image, leaves: Int32Array.from(leaves) };
}

/** By node, the size of its logic outside the cone, as a tree. */
export function sizesBeyond(aig: Aig, cone: Uint8Array): Float32Array {
  const sizes = new Float32Array(aig.size);
  for (let node = aig.inputCount + 1; node < aig.size; node++) {
    if (!cone[node]) sizes[node] = 1 + sizes[aig.left[node] >> 1] + sizes[aig.right[node] >> 1];
  }
  return sizes;
}
