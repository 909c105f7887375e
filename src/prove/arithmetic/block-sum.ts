/** Adds up the equations of a word's blocks, which leaves the word as a sum of partial products. */
import type { Derivation } from '../../certify/derivation.js';
import { scribeOf } from '../../certify/scribe.js';
import type { Aig } from '../../encode/aig.js';
import type { Context } from '../context.js';
import { Bdd } from '../window/bdd.js';
import { type AbsentBit, BlockDiagram, type ColumnSpan, type Equation, type Region } from './block-equation.js';
import { type AdderBlock, findBlocks, withoutEntangledInputs } from './blocks.js';
import type { CornerCases } from './corner-cases.js';
import type { IntegerExpression } from './expression.js';
import { piecesOf } from './pieces.js';
import { Rewriter } from './rewriter.js';
import type { Summands, WeightedBit } from './summands.js';

/** `expression` equals the word plus its absent bits, modulo 2 ** width, outside the corner cases. */
export interface Expansion {
  readonly expression: IntegerExpression;
  readonly absent: readonly AbsentBit[];
}

export interface BlockTotal extends Expansion {
  /** Words whose bits were left in the expression, lowest first. */
  readonly innerWords: readonly (readonly number[])[];
  /** For a certificate: the expression, less the word and its absent bits. */
  readonly derivation?: Derivation;
  /** Has every block an equation that is linear in its summands? */
  readonly isTidy: boolean;
}

/** The region and the blocks whose outputs all go into it, which is where relations between its inputs arise. */
function widened(region: Region, producers: ReadonlyMap<number, AdderBlock>): Region {
  const inputs = new Map(region.inputs.map((input) => [input.literal >> 1, input]));
  const gates = new Set(region.gates);
  for (const producer of new Set(region.inputs.map(({ literal }) => producers.get(literal >> 1)))) {
    if (!producer?.outputs.every(({ literal }) => inputs.has(literal >> 1))) continue;
    for (const gate of producer.gates) gates.add(gate);
    for (const input of producer.inputs) inputs.set(input.literal >> 1, input);
  }
  const free = [...inputs.values()].filter(({ literal }) => !gates.has(literal >> 1));
  return { ...region, inputs: free, gates: [...gates].sort((a, b) => a - b) };
}

/** By node, the block that computes it. */
function producersOf(blocks: readonly AdderBlock[]): Map<number, AdderBlock> {
  const producers = new Map<number, AdderBlock>();
  for (const block of blocks) {
    for (const { literal } of block.outputs) if (block.gates.includes(literal >> 1)) producers.set(literal >> 1, block);
  }
  return producers;
}

function withFeeders(last: AdderBlock, producers: ReadonlyMap<number, AdderBlock>): AdderBlock[] {
  const feeders = new Set([last]);
  for (const block of feeders) {
    for (const { literal } of block.inputs) feeders.add(producers.get(literal >> 1) ?? block);
  }
  return [...feeders];
}

/** What the blocks pass on to others, from the highest column down for as long as there is one bit to each. */
function wordOf(blocks: readonly AdderBlock[]): number[] {
  const read = new Set(blocks.flatMap(({ inputs }) => inputs.map(({ literal }) => literal)));
  const passedOn = blocks.flatMap(({ outputs }) => outputs).filter(({ literal }) => !read.has(literal));
  passedOn.sort((a, b) => b.column - a.column);
  const end = passedOn.findIndex(({ column }, index) => column !== passedOn[0].column - index);
  return passedOn
    .slice(0, end < 0 ? undefined : end)
    .map(({ literal }) => literal)
    .reverse();
}

function hiddenOutputs({ outputs }: AdderBlock): WeightedBit[] {
  return outputs.filter(({ column }) => column < 0);
}

/** A final adder that fails has mostly been cut from the tree in the wrong place, where the two run together. */
function atLowEnd({ inputs, outputs }: AdderBlock): WeightedBit[] {
  const lowest = Math.min(...inputs.map(({ column }) => column));
  return [...inputs, ...outputs].filter(({ column }) => column <= lowest + 1);
}

function addsUp({ inputs }: AdderBlock, equation: Equation | undefined): boolean {
  if (!equation) return false;
  return equation.remainder.every(({ nodes }) => !inputs.some(({ literal }) => nodes.includes(literal >> 1)));
}

export class BlockSum {
  private readonly bdd = new Bdd();

  constructor(
    private readonly aig: Aig,
    private readonly cornerCases: CornerCases,
    private readonly onLargeBlock: 'fail' | 'rewrite' | 'search',
    private readonly effort: number,
    private readonly context: Context,
  ) {}

  /**
   * A small block without an equation is left in the polynomial, to be rewritten gate by gate. A large one is left
   * with all that feeds it, as an inner word; if it is the word's own final adder, and too much to rewrite, there is no
   * result.
   */
  addUp(bits: readonly number[], summands: Summands, span: ColumnSpan): BlockTotal | undefined {
    const blocks = findBlocks(this.aig, bits, summands, this.context.tuning.maxRelatedOutputs);
    const producers = producersOf(blocks);
    const bitNodes = new Set(bits.map((bit) => bit >> 1));
    const equations = new Map<AdderBlock, Equation>();
    const innerWords: number[][] = [];
    const inner = new Set<AdderBlock>();
    let hasFailed = false;
    let isTidy = true;
    const takeAsWord = (feeders: readonly AdderBlock[]): void => {
      const word = wordOf(feeders);
      if (word.length < this.context.tuning.shortestInnerWord) {
        hasFailed ||= this.onLargeBlock === 'fail';
        return;
      }
      for (const feeder of feeders) inner.add(feeder);
      innerWords.push(word);
    };
    const take = (block: AdderBlock): void => {
      const isLarge = block.gates.length >= this.effort * this.context.tuning.largeBlockGates;
      const isLast = block.outputs.some(({ literal }) => bitNodes.has(literal >> 1));
      const found = this.equationsOf(block, producers, summands, span, { isLarge, isLast });
      if (found) for (const [piece, own] of found) equations.set(piece, own);
      else if (isLast) hasFailed ||= isLarge && !this.isSearchable(block);
      else if (isLarge) takeAsWord(withFeeders(block, producers));
      isTidy &&= addsUp(block, found?.get(block));
    };
    // The largest first, as their failure saves the most. After one, only what a retry could drop is worth a look.
    for (const block of blocks.toSorted((a, b) => b.gates.length - a.gates.length)) {
      if (!inner.has(block) && (!hasFailed || hiddenOutputs(block).length > 0)) take(block);
    }
    if (hasFailed) return undefined;
    for (const block of inner) equations.delete(block);
    const derivation = scribeOf(this.aig)?.derivation(span.width);
    for (const { identity } of equations.values()) derivation?.addIdentity(identity, -1n);
    return { ...this.total(bits, equations, span), innerWords, isTidy, derivation };
  }

  /** Rewriting cannot bring back an absent bit. */
  private isSearchable({ gates, inputs }: AdderBlock): boolean {
    return (
      this.onLargeBlock === 'search' &&
      gates.length <= this.effort * this.context.tuning.searchedBlockGates &&
      inputs.every(({ column }) => column >= 0)
    );
  }

  /** The block's equation, or those of its pieces. Summands that may be to blame for a failure are doubted. */
  private equationsOf(
    block: AdderBlock,
    producers: ReadonlyMap<number, AdderBlock>,
    summands: Summands,
    span: ColumnSpan,
    { isLarge, isLast }: { isLarge: boolean; isLast: boolean },
  ): Map<AdderBlock, Equation> | undefined {
    const stepsBefore = this.bdd.steps;
    const equation = this.equationOf(block, producers, span, isLarge && !isLast);
    const pieces = equation || !isLarge ? undefined : this.equationsOfPieces(block, summands, span);
    this.context.ticks += (this.bdd.steps - stepsBefore) * this.context.tuning.ticksPerBddStep;
    if (!addsUp(block, equation)) summands.doubt(hiddenOutputs(block));
    if (!equation && !pieces && isLarge && isLast) summands.doubt(atLowEnd(block));
    return equation ? new Map([[block, equation]]) : pieces;
  }

  private total(bits: readonly number[], equations: ReadonlyMap<AdderBlock, Equation>, span: ColumnSpan): Expansion {
    const sum = new Rewriter(this.aig, span.width);
    const weight = (column: number): bigint => 1n << BigInt(column + span.hidden);
    for (const [column, bit] of bits.entries()) sum.addLiteral(bit, weight(column));
    for (const [{ outputs }, { inputs, remainder }] of equations) {
      for (const { literal, column } of outputs) sum.addLiteral(literal, -weight(column));
      for (const { literal, column } of inputs) sum.addLiteral(literal, weight(column));
      sum.add(remainder);
    }
    return { expression: sum.expression(), absent: [...equations.values()].flatMap(({ absent }) => absent) };
  }

  /** Undefined unless the block falls apart, and each piece has an equation. A piece cannot tell an absent bit. */
  private equationsOfPieces(
    block: AdderBlock,
    summands: Summands,
    span: ColumnSpan,
  ): Map<AdderBlock, Equation> | undefined {
    if ([...block.inputs, ...block.outputs].some(({ column }) => column < 0)) return undefined;
    const pieces = piecesOf(this.aig, block, summands, span.width - span.hidden);
    const equations = new Map<AdderBlock, Equation>();
    for (const piece of pieces) {
      const region = { ...piece, isDeep: false };
      const equation = this.within(region, () => new BlockDiagram(this.aig, piece, region, span, this.bdd).equation());
      if (!equation) return undefined;
      equations.set(piece, equation);
    }
    return equations;
  }

  private within<Result>({ gates }: Region, work: () => Result): Result | undefined {
    const { blockStepsPerGate, blockOverheadGates, maxBddSteps } = this.context.tuning;
    const steps = this.effort * blockStepsPerGate * (gates.length + blockOverheadGates);
    return this.bdd.within(Math.min(steps, maxBddSteps - this.bdd.steps), work);
  }

  /**
   * A block may add up only on the values that really reach it, so it is tried with more of the logic before it.
   * If it takes the range of a whole product to see that it never overflows, its outputs are better left as a word.
   */
  private equationOf(
    block: AdderBlock,
    producers: ReadonlyMap<number, AdderBlock>,
    span: ColumnSpan,
    mayBeWord: boolean,
  ): Equation | undefined {
    const { aig, bdd } = this;
    const within = this.within.bind(this);
    const ifRegular = (candidate: AdderBlock, region: Region): Equation | undefined =>
      within(region, () => {
        const diagram = new BlockDiagram(aig, candidate, region, span, bdd);
        return diagram.isRegular() ? diagram.equation() : undefined;
      });

    const own = { ...block, isDeep: false };
    const plain = within(own, () => new BlockDiagram(aig, block, own, span, bdd));
    const asItIs = (): Equation | undefined => within(own, () => plain?.equation());
    const untangled = (): Equation | undefined => {
      const candidate = withoutEntangledInputs(aig, block);
      return ifRegular(candidate, { ...candidate, isDeep: true });
    };
    if (within(own, () => plain?.isRegular())) return asItIs() ?? untangled();

    // Among summands alone, a corner that does occur is an adder cut in two, and the halves' remainders will cancel.
    const irregularity = within(own, () => plain?.irregularity(this.cornerCases));
    const isLeftOut = irregularity?.rate === 'rare' && irregularity.involvesSideInput && this.cornerCases.areAllowed;
    if (irregularity?.rate === 'never' || isLeftOut) {
      irregularity.leaveOut();
      return asItIs() ?? untangled();
    }
    if (irregularity?.rate === 'unknown' && mayBeWord) return undefined;
    const inContext = ifRegular(block, widened(own, producers)) ?? untangled();
    if (inContext || mayBeWord) return inContext;
    const exact = this.cornerCases.areAllowed ? undefined : asItIs();
    if (exact) return exact;
    if (irregularity?.rate === 'unknown') irregularity.leaveOut();
    return asItIs();
  }
}
