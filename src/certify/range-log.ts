/** The evidence for conditions on cuts, each of which follows from the one before, and for what they prove. */
import { mux } from '../encode/aig.js';
import { Method } from '../verify/format.js';
import { Kind, TRUE } from '../verify/graph.js';
import type { Definition } from './derivation.js';
import type { Scribe } from './scribe.js';
import { type FactId, SAME } from './steps.js';

/** Gates that only the certificate has, and a fact about them. */
export interface Condition {
  readonly gates: readonly number[];
  readonly holds: FactId;
}

const NO_CONDITION: Condition = { gates: [], holds: SAME };

/** `order` is always of nodes, from the bottom of a diagram up. */
export class RangeLog {
  constructor(private readonly scribe: Scribe) {}

  /**
   * `defined` are the gates of the order that are no leaves. As functions of the leaves they would make the checker's
   * diagrams enormous. So they are leaves there too, and each is tied by a premise to a twin over its fan-ins.
   */
  advances(
    last: Condition | undefined,
    order: readonly number[],
    defined: readonly number[],
    next: Definition,
  ): Condition {
    const { scribe } = this;
    const { steps } = scribe;
    const gates: number[] = [];
    // Naming a node makes the gates under it, which are none of the condition's.
    const nameOf = (node: number): number => steps.collecting([], () => scribe.name(2 * node));
    const literal = steps.collecting(gates, () => next(steps.graph, nameOf));
    if (literal === TRUE) return NO_CONDITION;
    const names = defined.map((node) => nameOf(node) & ~1).filter((name) => steps.graph.isGate(name >> 1));
    const twins = names.map((name) => this.twinOf(name));
    const fanins = names.flatMap((name) => [steps.graph.left(name >> 1), steps.graph.right(name >> 1)]);
    return { gates, holds: this.conclude([...twins, last ?? NO_CONDITION], order, [literal, TRUE], fanins, gates) };
  }

  proves(condition: Condition | undefined, order: readonly number[], left: number, right: number): void {
    const sides = [left, right].map((literal) => this.scribe.name(literal));
    this.scribe.ledger.add(this.conclude([condition ?? NO_CONDITION], order, sides, sides, []));
  }

  /** That a gate equals other gates over the same fan-ins. */
  private twinOf(gate: number): Condition {
    const { steps } = this.scribe;
    const { graph } = steps;
    const [a, b] = [graph.left(gate >> 1), graph.right(gate >> 1)];
    const gates: number[] = [];
    const twin = steps.collecting(gates, () =>
      graph.kind(gate >> 1) === Kind.And ? graph.xor(a, graph.and(a, b ^ 1)) : mux(graph, a, b ^ 1, b),
    );
    const [holds] = steps.equalities({ gates: [gate, ...gates] }, [{ care: TRUE, left: gate, right: twin }]);
    return { gates, holds };
  }

  /** Opens the gates between `roots` and the leaves, and `own`. */
  private conclude(
    given: Condition[],
    order: readonly number[],
    sides: number[],
    roots: number[],
    own: number[],
  ): FactId {
    const { scribe } = this;
    const leaves = order.map((node) => scribe.name(2 * node)).reverse();
    const gates = [...given.flatMap((each) => each.gates), ...own, ...scribe.steps.cone(roots, leaves)];
    const problem = { leaves, gates, premises: given.map(({ holds }) => holds) };
    return scribe.steps.equalities(problem, [{ care: TRUE, left: sides[0], right: sides[1] }], Method.Diagram)[0];
  }
}
