/**
 * Remembers what became of each window, by its exact structure. The cases of a split often leave the same operator
 * on different inputs, which is then proved once; and a window that resisted is not tried again at the same effort.
 */
import { createHash } from 'node:crypto';
import { rootsOf } from './goal.js';
import type { Window, WindowResult } from './window.js';

interface Entry {
  readonly effort: number;
  /** Places in the window's list of claims. */
  readonly proved: readonly number[];
}

/** Equal for windows that are the same but for the numbering of their inputs, as these are renumbered by first use. */
function digestOf({ aig, claims }: Window): string {
  const inputs = new Int32Array(aig.inputCount + 1);
  let used = 0;
  const renumbered = (literal: number): number => {
    const node = literal >> 1;
    if (node === 0 || aig.isGate(node)) return literal;
    inputs[node] ||= ++used;
    return 2 * inputs[node] + (literal & 1);
  };
  const roots = rootsOf(claims);
  const structure = new Int32Array(3 * aig.size + roots.length + 2);
  let at = 0;
  structure[at++] = aig.inputCount;
  structure[at++] = aig.size;
  for (let node = aig.inputCount + 1; node < aig.size; node++) {
    structure[at++] = Number(aig.isXor(node));
    structure[at++] = renumbered(aig.left[node]);
    structure[at++] = renumbered(aig.right[node]);
  }
  for (const root of roots) structure[at++] = renumbered(root);
  return createHash('sha256').update(structure).digest('base64');
}

export class WindowMemo {
  private readonly entries = new Map<string, Entry>();

  async recall(window: Window, effort: number, examine: () => Promise<WindowResult>): Promise<WindowResult> {
    const digest = digestOf(window);
    const known = this.entries.get(digest);
    if (known && (known.effort >= effort || known.proved.length === window.claims.length)) {
      return { proved: known.proved.map((place) => window.claims[place].id), suspects: [] };
    }
    const result = await examine();
    const ids = new Set(result.proved);
    const proved = window.claims.flatMap(({ id }, place) => (ids.has(id) ? [place] : []));
    // A suspect that could not be reached in one case may be in another.
    if (result.suspects.length === 0) this.entries.set(digest, { effort, proved });
    return result;
  }
}
