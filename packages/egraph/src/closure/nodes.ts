import { eqOp, InternalError, IntStack, type Operator, resized, type Term } from "@polysat/core";

/** The absent node, use or merge. */
export const NONE = -1;

/** What the closure needs to know about a node's operator. Kinds from `COMMUTATIVE` up ignore the order of arguments. */
export const LEAF = 0;
export const CONSTANT = 1;
export const APPLICATION = 2;
export const COMMUTATIVE = 3;
export const EQUATION = 4;

function kindOf({ op, value, args }: Term): number {
  if (value !== undefined) return CONSTANT;
  if (!op.congruent || args.length === 0) return LEAF;
  if (op === eqOp) return EQUATION;
  return op.commutative ? COMMUTATIVE : APPLICATION;
}

/**
 * The nodes, numbered in the order of their creation, and their partition into classes. A *use* is one argument position
 * of one node. Lists of uses belong to nodes and not to classes, so a node can be added at any level and backtracking
 * never touches them.
 */
export class Nodes {
  readonly terms: Term[] = [];
  kind: Int32Array = new Int32Array(16);
  /** Equal for applications of one operator with the same indices and sort. */
  symbol: Int32Array = new Int32Array(16);
  root: Int32Array = new Int32Array(16);
  /** The members of a class form a ring. */
  next: Int32Array = new Int32Array(16);
  /** For a root, roughly the members and uses of its class: the price of absorbing it. */
  weight: Int32Array = new Int32Array(16);
  /** The arguments of node `n` are at the uses from `firstArgument[n]` up to `firstArgument[n + 1]`. */
  firstArgument: Int32Array = new Int32Array(16);
  firstUse: Int32Array = new Int32Array(16);

  /** By use: the argument, the node that has it, and the next use of the same argument. */
  readonly argument = new IntStack();
  readonly user = new IntStack();
  readonly nextUse = new IntStack();

  /** By term id: the node plus one, or 0. */
  private nodeOfTerm: Int32Array = new Int32Array(16);
  private readonly symbols = new Map<Operator, Map<string, number>>();
  private symbolCount = 0;

  has(term: Term): boolean {
    return term.id < this.nodeOfTerm.length && this.nodeOfTerm[term.id] !== 0;
  }

  of(term: Term): number {
    if (!this.has(term)) throw new InternalError(`${term} is not a node of the e-graph`);
    return this.nodeOfTerm[term.id] - 1;
  }

  /** Makes a node in a class of its own. Below a congruent operator, the arguments must be nodes already. */
  create(term: Term): number {
    const node = this.terms.push(term) - 1;
    if (node + 2 > this.root.length) this.grow(4 * this.root.length);
    if (term.id >= this.nodeOfTerm.length) this.nodeOfTerm = resized(this.nodeOfTerm, 2 * term.table.size);
    this.nodeOfTerm[term.id] = node + 1;
    this.kind[node] = kindOf(term);
    this.root[node] = node;
    this.next[node] = node;
    this.weight[node] = 1;
    this.firstUse[node] = NONE;
    if (this.kind[node] >= APPLICATION) {
      this.symbol[node] = this.symbolOf(term);
      for (const arg of term.args) this.addUse(node, this.of(arg));
    }
    this.firstArgument[node + 1] = this.argument.size;
    return node;
  }

  /** Moves the class of `absorbed` under `root`. Its members then follow `root` in the ring, with `absorbed` last. */
  unite(root: number, absorbed: number): void {
    this.relabel(absorbed, root);
    this.splice(root, absorbed);
    this.weight[root] += this.weight[absorbed];
  }

  /** Undoes the latest `unite`. */
  separate(absorbed: number): void {
    const root = this.root[absorbed];
    this.weight[root] -= this.weight[absorbed];
    this.splice(root, absorbed);
    this.relabel(absorbed, absorbed);
  }

  private relabel(start: number, label: number): void {
    const { root, next } = this;
    let member = start;
    do {
      root[member] = label;
      member = next[member];
    } while (member !== start);
  }

  private splice(a: number, b: number): void {
    const { next } = this;
    const afterA = next[a];
    next[a] = next[b];
    next[b] = afterA;
  }

  private addUse(user: number, argument: number): void {
    this.nextUse.push(this.firstUse[argument]);
    this.firstUse[argument] = this.argument.size;
    this.argument.push(argument);
    this.user.push(user);
    this.weight[this.root[argument]]++;
  }

  private symbolOf({ op, indices, sort }: Term): number {
    const instances = this.symbols.get(op) ?? new Map<string, number>();
    const key = indices.length > 0 || op.qualified ? `${sort.id}/${indices}` : "";
    let symbol = instances.get(key);
    if (symbol === undefined) {
      symbol = this.symbolCount++;
      this.symbols.set(op, instances.set(key, symbol));
    }
    return symbol;
  }

  private grow(capacity: number): void {
    this.kind = resized(this.kind, capacity);
    this.symbol = resized(this.symbol, capacity);
    this.root = resized(this.root, capacity);
    this.next = resized(this.next, capacity);
    this.weight = resized(this.weight, capacity);
    this.firstArgument = resized(this.firstArgument, capacity);
    this.firstUse = resized(this.firstUse, capacity);
  }
}
