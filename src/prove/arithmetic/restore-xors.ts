/**
 * Rebuilds as plain XORs the gates that compute the parity of two or three nodes in some other way.
 *
 * A sum bit that is built from its own adder's carry ties that adder to the next, and a tree of such adders cannot
 * be taken apart. Each rebuilt gate has the same truth table over the same nodes, so every function stays as it was.
 */
import { FALSE, NO_LITERAL } from '../../encode/aig.js';
import { Cuts } from '../adders/cuts.js';
import type { Window } from '../window/window-types.js';
import { rebuildWindow } from './rebuild-window.js';

/** The same claims over the same inputs. */
export function restoreXors(window: Window, cutsPerNode: number): Window {
  const { aig } = window;
  const cuts = new Cuts(aig, cutsPerNode);
  return rebuildWindow(window, (node) => {
    for (let index = 1; index < cuts.end(node) && aig.isAnd(node); index++) {
      const parity = cuts.parity(node, index);
      if (parity === NO_LITERAL) continue;
      const leaves = cuts.leaves(node, index);
      return {
        leaves,
        build: (builder, image) =>
          leaves.reduceRight((rest, leaf) => builder.xor(rest, image[leaf]), FALSE) ^ (parity & 1),
      };
    }
    return undefined;
  });
}
