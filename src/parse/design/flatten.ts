/** Makes the flat `Netlist` of a linked module: the logic that its outputs depend on, fan-ins first. */

import { NetlistBuilder } from '../../netlist/builder.js';
import { IntList } from '../../netlist/int-list.js';
import type { Gate, Netlist } from '../../netlist/netlist.js';
import { floatingError, loopError, type Trail, undrivenError } from './faults.js';
import { Hierarchy, TOP_SCOPE } from './hierarchy.js';
import { type Module, Wiring } from './module.js';
import { NONE } from './none.js';
import { Origins } from './origins.js';
import { topPortBits } from './port-bits.js';

const UNSEEN = -1;
const ON_TRAIL = -2;

export function flatten(top: Module): Netlist {
  const bits = topPortBits(top);
  const flattener = new Flattener(new Hierarchy(top));
  const { builder, origins } = flattener;
  for (const { net, name, declaredName, place } of bits) {
    if (top.isInput(net)) flattener.recordGate(TOP_SCOPE, net, builder.addInput(name, declaredName, place));
  }
  for (const { net, name, declaredName, place } of bits) {
    if (!top.isInput(net)) builder.addOutput(name, flattener.resolve(TOP_SCOPE, net), declaredName, place);
  }
  return builder.build((net) => origins.of(net));
}

/** A depth-first search with its own stack, so that a chain of any length is fine. */
class Flattener {
  readonly builder: NetlistBuilder;
  readonly origins: Origins;
  /** For each net of the hierarchy, its net in the netlist, or how far the search has come with it. */
  private readonly resolved: Int32Array;
  private readonly trail: Trail = { scopes: new IntList(), nets: new IntList() };
  /** For each step of the trail, how many of its fan-ins are resolved. */
  private readonly progress = new IntList();
  private readonly fanins = new IntList();

  constructor(private readonly hierarchy: Hierarchy) {
    this.resolved = new Int32Array(hierarchy.netCount).fill(UNSEEN);
    this.builder = new NetlistBuilder(hierarchy.modules[TOP_SCOPE].drivers.count);
    this.origins = new Origins(hierarchy, this.resolved);
  }

  /** Returns the netlist's net for a net of the hierarchy, adding the gates that it needs. */
  resolve(scope: number, net: number): number {
    const { scopes, nets } = this.trail;
    this.lookUp(scope, net);
    while (nets.length > 0) {
      const last = nets.length - 1;
      if (this.advance(scopes.items[last], nets.items[last], last)) {
        scopes.length = nets.length = this.progress.length = last;
      }
    }
    return this.lookUp(scope, net);
  }

  recordGate(scope: number, net: number, flatNet: number): void {
    this.resolved[this.hierarchy.firstNet.items[scope] + net] = flatNet;
    this.origins.add(scope, net);
  }

  /** Returns the netlist's net, or else puts this one on the trail and returns a negative number. */
  private lookUp(scope: number, net: number): number {
    const index = this.hierarchy.firstNet.items[scope] + net;
    const state = this.resolved[index];
    if (state >= 0) return state;
    if (state === ON_TRAIL) throw loopError(this.hierarchy, this.trail, scope, net);
    this.resolved[index] = ON_TRAIL;
    this.trail.scopes.push(scope);
    this.trail.nets.push(net);
    this.progress.push(0);
    return ON_TRAIL;
  }

  /** Resolves the net at the end of the trail and returns true, or extends the trail by something that it needs. */
  private advance(scope: number, net: number, step: number): boolean {
    const { drivers, driverOf } = this.hierarchy.modules[scope];
    const driver = driverOf[net];
    if (driver === NONE) throw undrivenError(this.hierarchy, this.trail);
    const kind: Gate | Wiring = drivers.kind.items[driver];
    const start = drivers.faninStart.items[driver];
    const fanins = drivers.fanins.items;

    if (kind >= Wiring.Alias) {
      const source = this.follow(scope, kind as Wiring, fanins, start);
      if (source >= 0) this.resolved[this.hierarchy.firstNet.items[scope] + net] = source;
      return source >= 0;
    }
    const count = drivers.faninStart.items[driver + 1] - start;
    for (let i = this.progress.items[step]; i < count; i++) {
      if (this.lookUp(scope, fanins[start + i]) >= 0) continue;
      this.progress.items[step] = i + 1;
      return false;
    }
    this.fanins.length = 0;
    for (let i = 0; i < count; i++) this.fanins.push(this.lookUp(scope, fanins[start + i]));
    this.recordGate(scope, net, this.builder.addGate(kind as Gate, this.fanins.items, count));
    return true;
  }

  /** Every crossing of a port passes through here. */
  private follow(scope: number, wiring: Wiring, fanins: Int32Array, start: number): number {
    const { hierarchy } = this;
    switch (wiring) {
      case Wiring.Alias:
        return this.lookUp(scope, fanins[start]);
      case Wiring.FromChild:
        return this.lookUp(hierarchy.firstChild.items[scope] + fanins[start], fanins[start + 1]);
      case Wiring.FromParent: {
        const parent = hierarchy.parent.items[scope];
        const outer = hierarchy.modules[parent].instances.boundNet(hierarchy.instance.items[scope], fanins[start]);
        if (outer === NONE) throw undrivenError(hierarchy, this.trail);
        return this.lookUp(parent, outer);
      }
      case Wiring.Floating:
        throw floatingError(hierarchy, this.trail);
      default:
        throw hierarchy.modules[0].design.error('unsupported', 'state and tri-states cannot be compared', NONE);
    }
  }
}
