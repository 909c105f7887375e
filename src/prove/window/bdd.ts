/**
 * Reduced ordered binary decision diagrams with complement edges, so equal functions are equal numbers.
 * Edges are literals as in the graph: 0 is false, 1 is true. Higher-numbered variables lie nearer the root.
 *
 * The tables follow Brace, Rudell and Bryant (Efficient Implementation of a BDD Package, DAC 1990). AND and XOR stand
 * in for their if-then-else, and no node is ever freed, as a set of diagrams lasts for one attempt.
 */
import { FALSE, type GateBuilder, grown, mux, or, TRUE } from '../../encode/aig.js';

/** Operations recurse once for each variable, and the call stack has a limit. */
export const MAX_BDD_VARIABLES = 2000;

enum BddOperation {
  And = 1,
  Xor,
}

const TABLE_GROWTH = 4;

const OVER_BUDGET = new Error('over budget');

export class Bdd implements GateBuilder {
  /** Recursive calls so far, as a measure of work. */
  steps = 0;
  private lastStep = Number.POSITIVE_INFINITY;
  private size = 1;
  /** Three entries a node: its variable, then its low edge, never complemented, and its high edge. */
  private nodes: Int32Array = Int32Array.of(-1, FALSE, FALSE);
  private unique = new Int32Array(1 << 10);
  /** Four entries a slot: operation, two operands, result. */
  private cache = new Int32Array(1 << 11);

  /** Runs `work`, or gives undefined if that takes more than `steps`. */
  within<Result>(steps: number, work: () => Result): Result | undefined {
    this.lastStep = this.steps + steps;
    try {
      return work();
    } catch (error) {
      if (error === OVER_BUDGET) return undefined;
      throw error;
    }
  }

  /** Counts a step of the caller's own against the limit. */
  step(): void {
    if (++this.steps > this.lastStep) throw OVER_BUDGET;
  }

  variable(index: number): number {
    if (index < 0 || index >= MAX_BDD_VARIABLES) throw OVER_BUDGET;
    return this.node(index, FALSE, TRUE);
  }

  /** -1 for a constant. */
  topVariable(edge: number): number {
    return this.nodes[3 * (edge >> 1)];
  }

  /** The cofactor by a variable that is at least as high as the edge's top one. */
  branch(edge: number, variable: number, value: number): number {
    return this.topVariable(edge) === variable ? this.nodes[3 * (edge >> 1) + 1 + value] ^ (edge & 1) : edge;
  }

  and(a: number, b: number): number {
    if (a > b) return this.and(b, a);
    if (a === FALSE || a === (b ^ 1)) return FALSE;
    return a === TRUE || a === b ? b : this.apply(BddOperation.And, a, b);
  }

  xor(a: number, b: number): number {
    if (a > b) return this.xor(b, a);
    if (a <= TRUE || a >> 1 === b >> 1) return a ^ b;
    return this.apply(BddOperation.Xor, a & ~1, b & ~1) ^ ((a ^ b) & 1);
  }

  /** True where changing the variable changes the function. */
  difference(edge: number, variable: number): number {
    const known = new Map<number, number>();
    const walk = (at: number): number => {
      const top = this.topVariable(at);
      if (top < variable) return FALSE;
      const [low, high] = [this.branch(at, top, 0), this.branch(at, top, 1)];
      if (top === variable) return this.xor(low, high);
      this.step();
      const result = known.get(at >> 1) ?? this.node(top, walk(low), walk(high));
      known.set(at >> 1, result);
      return result;
    };
    return walk(edge);
  }

  /** The edges with the variables that have an entry in `values` fixed at it. */
  restrict(edges: readonly number[], values: ReadonlyMap<number, number>): number[] {
    const known = new Map([[0, FALSE]]);
    const walk = (at: number): number => {
      let result = known.get(at >> 1);
      if (result === undefined) {
        this.step();
        const [variable, low, high] = this.nodes.subarray(3 * (at >> 1), 3 * (at >> 1) + 3);
        const value = values.get(variable);
        result = value === undefined ? this.node(variable, walk(low), walk(high)) : walk(value ? high : low);
        known.set(at >> 1, result);
      }
      return result ^ (at & 1);
    };
    return edges.map(walk);
  }

  /** True where some values of the chosen variables make the edge true. */
  exists(edge: number, isChosen: (variable: number) => boolean): number {
    const known = new Map([FALSE, TRUE].map((constant) => [constant, constant]));
    const walk = (at: number): number => {
      let result = known.get(at);
      if (result === undefined) {
        this.step();
        const top = this.topVariable(at);
        const [low, high] = [walk(this.branch(at, top, 0)), walk(this.branch(at, top, 1))];
        result = isChosen(top) ? or(this, low, high) : this.node(top, low, high);
        known.set(at, result);
      }
      return result;
    };
    return walk(edge);
  }

  /** The edge's function as multiplexers over a literal for each variable. */
  toGates(edge: number, builder: GateBuilder, literalOf: (variable: number) => number): number {
    const known = new Map([[0, FALSE]]);
    const build = (at: number): number => {
      const [variable, low, high] = this.nodes.subarray(3 * (at >> 1), 3 * (at >> 1) + 3);
      const literal = known.get(at >> 1) ?? mux(builder, literalOf(variable), build(high), build(low));
      known.set(at >> 1, literal);
      return literal ^ (at & 1);
    };
    return build(edge);
  }

  /** Is the edge true on more than half of all patterns? */
  isMostlyTrue(edge: number): boolean {
    const shares = new Map([[0, 0]]);
    const shareOf = (at: number): number => {
      const node = at >> 1;
      const share = shares.get(node) ?? (shareOf(this.nodes[3 * node + 1]) + shareOf(this.nodes[3 * node + 2])) / 2;
      shares.set(node, share);
      return at & 1 ? 1 - share : share;
    };
    return edge <= TRUE ? edge === TRUE : 2 * shareOf(edge) > 1;
  }

  support(edge: number): number[] {
    const nodes = new Set([edge >> 1]);
    for (const node of nodes) nodes.add(this.nodes[3 * node + 1] >> 1).add(this.nodes[3 * node + 2] >> 1);
    nodes.delete(0);
    return [...new Set(Array.from(nodes, (node) => this.nodes[3 * node]))];
  }

  /** Values that make the edge true, as `2 * variable`, plus one for false. The edge must not be false. */
  cube(edge: number): number[] {
    const literals: number[] = [];
    for (let at = edge; at > TRUE; ) {
      const variable = this.topVariable(at);
      const value = this.branch(at, variable, 0) === FALSE ? 1 : 0;
      literals.push(2 * variable + 1 - value);
      at = this.branch(at, variable, value);
    }
    return literals;
  }

  private apply(operation: BddOperation, a: number, b: number): number {
    let slot = this.cacheSlot(operation, a, b);
    if (this.cache[slot] === operation && this.cache[slot + 1] === a && this.cache[slot + 2] === b) {
      return this.cache[slot + 3];
    }
    this.step();
    const top = Math.max(this.topVariable(a), this.topVariable(b));
    const a0 = this.branch(a, top, 0);
    const b0 = this.branch(b, top, 0);
    const a1 = this.branch(a, top, 1);
    const b1 = this.branch(b, top, 1);
    const result =
      operation === BddOperation.And
        ? this.node(top, this.and(a0, b0), this.and(a1, b1))
        : this.node(top, this.xor(a0, b0), this.xor(a1, b1));
    // The cache may have grown meanwhile.
    slot = this.cacheSlot(operation, a, b);
    this.cache[slot] = operation;
    this.cache[slot + 1] = a;
    this.cache[slot + 2] = b;
    this.cache[slot + 3] = result;
    return result;
  }

  private cacheSlot(operation: BddOperation, a: number, b: number): number {
    return (mix(operation, a, b) << 2) & (this.cache.length - 1);
  }

  private node(variable: number, low: number, high: number): number {
    if (low === high) return low;
    if (low & 1) return this.node(variable, low ^ 1, high ^ 1) ^ 1;
    if (2 * this.size >= this.unique.length) this.grow();
    const slot = this.uniqueSlot(variable, low, high);
    if (this.unique[slot] === 0) {
      this.nodes = grown(this.nodes, 3 * this.size + 3);
      this.nodes[3 * this.size] = variable;
      this.nodes[3 * this.size + 1] = low;
      this.nodes[3 * this.size + 2] = high;
      this.unique[slot] = this.size++;
    }
    return 2 * this.unique[slot];
  }

  private uniqueSlot(variable: number, low: number, high: number): number {
    const { nodes, unique } = this;
    const mask = unique.length - 1;
    for (let slot = mix(variable, low, high) & mask; ; slot = (slot + 1) & mask) {
      const at = 3 * unique[slot];
      if (at === 0 || (nodes[at] === variable && nodes[at + 1] === low && nodes[at + 2] === high)) return slot;
    }
  }

  private grow(): void {
    const { nodes } = this;
    this.unique = new Int32Array(TABLE_GROWTH * this.unique.length);
    this.cache = new Int32Array(2 * this.unique.length);
    for (let node = 1; node < this.size; node++) {
      this.unique[this.uniqueSlot(nodes[3 * node], nodes[3 * node + 1], nodes[3 * node + 2])] = node;
    }
  }
}

function mix(a: number, b: number, c: number): number {
  const hash = Math.imul(Math.imul(Math.imul(a, 0x27d4eb2f) + b, 0x9e3779b1) + c, 0x85ebca6b);
  return hash ^ (hash >>> 15);
}
