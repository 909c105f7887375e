/** Turns one side's word into a polynomial over its operands, by steps that are each an identity. */
import type { Aig } from '../../encode/aig.js';
import { markCone } from '../../encode/cone.js';
import { Bdd } from '../bdd.js';
import type { Context } from '../context.js';
import { Diagrams } from '../diagrams.js';
import { highestMinimumCut } from '../min-cut.js';
import { type AbsentBit, BlockDiagram, type Equation, type Frame } from './block-equation.js';
import { type Block, findBlocks, withoutEntangledInputs } from './blocks.js';
import { Exceptions } from './exceptions.js';
import type { Expression } from './expression.js';
import type { Expansion } from './low-end.js';
import { deepOperandGates, type Group, groupByOthers, operandsOf, sumGroup } from './operand-logic.js';
import { Rewriter, rewritingOrder } from './rewriter.js';
import { substitution } from './substitution.js';
import { findSummands, type Summands } from './summands.js';
import { bitsOf, findWords } from './words.js';

/** Shorter words are cheap to rewrite gate by gate. */
const SHORTEST_OPERAND = 3;

export class Expander {
  private readonly bdd = new Bdd();
  private diagrams?: Diagrams;
  /** Made when first needed. Every result of this expander holds only outside them. */
  exceptions?: Exceptions;
  private readonly needExceptions = (): Exceptions => {
    this.exceptions ??= new Exceptions(this.aig, this.context);
    return this.exceptions;
  };

  /** `shared` marks the nodes that the other side has too, which can be left to cancel. */
  constructor(
    private readonly aig: Aig,
    private readonly shared: Uint8Array,
    private readonly effort: number,
    private readonly context: Context,
  ) {}

  /** Rewrites within the budget for one polynomial. */
  private rewrite(rewriter: Rewriter, lowest?: number): boolean {
    const { termsPerNode, maxTerms, ticksPerTerm } = this.context.tuning;
    const isDone = rewriter.rewrite(Math.min(this.effort * termsPerNode * (this.aig.size + 2000), maxTerms), lowest);
    this.context.ticks += rewriter.polynomial.steps * ticksPerTerm;
    return isDone;
  }

  /** A block without an equation is simply left in the polynomial, to be rewritten gate by gate. */
  addUpBlocks(bits: readonly number[], summands: Summands, frame: Frame): Expansion {
    const { aig, bdd } = this;
    const sum = new Rewriter(
      aig,
      Int32Array.from({ length: aig.size }, (_, node) => node),
      frame.width,
    );
    const weight = (column: number): bigint => 1n << BigInt(column + frame.hidden);
    for (const [column, bit] of bits.entries()) sum.addLiteral(bit, weight(column));
    const absent: AbsentBit[] = [];
    const stepsBefore = bdd.steps;
    for (const block of findBlocks(aig, bits, summands)) {
      const equation = this.equationOf(block, frame);
      if (!equation) continue;
      for (const { literal, column } of block.outputs) sum.addLiteral(literal, -weight(column));
      for (const { literal, column } of equation.inputs) sum.addLiteral(literal, weight(column));
      sum.add(equation.remainder);
      absent.push(...equation.absent);
    }
    this.context.ticks += (bdd.steps - stepsBefore) * this.context.tuning.ticksPerBddStep;
    return { expression: sum.expression(), absent };
  }

  private equationOf(block: Block, frame: Frame): Equation | undefined {
    const { aig, bdd } = this;
    const { blockStepsPerGate, maxBddSteps } = this.context.tuning;
    if (bdd.steps > maxBddSteps) return undefined;
    const steps = Math.min(this.effort * blockStepsPerGate * (block.gates.length + 40), maxBddSteps);
    const attempt = (part: Block, isDeep: boolean): Equation | undefined =>
      bdd.within(steps, () => new BlockDiagram(aig, part, frame, bdd, isDeep).equation(this.needExceptions));
    return attempt(block, false) ?? attempt(withoutEntangledInputs(aig, block), true);
  }

  /** Where this side's operands are words that it alone computes, rewrites down to them and expands those too. */
  expandOperands(expression: Expression, width: number, nesting = 0): Expression {
    if (nesting === this.context.tuning.maxNesting) return expression;
    const { aig, shared } = this;
    const cut = highestMinimumCut(aig, [...new Set(expression.flatMap(({ nodes }) => nodes))]);
    const operands = Array.from(cut.keys()).filter((node) => cut[node] && aig.isGate(node));
    if (operands.filter((node) => !shared[node]).length < SHORTEST_OPERAND) return expression;

    const signals = operands.map((node) => 2 * node);
    const rewriter = this.rewriteDownTo(expression, markCone(aig, signals), width);
    if (!rewriter) return expression;

    for (const word of findWords(aig, [signals], this.context)) {
      if (word.length < SHORTEST_OPERAND) break;
      const bits = bitsOf(word, signals);
      const value = this.valueOf(bits, nesting + 1);
      if (value) rewriter.add(substitution(rewriter.expression(), bits, value, width) ?? []);
    }
    return rewriter.expression();
  }

  /** Rewrites away every gate but those marked, whose fan-ins must be marked too, or be inputs. */
  private rewriteDownTo(expression: Expression, kept: Uint8Array, width: number): Rewriter | undefined {
    const { aig } = this;
    const nodes = new Int32Array(aig.size).map((_, node) => node);
    const lower = nodes.filter((node) => kept[node] || !aig.isGate(node));
    const upper = nodes.filter((node) => !kept[node] && aig.isGate(node));
    const rewriter = new Rewriter(aig, Int32Array.from([...lower, ...upper]), width);
    rewriter.add(expression);
    return this.rewrite(rewriter, lower.length) ? rewriter : undefined;
  }

  /** The expression over the window's inputs, or undefined if it grows too large on the way. */
  reduceToInputs(terms: Expression, width: number): Expression | undefined {
    const { aig } = this;
    const whole = new Rewriter(aig, rewritingOrder(aig, this.shared), width);
    whole.add(terms);
    const expression = whole.expression();
    const operands = operandsOf(aig, deepOperandGates(aig, expression, this.context));
    if (operands.length === 0) return this.rewrite(whole) ? whole.expression() : undefined;

    const inOperand = this.shared.map((_, node) => Number(operands.some((operand) => operand[node])));
    let partial = this.rewriteDownTo(expression, inOperand, width)?.expression();
    if (!partial) return undefined;
    for (const operand of operands) {
      partial = groupByOthers(partial, (node) => operand[node] === 1).flatMap((group) => this.sum(group, width));
    }
    const rewriter = new Rewriter(aig, rewritingOrder(aig, this.shared), width);
    rewriter.add(partial);
    return this.rewrite(rewriter) ? rewriter.expression() : undefined;
  }

  /** Each group may take a share of the steps that are left. */
  private sum(group: Group, width: number): Expression {
    const { operandSteps, maxBddSteps, ticksPerBddStep } = this.context.tuning;
    this.diagrams ??= new Diagrams(this.aig);
    const { bdd } = this.diagrams;
    const before = bdd.steps;
    const terms = sumGroup(
      group,
      this.diagrams,
      width,
      (Math.min(this.effort * operandSteps, maxBddSteps) - before) / 4,
      this.needExceptions,
    );
    this.context.ticks += (bdd.steps - before) * ticksPerBddStep;
    return terms;
  }

  /** A polynomial over the inputs that the bits come to, modulo 2 ** bits.length. */
  private valueOf(bits: readonly number[], nesting: number): Expression | undefined {
    const { aig } = this;
    const frame = { hidden: 0, width: bits.length };
    const { expression } = this.addUpBlocks(bits, findSummands(aig, bits, this.context), frame);
    return this.reduceToInputs(this.expandOperands(expression, frame.width, nesting), frame.width);
  }
}
