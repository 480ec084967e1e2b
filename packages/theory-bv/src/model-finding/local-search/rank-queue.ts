import type { Node } from "./node.js";

/** The nodes to recompute, arguments before parents: a binary heap by rank that holds each node once. */
export class RankQueue {
  private readonly heap: Node[] = [];

  add(node: Node): void {
    if (node.queued) return;
    node.queued = true;
    const { heap } = this;
    let hole = heap.length;
    for (; hole > 0 && heap[(hole - 1) >> 1].rank > node.rank; hole = (hole - 1) >> 1)
      heap[hole] = heap[(hole - 1) >> 1];
    heap[hole] = node;
  }

  take(): Node | undefined {
    const { heap } = this;
    const last = heap.pop();
    if (last === undefined) return undefined;
    const first = heap.length === 0 ? last : heap[0];
    let hole = 0;
    for (let child = 1; child < heap.length; child = 2 * hole + 1) {
      if (child + 1 < heap.length && heap[child + 1].rank < heap[child].rank) child++;
      if (heap[child].rank >= last.rank) break;
      heap[hole] = heap[child];
      hole = child;
    }
    if (heap.length > 0) heap[hole] = last;
    first.queued = false;
    return first;
  }
}
