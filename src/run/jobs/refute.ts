import { DEFAULTS } from '../../api/options.js';
import type { Pattern } from '../../match/comparison.js';
import type { Refuter } from '../../match/state/refine.js';
import type { Relater } from '../../match/state/trial.js';
import { prove } from '../../prove/prove.js';
import { chooseSolver } from '../../sat/choose.js';
import { requireWorker } from '../../support/foreground.js';

/** The solver and seed are not the user's, so that a check, its replay and its export all pair state alike. */
export const refute: Refuter = async (comparison) => {
  requireWorker();
  const failures: { points: readonly number[]; pattern: Pattern }[] = [];
  await prove(comparison, {
    seed: DEFAULTS.seed,
    solver: await chooseSolver(DEFAULTS.solver),
    all: true,
    listener: {
      entered: () => {},
      proved: () => {},
      failed: (points, pattern) => failures.push({ points: [...points], pattern: pattern.slice() }),
    },
  });
  return failures;
};

/** Few checks need this, so it is loaded only then. */
export const relate: Relater = async (product, trial, isBrief) => {
  const { relaterWith } = await import('../../relate/relate.js');
  return relaterWith(await chooseSolver(DEFAULTS.solver), refute)(product, trial, isBrief);
};
