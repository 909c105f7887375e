/** Small designs for the tests of the command and the library. */
import { pigeonholes } from '../sat/contract.js';

export const GOLDEN = 'module top(a, b, y);\ninput a, b;\noutput y;\n_DC d(y, a, b);\nendmodule\n';
export const SAME = 'module top(a, b, y);\ninput a, b;\noutput y;\nor g(y, a, b);\nendmodule\n';
/** Differs from `GOLDEN` only where a is 1 and b is 0. */
export const DIFFERENT = 'module top(a, b, y);\ninput a, b;\noutput y;\nand g(y, a, b);\nendmodule\n';
export const BROKEN = 'module top(a, b, y);\ninput a, b;\noutput y;\n  mystery g(y, a, b);\nendmodule\n';

/**
 * An equivalent pair whose output `easy` is proved at once, and whose output `hard` is out of any solver's reach:
 * it says that 25 pigeons sit in 24 holes.
 */
export function endlessPair() {
  const holes = 24;
  const inputs = Array.from({ length: (holes + 1) * holes }, (_, index) => `p${index + 1}`).join(', ');
  const clauses = pigeonholes(holes).map(
    (clause, index) =>
      `${clause[0] > 0 ? 'or' : 'nand'} (c${index}, ${clause.map((l) => `p${Math.abs(l)}`).join(', ')});`,
  );
  const design = (body: string) =>
    `module top(input ${inputs}, output easy, hard);\nbuf (easy, p1);\n${body}\nendmodule\n`;
  return {
    'gf.v': design(`${clauses.join('\n')}\nand (hard, ${clauses.map((_, index) => `c${index}`).join(', ')});`),
    'rf.v': design("buf (hard, 1'b0);"),
  };
}
