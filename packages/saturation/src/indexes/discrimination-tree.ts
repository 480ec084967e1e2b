import type { Budget } from "@polysat/core";
import type { Term } from "../terms/term.js";
import { dropRemoved, type Entry } from "./entry.js";

/** The fields of a node. Its label is a symbol, or `~(2n + 1)` where variable `n` first occurs and `~2n` after that. */
const LABEL = 0;
/** The first child, or in a leaf `~i` for the entries `leaves[i]`. */
const CHILD = 1;
const SIBLING = 2;
/** The fewest symbols below the node on the way to a leaf. */
const SHORTEST = 3;
const FIELDS = 4;
const NONE = 0;

/**
 * Finds the stored terms that match a query: a trie over terms in prefix order, which tells variables apart.
 * Nodes are offsets into one typed array. Stored terms must not be variables.
 */
export class DiscriminationTree<T extends Entry> {
  private nodes = new Int32Array(64 * FIELDS);
  private end = FIELDS;
  private readonly roots = new Map<number, number>();
  private readonly leaves: T[][] = [];
  /** The query in prefix order, filled in only where the search goes. */
  private readonly flat: Term[] = [];
  /** By variable: the id of its value on the current path. */
  private readonly bindings: number[] = [];
  /** Pairs of a node whose label fits and the position in the query that it fits. */
  private readonly pending: number[] = [];

  constructor(private readonly budget: Budget) {}

  /** Stores an entry under a term, or under the term's head applied to other arguments. */
  insert(term: Term, entry: T, args: readonly Term[] = term.args): void {
    const variables = new Map<Term, number>();
    const pending = args.toReversed();
    let node = this.roots.get(term.symbol) ?? this.create(term.symbol, NONE);
    this.roots.set(term.symbol, node);
    for (let remaining = term.size - 1; ; remaining--) {
      this.budget.spend(20);
      this.nodes[node + SHORTEST] = Math.min(this.nodes[node + SHORTEST], remaining);
      const next = pending.pop();
      if (next === undefined) break;
      let label = next.symbol;
      if (label < 0) {
        const known = variables.get(next);
        label = known === undefined ? ~(2 * variables.size + 1) : ~(2 * known);
        if (known === undefined) variables.set(next, variables.size);
      }
      node = this.childOf(node, label);
      for (let i = next.args.length - 1; i >= 0; i--) pending.push(next.args[i]);
    }
    while (this.bindings.length < variables.size) this.bindings.push(0);
    if (this.nodes[node + CHILD] === NONE) this.nodes[node + CHILD] = -this.leaves.push([entry]);
    else this.leaves[~this.nodes[node + CHILD]].push(entry);
  }

  /**
   * The first entry that is stored under a generalization of the query and that `accept` takes.
   * `head` stands in for the query's head. `accept` must not use this tree.
   */
  find(query: Term, accept: (entry: T) => boolean, head: number = query.symbol): T | undefined {
    const { nodes, flat, bindings, pending, budget } = this;
    const { size } = query;
    const root = this.roots.get(head);
    budget.spend(5);
    if (root === undefined || nodes[root + SHORTEST] >= size) return undefined;
    while (flat.length < size) {
      budget.spend(1);
      flat.push(query);
    }
    flat[0] = query;
    pending[0] = root;
    pending[1] = 0;
    for (let top = 2; top > 0; ) {
      budget.spend(5);
      let position = pending[--top];
      const node = pending[--top];
      const label = nodes[node + LABEL];
      const fitted = flat[position];
      if (label < 0) {
        bindings[~label >> 1] = fitted.id;
        position += fitted.size;
      } else {
        const { args } = fitted;
        position++;
        for (let i = 0, at = position; i < args.length; at += args[i++].size) flat[at] = args[i];
      }
      let child = nodes[node + CHILD];
      if (child < 0) {
        const entries = dropRemoved(this.leaves[~child]);
        budget.spend(3 * entries.length);
        for (let i = 0; i < entries.length; i++) if (accept(entries[i])) return entries[i];
        continue;
      }
      const term = flat[position];
      for (; child !== NONE; child = nodes[child + SIBLING]) {
        const wanted = nodes[child + LABEL];
        const fits = wanted >= 0 ? wanted === term.symbol : (~wanted & 1) === 1 || bindings[~wanted >> 1] === term.id;
        if (!fits || nodes[child + SHORTEST] > size - position - (wanted >= 0 ? 1 : term.size)) continue;
        pending[top++] = child;
        pending[top++] = position;
      }
    }
    return undefined;
  }

  private childOf(parent: number, label: number): number {
    let child = this.nodes[parent + CHILD];
    while (child !== NONE && this.nodes[child + LABEL] !== label) child = this.nodes[child + SIBLING];
    if (child === NONE) {
      child = this.create(label, this.nodes[parent + CHILD]);
      this.nodes[parent + CHILD] = child;
    }
    return child;
  }

  private create(label: number, sibling: number): number {
    if (this.end === this.nodes.length) {
      const larger = new Int32Array(2 * this.end);
      larger.set(this.nodes);
      this.nodes = larger;
    }
    const node = this.end;
    this.end += FIELDS;
    this.nodes[node + LABEL] = label;
    this.nodes[node + SIBLING] = sibling;
    this.nodes[node + SHORTEST] = 0x3fffffff;
    return node;
  }
}
