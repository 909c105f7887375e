import { expect, test } from 'vitest';
import { FALSE, inputLiteral } from '../../../src/encode/aig.js';
import { proveByArithmetic } from '../../../src/prove/arithmetic/arithmetic.js';
import { contextWith } from '../../helpers/engines.js';
import { pairOf, valueClaims } from '../../helpers/multiplier-pairs.js';

const WIDTH = 16;

test('a word whose top bit is wrong is proved without that bit', () => {
  const window = valueClaims(pairOf({ width: WIDTH }, { width: WIDTH, tree: 'dadda', adder: 'kogge-stone' }));
  const { aig, claims } = window;
  const [top, below] = [claims.at(-1), claims.at(-4)];
  const right = aig.xor(top.right, aig.and(aig.and(below.right, inputLiteral(3)), claims[WIDTH].right));
  const word = { ...window, claims: claims.with(-1, { ...top, right }), isWord: true };
  const { conditionalProofs } = proveByArithmetic(word, 1, contextWith({ minSharedSummands: 2 }));
  expect(conditionalProofs.map(({ inCorner }) => inCorner)).toEqual([FALSE]);
  expect(conditionalProofs[0].window.claims.map(({ id }) => id)).toEqual(claims.slice(0, -1).map(({ id }) => id));
});
