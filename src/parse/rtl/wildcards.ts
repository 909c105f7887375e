/**
 * Yosys takes a z in `casez`, or an x in `casex`, for a wildcard only in a literal or in the first label of a branch.
 * It is one in every label, and in the selector too.
 */

import { Bit, type RtlModule, switchesOf } from './rtlil.js';

export function restoreWildcards({ processes, connections }: RtlModule): void {
  const switches = processes.flatMap(({ body }) => switchesOf(body)).filter(({ wildcards }) => wildcards.length > 0);
  if (switches.length === 0) return;
  const sources = new Map<number, number | undefined>();
  for (const { target, value } of connections) {
    for (const [i, bit] of target.entries()) sources.set(bit, sources.has(bit) ? undefined : value[i]);
  }
  const origin = (bit: number): number => {
    const trail = new Set([bit]);
    for (const each of trail) if (each >= Bit.FirstOfWires) trail.add(sources.get(each) ?? each);
    return [...trail][trail.size - 1];
  };
  for (const { selector, branches, wildcards } of switches) {
    const isWild = (bit: number): boolean => bit === Bit.Wildcard || wildcards.includes(origin(bit));
    const ignored = selector.map(isWild);
    for (const { labels } of branches) {
      for (const [i, label] of labels.entries()) {
        labels[i] = label.map((bit, place) => (ignored[place] || isWild(bit) ? Bit.Wildcard : bit));
      }
    }
  }
}
