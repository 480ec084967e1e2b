import {
  andOp,
  type Budget,
  eqOp,
  iteOp,
  Model,
  notOp,
  type Operator,
  orOp,
  subterms,
  type Term,
  type Value,
} from "@polysat/core";
import { basisOperators, mulOp, mulOverflowsOp, udivOp, uremOp } from "../../language/basis.js";
import { isBitVec, widthOf } from "../../language/sort.js";

/** A term with its current value. */
export interface Node {
  readonly term: Term;
  readonly args: readonly Node[];
  readonly parents: Node[];
  /** The work of computing it once. */
  readonly cost: number;
  /** Its position in an order that has arguments first. */
  readonly rank: number;
  value: Value;
  /** The range that the roots allow it, for a bit-vector. */
  low: bigint;
  high: bigint;
  queued: boolean;
  /** For a root: its position among the violated roots, or -1. */
  slot: number;
  isRoot: boolean;
}

const KNOWN = new Set<Operator>([...basisOperators, notOp, andOp, orOp, eqOp, iteOp]);
const QUADRATIC = [mulOp, mulOverflowsOp, udivOp, uremOp];

function isSupported(term: Term): boolean {
  const plainSort = isBitVec(term) || term.sort === term.table.bool;
  return plainSort && (term.value !== undefined || term.op.rank !== undefined || KNOWN.has(term.op));
}

function costOf({ op, args, sort }: Term): number {
  const words = ((args[0]?.sort ?? sort).indices[0] ?? 0) / 64;
  return 10 + args.length * (4 + words) + (QUADRATIC.includes(op) ? words * words : 0);
}

/** Formulas under a total assignment, kept evaluated as its inputs change. An input is a variable or a point of a function. */
export class Network {
  readonly nodes: Node[] = [];
  /** The roots that are false now. */
  readonly violated: Node[] = [];
  private readonly byTerm = new Map<Term, Node>();
  private readonly functions = new Map<Operator, { readonly graph: Map<string, Value>; readonly uses: Node[] }>();
  /** A binary heap by rank. */
  private readonly queue: Node[] = [];

  /** Undefined if the formulas go beyond bit-vectors and functions. */
  static of(formulas: readonly Term[], budget: Budget): Network | undefined {
    const terms = subterms(formulas);
    return terms.every(isSupported) ? new Network(terms, formulas, budget) : undefined;
  }

  private constructor(
    terms: readonly Term[],
    roots: readonly Term[],
    private readonly budget: Budget,
  ) {
    for (const term of terms) {
      const args = term.args.map((arg) => this.node(arg) as Node);
      const high = isBitVec(term) ? BigInt.asUintN(widthOf(term), -1n) : 1n;
      const value = term.value ?? term.sort.defaultValue;
      const node: Node = {
        term,
        args,
        parents: [],
        cost: costOf(term),
        rank: this.nodes.length,
        value,
        low: 0n,
        high,
        queued: false,
        slot: -1,
        isRoot: false,
      };
      for (const arg of args) if (arg.term.value === undefined) arg.parents.push(node);
      if (args.length > 0 && term.op.rank !== undefined) this.functionOf(term.op).uses.push(node);
      budget.spend(40 + node.cost);
      node.value = this.compute(node);
      this.nodes.push(node);
      this.byTerm.set(term, node);
    }
    for (const root of roots) {
      const node = this.node(root) as Node;
      node.isRoot = true;
      this.classify(node);
    }
  }

  node(term: Term): Node | undefined {
    return this.byTerm.get(term);
  }

  /** Gives a variable a value, or a function a value at the node's current arguments. */
  assign(input: Node, value: Value): void {
    if (input.args.length === 0) this.change(input, value);
    else {
      const { graph, uses } = this.functionOf(input.term.op);
      graph.set(pointOf(input), value);
      for (const use of uses) this.enqueue(use);
    }
    while (this.queue.length > 0) {
      const node = this.dequeue();
      this.budget.spend(node.cost);
      this.change(node, this.compute(node));
    }
  }

  model(): Model {
    const model = new Model();
    for (const { term, args, value } of this.nodes) {
      if (term.isVariable) model.assign(term, value);
      else if (term.op.rank !== undefined)
        model.assignAt(
          term.op,
          args.map((arg) => arg.value),
          value,
        );
    }
    return model;
  }

  private functionOf(symbol: Operator): { graph: Map<string, Value>; uses: Node[] } {
    const entry = this.functions.get(symbol) ?? { graph: new Map(), uses: [] };
    this.functions.set(symbol, entry);
    return entry;
  }

  private compute(node: Node): Value {
    const { term, args } = node;
    if (args.length === 0) return term.op.rank === undefined ? term.op.fold([], term) : node.value;
    if (term.op.rank === undefined)
      return term.op.fold(
        args.map((arg) => arg.value),
        term,
      );
    // At a new point, a function keeps the value that the application had, which disturbs the least.
    const { graph } = this.functionOf(term.op);
    const point = pointOf(node);
    this.budget.spend(30 + point.length);
    if (!graph.has(point)) graph.set(point, node.value);
    return graph.get(point) as Value;
  }

  private change(node: Node, value: Value): void {
    if (value === node.value) return;
    node.value = value;
    if (node.isRoot) this.classify(node);
    for (const parent of node.parents) this.enqueue(parent);
  }

  private classify(root: Node): void {
    const { violated } = this;
    if (root.value === false && root.slot < 0) root.slot = violated.push(root) - 1;
    else if (root.value === true && root.slot >= 0) {
      const last = violated.pop() as Node;
      if (last !== root) violated[root.slot] = last;
      last.slot = root.slot;
      root.slot = -1;
    }
  }

  private enqueue(node: Node): void {
    if (node.queued) return;
    node.queued = true;
    const { queue } = this;
    let hole = queue.length;
    for (; hole > 0 && queue[(hole - 1) >> 1].rank > node.rank; hole = (hole - 1) >> 1)
      queue[hole] = queue[(hole - 1) >> 1];
    queue[hole] = node;
  }

  private dequeue(): Node {
    const { queue } = this;
    const first = queue[0];
    const last = queue.pop() as Node;
    let hole = 0;
    for (let child = 1; child < queue.length; child = 2 * hole + 1) {
      if (child + 1 < queue.length && queue[child + 1].rank < queue[child].rank) child++;
      if (queue[child].rank >= last.rank) break;
      queue[hole] = queue[child];
      hole = child;
    }
    if (queue.length > 0) queue[hole] = last;
    first.queued = false;
    return first;
  }
}

function pointOf({ args }: Node): string {
  return args.map(({ value }) => value.toString(16)).join();
}
