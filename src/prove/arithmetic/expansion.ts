/** Turns a sum of partial products into a polynomial over a window's inputs, by steps that are each an identity. */
import type { Derivation } from '../../certify/derivation.js';
import type { Aig } from '../../encode/aig.js';
import { markCone } from '../../encode/cone.js';
import type { Context } from '../context.js';
import { Bdd } from '../window/bdd.js';
import { highestMinimumCut } from '../window/min-cut.js';
import type { BlockSum, BlockTotal } from './block-sum.js';
import type { CornerCases } from './corner-cases.js';
import { type IntegerExpression, nodesOf } from './expression.js';
import { deepOperandGates, factorByOthers, type OperandSums, operandsOf } from './operand-logic.js';
import { OrderSearch } from './order-search.js';
import { Rewriter, rewritingOrder } from './rewriter.js';
import { expandSelections, narrowNodes } from './selection.js';
import { substitution } from './substitution.js';
import { findSummands } from './summands.js';
import type { VanishingProducts } from './vanishing.js';
import { bitsOf, findWords } from './words.js';

/**
 * Each result equals what it was made from modulo 2 ** width, outside the corner cases. A derivation gains the
 * difference, and is of no use if there is no result.
 */
export class Expander {
  private termsAdded = 0;

  /** `shared` marks the nodes that both sides have, which can be left to cancel. */
  constructor(
    private readonly aig: Aig,
    private readonly shared: Uint8Array,
    private readonly blocks: BlockSum,
    private readonly operandSums: OperandSums,
    private readonly cornerCases: CornerCases,
    private readonly effort: number,
    private readonly context: Context,
  ) {}

  /**
   * Expands the words that one side alone computes on the way to its result: those given, which are added into it,
   * and its operands, which it first rewrites down to.
   */
  expandInnerWords(
    given: IntegerExpression,
    words: BlockTotal['innerWords'],
    width: number,
    derivation?: Derivation,
    nesting = 0,
  ): IntegerExpression {
    const { aig, shared, context } = this;
    if (nesting === context.tuning.maxNesting) return given;
    const expression = words.reduce(
      (rest: IntegerExpression, bits) => this.substitute(rest, bits, width, nesting, derivation),
      given,
    );
    const cut = highestMinimumCut(aig, nodesOf(expression));
    const operands = Array.from(cut.keys()).filter((node) => cut[node] && aig.isGate(node));
    if (operands.filter((node) => !shared[node]).length < this.context.tuning.shortestInnerWord) return expression;
    const signals = operands.map((node) => 2 * node);
    const overOperands = this.rewriteDownTo(expression, markCone(aig, signals), width, derivation)?.expression();
    if (!overOperands) return expression;
    return findWords(aig, [signals], context).reduce(
      (rest: IntegerExpression, word) => this.substitute(rest, bitsOf(word, signals), width, nesting, derivation),
      overOperands,
    );
  }

  /** The expression with the bits replaced by their word's polynomial, or as it was if that cannot be done. */
  private substitute(
    expression: IntegerExpression,
    bits: readonly number[],
    width: number,
    nesting: number,
    derivation?: Derivation,
  ): IntegerExpression {
    if (bits.length < this.context.tuning.shortestInnerWord) return expression;
    const { aig } = this;
    const sum = this.blocks.addUp(bits, findSummands(aig, bits, this.context), { hidden: 0, width: bits.length });
    const expanded =
      sum && this.expandInnerWords(sum.expression, sum.innerWords, bits.length, sum.derivation, nesting + 1);
    const value = expanded && this.reduceToInputs(expanded, bits.length, sum.derivation);
    const evidence = derivation && sum?.derivation && { derivation, ofValue: sum.derivation };
    const zero = value && substitution(expression, bits, value, width, this.mostLiveTerms, evidence);
    if (!zero) return expression;
    const total = new Rewriter(aig, width);
    total.add(expression);
    total.add(zero);
    this.context.ticks += total.polynomial.steps * this.context.tuning.ticksPerTerm;
    return total.expression();
  }

  /** Undefined if the polynomial grows too large on the way. */
  reduceToInputs(terms: IntegerExpression, width: number, derivation?: Derivation): IntegerExpression | undefined {
    const { aig } = this;
    const order = rewritingOrder(aig, this.shared);
    let rewriter = new Rewriter(aig, width, order);
    rewriter.add(terms);
    const expression = rewriter.expression();
    const operands = operandsOf(aig, deepOperandGates(aig, expression, this.context));
    if (operands.length > 0) {
      const inOperand = this.shared.map((_, node) => Number(operands.some((operand) => operand[node])));
      let partial =
        this.rewriteDownTo(expression, inOperand, width, derivation)?.expression() ??
        this.throughSelections(expression, width, derivation);
      if (!partial) return undefined;
      for (const operand of operands) {
        partial = factorByOthers(partial, (node) => operand[node] === 1).flatMap((factored) =>
          this.operandSums.expand(factored, width, this.cornerCases, derivation),
        );
        if (partial.length > this.mostLiveTerms) return undefined;
      }
      rewriter = new Rewriter(aig, width, order);
      rewriter.add(partial);
    }
    return this.rewrite(rewriter, aig.inputCount + 1, derivation) ? rewriter.expression() : undefined;
  }

  /** The same, in an order that is searched for. */
  searchToInputs(
    terms: IntegerExpression,
    width: number,
    vanishing: VanishingProducts,
    derivation?: Derivation,
  ): IntegerExpression | undefined {
    const { tuning } = this.context;
    const search = new OrderSearch(this.aig, terms, width, vanishing, tuning);
    const isDone = search.run(Math.min(tuning.searchStepsPerNode * this.scale, tuning.maxTerms), this.mostLiveTerms);
    this.context.ticks += search.polynomial.steps * tuning.ticksPerSearchStep;
    if (isDone)
      derivation?.addRewriting(terms, { actions: search.polynomial.actions, exclusions: vanishing.exclusions });
    return isDone ? search.polynomial.expression() : undefined;
  }

  /** Down to the operands' own logic, but for what decodes a few inputs. */
  private throughSelections(
    expression: IntegerExpression,
    width: number,
    derivation?: Derivation,
  ): IntegerExpression | undefined {
    const { aig, context } = this;
    const { selectionSteps, maxBddSteps, maxRecoderInputs, ticksPerBddStep } = context.tuning;
    const isNarrow = narrowNodes(aig, maxRecoderInputs);
    const multiples = deepOperandGates(aig, expression, context).filter((node) => !isNarrow[node]);
    const isLeaf = markCone(
      aig,
      multiples.map((node) => 2 * node),
    );
    const bdd = new Bdd();
    const steps = Math.min(this.effort * selectionSteps, maxBddSteps);
    const expanded = bdd.within(steps, () => expandSelections(aig, expression, isLeaf, bdd, derivation));
    context.ticks += bdd.steps * ticksPerBddStep;
    return expanded && this.rewriteDownTo(expanded, isLeaf, width, derivation)?.expression();
  }

  private get scale(): number {
    return this.effort * (this.aig.size + this.context.tuning.termOverheadNodes);
  }

  private get mostLiveTerms(): number {
    return Math.min(this.context.tuning.liveTermsPerNode * this.scale, this.context.tuning.maxLiveTerms);
  }

  /** All polynomials of one proof share a budget. */
  private rewrite(rewriter: Rewriter, lowest: number, derivation?: Derivation): boolean {
    const { termsPerNode, maxTerms, ticksPerTerm } = this.context.tuning;
    const steps = Math.min(termsPerNode * this.scale, maxTerms) - this.termsAdded;
    const isDone = rewriter.rewrite(steps, this.mostLiveTerms, lowest, derivation);
    this.termsAdded += rewriter.polynomial.steps;
    this.context.ticks += rewriter.polynomial.steps * ticksPerTerm;
    return isDone;
  }

  /** Rewrites away every gate but those marked, whose fan-ins must be marked too, or be inputs. */
  private rewriteDownTo(
    expression: IntegerExpression,
    kept: Uint8Array,
    width: number,
    derivation?: Derivation,
  ): Rewriter | undefined {
    const { aig } = this;
    const nodes = new Int32Array(aig.size).map((_, node) => node);
    const lower = nodes.filter((node) => kept[node] || !aig.isGate(node));
    const upper = nodes.filter((node) => !kept[node] && aig.isGate(node));
    const rewriter = new Rewriter(aig, width, Int32Array.from([...lower, ...upper]));
    rewriter.add(expression);
    return this.rewrite(rewriter, lower.length, derivation) ? rewriter : undefined;
  }
}
