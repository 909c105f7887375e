/** A constant, plus a multiple of each of some nodes, modulo 2 ** width. */
export class WeightedSum {
  constant = 0n;
  /** By node. None is zero, and each is as near zero as the modulus allows. */
  readonly weights = new Map<number, bigint>();

  constructor(readonly width: number) {}

  add(literal: number, weight: bigint): void {
    const node = literal >> 1;
    if (literal & 1) this.constant = this.reduced(this.constant + weight);
    if (node === 0) return;
    const total = this.reduced((this.weights.get(node) ?? 0n) + (literal & 1 ? -weight : weight));
    if (total === 0n) this.weights.delete(node);
    else this.weights.set(node, total);
  }

  /** The multiple of the literal whose removal takes its node out. */
  weightOf(literal: number): bigint {
    const weight = this.weights.get(literal >> 1) ?? 0n;
    return literal & 1 ? this.reduced(-weight) : weight;
  }

  reduced(number: bigint): bigint {
    return BigInt.asIntN(this.width, number);
  }

  /** On every pattern, the sum is congruent to a number in this range. */
  bounds(): { min: bigint; max: bigint } {
    let [lowest, range] = [this.constant, 0n];
    for (const weight of this.weights.values()) {
      if (weight < 0n) lowest += weight;
      range += weight < 0n ? -weight : weight;
    }
    return { min: this.reduced(lowest), max: this.reduced(lowest) + range };
  }

  /** A multiple of it as products of nodes, with the constant that puts it within `bounds`. */
  terms(multiplier = 1n): { coefficient: bigint; nodes: number[] }[] {
    const summands = Array.from(this.weights, ([node, coefficient]) => ({ coefficient, nodes: [node] }));
    const constant = summands.reduce(
      (rest, { coefficient }) => (coefficient < 0n ? rest - coefficient : rest),
      this.bounds().min,
    );
    return [{ coefficient: constant, nodes: [] }, ...summands].map(({ coefficient, nodes }) => ({
      coefficient: multiplier * coefficient,
      nodes,
    }));
  }

  /** The same sum modulo a lower power of two. */
  truncated(width: number): WeightedSum {
    const lower = new WeightedSum(width);
    lower.constant = lower.reduced(this.constant);
    for (const [node, weight] of this.weights) lower.add(2 * node, weight);
    return lower;
  }

  /** The sum with every bit inverted. */
  complemented(): WeightedSum {
    const complement = new WeightedSum(this.width);
    complement.constant = ~this.constant;
    for (const [node, weight] of this.weights) complement.add(2 * node, -weight);
    return complement;
  }

  /** The same sum in a unit 2 ** columns times as large, which must divide every weight and the constant. */
  shiftedDown(columns: number): WeightedSum {
    const shifted = new WeightedSum(this.width - columns);
    const shift = BigInt(columns);
    shifted.constant = this.constant >> shift;
    for (const [node, weight] of this.weights) shifted.weights.set(node, weight >> shift);
    return shifted;
  }
}
