/**
 * Rare corners in which an equation is allowed to be wrong: an operand of exactly the most negative value, a carry
 * that can never happen, a bug. The algebra then proves the words equal only outside them, and what holds inside them
 * is left as a case for the other engines, which usually find it empty or simple.
 */
import type { Definition, Identity } from '../../certify/derivation.js';
import { scribeOf } from '../../certify/scribe.js';
import { Aig, FALSE, or, TRUE } from '../../encode/aig.js';
import { copyCone, type Image, inputImage } from '../../encode/cone.js';
import { CircuitSolver } from '../../sat/circuit/circuit-solver.js';
import { uniformBlock } from '../../sim/patterns.js';
import { LANES_PER_BLOCK, Simulator, WORDS_PER_BLOCK } from '../../sim/simulator.js';
import { countOnes } from '../../support/random.js';
import type { Context } from '../context.js';
import { mapClaim } from '../goal.js';
import type { Bdd } from '../window/bdd.js';
import type { Window } from '../window/window-types.js';

/** A copy of the window's graph, which gains the gates of the conditions, and some ordinary patterns on it. */
interface ConditionGraph {
  readonly aig: Aig;
  readonly image: Image;
  readonly simulator: Simulator;
  readonly solver: CircuitSolver;
}

export interface Corner {
  readonly literal: number;
  /** Only `never` is proved. `unknown` is rare or never. */
  readonly rate: 'common' | 'rare' | 'unknown' | 'never';
  /** For a certificate, with an identity that leaves the corner out. */
  readonly exception?: Identity['except'];
}

const RATES = { satisfiable: 'rare', unknown: 'unknown', unsatisfiable: 'never' } as const;

export class CornerCases {
  /** True wherever any admitted corner applies. */
  private any = FALSE;
  /** Has one been admitted that is known to apply at times? */
  doOccur = false;
  /** How `any` came about: an OR, and its two operands. */
  private readonly unions: number[][] = [];
  private opened?: ConditionGraph;

  /** Unless corners `areAllowed`, only one that is proved never to apply should be left out. */
  constructor(
    private readonly window: Window,
    readonly areAllowed: boolean,
    private readonly context: Context,
  ) {}

  /** A node's value on one ordinary pattern. */
  sample(node: number): number {
    const { simulator, image } = this.conditionGraph();
    return simulator.word(image[node], 0) & 1;
  }

  /** Where an edge is true, and how often that is. */
  weigh(bdd: Bdd, edge: number, nodeOf: (variable: number) => number): Corner {
    const { aig, image, simulator, solver } = this.conditionGraph();
    const { cornerShare, cornerSteps } = this.context.tuning;
    const definition: Definition = (builder, literalOf) =>
      bdd.toGates(edge, builder, (variable) => literalOf(nodeOf(variable)));
    const literalOf = (node: number): number => image[node];
    const literal = definition(aig, literalOf);
    const names = scribeOf(aig);
    const exception = names && { definition, names, literal, literalOf };
    simulator.extend();
    let lanes = 0;
    for (let simWord = 0; simWord < WORDS_PER_BLOCK * simulator.blocks; simWord++)
      lanes += countOnes(simulator.word(literal, simWord));
    if (lanes > 0)
      return { literal, exception, rate: lanes > cornerShare * LANES_PER_BLOCK * simulator.blocks ? 'common' : 'rare' };
    solver.reset();
    const stepsBefore = solver.steps;
    const rate = RATES[solver.solve([literal], cornerSteps)];
    this.context.ticks += (solver.steps - stepsBefore) * this.context.tuning.ticksPerAssignment;
    if (rate === 'never') names?.bySolver(solver, { care: TRUE, left: literal, right: FALSE });
    return { literal, exception, rate };
  }

  admit({ literal, rate }: Corner): void {
    this.doOccur ||= rate === 'rare';
    if (rate === 'never') return;
    const any = or(this.conditionGraph().aig, this.any, literal);
    this.unions.push([any, this.any, literal]);
    this.any = any;
  }

  /** The window again, over a graph in which `inCorner` is true wherever one applies. Nothing may be called after. */
  close(): { window: Window; inCorner: number } {
    const { window, opened } = this;
    if (!opened) return { window, inCorner: FALSE };
    opened.simulator.dispose();
    const isFalse = (left: number) => ({ care: this.any ^ 1, left, right: FALSE });
    for (const [union, a, b] of this.unions) {
      for (const operand of [a, b])
        scribeOf(opened.aig)?.reduce(isFalse(operand), [isFalse(union)], [], [a ^ 1, b ^ 1]);
    }
    const claims = window.claims.map((claim) => mapClaim(claim, opened.image));
    return { window: { ...window, aig: opened.aig, claims }, inCorner: this.any };
  }

  private conditionGraph(): ConditionGraph {
    if (this.opened) return this.opened;
    const source = this.window.aig;
    const aig = new Aig(source.inputCount, source.size);
    const image = inputImage(source);
    copyCone(source, new Uint8Array(source.size).fill(1), image, aig);
    scribeOf(source)?.copyTo(aig, image).nodes();
    const simulator = new Simulator(aig, this.context.tuning.cornerBlocks);
    for (let block = 0; block < simulator.blocks; block++) {
      simulator.setBlock(block, uniformBlock(source.inputCount, this.context.random));
    }
    simulator.run();
    this.opened = { aig, image, simulator, solver: new CircuitSolver(aig, this.context.random, this.context.tuning) };
    return this.opened;
  }
}
