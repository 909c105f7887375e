/**
 * Makes gates of a cell's function such that the output is x only where the x inputs could really change it,
 * however the library happens to spell the function. For a multiplexer, that is the rule of `_HMUX`.
 */

import type { Module } from '../../design/module.js';
import { NONE } from '../../design/none.js';
import { lowerTable } from '../../design/truth-table.js';
import { Gate } from '../../netlist/netlist.js';
import { factored } from './factor.js';
import { evaluate, type Formula, usesOf } from './formula.js';

export const MOST_TABULATED_INPUTS = 12;
const GATES = { not: Gate.Not, and: Gate.And, or: Gate.Or, xor: Gate.Xor };

export function lowerFormula(module: Module, formula: Formula, netOf: (name: string) => number): number {
  const uses = usesOf(formula);
  // Gates lose a value only where one x meets its own inverse.
  const exact = [...uses.values()].every(([first, ...rest]) => rest.every((use) => use === first && use !== 0));
  if (uses.size > MOST_TABULATED_INPUTS) return asWritten(module, formula, netOf);
  if (exact) return asWritten(module, factored(formula), netOf);
  const names = [...uses.keys()];
  const table = Array.from({ length: 2 ** names.length }, (_, row) =>
    evaluate(formula, (name) => (row >> names.indexOf(name)) & 1),
  );
  return lowerTable(module, table, names.map(netOf));
}

function asWritten(module: Module, formula: Formula, netOf: (name: string) => number): number {
  if (formula.op === 'constant') return module.constant(formula.value, NONE);
  if (formula.op === 'name') return netOf(formula.name);
  const fanins = formula.operands.map((operand) => asWritten(module, operand, netOf));
  return module.addGate(GATES[formula.op], fanins, NONE);
}
