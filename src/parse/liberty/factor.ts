/**
 * Takes common factors out of a sum of products, by the distributive law alone, which holds with x too.
 *
 * Libraries multiply their functions out, so that `!((A1 | A2) & B)` has no gate for `A1 | A2`. But that may be a wire
 * between two adders, which the engines look for, and the factored form has fewer gates.
 */
import type { Formula } from './formula.js';

/** Its factors, each under a text that only the same factor has. */
type Product = ReadonlyMap<string, Formula>;

function textOf(formula: Formula): string {
  if (formula.op === 'constant') return `${formula.value}`;
  if (formula.op === 'name') return JSON.stringify(formula.name);
  return `${formula.op}(${formula.operands.map(textOf).sort()})`;
}

function productOf(factors: readonly Formula[]): Product {
  const flat = factors.flatMap((factor) => (factor.op === 'and' ? factor.operands : [factor]));
  return new Map(flat.map((factor) => [textOf(factor), factor]));
}

function joined(op: 'and' | 'or', operands: readonly Formula[]): Formula {
  if (operands.length === 0) return { op: 'constant', value: op === 'and' ? 1 : 0 };
  return operands.length === 1 ? operands[0] : { op, operands };
}

/** The factor that most of the products have, if two do. */
function commonest(products: readonly Product[]): [string, Formula] | undefined {
  const counts = new Map<string, number>();
  let best: [string, Formula] | undefined;
  let most = 1;
  for (const entry of products.flatMap((product) => [...product])) {
    const count = (counts.get(entry[0]) ?? 0) + 1;
    counts.set(entry[0], count);
    if (count > most) [best, most] = [entry, count];
  }
  return best;
}

function factoredSum(terms: readonly Product[]): Formula {
  let products = terms;
  for (let common = commonest(products); common; common = commonest(products)) {
    const [text, factor] = common;
    const quotients = products
      .filter((product) => product.has(text))
      .map((product) => new Map([...product].filter(([own]) => own !== text)));
    products = [...products.filter((product) => !product.has(text)), productOf([factor, factoredSum(quotients)])];
  }
  return joined(
    'or',
    products.map((product) => joined('and', [...product.values()])),
  );
}

function isLiteral(formula: Formula): boolean {
  return formula.op === 'name' || (formula.op === 'not' && formula.operands[0].op === 'name');
}

/** Any other formula comes back as it is. This recurses once for each name, so there must be few. */
export function factored(formula: Formula): Formula {
  const products = formula.op === 'or' ? formula.operands.map((term) => productOf([term])) : [];
  const isSumOfProducts = products.length > 0 && products.every((product) => [...product.values()].every(isLiteral));
  return isSumOfProducts ? factoredSum(products) : formula;
}
