/** A growable list of 32-bit integers, held outside the JavaScript heap. */
export class IntList {
  /** Valid below `length`. Replaced when the list grows, so do not hold it across a `push`. */
  items: Int32Array;
  length = 0;

  constructor(capacity = 16) {
    this.items = new Int32Array(Math.max(capacity, 1));
  }

  /** Returns the new item's index. */
  push(item: number): number {
    if (this.length === this.items.length) this.reserve(1);
    this.items[this.length] = item;
    return this.length++;
  }

  /** Appends `count` copies of `item`, and returns the index of the first. */
  pushRepeated(item: number, count: number): number {
    const first = this.length;
    this.reserve(count);
    this.length += count;
    this.items.fill(item, first, this.length);
    return first;
  }

  /** Shares memory with the list. */
  view(): Int32Array {
    return this.items.subarray(0, this.length);
  }

  private reserve(count: number): void {
    if (this.length + count <= this.items.length) return;
    const grown = new Int32Array(Math.max(this.length + count, this.items.length * 2));
    grown.set(this.items);
    this.items = grown;
  }
}
