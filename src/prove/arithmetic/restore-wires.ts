/**
 * Regroups wide ANDs so that those which read the same two signals read one gate for them.
 *
 * Mapping folds a wire between two adders into each cell that reads it, as when `a | b` goes into both a NOR of three
 * and an OR-AND. No node is then a summand there, and the adders run together into a block too large for its equation.
 */
import { type Aig, TRUE } from '../../encode/aig.js';
import { countFanouts, imageOf } from '../../encode/cone.js';
import { rootsOf } from '../goal.js';
import type { Window } from '../window/window-types.js';
import { rebuildWindow } from './rebuild-window.js';

type Pair = readonly [lower: number, higher: number];

/** Marks the ANDs that are part of a wider one, of at most `widest` signals, and that nothing else reads. */
function markInner(aig: Aig, fanouts: Int32Array, widest: number): Uint8Array {
  const isInner = new Uint8Array(aig.size);
  const widths = new Uint8Array(aig.size);
  const widthOf = (literal: number): number =>
    literal & 1 || fanouts[literal >> 1] > 1 ? 1 : widths[literal >> 1] || 1;
  for (let node = aig.inputCount + 1; node < aig.size; node++) {
    if (fanouts[node] === 0 || !aig.isAnd(node)) continue;
    const left = widthOf(aig.left[node]);
    const right = widthOf(aig.right[node]);
    widths[node] = left + right > widest ? 2 : left + right;
    if (widths[node] === 2) continue;
    isInner[aig.left[node] >> 1] = Number(left > 1);
    isInner[aig.right[node] >> 1] = Number(right > 1);
  }
  return isInner;
}

function pairsOf(operands: readonly number[]): Pair[] {
  const pairs: Pair[] = [];
  for (let at = 1; at < operands.length; at++) {
    for (let other = 0; other < at; other++)
      pairs.push([Math.min(operands[at], operands[other]), Math.max(operands[at], operands[other])]);
  }
  return pairs;
}

/** The ANDs of three signals or more, and how many ANDs of any width read each pair of their operands. */
class WideAnds {
  readonly operands = new Map<number, number[]>();
  private readonly readers = new Map<number, number>();
  private readonly literals: number;

  constructor({ aig, claims }: Window, widest: number) {
    this.literals = 2 * aig.size;
    const fanouts = countFanouts(aig, rootsOf(claims));
    const isInner = markInner(aig, fanouts, widest);
    const isOperand = new Uint8Array(this.literals);
    const operandsOf = (node: number): number[] =>
      [aig.left[node], aig.right[node]].flatMap((fanin) => (isInner[fanin >> 1] ? operandsOf(fanin >> 1) : fanin));
    const outer = Int32Array.from(isInner.keys()).filter((node) => fanouts[node] && !isInner[node] && aig.isAnd(node));
    const isWide = (node: number): boolean => isInner[aig.left[node] >> 1] + isInner[aig.right[node] >> 1] > 0;
    for (const node of outer.filter(isWide)) {
      const operands = operandsOf(node);
      this.operands.set(node, operands);
      for (const operand of operands) isOperand[operand] = 1;
      for (const pair of pairsOf(operands)) this.count(pair);
    }
    for (const node of outer) {
      if (isOperand[aig.left[node]] && isOperand[aig.right[node]]) this.count([aig.left[node], aig.right[node]]);
    }
  }

  /** The operands in the pairs that other ANDs read too, and the rest alone. Undefined if there is no such pair. */
  grouped(operands: readonly number[]): (readonly number[])[] | undefined {
    const shared = pairsOf(operands).filter((pair) => this.readersOf(pair) > 1);
    if (shared.length === 0) return undefined;
    const alone = new Set(operands);
    const pairs: Pair[] = [];
    for (const pair of shared.sort((a, b) => this.readersOf(b) - this.readersOf(a))) {
      if (!pair.every((operand) => alone.has(operand))) continue;
      for (const operand of pair) alone.delete(operand);
      pairs.push(pair);
    }
    return [...pairs, ...Array.from(alone, (operand) => [operand])];
  }

  private readersOf(pair: Pair): number {
    return this.readers.get(this.literals * pair[0] + pair[1]) ?? 0;
  }

  private count(pair: Pair): void {
    this.readers.set(this.literals * pair[0] + pair[1], this.readersOf(pair) + 1);
  }
}

/** The same claims over the same inputs. */
export function restoreWires(window: Window, widest: number): Window {
  const ands = new WideAnds(window, widest);
  return rebuildWindow(window, (node) => {
    const operands = ands.operands.get(node);
    const groups = operands && ands.grouped(operands);
    if (!groups) return undefined;
    return {
      leaves: [...new Set(operands.map((operand) => operand >> 1))],
      build(builder, image) {
        const all = (literals: readonly number[]): number => literals.reduce((a, b) => builder.and(a, b), TRUE);
        return all(groups.map((group) => all(group.map((operand) => imageOf(image, operand)))));
      },
    };
  });
}
