// Propagates ranges and known bits up and down through terms. It finds the conflicts and forced values that need no
// search, and it sees through the operations that the linear abstraction hides.
import { type Budget, eqOp, iteOp, notOp, type Term, type Trail } from "@polysat/core";
import { backward } from "../domain/backward.js";
import { forward } from "../domain/forward.js";
import { entails, exactly, isExact, isUnknown, type Knowledge, meet, unknown } from "../domain/range.js";
import { addOp } from "../language/basis.js";
import { isBitVec, widthOf } from "../language/sort.js";
import { type Because, VALID } from "./constraints/constraint.js";
import { isInterpreted } from "./constraints/encoder.js";
import { lengthOf } from "./intervals/interval.js";

/** What is known of a term now, and why. */
export interface Bound {
  readonly knowledge: Knowledge;
  readonly because: Because;
}

interface Node {
  readonly term: Term;
  readonly parents: Node[];
  args: readonly Node[];
  knowledge: Knowledge;
  because: Because;
  /** Small steps taken. Cyclic constraints would otherwise count through a whole range. */
  nudges: number;
  queued: boolean;
}

const MOST_NUDGES = 6;
const MOST_ARGUMENTS_BACKWARDS = 64;
const WORK_PER_TRANSFER = 120;

/** Whether the formula is an atom of the theory. */
export function isAtom(term: Term): boolean {
  return term.sort === term.table.bool && (term.op === eqOp ? isBitVec(term.args[0]) : isInterpreted(term));
}

/** The bounds of one engine. Terms join when they are first mentioned, and leave on backtracking. */
export class Bounds {
  /** Formulas that have become decided, for the caller to take. */
  readonly decided: Term[] = [];
  private readonly nodes = new Map<Term, Node>();
  private queue: Node[] = [];
  private conflict: Because | undefined;

  constructor(
    private readonly trail: Trail,
    private readonly budget: Budget,
  ) {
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
    this.learn(formula, exactly(1, BigInt(value)), because);
  }

  learn(term: Term, knowledge: Knowledge, because: Because): void {
    this.narrow(this.attach(term), knowledge, because);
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
    const cost = WORK_PER_TRANSFER * (1 + (Math.max(node.knowledge.width, args[0].knowledge.width) >> 9));
    this.budget.spend(cost * args.length);
    const known = args.map((arg) => arg.knowledge);
    const reasons = args.map((arg) => arg.because);
    // The branch not taken has no part in what follows.
    if (term.op === iteOp && isExact(known[0])) reasons[known[0].bits === 1n ? 2 : 1] = VALID;
    const computed = forward(term, known);
    this.narrow(node, computed, reasons);
    if (args.length > MOST_ARGUMENTS_BACKWARDS || (isExact(computed) && term.op !== iteOp)) return;
    if (isUnknown(node.knowledge) || (term.op === addOp && known.filter(isUnknown).length > 1)) return;
    for (let i = 0; i < args.length; i++) {
      if (isExact(known[i])) continue;
      this.budget.spend((cost * args.length) >> 1);
      this.narrow(args[i], backward(term, node.knowledge, known, i), [node.because, reasons]);
    }
  }

  private narrow(node: Node, news: Knowledge, reason: Because): void {
    const { knowledge: old, because, nudges } = node;
    if (this.conflict !== undefined || entails(old, news)) return;
    const knowledge = meet(old, news);
    if (knowledge === undefined) {
      this.conflict = [because, reason];
      return;
    }
    if (knowledge.mask === old.mask) {
      const length = lengthOf(knowledge);
      if (length >= lengthOf(old)) return;
      if (2n * length > lengthOf(old) && node.nudges >= MOST_NUDGES) return;
      node.nudges++;
    }
    this.trail.record(() => {
      node.knowledge = old;
      node.because = because;
      node.nudges = nudges;
    });
    node.knowledge = knowledge;
    node.because = because === VALID || entails(news, old) ? reason : [because, reason];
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
    const knowledge =
      term.value === undefined ? unknown(width) : exactly(width, BigInt(term.value as bigint | boolean));
    const args = operands.map((arg) => this.nodes.get(arg) as Node);
    const node: Node = { term, parents: [], args, knowledge, because: VALID, nudges: 0, queued: false };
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
