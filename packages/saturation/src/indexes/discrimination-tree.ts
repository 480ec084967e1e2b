import type { Budget } from "@polysat/core";
import type { Term } from "../terms/term.js";
import { dropRemoved, type Entry } from "./entry.js";

class Node<T> {
  readonly symbols: number[] = [];
  readonly bySymbol: Node<T>[] = [];
  readonly byVariable: Node<T>[] = [];
  readonly entries: T[] = [];
  /** The fewest symbols from here to an entry. */
  shortest = 0x3fffffff;

  constructor(
    /** The variable on the edge into this node, numbered by first occurrence; or -1. */
    readonly variable: number,
    /** Whether that is the variable's first occurrence. */
    readonly binds: boolean,
  ) {}
}

/** Finds the stored terms that match a query: a trie over terms in prefix order, which tells variables apart. */
export class DiscriminationTree<T extends Entry> {
  private readonly root = new Node<T>(-1, false);
  /** The query in prefix order, filled in only where the search goes. */
  private readonly flat: Term[] = [];
  private readonly bindings: Term[] = [];
  private readonly nodes: Node<T>[] = [];
  private readonly positions: number[] = [];

  constructor(private readonly budget: Budget) {}

  /** Stores an entry under a term, or under the term's head applied to other arguments. */
  insert(term: Term, entry: T, args: readonly Term[] = term.args): void {
    const variables = new Map<Term, number>();
    const pending = [term];
    let node = this.root;
    let remaining = term.size;
    for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
      this.budget.spend(20);
      node.shortest = Math.min(node.shortest, remaining--);
      if (next.symbol < 0) {
        const binds = !variables.has(next);
        const variable = variables.get(next) ?? variables.size;
        variables.set(next, variable);
        const known = node.byVariable.find((child) => child.variable === variable);
        node = known ?? node.byVariable[node.byVariable.push(new Node(variable, binds)) - 1];
      } else {
        if (!node.symbols.includes(next.symbol)) {
          node.symbols.push(next.symbol);
          node.bySymbol.push(new Node(-1, false));
        }
        node = node.bySymbol[node.symbols.indexOf(next.symbol)];
        const below = next === term ? args : next.args;
        for (let i = below.length - 1; i >= 0; i--) pending.push(below[i]);
      }
    }
    node.shortest = 0;
    node.entries.push(entry);
  }

  /**
   * The first entry that is stored under a generalization of the query and that `accept` takes.
   * `head` stands in for the query's head. `accept` must not use this tree.
   */
  find(query: Term, accept: (entry: T) => boolean, head: number = query.symbol): T | undefined {
    const { flat, bindings, nodes, positions } = this;
    const { size } = query;
    if (this.root.shortest > size) return undefined;
    while (flat.length < size) {
      this.budget.spend(1);
      flat.push(query);
    }
    flat[0] = query;
    nodes[0] = this.root;
    positions[0] = 0;
    for (let top = 1; top > 0; ) {
      this.budget.spend(5);
      const node = nodes[--top];
      let position = positions[top];
      if (node.variable >= 0) {
        if (node.binds) bindings[node.variable] = flat[position];
        position += flat[position].size;
      }
      if (node.shortest > size - position) continue;
      if (position === size) {
        const found = dropRemoved(node.entries).find(accept);
        this.budget.spend(3 * node.entries.length);
        if (found !== undefined) return found;
        continue;
      }
      const term = flat[position];
      const symbol = position === 0 ? head : term.symbol;
      const { symbols, byVariable } = node;
      for (let branch = 0; branch < symbols.length; branch++) {
        if (symbols[branch] !== symbol) continue;
        for (let i = 0, at = position + 1; i < term.args.length; at += term.args[i++].size) flat[at] = term.args[i];
        nodes[top] = node.bySymbol[branch];
        positions[top++] = position + 1;
        break;
      }
      for (let i = 0; i < byVariable.length; i++) {
        const child = byVariable[i];
        if (!child.binds && bindings[child.variable] !== term) continue;
        nodes[top] = child;
        positions[top++] = position;
      }
    }
    return undefined;
  }
}
