import { resized } from "./int-stack.js";

/** A binary heap of small non-negative integers, each at most once. The one with the greatest key is on top. */
export class Heap {
  /** The key of each item. It is replaced by `reserve`. While an item is in the heap, its key may only rise. */
  keys = new Float64Array(0);
  size = 0;
  /** Counted from 1, so that 0 in `positions` means absent. */
  private items = new Int32Array(1);
  private positions = new Int32Array(0);

  /** The item with the greatest key. The heap must not be empty. */
  get top(): number {
    return this.items[1];
  }

  /** Makes room for the items below `count`. */
  reserve(count: number): void {
    if (count <= this.keys.length) return;
    const capacity = Math.max(count, 2 * this.keys.length);
    this.keys = resized(this.keys, capacity);
    this.positions = resized(this.positions, capacity);
    this.items = resized(this.items, capacity + 1);
  }

  /** Adds an item that has its key, unless it is in the heap already. */
  add(item: number): void {
    if (this.positions[item] === 0) this.siftUp(item, ++this.size);
  }

  /** Increases the key of an item, which need not be in the heap. */
  raise(item: number, amount: number): void {
    this.keys[item] += amount;
    if (this.positions[item] !== 0) this.siftUp(item, this.positions[item]);
  }

  /** Removes the top item. Returns the number of levels that this touched, for callers that meter their work. */
  removeTop(): number {
    const { items, positions, keys } = this;
    positions[items[1]] = 0;
    const last = items[this.size--];
    const size = this.size;
    if (size === 0) return 0;
    const key = keys[last];
    let position = 1;
    for (let child = 2; child <= size; child = 2 * position) {
      if (child < size && keys[items[child + 1]] > keys[items[child]]) child++;
      if (keys[items[child]] <= key) break;
      items[position] = items[child];
      positions[items[position]] = position;
      position = child;
    }
    items[position] = last;
    positions[last] = position;
    return 33 - Math.clz32(position);
  }

  /** Removes the top item and returns it. */
  pop(): number {
    const { top } = this;
    this.removeTop();
    return top;
  }

  /** Removes all items. Their keys stay. */
  clear(): void {
    while (this.size > 0) this.positions[this.items[this.size--]] = 0;
  }

  private siftUp(item: number, from: number): void {
    const { items, positions, keys } = this;
    const key = keys[item];
    let position = from;
    for (; position > 1 && keys[items[position >> 1]] < key; position >>= 1) {
      items[position] = items[position >> 1];
      positions[items[position]] = position;
    }
    items[position] = item;
    positions[item] = position;
  }
}
