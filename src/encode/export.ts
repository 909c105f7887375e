/** The miter for other tools. In both formats, input or variable `i` (from 1) is the comparison's `i`th variable. */
import { FALSE, inputLiteral, or } from './aig.js';
import { CnfEncoder } from './cnf.js';
import { copyCone, imageOf, inputImage, markCone } from './cone.js';
import { failures, type Miter } from './miter.js';

/** Collects output in pieces, as one string could pass the engine's limit on length. */
class Bytes {
  private readonly pieces: Buffer[] = [];
  private text = '';

  /** Each character is one byte. */
  write(text: string): void {
    this.text += text;
    if (this.text.length > 1 << 16) this.flush();
  }

  finish(header: string): Uint8Array {
    this.flush();
    return Buffer.concat([Buffer.from(header), ...this.pieces]);
  }

  private flush(): void {
    this.pieces.push(Buffer.from(this.text, 'latin1'));
    this.text = '';
  }
}

function anyFailure(miter: Miter): number {
  return failures(miter).reduce((any, failure) => or(miter.aig, any, failure), FALSE);
}

/** Satisfiable exactly when some compare point fails. */
export function toDimacs(miter: Miter): Uint8Array {
  const root = anyFailure(miter);
  const body = new Bytes();
  let clauses = 0;
  const addClause = (literals: number[]): void => {
    body.write(`${literals.join(' ')} 0\n`);
    clauses++;
  };
  const encoder = new CnfEncoder(miter.aig, [root], addClause);
  for (let input = 0; input < miter.aig.inputCount; input++) encoder.encode(inputLiteral(input));
  addClause([encoder.encode(root)]);
  return body.finish(`p cnf ${encoder.variableCount} ${clauses}\n`);
}

/** AIGER's encoding of a number: seven bits a byte, low bits first, the top bit set on all but the last. */
function sevenBitGroups(number: number): string {
  let text = '';
  let rest = number;
  for (; rest >= 0x80; rest >>>= 7) text += String.fromCharCode((rest & 0x7f) | 0x80);
  return text + String.fromCharCode(rest);
}

/** One output, which is 1 exactly when some compare point fails. */
export function toAiger(miter: Miter, { ascii }: { ascii: boolean }): Uint8Array {
  const { aig } = miter;
  const root = anyFailure(miter);
  const body = new Bytes();
  let lastNode = aig.inputCount;
  const and = (a: number, b: number): number => {
    const [output, high, low] = [2 * ++lastNode, Math.max(a, b), Math.min(a, b)];
    body.write(ascii ? `${output} ${high} ${low}\n` : sevenBitGroups(output - high) + sevenBitGroups(high - low));
    return output;
  };
  const xor = (a: number, b: number): number => and(and(a, b) ^ 1, and(a ^ 1, b ^ 1) ^ 1);
  const image = inputImage(aig);
  copyCone(aig, markCone(aig, [root]), image, { and, xor });
  const counts = `${lastNode} ${aig.inputCount} 0 1 ${lastNode - aig.inputCount}`;
  const inputs = ascii ? Array.from({ length: aig.inputCount }, (_, input) => `${inputLiteral(input)}\n`) : [];
  return body.finish(`${ascii ? 'aag' : 'aig'} ${counts}\n${inputs.join('')}${imageOf(image, root)}\n`);
}
