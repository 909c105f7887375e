/** Groups the logic between summands into blocks, each of which should add up: weighted inputs = weighted outputs. */
import type { Aig } from '../../encode/aig.js';
import { markCone } from '../../encode/cone.js';
import { Partition } from '../partition.js';
import type { Summands, Term } from './summands.js';

export interface Block {
  readonly inputs: Term[];
  readonly outputs: Term[];
  /** In ascending order: the outputs' gates, and those between them and the inputs. */
  readonly gates: number[];
}

/** Logic that no summand feeds, such as that of the partial products, is in no block. */
export function findBlocks(aig: Aig, bits: readonly number[], summands: Summands): Block[] {
  const { marks } = summands;
  const cone = markCone(aig, bits);
  // Item `2 * node` is a gate. A summand's readers meet at `2 * node + 1` instead, which keeps blocks apart.
  const partition = new Partition(2 * aig.size);
  const readAt = (node: number): number => 2 * node + marks[node];
  const isFed = new Uint8Array(aig.size);
  for (let node = aig.inputCount + 1; node < aig.size; node++) {
    if (!cone[node]) continue;
    for (const fanin of [aig.left[node] >> 1, aig.right[node] >> 1]) {
      if (!marks[fanin] && !isFed[fanin]) continue;
      isFed[node] = 1;
      partition.join(2 * node, readAt(fanin));
    }
  }

  const blocks = new Map<number, Block>();
  const blockAt = (item: number): Block => {
    const root = partition.find(item);
    const block = blocks.get(root) ?? { inputs: [], outputs: [], gates: [] };
    blocks.set(root, block);
    return block;
  };
  for (let node = 1; node < aig.size; node++) {
    if (isFed[node]) blockAt(2 * node).gates.push(node);
    if (!marks[node] || partition.find(2 * node) === partition.find(2 * node + 1)) continue;
    blockAt(2 * node + 1).inputs.push(summands.termAt(node));
    if (isFed[node]) blockAt(2 * node).outputs.push(summands.termAt(node));
  }
  bits.forEach((literal, column) => {
    if (marks[literal >> 1] || isFed[literal >> 1]) blockAt(readAt(literal >> 1)).outputs.push({ literal, column });
  });
  return [...blocks.values()];
}

/**
 * The block without the inputs that are computed from signals which also enter it from the side, such as a carry out
 * of the low end that some sum bits read and others work out afresh. Those then enter from the side as well.
 */
export function withoutEntangledInputs(aig: Aig, block: Block): Block {
  const own = new Set([...block.gates, ...block.inputs.map(({ literal }) => literal >> 1)]);
  const isEntangled = new Uint8Array(aig.size);
  for (const gate of block.gates) {
    for (const fanin of [aig.left[gate] >> 1, aig.right[gate] >> 1]) isEntangled[fanin] = Number(!own.has(fanin));
  }
  for (let node = aig.inputCount + 1; node < aig.size; node++) {
    isEntangled[node] |= isEntangled[aig.left[node] >> 1] | isEntangled[aig.right[node] >> 1];
  }
  const lowest = Math.min(...block.inputs.map(({ column }) => column));
  const inputs = block.inputs.filter(({ literal, column }) => column > lowest + 1 || !isEntangled[literal >> 1]);
  return { ...block, inputs };
}
