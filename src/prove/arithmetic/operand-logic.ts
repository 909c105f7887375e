/**
 * Operands with logic of their own, such as a negation or a saturation that one side has folded into its recoder.
 *
 * Gate by gate that logic has enormous polynomials, though as decision diagrams it is small. So terms are grouped by
 * their other factors, and each group's sum over the operand's logic is taken as a diagram, in which it cancels.
 */

import type { Derivation, Identity } from '../../certify/derivation.js';
import { type Aig, TRUE } from '../../encode/aig.js';
import { countFanouts, markCone, treeSizes } from '../../encode/cone.js';
import { DisjointSets } from '../../support/disjoint-sets.js';
import { Method } from '../../verify/format.js';
import type { Context } from '../context.js';
import { Diagrams } from '../window/diagrams.js';
import { BddSum } from './bdd-sum.js';
import type { CornerCases } from './corner-cases.js';
import { type IntegerExpression, negated, type Product, twos } from './expression.js';

/** Gates that many others, or many terms, read, and that are more than a recoder of a few inputs. */
export function deepOperandGates(aig: Aig, expression: IntegerExpression, context: Context): number[] {
  const { minOperandFanouts, minOperandTree } = context.tuning;
  const fanouts = countFanouts(
    aig,
    expression.flatMap(({ nodes }) => nodes.map((node) => 2 * node)),
  );
  const sizes = treeSizes(aig);
  const isDeep = (node: number): boolean => fanouts[node] >= minOperandFanouts && sizes[node] >= minOperandTree;
  return Array.from(fanouts.keys()).filter(isDeep);
}

/** Sorts the gates into operands, which have no input in common, and marks every node that reads one operand alone. */
export function operandsOf(aig: Aig, gates: readonly number[]): Uint8Array[] {
  const cone = markCone(
    aig,
    gates.map((node) => 2 * node),
  );
  const partition = new DisjointSets(aig.size);
  for (let node = aig.inputCount + 1; node < aig.size; node++) {
    if (!cone[node]) continue;
    partition.join(node, aig.left[node] >> 1);
    partition.join(node, aig.right[node] >> 1);
  }
  return Array.from(new Set(gates.map((node) => partition.find(node))), (root) => {
    const operand = new Uint8Array(aig.size);
    for (let node = 1; node < aig.size; node++) {
      if (aig.isGate(node)) operand[node] = operand[aig.left[node] >> 1] & operand[aig.right[node] >> 1];
      else operand[node] = Number(partition.find(node) === root);
    }
    return operand;
  });
}

interface Sum extends Pick<Identity, 'leaves' | 'except'> {
  readonly terms: readonly Product[];
}

function sumOf(diagrams: Diagrams, products: IntegerExpression, width: number, cornerCases: CornerCases): Sum {
  const { bdd } = diagrams;
  const lowest = products.reduce((low, { coefficient }) => Math.min(low, twos(coefficient)), width);
  const columns: number[][] = [];
  // A negative term is added as its size times the complement, less that size.
  let excess = 0n;
  for (const { coefficient, nodes } of products) {
    const isNegative = coefficient < 0n;
    const edge = nodes.reduce((all, node) => bdd.and(all, diagrams.edgeOf(2 * node)), TRUE);
    if (isNegative) excess -= coefficient;
    for (let rest = isNegative ? -coefficient : coefficient; rest !== 0n; rest &= rest - 1n) {
      columns[twos(rest) - lowest] ??= [];
      columns[twos(rest) - lowest].push(edge ^ Number(isNegative));
    }
  }
  let sum = new BddSum(bdd, width);
  sum.add(columns, lowest);
  const inputOf = (variable: number): number => diagrams.inputOf(variable);
  let except: Identity['except'];
  if (!sum.isConstant()) {
    const sample = new Map(diagrams.variables().map((variable) => [variable, cornerCases.sample(inputOf(variable))]));
    const usual = sum.restricted(sample);
    const corner = cornerCases.weigh(bdd, usual.differs, inputOf);
    if (corner.rate === 'never' || (corner.rate !== 'common' && cornerCases.areAllowed)) {
      cornerCases.admit(corner);
      sum = usual.sum;
      except = corner.exception;
    }
  }
  const result: Product[] = [];
  sum.expand((coefficient, variables) => {
    // Each factor will cost a polynomial about as much as a step costs here.
    for (const _ of variables) bdd.step();
    if (variables.length === 0) excess -= coefficient;
    else result.push({ coefficient, nodes: variables.map(inputOf) });
  });
  if (BigInt.asIntN(width, excess) !== 0n) result.push({ coefficient: -excess, nodes: [] });
  return { terms: result, leaves: [...diagrams.inputs], except };
}

/** Groups terms by their factors outside a set of nodes. */
export function factorByOthers(expression: IntegerExpression, isInside: (node: number) => boolean): FactoredSum[] {
  const sums = new Map<string, FactoredSum>();
  for (const { coefficient, nodes } of expression) {
    if (coefficient === 0n) continue;
    const others = nodes.filter((node) => !isInside(node)).sort((a, b) => a - b);
    const factored = sums.get(others.join()) ?? { others, products: [] };
    factored.products.push({ coefficient, nodes: nodes.filter(isInside) });
    sums.set(others.join(), factored);
  }
  return [...sums.values()];
}

/** `others` times the sum of `products`. */
export interface FactoredSum {
  readonly others: readonly number[];
  readonly products: Product[];
}

/**
 * Takes sums down to the inputs. All attempts on a word share one, since an operand that is too much for diagrams is so
 * in each of them.
 */
export class OperandSums {
  private diagrams?: Diagrams;
  /** What sums that fail may still take. */
  private stepsLeft: number;

  constructor(
    private readonly aig: Aig,
    effort: number,
    private readonly context: Context,
  ) {
    this.stepsLeft = effort * context.tuning.operandSteps;
  }

  /** The terms as they were, if the sum takes more than its share of the steps that are left. */
  expand(
    { others, products }: FactoredSum,
    width: number,
    cornerCases: CornerCases,
    derivation?: Derivation,
  ): Product[] {
    const hasGates = products.some(({ nodes }) => nodes.some((node) => this.aig.isGate(node)));
    const sum = hasGates ? this.attempt(products, width, cornerCases) : undefined;
    if (sum) {
      const identity = (): Identity => ({
        terms: [...sum.terms, ...products.map(negated)],
        leaves: sum.leaves,
        method: Method.Diagram,
        except: sum.except,
      });
      derivation?.addIdentity(identity, [{ coefficient: 1n, nodes: others }]);
    }
    return (sum?.terms ?? products).map(({ coefficient, nodes }) => ({ coefficient, nodes: [...others, ...nodes] }));
  }

  private attempt(products: IntegerExpression, width: number, cornerCases: CornerCases): Sum | undefined {
    const { operandStepShare, maxBddSteps, ticksPerBddStep } = this.context.tuning;
    const diagrams = this.diagrams ?? new Diagrams(this.aig);
    this.diagrams = diagrams;
    const { bdd } = diagrams;
    const before = bdd.steps;
    const steps = operandStepShare * Math.min(this.stepsLeft, maxBddSteps - before);
    const sum = steps > 0 ? bdd.within(steps, () => sumOf(diagrams, products, width, cornerCases)) : undefined;
    if (!sum) this.stepsLeft -= bdd.steps - before;
    this.context.ticks += (bdd.steps - before) * ticksPerBddStep;
    return sum;
  }
}
