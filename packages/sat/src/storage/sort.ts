import type { IntStack } from "@polysat/core";

/** Shorter ranges are sorted faster by insertion. */
const INSERTION_LIMIT = 12;
/** More partitions of one range mean that its pattern defeats the median of three, as those of long carry chains do. */
const FAIR_ROUNDS = 32;
/** Knuth's multiplier, whose multiples follow no pattern of the keys. */
const SCATTER = 0x9e3779b1;

/** The positions of the keys, in ascending order of key. */
export function sortedIndexes(keys: IntStack): Int32Array {
  const order = new Int32Array(keys.size);
  for (let index = 0; index < order.length; index++) order[index] = index;
  sortByKey(order, 0, order.length, keys.items);
  return order;
}

/** Sorts `items[from..to)` by ascending `keys[item]`. Unlike the built-in sort, it allocates and calls nothing. */
export function sortByKey(items: Int32Array, from: number, to: number, keys: Int32Array): void {
  let low = from;
  let high = to - 1;
  for (let round = 0; high - low > INSERTION_LIMIT; round++) {
    const a = keys[items[low]];
    const b = keys[items[(low + high) >> 1]];
    const c = keys[items[high]];
    const median = Math.max(Math.min(a, b), Math.min(Math.max(a, b), c));
    const pivot = round < FAIR_ROUNDS ? median : keys[items[low + ((Math.imul(round, SCATTER) >>> 0) % (high - low))]];
    let left = low;
    let right = high;
    while (left <= right) {
      while (keys[items[left]] < pivot) left++;
      while (keys[items[right]] > pivot) right--;
      if (left > right) break;
      const item = items[left];
      items[left++] = items[right];
      items[right--] = item;
    }
    // Recursion on the smaller side only keeps the depth logarithmic.
    if (right - low < high - left) {
      sortByKey(items, low, right + 1, keys);
      low = left;
    } else {
      sortByKey(items, left, high + 1, keys);
      high = right;
    }
  }
  for (let next = low + 1; next <= high; next++) {
    const item = items[next];
    const key = keys[item];
    let place = next;
    for (; place > low && keys[items[place - 1]] > key; place--) items[place] = items[place - 1];
    items[place] = item;
  }
}
