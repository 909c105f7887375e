import type { Netlist } from './netlist.js';

/** Marks the nets that depend on any of `sources`, themselves included. */
export function markFanOut({ gates, faninStart, fanins }: Netlist, sources: readonly number[]): Uint8Array {
  const marks = new Uint8Array(gates.length);
  for (const net of sources) marks[net] = 1;
  for (let net = 0; net < gates.length; net++) {
    for (let i = faninStart[net]; i < faninStart[net + 1]; i++) marks[net] |= marks[fanins[i]];
  }
  return marks;
}

/** Marks the nets that any of `roots` depends on, themselves included. `beyond` leads on from a net to further ones. */
export function markFanIn(
  { gates, faninStart, fanins }: Netlist,
  roots: readonly number[],
  beyond?: ReadonlyMap<number, readonly number[]>,
): Uint8Array {
  const marks = new Uint8Array(gates.length);
  const pending = [...roots];
  for (let net = pending.pop(); net !== undefined; net = pending.pop()) {
    if (marks[net]) continue;
    marks[net] = 1;
    for (let i = faninStart[net]; i < faninStart[net + 1]; i++) pending.push(fanins[i]);
    pending.push(...(beyond?.get(net) ?? []));
  }
  return marks;
}
