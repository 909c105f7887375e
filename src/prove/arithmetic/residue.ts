/**
 * Finishes a difference in which most partial products have cancelled, as they do where both sides recode alike.
 *
 * What is left, such as the carries out of the low end and a row of sign bits, is added up as decision diagrams over the
 * inputs. Its polynomial may be enormous, but need never be written down: the sum is either 0 or shows a pattern.
 */

import type { Derivation } from '../../certify/derivation.js';
import { type Aig, FALSE, TRUE } from '../../encode/aig.js';
import type { Cube } from '../../sat/circuit/circuit-solver.js';
import { Method } from '../../verify/format.js';
import type { Context } from '../context.js';
import type { Bdd } from '../window/bdd.js';
import { Diagrams } from '../window/diagrams.js';
import { BddSum } from './bdd-sum.js';
import { absentTerms } from './block-equation.js';
import type { Expansion } from './block-sum.js';
import { type IntegerExpression, negated, twos } from './expression.js';
import { Rewriter } from './rewriter.js';
import { signedDigits } from './summands.js';

/**
 * 'equal' if the two sides' expressions, each less its absent bits, are the same modulo 2 ** width. The derivation then
 * loses their difference. A cube is one on which they are not.
 */
export function compareResidues(
  aig: Aig,
  [left, right]: readonly Expansion[],
  width: number,
  effort: number,
  context: Context,
  derivation?: Derivation,
): 'equal' | Cube | undefined {
  const { residueShare, residueSteps, maxBddSteps, ticksPerBddStep } = context.tuning;
  const cancelled = new Rewriter(aig, width);
  cancelled.add([...left.expression, ...right.expression.map(negated)]);
  const residue = cancelled.expression();
  if (residue.length > residueShare * (left.expression.length + right.expression.length)) return undefined;

  const diagrams = new Diagrams(aig);
  const { bdd } = diagrams;
  const steps = Math.min(effort * residueSteps, maxBddSteps);
  const nonzero = bdd.within(steps, () => lowestNonzeroBit(bdd, columnsOf(diagrams, residue, [left, right], width)));
  context.ticks += bdd.steps * ticksPerBddStep;
  if (nonzero === undefined) return undefined;
  if (nonzero !== FALSE) return diagrams.cubeOf(nonzero);
  derivation?.addIdentity(() => ({
    terms: [...residue.map(negated), ...absentTerms(left.absent), ...absentTerms(right.absent, -1n)],
    leaves: diagrams.inputs,
    method: Method.Diagram,
  }));
  return 'equal';
}

/** False if there is none. The bits above it would be far larger, so they are never built. */
function lowestNonzeroBit(bdd: Bdd, columns: readonly (readonly number[])[]): number {
  const sum = new BddSum(bdd, columns.length);
  for (const [column, edges] of columns.entries()) {
    sum.add([edges], column);
    if (sum.bit(column) !== FALSE) return sum.bit(column);
  }
  return FALSE;
}

/** By column, the edges that add up to the residue, less the left's absent bits, plus the right's. */
function columnsOf(
  diagrams: Diagrams,
  residue: IntegerExpression,
  sides: readonly Expansion[],
  width: number,
): number[][] {
  const { bdd } = diagrams;
  const columns: number[][] = Array.from({ length: width }, () => []);
  let constant = 0n;
  const add = (edge: number, coefficient: bigint): void => {
    for (const { literal, column } of signedDigits(edge, coefficient, width)) {
      columns[column].push(literal);
      if (literal !== edge) constant -= 1n << BigInt(column);
    }
  };
  const edgeOf = (node: number): number => diagrams.edgeOf(2 * node);
  const productOf = (nodes: readonly number[]): number => nodes.reduce((all, node) => bdd.and(all, edgeOf(node)), TRUE);
  // Variables are ordered as they are met, and a sum wants them by column.
  for (const { coefficient, nodes } of residue.toSorted((a, b) => twos(a.coefficient) - twos(b.coefficient))) {
    if (nodes.length === 0) constant += coefficient;
    else add(productOf(nodes), coefficient);
  }
  for (const [side, { absent }] of sides.entries()) {
    for (const { column, build } of absent) add(build(bdd, edgeOf), (side === 0 ? -1n : 1n) << BigInt(column));
  }
  return columns.map((edges, column) => [Number((constant >> BigInt(column)) & 1n), ...edges]);
}
