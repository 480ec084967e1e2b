import { Heap, IntStack } from "@polysat/core";
import { expect, test } from "vitest";

test("a heap gives its items in the order of their keys, for all keys of five items and any one raised", () => {
  const heap = new Heap();
  const items = [0, 1, 2, 3, 4];
  for (let code = 0; code < 3 ** 5 * 5; code++) {
    for (const item of items) {
      heap.reserve(item + 1);
      heap.keys[item] = Math.floor(code / 3 ** item) % 3;
      heap.add(item);
      heap.add(0);
    }
    heap.raise(Math.floor(code / 3 ** 5), 1.5);
    const popped = items.map(() => heap.pop());
    expect([heap.size, ...popped.toSorted()]).toEqual([0, ...items]);
    const keys = popped.map((item) => heap.keys[item]);
    expect(keys).toEqual(keys.toSorted((a, b) => b - a));
  }
});

test("a cleared heap takes its items again", () => {
  const heap = new Heap();
  heap.reserve(2);
  heap.add(1);
  heap.clear();
  heap.add(1);
  expect([heap.size, heap.top]).toEqual([1, 1]);
});

test("a stack keeps its items as it grows", () => {
  const stack = new IntStack();
  const items = Array.from({ length: 100 }, (_, i) => 50 - i);
  for (const item of items) stack.push(item);
  expect(items.map(() => stack.pop())).toEqual(items.toReversed());
});
