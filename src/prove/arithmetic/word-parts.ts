/**
 * Tries a word without its ends as well as whole. This only chooses what is attempted.
 *
 * Synthesis leans hardest on a word's range at its top bit, and the low bits that regrouping restores may not follow the
 * real adders. Trouble at either end spoils the whole, while a top bit that is left out can be finished by the solver.
 */
import type { Context } from '../context.js';
import type { Window } from '../window/window-types.js';
import { type Attempt, differencesOf, lowEndInputs, type Means } from './difference.js';

/** Each part draws its own patterns, which also gives a second chance where a node has passed for a summand. */
export function* differencesOfParts(word: Window, means: Means, effort: number, context: Context): Generator<Attempt> {
  const { shortestTrimmedWord, trivialLowEndInputs } = context.tuning;
  const { claims, spareBits = 0 } = word;
  const part = (first: number, end?: number): Window => ({ ...word, claims: claims.slice(first, end) });
  const hasSpare = spareBits > 0 && claims.length - spareBits >= shortestTrimmedWord;
  if (claims.length >= shortestTrimmedWord) {
    yield* differencesOf(word, { ...means, isPicky: true }, effort, context);
    for (const first of hasSpare ? [0, spareBits] : [0])
      yield* differencesOf(part(first, -1), { ...means, isPicky: true, steers: true }, effort, context);
  }
  // Restored bits are worth their risk only if they leave no columns hidden.
  const isPartlyRestored = hasSpare && lowEndInputs(word) > trivialLowEndInputs;
  yield* differencesOf(isPartlyRestored ? part(spareBits) : word, means, effort, context);
}
