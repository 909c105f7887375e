/**
 * SAT sweeping as a graph builder: each gate asked for comes back as the oldest literal proved equal to it.
 *
 * Sound because a node is replaced only after the solver finds no pattern, within the assumption, that tells the
 * two apart. It pays when the sides share internal signals, as each proof then spans a few gates.
 *
 * It follows Mishchenko et al. (FRAIGs: A Unifying Representation for Logic Synthesis and Verification). Here a merge
 * may rest on an assumption, XOR gates stay whole, and a pair's budget depends on how others like it have fared.
 */
import { scribeOf } from '../../certify/scribe.js';
import { Aig, FALSE, type GateBuilder, grown, NO_LITERAL, TRUE } from '../../encode/aig.js';
import type { Claim } from '../../encode/miter.js';
import { CircuitSolver } from '../../sat/circuit/circuit-solver.js';
import type { Answer } from '../../sat/solver.js';
import type { PatternBlock } from '../../sim/simulator.js';
import type { Context } from '../context.js';
import { PairBudget, QUICK_KIND } from './pair-budget.js';
import { areSameParity } from './parity.js';
import { Signatures } from './signatures.js';

/** A claim that simulation believes and the solver could not decide. `left` is the newer literal. */
export interface UndecidedPair extends Claim {
  /** The most undecided pairs on any path from the inputs to this one. */
  readonly depth: number;
}

/** Tree sizes stop here, so that the sum of two fits an integer. */
const MAX_TREE_SIZE = 2 ** 29;

/** Gives a candidate that is not among the rejected, or NO_LITERAL. */
type Proposer = (rejected: readonly number[], isFirstTry: boolean) => number;

export class Sweeper implements GateBuilder {
  readonly aig: Aig;
  readonly signatures: Signatures;
  /** Merges need hold only where this is true. It must be true on every pattern. */
  assumption = TRUE;
  /** The solver's assignments for one pair. At 0, nodes are only offered as candidates to later ones. */
  stepLimit = 0;
  /** Where the nodes of the side that was built first end, once it has been. */
  firstSideEnd = 0;
  /** By node, the pairs that it is the newer side of. */
  readonly undecided = new Map<number, UndecidedPair[]>();

  /** The same for nodes that seem to be constant, which are too often false to be lemmas. */
  readonly undecidedConstants: UndecidedPair[] = [];

  private readonly solver: CircuitSolver;
  private replacements: Int32Array = new Int32Array(0);
  private depths: Int32Array = new Int32Array(0);
  /** How many gates a node has as a tree that ends at nodes which have been asked for twice, or merged into. */
  private unmatched: Int32Array = new Int32Array(0);
  private readonly budget: PairBudget;

  constructor(
    inputCount: number,
    patterns: PatternBlock[],
    expectedNodes: number,
    private readonly context: Context,
  ) {
    this.aig = new Aig(inputCount, expectedNodes);
    this.signatures = new Signatures(this.aig, patterns, expectedNodes, context);
    this.solver = new CircuitSolver(this.aig, context.random, context.tuning);
    this.budget = new PairBudget(context.tuning);
    this.update();
    this.signatures.offer(0);
    this.replacements[0] = FALSE;
  }

  /** Inputs are swept too, since an assumption can fix one or tie two together. */
  input(node: number): number {
    return this.reduce(2 * node);
  }

  and(a: number, b: number): number {
    return this.reduce(this.aig.and(a, b));
  }

  xor(a: number, b: number): number {
    return this.reduce(this.aig.xor(a, b));
  }

  /** Has the node been through the sweep and stayed? Nodes built straight on the graph have not. */
  isKept(node: number): boolean {
    return this.replacements[node] === 2 * node;
  }

  /** Takes in nodes that were built straight on the graph. */
  update(): void {
    this.signatures.update();
    this.replacements = grown(this.replacements, this.aig.size, NO_LITERAL);
    this.depths = grown(this.depths, this.aig.size);
    this.unmatched = grown(this.unmatched, this.aig.size);
  }

  /**
   * Tries the candidates that `next` proposes until one is proved equal to the literal wherever `care` is true.
   * Each failure teaches the signatures a pattern, or joins the rejected. Returns NO_LITERAL if none is proved.
   */
  findEqual(literal: number, care: number, next: Proposer, isSource = false): number {
    const node = literal >> 1;
    const depth = this.depthBelow(node);
    const kind = this.budget.kindOf(depth, this.unmatched[node], isSource);
    const rejected: number[] = [];
    const { refutationsPerNode, undecidedPairsPerNode } = this.context.tuning;
    for (let attempt = 0; attempt < refutationsPerNode && rejected.length < undecidedPairsPerNode; attempt++) {
      const candidate = next(rejected, attempt === 0);
      if (candidate === NO_LITERAL) break;
      const answer = this.canDiffer({ care, left: literal, right: candidate }, kind);
      if (answer === 'unsatisfiable') {
        this.markMatched(candidate >> 1);
        return candidate;
      }
      if (answer === 'satisfiable') this.signatures.addCounterexample(this.solver.cube());
      else rejected.push(candidate);
    }
    const candidates = rejected.filter((other) => other > TRUE);
    const constant = care === TRUE ? rejected.find((other) => other <= TRUE) : undefined;
    if (constant !== undefined) this.undecidedConstants.push({ care, left: literal, right: constant, depth });
    if (candidates.length > 0 && !this.undecided.has(node)) {
      this.undecided.set(
        node,
        candidates.map((candidate) => ({ care, left: literal, right: candidate, depth })),
      );
      this.depths[node] = depth + 1;
    }
    return NO_LITERAL;
  }

  /** Proves a claim that the patterns bear out, if that takes little work. */
  provesQuickly(claim: Claim): boolean {
    this.update();
    const { simulator, blocks } = this.signatures;
    if (simulator.firstDifference(claim.left, claim.right, claim.care, TRUE, blocks) >= 0) return false;
    return this.canDiffer(claim, QUICK_KIND) === 'unsatisfiable';
  }

  private reduce(literal: number): number {
    const node = literal >> 1;
    this.update();
    if (this.replacements[node] === NO_LITERAL) {
      this.context.ticks += this.context.tuning.sweepTicksPerNode;
      this.depths[node] = this.depthBelow(node);
      const { left, right } = this.aig;
      this.unmatched[node] = Math.min(
        1 + this.unmatched[left[node] >> 1] + this.unmatched[right[node] >> 1],
        MAX_TREE_SIZE,
      );
      const candidateFor: Proposer = (rejected, isFirstTry) => this.signatures.candidateFor(node, rejected, isFirstTry);
      const candidate = this.stepLimit > 0 ? this.findEqual(2 * node, TRUE, candidateFor) : NO_LITERAL;
      if (candidate === NO_LITERAL) this.signatures.offer(node);
      this.replacements[node] = candidate === NO_LITERAL ? 2 * node : candidate;
    } else this.markMatched(node);
    return this.replacements[node] ^ (literal & 1);
  }

  /** What lies below a node that both sides use no longer keeps them apart. */
  private markMatched(node: number): void {
    this.unmatched[node] = 0;
    if (node < this.firstSideEnd) this.depths[node] = 0;
  }

  private depthBelow(node: number): number {
    return Math.max(this.depths[this.aig.left[node] >> 1], this.depths[this.aig.right[node] >> 1]);
  }

  private canDiffer(claim: Claim, kind: number): Answer {
    const { solver, assumption, context } = this;
    const { care, left, right } = claim;
    const xors: number[] = [];
    if (areSameParity(this.aig, left, right, context.tuning.parityGates, xors)) {
      scribeOf(this.aig)?.byParity(claim, xors);
      return 'unsatisfiable';
    }
    const steps = this.budget.grant(kind, this.stepLimit);
    if (steps === 0) return 'unknown';
    const stepsBefore = solver.steps;
    const answer = solver.canDiffer(left, right, [assumption, care], steps);
    const used = solver.steps - stepsBefore;
    context.ticks += used * context.tuning.ticksPerAssignment;
    this.budget.record(kind, answer !== 'unknown', used);
    if (answer === 'unsatisfiable') scribeOf(this.aig)?.bySolver(solver, claim, assumption);
    return answer;
  }
}
