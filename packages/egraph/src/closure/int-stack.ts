/** A copy of the array with room for `length` items. */
export function enlarged(items: Int32Array, length: number): Int32Array {
  const larger = new Int32Array(length);
  larger.set(items);
  return larger;
}

/** A growing stack of integers. `items` is replaced when it grows, so do not hold it across a `push`. */
export class IntStack {
  items: Int32Array = new Int32Array(16);
  length = 0;

  push(item: number): void {
    if (this.length === this.items.length) this.items = enlarged(this.items, 4 * this.length);
    this.items[this.length++] = item;
  }

  pop(): number {
    return this.items[--this.length];
  }
}
