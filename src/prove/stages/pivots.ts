/** Divides deep logic into stages, each of which begins with a signal that much of it reads. This only proposes. */
import { type Aig, grown } from '../../encode/aig.js';
import { countFanouts, sizesBeyond } from '../../encode/cone.js';

export class Pivots {
  /** The nodes with many fanouts on the longest path to the roots, such as a divider's quotient bits, from the first. */
  readonly nodes: number[] = [];
  private stages: Int32Array = new Int32Array(0);
  private stagedNodes: number;

  constructor(
    private readonly aig: Aig,
    roots: readonly number[],
    leastFanouts: number,
  ) {
    const fanouts = countFanouts(aig, roots);
    const levels = new Int32Array(aig.size);
    for (let node = aig.inputCount + 1; node < aig.size; node++) {
      levels[node] = 1 + Math.max(levels[aig.left[node] >> 1], levels[aig.right[node] >> 1]);
    }
    const deeper = (a: number, b: number): number => (levels[a >> 1] >= levels[b >> 1] ? a : b);
    for (
      let node = roots.reduce(deeper, 0) >> 1;
      aig.isGate(node);
      node = deeper(aig.left[node], aig.right[node]) >> 1
    ) {
      if (fanouts[node] >= leastFanouts) this.nodes.push(node);
    }
    this.nodes.reverse();
    this.stagedNodes = aig.inputCount + 1;
  }

  /** By node, its size as a tree that ends at pivots and inputs. */
  treeSizes(): Float32Array {
    const { aig, nodes } = this;
    const isPivot = new Uint8Array(aig.size);
    for (const node of nodes) isPivot[node] = 1;
    return sizesBeyond(aig, isPivot);
  }

  /** By node, how many of the pivots feed it or are it. The graph may have grown. */
  stagesOfNodes(): Int32Array {
    const { aig, nodes } = this;
    this.stages = grown(this.stages, aig.size);
    for (const { stages } = this; this.stagedNodes < aig.size; this.stagedNodes++) {
      const node = this.stagedNodes;
      const below = Math.max(stages[aig.left[node] >> 1], stages[aig.right[node] >> 1]);
      stages[node] = below + Number(nodes[below] === node);
    }
    return this.stages;
  }
}
