/**
 * What each node of a growing graph does on the patterns so far, and which nodes therefore may be equal.
 *
 * Whole blocks are simulated in SIMD and hashed. Counterexamples gather in one more block, the pending one, which
 * is evaluated only for the nodes that someone asks about, until it is full and joins the others.
 */
import { type Aig, grown, NO_LITERAL, TRUE } from '../../encode/aig.js';
import type { Cube } from '../../sat/circuit/circuit-solver.js';
import { writeCube } from '../../sim/patterns.js';
import {
  BYTES_PER_BLOCK,
  LANES_PER_BLOCK,
  type PatternBlock,
  Simulator,
  WORDS_PER_BLOCK,
} from '../../sim/simulator.js';
import type { Context } from '../context.js';

const END = -1;
const TABLE_GROWTH = 4;
/** Room for blocks to come, so that few flushes need a new simulator. */
const ROOM = { factor: 1.5, blocks: 4 };

export class Signatures {
  simulator: Simulator;

  private flushes = 0;
  private readonly maxBlocks: number;
  private pending: PatternBlock;
  private pendingCount = 0;
  private ticksAtFlush: number;
  /** A node's pending block is current when its stamp is the epoch. */
  private stamps: Int32Array = new Int32Array(0);
  private epoch = 1;
  private readonly stack: number[] = [];

  /** Nodes offered as candidates, oldest first, and their chains by hash, newest first. */
  private readonly members: number[] = [];
  private hashes: Int32Array = new Int32Array(0);
  private lastHashed = END;
  private lastHash = 0;
  private nextInChain: Int32Array = new Int32Array(0);
  private chains = new Int32Array(1 << 10).fill(END);

  /** `patterns` must not be empty, and gains the counterexamples. */
  constructor(
    private readonly aig: Aig,
    private readonly patterns: PatternBlock[],
    private readonly expectedNodes: number,
    private readonly context: Context,
  ) {
    const { maxBlocks, simulationBytes } = context.tuning;
    const affordable = Math.floor(simulationBytes / BYTES_PER_BLOCK / expectedNodes);
    this.maxBlocks = Math.max(2, Math.min(maxBlocks, affordable));
    if (patterns.length > this.maxBlocks) patterns.splice(this.maxBlocks >> 1, patterns.length - this.maxBlocks);
    this.simulator = this.simulateAll();
    this.pending = this.startPending();
    this.ticksAtFlush = context.ticks;
  }

  /** The number of whole blocks. */
  get blocks(): number {
    return this.patterns.length;
  }

  /** The number of leading blocks that no flush will replace. */
  get stableBlocks(): number {
    return Math.min(this.blocks, this.maxBlocks - (this.maxBlocks >> 1));
  }

  /** Takes in the nodes that the graph has gained. */
  update(): void {
    this.simulator.extend(this.blocks);
    this.stamps = grown(this.stamps, this.aig.size);
  }

  offer(node: number): void {
    this.hashes = grown(this.hashes, node + 1);
    this.nextInChain = grown(this.nextInChain, node + 1);
    this.hashes[node] = this.wholeHash(node);
    this.members.push(node);
    if (2 * this.members.length > this.chains.length) this.relink(TABLE_GROWTH * this.chains.length);
    else this.link(node);
  }

  /** An offered literal that no pattern tells from the node: a constant if one fits, else the oldest within reach. */
  candidateFor(node: number, rejected: readonly number[], isFirstTry: boolean): number {
    const hash = this.wholeHash(node);
    const alike: number[] = [];
    let scans = this.context.tuning.classScan;
    for (let member = this.chains[this.slot(hash)]; member > 0 && scans-- > 0; member = this.nextInChain[member]) {
      if (this.hashes[member] === hash) alike.push(member);
    }
    if (hash === this.hashes[0]) alike.push(0);
    // A lone candidate that varies is nearly always right, and the pending block is dear to bring up to date.
    else if (alike.length === 1 && isFirstTry) return 2 * alike[0] + (this.phase(node) ^ this.phase(alike[0]));
    for (let member = alike.pop(); member !== undefined; member = alike.pop()) {
      const candidate = 2 * member + (this.phase(node) ^ this.phase(member));
      if (!rejected.includes(candidate) && this.agree(2 * node, candidate, TRUE)) return candidate;
    }
    return NO_LITERAL;
  }

  /** Are the literals equal on every pattern, pending ones too, on which `care` is true? */
  agree(a: number, b: number, care: number): boolean {
    const { simulator, blocks } = this;
    if (simulator.firstDifference(a, b, care, TRUE, blocks) >= 0) return false;
    if (this.pendingCount === 0) return true;
    this.refresh(a >> 1);
    this.refresh(b >> 1);
    for (let index = WORDS_PER_BLOCK * blocks; index < WORDS_PER_BLOCK * (blocks + 1); index++) {
      const differing = simulator.word(a, index) ^ simulator.word(b, index);
      if (differing === 0) continue;
      this.refresh(care >> 1);
      if (differing & simulator.word(care, index)) return false;
    }
    return true;
  }

  addCounterexample(cube: Cube): void {
    const lanes = this.context.tuning.lanesPerCounterexample;
    const first = (this.pendingCount++ * lanes) % LANES_PER_BLOCK;
    writeCube(this.pending, cube, first >> 5, (2 ** lanes - 1) << (first & 31));
    this.epoch++;
    // A flush visits the whole graph. Until the solver has cost as much, new cubes are laid over the old ones.
    const isWorthwhile =
      this.context.ticks - this.ticksAtFlush > this.context.tuning.ticksPerNodeBetweenFlushes * this.aig.size;
    if (this.pendingCount * lanes >= LANES_PER_BLOCK && isWorthwhile) this.flush();
  }

  /** Makes the pending block a whole one. At the limit it replaces one of the later half. */
  flush(): void {
    if (this.pendingCount === 0) return;
    this.update();
    const isFull = this.blocks >= this.maxBlocks;
    const block = isFull ? this.blocks - 1 - (this.flushes % (this.blocks >> 1)) : this.blocks;
    if (isFull) for (const node of this.members) this.hashes[node] -= this.hash(node, block, block + 1);
    this.patterns[block] = this.pending;
    if (this.blocks < this.simulator.blocks) {
      this.simulator.setBlock(block, this.pending);
      this.simulator.run(block, block + 1);
    } else {
      this.simulator.dispose();
      this.simulator = this.simulateAll();
    }
    for (const node of this.members) this.hashes[node] += this.hash(node, block, block + 1);
    this.relink(this.chains.length);
    this.lastHashed = END;
    this.flushes++;
    this.pending = this.startPending();
    this.context.ticks += this.context.tuning.flushTicksPerNode * this.aig.size;
    this.ticksAtFlush = this.context.ticks;
  }

  dispose(): void {
    this.simulator.dispose();
  }

  private simulateAll(): Simulator {
    const room = Math.min(this.maxBlocks, Math.ceil(ROOM.factor * this.blocks) + ROOM.blocks);
    const simulator = new Simulator(this.aig, room + 1, this.expectedNodes);
    for (const [block, patterns] of this.patterns.entries()) simulator.setBlock(block, patterns);
    simulator.run(0, this.blocks);
    return simulator;
  }

  /** Cubes are laid over known patterns, so that lanes which no cube reaches still satisfy any assumption. */
  private startPending(): PatternBlock {
    this.pendingCount = 0;
    this.epoch++;
    return this.patterns[this.context.random.below(this.blocks)].slice();
  }

  /** Brings the pending block of a node, and of what feeds it, up to date. */
  private refresh(root: number): void {
    const { aig, stamps, stack, epoch } = this;
    stamps[0] = epoch;
    if (stamps[root] === epoch) return;
    stack.push(root);
    let evaluated = 0;
    while (stack.length > 0) {
      const node = stack[stack.length - 1];
      // An input's fan-ins read as the constant, which is current.
      if (stamps[aig.left[node] >> 1] !== epoch) stack.push(aig.left[node] >> 1);
      else if (stamps[aig.right[node] >> 1] !== epoch) stack.push(aig.right[node] >> 1);
      else {
        this.evaluatePending(node);
        stamps[node] = epoch;
        stack.pop();
        evaluated++;
      }
    }
    this.context.ticks += evaluated * this.context.tuning.ticksPerPendingNode;
  }

  private evaluatePending(node: number): void {
    const { aig, simulator, pending } = this;
    const { words } = simulator;
    const offset = WORDS_PER_BLOCK * this.blocks;
    const at = simulator.rowOf(node) + offset;
    if (!aig.isGate(node)) {
      const from = WORDS_PER_BLOCK * (node - 1);
      for (let index = 0; index < WORDS_PER_BLOCK; index++) words[at + index] = pending[from + index];
      return;
    }
    const left = aig.left[node];
    const right = aig.right[node];
    const leftAt = simulator.rowOf(left >> 1) + offset;
    const rightAt = simulator.rowOf(right >> 1) + offset;
    for (let index = 0; index < WORDS_PER_BLOCK; index++) {
      const a = words[leftAt + index] ^ -(left & 1);
      const b = words[rightAt + index] ^ -(right & 1);
      words[at + index] = left > right ? a ^ b : a & b;
    }
  }

  private phase(node: number): number {
    return this.simulator.word(2 * node, 0) & 1;
  }

  /** A node is mostly looked up and then offered, so the last hash is kept. */
  private wholeHash(node: number): number {
    if (node !== this.lastHashed) this.lastHash = this.hash(node, 0, this.blocks);
    this.lastHashed = node;
    return this.lastHash;
  }

  /** The same for a node and its complement, and a sum over blocks, so that one block can be swapped out. */
  private hash(node: number, fromBlock: number, toBlock: number): number {
    const { words } = this.simulator;
    const row = this.simulator.rowOf(node);
    const complement = -(words[row] & 1);
    let sum = 0;
    for (let index = WORDS_PER_BLOCK * fromBlock; index < WORDS_PER_BLOCK * toBlock; index++) {
      const word = words[row + index] ^ complement;
      const mixed = Math.imul(word ^ (word >>> 15), Math.imul(2 * index + 1, 0x9e3779b1));
      sum = (sum + (mixed ^ (mixed >>> 13))) | 0;
    }
    return sum;
  }

  private slot(hash: number): number {
    return (hash ^ (hash >>> 16)) & (this.chains.length - 1);
  }

  private link(node: number): void {
    const slot = this.slot(this.hashes[node]);
    this.nextInChain[node] = this.chains[slot];
    this.chains[slot] = node;
  }

  private relink(size: number): void {
    if (size !== this.chains.length) this.chains = new Int32Array(size);
    this.chains.fill(END);
    for (const node of this.members) this.link(node);
  }
}
