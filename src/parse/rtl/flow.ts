/** What the body of a process computes, bit by bit. */

import { applyDecision, type Decision, decide, twoWay } from './decision.js';
import type { Nets } from './nets.js';
import { Bit, type Branch, type Switch } from './rtlil.js';

/** Of a value that no path reads: Yosys assigns a branch's temporaries only inside that branch. */
const UNSET = -1;

/** A bit, `UNSET`, or a choice between flows. */
export type Flow = number | Choice;

export interface Choice {
  /** A switch, or the select bit of `?:`. */
  readonly by: Switch | number;
  /** As `applyDecision` takes them. */
  readonly options: readonly Flow[];
}

/** The flow of each bit that a branch assigns. `before` gives what bits hold on entering it. */
export function traceBranch(nets: Nets, branch: Branch, before = (_: number): Flow => UNSET): Map<number, Flow> {
  const flows = new Map<number, Flow>();
  const current = (bit: number): Flow => flows.get(bit) ?? before(bit);
  for (const { target, value } of branch.assignments) {
    for (const [i, bit] of target.entries()) {
      flows.set(bit, value[i] === Bit.Unknown && nets.writePorts.has(bit) ? UNSET : value[i]);
    }
  }
  for (const by of branch.switches) {
    const results = by.branches.map((inner) => traceBranch(nets, inner, current));
    for (const bit of new Set(results.flatMap((result) => [...result.keys()]))) {
      const kept = current(bit);
      flows.set(bit, { by, options: [...results.map((result) => result.get(bit) ?? kept), kept] });
    }
  }
  return flows;
}

/** Makes gates of a process's flows, perhaps with some conditions taken as settled. */
export class FlowEvaluator {
  private readonly decisions = new Map<Switch, Decision>();
  private readonly values = new Map<Flow, number>();

  constructor(
    private readonly nets: Nets,
    private readonly flows: ReadonlyMap<number, Flow>,
    /** The flow of each output of a `?:` in the module. */
    private readonly ternaries: ReadonlyMap<number, Choice>,
    /** Replaces a selector's net by a constant where that is known. */
    private readonly settle: (net: number) => number = (net) => net,
  ) {}

  value(bit: number): number {
    return this.defined(this.fold(bit, this.values, (inner) => this.flows.get(inner), this.nets.net));
  }

  /** The condition under which `bit` is something other than the old value of `variable`. */
  enable(bit: number, variable: number): number {
    const { logic } = this.nets;
    return this.defined(this.fold(bit, new Map(), this.expand, (leaf) => logic.constant(leaf !== variable)));
  }

  /** The value of `bit` under that condition. */
  data(bit: number, variable: number): number {
    const leafValue = (leaf: number): number => (leaf === variable ? UNSET : this.nets.net(leaf));
    return this.defined(this.fold(bit, new Map(), this.expand, leafValue));
  }

  private readonly expand = (bit: number): Flow | undefined => this.flows.get(bit) ?? this.ternaries.get(bit);

  private defined(net: number): number {
    return net === UNSET ? this.nets.logic.unknown() : net;
  }

  /** With a stack of its own, because an unrolled loop makes a flow as deep as the loop is long. */
  private fold(
    root: Flow,
    done: Map<Flow, number>,
    expand: (bit: number) => Flow | undefined,
    leafValue: (bit: number) => number,
  ): number {
    done.set(UNSET, UNSET);
    const stack = [root];
    while (stack.length > 0) {
      const flow = stack[stack.length - 1];
      if (done.has(flow)) {
        stack.pop();
        continue;
      }
      const parts = typeof flow === 'number' ? [expand(flow) ?? []].flat() : flow.options;
      const height = stack.length;
      for (const part of parts) if (!done.has(part)) stack.push(part);
      if (stack.length > height) continue;
      const values = parts.map((part) => done.get(part) as number);
      done.set(flow, typeof flow === 'number' ? (values[0] ?? leafValue(flow)) : this.choose(flow.by, values));
    }
    return done.get(root) as number;
  }

  private choose(by: Switch | number, values: readonly number[]): number {
    const { logic, net } = this.nets;
    if (values.every((value) => value === values[0])) return values[0];
    if (typeof by === 'number') return applyDecision(logic, twoWay(this.settle(net(by))), values);
    logic.moveTo(by.position);
    let decision = this.decisions.get(by);
    if (!decision) {
      const settled = (bit: number): number => this.settle(net(bit));
      const labels = by.branches.map((branch) => branch.labels);
      decision = decide(logic, by.selector.map(settled), labels, settled);
      this.decisions.set(by, decision);
    }
    return applyDecision(logic, decision, values);
  }
}
