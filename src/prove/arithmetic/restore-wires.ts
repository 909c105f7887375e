/**
 * Regroups wide ANDs so that those which read the same two signals read one gate for them.
 *
 * Mapping folds a wire between two adders into each cell that reads it, as when `a | b` goes into both a NOR of three
 * and an OR-AND. No node is then a summand there, and the adders run together into a block too large for its equation.
 */
import { scribeOf } from '../../certify/scribe.js';
import { Aig, type GateBuilder, TRUE } from '../../encode/aig.js';
import { copyGate, countFanouts, imageOf, inputImage } from '../../encode/cone.js';
import { mapClaim, rootsOf } from '../goal.js';
import type { Window } from '../window/window-types.js';

/** By AND gate, all that it is the AND of, through gates that nothing else reads. Those gates have no entry. */
function wideAnds({ aig, claims }: Window, widest: number): Map<number, number[]> {
  const fanouts = countFanouts(aig, rootsOf(claims));
  const ands = new Map<number, number[]>();
  const opened = (literal: number): number[] =>
    (literal & 1 || fanouts[literal >> 1] > 1 ? undefined : ands.get(literal >> 1)) ?? [literal];
  for (let node = aig.inputCount + 1; node < aig.size; node++) {
    if (fanouts[node] === 0 || !aig.isAnd(node)) continue;
    const fanins = [aig.left[node], aig.right[node]];
    const operands = fanins.flatMap(opened);
    if (operands.length <= widest) for (const fanin of fanins) if (opened(fanin).length > 1) ands.delete(fanin >> 1);
    ands.set(node, operands.length <= widest ? operands : fanins);
  }
  return ands;
}

function pairsOf(operands: readonly number[]): [number, number][] {
  return operands.flatMap((a, at) => operands.slice(0, at).map<[number, number]>((b) => (a < b ? [a, b] : [b, a])));
}

/** The operands in twos where others read the same two, and the rest alone. */
function grouped(operands: readonly number[], readersOf: (pair: [number, number]) => number): number[][] {
  const left = new Set(operands);
  const groups: number[][] = [];
  for (const pair of pairsOf(operands).sort((a, b) => readersOf(b) - readersOf(a))) {
    if (readersOf(pair) < 2 || !pair.every((operand) => left.has(operand))) continue;
    for (const operand of pair) left.delete(operand);
    groups.push(pair);
  }
  return [...groups, ...Array.from(left, (operand) => [operand])];
}

/** The same claims over the same inputs. */
export function restoreWires(window: Window, widest: number): Window {
  const source = window.aig;
  const ands = wideAnds(window, widest);
  const keyOf = ([a, b]: [number, number]): number => 2 * source.size * a + b;
  const readers = new Map<number, number>();
  for (const key of [...ands.values()].flatMap(pairsOf).map(keyOf)) readers.set(key, (readers.get(key) ?? 0) + 1);

  const aig = new Aig(source.inputCount, source.size);
  const image = inputImage(source);
  const certified = scribeOf(source)?.copyTo(aig, image);
  const regrouped = (node: number): number | undefined => {
    const operands = ands.get(node) ?? [];
    const groups = operands.length > 2 ? grouped(operands, (pair) => readers.get(keyOf(pair)) ?? 0) : [];
    if (!groups.some((group) => group.length > 1)) return undefined;
    const build = (builder: GateBuilder): number => {
      const all = (literals: readonly number[]): number => literals.reduce((a, b) => builder.and(a, b), TRUE);
      return all(groups.map((group) => all(group.map((operand) => imageOf(image, operand)))));
    };
    return certified?.rebuild(node, [...new Set(operands.map((operand) => operand >> 1))], build) ?? build(aig);
  };
  for (let node = source.inputCount + 1; node < source.size; node++) {
    image[node] = regrouped(node) ?? copyGate(source, node, image, aig);
    certified?.node(node);
  }
  return { ...window, aig, claims: window.claims.map((claim) => mapClaim(claim, image)) };
}
