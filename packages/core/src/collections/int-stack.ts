type NumberArray = Int8Array | Uint8Array | Int32Array | Float64Array;

/** A longer copy of the array, padded with zeros. */
export function resized<T extends NumberArray>(array: T, length: number): T {
  const copy = new (array.constructor as new (length: number) => T)(length);
  copy.set(array);
  return copy;
}

/** A growing stack of 32-bit integers. `items` is replaced when it grows, so do not hold it across a `push`. */
export class IntStack {
  items = new Int32Array(16);
  size = 0;

  push(item: number): void {
    if (this.size === this.items.length) this.items = resized(this.items, 2 * this.size);
    this.items[this.size++] = item;
  }

  pop(): number {
    return this.items[--this.size];
  }
}
