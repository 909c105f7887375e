/**
 * The values that some nodes can have together: a decision diagram with a layer for each, whose order can be improved.
 *
 * Sifting follows Rudell (Dynamic Variable Ordering for Ordered Binary Decision Diagrams, ICCAD 1993). It is simple here,
 * as there is one function, and every path passes every layer.
 */
import { FALSE, type GateBuilder, mux, TRUE } from '../../encode/aig.js';
import type { Bdd } from '../window/bdd.js';

interface Layer {
  readonly node: number;
  /** Two entries a vertex: those of the layer below for 0 and for 1. Below the lowest are false and true. */
  readonly children: readonly number[];
}

export class Range {
  /** Vertices made so far, as a measure of work. */
  steps = 0;

  /** From the bottom up. The highest has one vertex. With none, any values will do. */
  private constructor(private readonly layers: Layer[] = []) {}

  static readonly ANY = new Range();

  /** The edge must not be false. */
  static of(bdd: Bdd, edge: number, nodeOf: (variable: number) => number): Range {
    const layers: Layer[] = [];
    let edges = [edge];
    const variables = bdd.support(edge).sort((a, b) => b - a);
    for (const variable of variables) {
      const branches = edges.flatMap((own) => [bdd.branch(own, variable, 0), bdd.branch(own, variable, 1)]);
      edges = variable === variables.at(-1) ? [FALSE, TRUE] : [...new Set(branches)];
      const places = new Map(edges.map((own, place) => [own, place]));
      layers.push({ node: nodeOf(variable), children: branches.map((own) => places.get(own) as number) });
    }
    return new Range(layers.reverse());
  }

  /** From the bottom up. */
  get nodes(): number[] {
    return this.layers.map(({ node }) => node);
  }

  /** True on the values that it allows. */
  build(builder: GateBuilder, literalOf: (node: number) => number): number {
    let below = [FALSE, TRUE];
    for (const { node, children } of this.layers) {
      const [select, lower] = [literalOf(node), below];
      below = Array.from({ length: children.length / 2 }, (_, vertex) =>
        mux(builder, select, lower[children[2 * vertex + 1]], lower[children[2 * vertex]]),
      );
    }
    return this.layers.length === 0 ? TRUE : below[0];
  }

  /** Moves each layer to where the diagram is smallest. A move is cut short once it has added `slack` vertices. */
  sift(slack: number): void {
    for (const node of this.nodes) {
      const start = this.layers.findIndex((layer) => layer.node === node);
      let [place, best, growth, least] = [start, start, 0, 0];
      const move = (direction: number): void => {
        growth += this.swap(direction > 0 ? place : place - 1);
        place += direction;
        if (growth < least) [least, best] = [growth, place];
      };
      while (place > 0 && growth <= least + slack) move(-1);
      while (place < this.layers.length - 1 && (place < start || growth <= least + slack)) move(1);
      while (place > best) move(-1);
    }
  }

  /** Puts its nodes in this order, which has them all. That is far cheaper than building it in another. */
  reorder(order: readonly number[]): void {
    const places = new Map(order.map((node, place) => [node, place]));
    const placeOf = (layer: number): number => places.get(this.layers[layer].node) as number;
    for (let next = 1; next < this.layers.length; next++) {
      for (let layer = next; layer > 0 && placeOf(layer - 1) > placeOf(layer); layer--) this.swap(layer - 1);
    }
  }

  /** Exchanges a layer with the one above it. Returns by how many vertices the diagram grew. */
  private swap(place: number): number {
    const [lower, upper] = [this.layers[place], this.layers[place + 1]];
    const width = place === 0 ? 2 : this.layers[place - 1].children.length / 2;
    const vertices = new Map<number, number>();
    const children: number[] = [];
    const above = upper.children.map((_, entry) => {
      const [first, value] = [entry & ~1, entry & 1];
      const low = lower.children[2 * upper.children[first] + value];
      const high = lower.children[2 * upper.children[first + 1] + value];
      let vertex = vertices.get(low * width + high);
      if (vertex === undefined) {
        vertex = vertices.size;
        vertices.set(low * width + high, vertex);
        children.push(low, high);
      }
      return vertex;
    });
    this.layers[place] = { node: upper.node, children };
    this.layers[place + 1] = { node: lower.node, children: above };
    this.steps += above.length;
    return (children.length - lower.children.length) / 2;
  }
}
