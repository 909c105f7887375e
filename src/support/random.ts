/** A small seeded generator: a Weyl sequence through an integer mixer, so any seed is as good as any other. */
export class Random {
  private state: number;

  constructor(seed: number) {
    this.state = Math.imul(seed | 0, 0x2c1b3c6d) ^ Math.floor(seed / 2 ** 32);
  }

  /** 32 random bits, as a signed integer. */
  word(): number {
    this.state = (this.state + 0x9e3779b9) | 0;
    let bits = Math.imul(this.state ^ (this.state >>> 16), 0x21f0aaad);
    bits = Math.imul(bits ^ (bits >>> 15), 0x735a2d97);
    return bits ^ (bits >>> 15);
  }

  /** 32 bits, each of them 1 with probability 2 ** -halvings. */
  sparseWord(halvings: number): number {
    let bits = -1;
    for (let round = 0; round < halvings; round++) bits &= this.word();
    return bits;
  }

  below(limit: number): number {
    return (this.word() >>> 0) % limit;
  }

  shuffled<Item>(items: readonly Item[]): Item[] {
    const copy = [...items];
    for (let index = copy.length - 1; index > 0; index--) {
      const other = this.below(index + 1);
      const item = copy[index];
      copy[index] = copy[other];
      copy[other] = item;
    }
    return copy;
  }
}

export function countOnes(word: number): number {
  const pairs = word - ((word >>> 1) & 0x55555555);
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

export function lowestOne(word: number): number {
  return 31 - Math.clz32(word & -word);
}
