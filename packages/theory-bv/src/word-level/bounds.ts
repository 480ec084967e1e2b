// Propagates ranges and known bits up and down through terms. It finds the conflicts and forced values that need no
// search, and it sees through the operations that the linear abstraction hides.
import {
  type Budget,
  eqOp,
  iteOp,
  notOp,
  type OptionValues,
  type Services,
  type Term,
  type Trail,
} from "@polysat/core";
import { backward } from "../domain/backward.js";
import { forward } from "../domain/forward.js";
import { Range } from "../domain/range.js";
import { addOp } from "../language/basis.js";
import { min } from "../language/numbers.js";
import { isBitVec, widthOf } from "../language/sort.js";
import { type Because, VALID } from "./constraints/constraint.js";
import { isInterpreted } from "./constraints/encoder.js";
import { boundsOptions } from "./options.js";

/** What is known of a term now, and why. */
export interface Bound {
  readonly range: Range;
  readonly because: Because;
}

interface Node {
  readonly term: Term;
  readonly parents: Node[];
  args: readonly Node[];
  range: Range;
  because: Because;
  /** Small steps taken. Cyclic constraints would otherwise count through a whole range. */
  nudges: number;
  queued: boolean;
}

const WORK_PER_TRANSFER = 120;

/** The length of the shortest arc of the number circle around a range. A hole that leaves it alone is not worth a reason. */
function extent({ width, spans, least, greatest }: Range): bigint {
  const hull = greatest - least;
  return 1n + (spans.length < 2 ? hull : min(hull, BigInt.asUintN(width, spans[0].last - spans[1].first)));
}

/** Whether the formula is an atom of the theory. */
export function isAtom(term: Term): boolean {
  return term.sort === term.table.bool && (term.op === eqOp ? isBitVec(term.args[0]) : isInterpreted(term));
}

/** The bounds of one engine. Terms join when they are first mentioned, and leave on backtracking. */
export class Bounds {
  /** Formulas that have become decided, for the caller to take. */
  readonly decided: Term[] = [];
  private readonly nodes = new Map<Term, Node>();
  private readonly budget: Budget;
  private readonly tuning: OptionValues<typeof boundsOptions>;
  private queue: Node[] = [];
  private conflict: Because | undefined;

  constructor(
    private readonly trail: Trail,
    { budget, options }: Pick<Services, "budget" | "options">,
  ) {
    this.budget = budget;
    this.tuning = options.read(boundsOptions);
    trail.listen({ backtrack: () => this.clear() });
  }

  of(term: Term): Bound | undefined {
    return this.nodes.get(term);
  }

  /** Follows a term from now on. */
  watch(term: Term): void {
    this.attach(term);
  }

  assume(formula: Term, because: Because): void {
    const isNegated = formula.op === notOp;
    this.assign(isNegated ? formula.args[0] : formula, !isNegated, because);
  }

  assign(formula: Term, value: boolean, because: Because): void {
    this.learn(formula, Range.exactly(1, BigInt(value)), because);
  }

  learn(term: Term, range: Range, because: Because): void {
    this.narrow(this.attach(term), range, because);
  }

  /** Runs to a fixed point. Returns the reason of a conflict, if there is one. */
  propagate(): Because | undefined {
    for (let i = 0; i < this.queue.length && this.conflict === undefined; i++) {
      const node = this.queue[i];
      node.queued = false;
      this.visit(node);
    }
    const { conflict } = this;
    if (conflict === undefined) this.queue = [];
    return conflict;
  }

  private visit(node: Node): void {
    const { term, args } = node;
    const cost = WORK_PER_TRANSFER * (1 + (Math.max(node.range.width, args[0].range.width) >> 9));
    this.budget.spend(cost * args.length);
    const known = args.map((arg) => arg.range);
    const reasons = args.map((arg) => arg.because);
    // The branch not taken has no part in what follows.
    if (term.op === iteOp && known[0].isExact) reasons[known[0].least === 1n ? 2 : 1] = VALID;
    const computed = forward(term, known);
    this.narrow(node, computed, reasons);
    if (args.length > this.tuning.widestBackward || (computed.isExact && term.op !== iteOp)) return;
    if (node.range.isFull || (term.op === addOp && known.filter(({ isFull }) => isFull).length > 1)) return;
    for (let i = 0; i < args.length; i++) {
      if (known[i].isExact) continue;
      this.budget.spend((cost * args.length) >> 1);
      this.narrow(args[i], backward(term, node.range, known, i), [node.because, reasons]);
    }
  }

  private narrow(node: Node, news: Range, reason: Because): void {
    const { range: old, because, nudges } = node;
    if (this.conflict !== undefined || old.isWithin(news)) return;
    const range = old.intersect(news);
    if (range.isEmpty) {
      this.conflict = [because, reason];
      return;
    }
    if (range.certain === old.certain && range.possible === old.possible) {
      const [before, after] = [extent(old), extent(range)];
      if (after >= before || (2n * after > before && node.nudges >= this.tuning.nudges)) return;
      node.nudges++;
    }
    this.trail.record(() => {
      node.range = old;
      node.because = because;
      node.nudges = nudges;
    });
    node.range = range;
    node.because = because === VALID || news.isWithin(old) ? reason : [because, reason];
    if (node.term.sort === node.term.table.bool) this.decided.push(node.term);
    this.enqueue(node);
    this.budget.spend(WORK_PER_TRANSFER + node.parents.length);
    for (const parent of node.parents) this.enqueue(parent);
  }

  private enqueue(node: Node): void {
    if (node.queued || node.args.length === 0) return;
    node.queued = true;
    this.queue.push(node);
  }

  private attach(root: Term): Node {
    const { nodes } = this;
    for (const stack = nodes.has(root) ? [] : [root]; stack.length > 0; ) {
      const term = stack[stack.length - 1];
      const args = isInterpreted(term) || isAtom(term) ? term.args : [];
      const missing = args.filter((arg) => !nodes.has(arg));
      for (const arg of missing) stack.push(arg);
      if (missing.length > 0) continue;
      stack.pop();
      if (!nodes.has(term)) this.create(term, args);
    }
    return nodes.get(root) as Node;
  }

  private create(term: Term, operands: readonly Term[]): void {
    this.budget.spend(WORK_PER_TRANSFER);
    const width = isBitVec(term) ? widthOf(term) : 1;
    const range =
      term.value === undefined ? Range.full(width) : Range.exactly(width, BigInt(term.value as bigint | boolean));
    const args = operands.map((arg) => this.nodes.get(arg) as Node);
    const node: Node = { term, parents: [], args, range, because: VALID, nudges: 0, queued: false };
    this.nodes.set(term, node);
    for (const arg of args) arg.parents.push(node);
    this.trail.record(() => {
      this.nodes.delete(term);
      for (const arg of args) arg.parents.pop();
    });
    this.enqueue(node);
  }

  private clear(): void {
    for (const node of this.queue) node.queued = false;
    this.queue = [];
    this.decided.length = 0;
    this.conflict = undefined;
  }
}
