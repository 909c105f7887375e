import fc from 'fast-check';
import { expect, test } from 'vitest';
import { factored } from '../../../src/parse/liberty/factor.js';
import { parseFormula, usesOf } from '../../../src/parse/liberty/formula.js';

/** With x as 0.5, an AND is the least of its operands, and an OR the greatest. */
function threeValued(formula, values) {
  if (formula.op === 'constant') return formula.value;
  if (formula.op === 'name') return values[formula.name];
  const operands = formula.operands.map((operand) => threeValued(operand, values));
  return formula.op === 'not' ? 1 - operands[0] : Math[formula.op === 'and' ? 'min' : 'max'](...operands);
}

test('a factored sum has the same value on every pattern of 0, 1 and x', () => {
  const product = fc.array(fc.constantFrom('A', 'B', 'C', 'D', '!A', '!B'), { minLength: 1, maxLength: 4 });
  const property = fc.property(fc.array(product, { minLength: 2, maxLength: 7 }), (products) => {
    const formula = parseFormula(products.map((factors) => `(${factors.join('&')})`).join('|'));
    const result = factored(formula);
    const patterns = Array.from({ length: 81 }, (_, row) =>
      Object.fromEntries([...'ABCD'].map((name, at) => [name, (Math.floor(row / 3 ** at) % 3) / 2])),
    );
    expect(patterns.map((values) => threeValued(result, values))).toEqual(
      patterns.map((values) => threeValued(formula, values)),
    );
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

test.each([
  '(!A&!C) | (!B&!C)',
  '(A&C) | (A&D) | (B&C) | (B&D)',
  '(A&C&E) | (A&C&F) | (A&D&E) | (B&C&E) | (A&D&F) | (B&C&F) | (B&D&E) | (B&D&F)',
])('%s comes to one use of each pin', (text) => {
  expect([...usesOf(factored(parseFormula(text))).values()].filter((uses) => uses.length > 1)).toEqual([]);
});

test.each(['A&B', '(A^B) | (A&C)', '!(A&B) | (A&C)'])('%s is left as it is', (text) => {
  const formula = parseFormula(text);
  expect(factored(formula)).toBe(formula);
});
