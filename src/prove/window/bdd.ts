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

const FIRST_CAPACITY = 2 ** 9;
const TABLE_GROWTH = 4;
/** A cache that outgrows the processor's own costs more than the steps that it saves. */
const MAX_CACHE_SLOTS = 2 ** 17;

const OVER_BUDGET = new Error('over budget');

export class Bdd implements GateBuilder {
  /** Recursive calls so far, as a measure of work. */
  steps = 0;
  private lastStep = Number.POSITIVE_INFINITY;
  private size = 1;
  /** Three entries a node: its variable, then its low edge, never complemented, and its high edge. */
  private nodes: Int32Array = new Int32Array(3 * FIRST_CAPACITY).fill(-1, 0, 1);
  private capacity = FIRST_CAPACITY;
  /** Open addressing. An entry is a node, with the rest of its hash above it, so that a miss seldom reads `nodes`. */
  private unique = new Int32Array(2 * FIRST_CAPACITY);
  /** Three entries a slot: two operands and the result. */
  private cache = new Int32Array(3 * FIRST_CAPACITY);
  private cacheMask = FIRST_CAPACITY - 1;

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
    return a === TRUE || a === b ? b : this.apply(a, b);
  }

  xor(a: number, b: number): number {
    if (a > b) return this.xor(b, a);
    if (a <= TRUE || a >> 1 === b >> 1) return a ^ b;
    return this.apply(b & ~1, a & ~1) ^ ((a ^ b) & 1);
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

  /** The AND of two edges that are given in ascending order, or the XOR of two in descending order. */
  private apply(first: number, second: number): number {
    const { cache, nodes } = this;
    const slot = 3 * (mix(0, first, second) & this.cacheMask);
    if (cache[slot] === first && cache[slot + 1] === second) return cache[slot + 2];
    this.step();
    const a = 3 * (first >> 1);
    const b = 3 * (second >> 1);
    const top = Math.max(nodes[a], nodes[b]);
    const a0 = nodes[a] === top ? nodes[a + 1] ^ (first & 1) : first;
    const a1 = nodes[a] === top ? nodes[a + 2] ^ (first & 1) : first;
    const b0 = nodes[b] === top ? nodes[b + 1] ^ (second & 1) : second;
    const b1 = nodes[b] === top ? nodes[b + 2] ^ (second & 1) : second;
    const result =
      first < second
        ? this.node(top, this.and(a0, b0), this.and(a1, b1))
        : this.node(top, this.xor(a0, b0), this.xor(a1, b1));
    // If the cache has been replaced meanwhile, this is lost, which is harmless.
    cache[slot] = first;
    cache[slot + 1] = second;
    cache[slot + 2] = result;
    return result;
  }

  private node(variable: number, low: number, high: number): number {
    if (low === high) return low;
    const complement = low & 1;
    return (2 * this.find(variable, low ^ complement, high ^ complement)) ^ complement;
  }

  private find(variable: number, low: number, high: number): number {
    if (this.size === this.capacity) this.grow();
    const { nodes, unique } = this;
    const mask = unique.length - 1;
    const hash = mix(variable, low, high);
    const tag = hash & ~mask;
    let slot = hash & mask;
    for (let entry = unique[slot]; entry !== 0; entry = unique[slot]) {
      if ((entry & ~mask) === tag) {
        const at = 3 * (entry & mask);
        if (nodes[at] === variable && nodes[at + 1] === low && nodes[at + 2] === high) return entry & mask;
      }
      slot = (slot + 1) & mask;
    }
    const node = this.size++;
    nodes[3 * node] = variable;
    nodes[3 * node + 1] = low;
    nodes[3 * node + 2] = high;
    unique[slot] = tag | node;
    return node;
  }

  private grow(): void {
    this.capacity *= TABLE_GROWTH;
    const nodes = grown(this.nodes, 3 * this.capacity);
    const unique = new Int32Array(2 * this.capacity);
    const mask = unique.length - 1;
    for (let node = 1; node < this.size; node++) {
      const hash = mix(nodes[3 * node], nodes[3 * node + 1], nodes[3 * node + 2]);
      let slot = hash & mask;
      while (unique[slot] !== 0) slot = (slot + 1) & mask;
      unique[slot] = (hash & ~mask) | node;
    }
    this.nodes = nodes;
    this.unique = unique;
    const slots = Math.min(this.capacity, MAX_CACHE_SLOTS);
    if (slots <= this.cacheMask + 1) return;
    this.cache = new Int32Array(3 * slots);
    this.cacheMask = slots - 1;
  }
}

function mix(a: number, b: number, c: number): number {
  const hash = Math.imul(Math.imul(Math.imul(a, 0x27d4eb2f) + b, 0x9e3779b1) + c, 0x85ebca6b);
  return hash ^ (hash >>> 15);
}
