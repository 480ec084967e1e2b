import {
  type Budget,
  type Counter,
  type EGraph,
  type EGraphListener,
  type EGraphPlugin,
  InternalError,
  IntStack,
  type Literal,
  type Reason,
  type Services,
  type Term,
  type Trail,
} from "@polysat/core";
import { MergeLog } from "./merge-log.js";
import { APPLICATION, COMMUTATIVE, CONSTANT, EQUATION, NONE, Nodes } from "./nodes.js";
import { ProofForest } from "./proof-forest.js";
import { SignatureTable } from "./signature-table.js";

const NO_PREMISES: readonly never[] = [];
const TRUE = 0;
const FALSE = 1;
const WORK_PER_NODE = 20;
const WORK_PER_MERGE = 12;
const WORK_PER_SIGNATURE = 5;

/** Backtrackable congruence closure with explanations, on flat typed arrays. */
export class CongruenceClosure implements EGraph {
  private readonly nodes = new Nodes();
  private readonly signatures = new SignatureTable(this.nodes);
  private readonly log = new MergeLog();
  private readonly proofs: ProofForest;
  private readonly plugins: EGraphPlugin[] = [];
  private listener: EGraphListener | undefined;
  private readonly budget: Budget;
  private readonly unionCount: Counter;

  /** Pairs of a merge that joined two classes and the root it absorbed. */
  private readonly unions = new IntStack();
  /** Nodes below this have their signature entered. Backtracking lowers it, so that later nodes are entered again. */
  private entered = 0;
  private inConflict = false;
  /** The saved states, all of one size, of the open levels. */
  private readonly marks = new IntStack();
  private level = 0;

  /** An e-graph with only `true` and `false`, which follows the levels of the trail. */
  constructor(trail: Trail, { terms, budget, statistics }: Pick<Services, "terms" | "budget" | "statistics">) {
    this.budget = budget;
    this.unionCount = statistics.counter("egraph.merges");
    this.proofs = new ProofForest(this.log, budget);
    this.create(terms.true);
    this.create(terms.false);
    while (this.level < trail.level) this.save();
    trail.listen({ newLevel: () => this.save(), backtrack: (level) => this.restore(level) });
  }

  connect(listener: EGraphListener): void {
    this.listener = listener;
  }

  attach(plugin: EGraphPlugin): void {
    this.plugins.push(plugin);
  }

  add(term: Term): void {
    const { nodes } = this;
    if (nodes.has(term)) return;
    const stack = [term];
    while (stack.length > 0) {
      const height = stack.length;
      const top = stack[height - 1];
      if (top.op.congruent) for (const arg of top.args) if (!nodes.has(arg)) stack.push(arg);
      if (stack.length > height) continue;
      stack.pop();
      if (!nodes.has(top)) this.create(top);
    }
  }

  has(term: Term): boolean {
    return this.nodes.has(term);
  }

  merge(a: Term, b: Term, reason: Reason): void {
    this.derive(a, b, NO_PREMISES, reason);
  }

  derive(a: Term, b: Term, premises: readonly (readonly [Term, Term])[], reason?: Reason): void {
    const { nodes, log } = this;
    const left = nodes.of(a);
    const right = nodes.of(b);
    if (a.sort !== b.sort) throw new InternalError(`cannot merge terms of the sorts ${a.sort} and ${b.sort}`);
    if (nodes.root[left] === nodes.root[right]) return;
    for (let i = 0; i < premises.length; i++) log.premise(nodes.of(premises[i][0]), nodes.of(premises[i][1]));
    log.push(left, right, reason);
  }

  propagate(): boolean {
    const { nodes, log, plugins } = this;
    while (!this.inConflict) {
      if (this.entered < nodes.terms.length) this.enter(this.entered++);
      else if (log.hasPending) this.perform(log.head++);
      else {
        for (let i = 0; i < plugins.length && !log.hasPending; i++) plugins[i].propagate?.();
        if (!log.hasPending && this.entered === nodes.terms.length) return true;
      }
    }
    return false;
  }

  find(term: Term): Term {
    const { nodes } = this;
    return nodes.terms[nodes.root[nodes.of(term)]];
  }

  members(term: Term): readonly Term[] {
    const { terms, next } = this.nodes;
    const start = this.nodes.of(term);
    const members = [term];
    for (let member = next[start]; member !== start; member = next[member]) members.push(terms[member]);
    this.budget.spend(members.length);
    return members;
  }

  parents(term: Term): readonly Term[] {
    const { nodes } = this;
    const parents = new Set<Term>();
    for (const member of this.members(term)) {
      for (let use = nodes.firstUse[nodes.of(member)]; use !== NONE; use = nodes.nextUse.items[use]) {
        parents.add(nodes.terms[nodes.user.items[use]]);
      }
    }
    this.budget.spend(4 * parents.size);
    return [...parents];
  }

  explain(a: Term, b: Term): readonly Literal[] {
    this.proofs.require(this.nodes.of(a), this.nodes.of(b));
    return this.proofs.explain();
  }

  private create(term: Term): void {
    const node = this.nodes.create(term);
    this.signatures.reserve(node);
    this.proofs.plant(node);
    this.budget.spend(WORK_PER_NODE);
    for (const plugin of this.plugins) plugin.added?.(term);
  }

  private enter(node: number): void {
    if (this.nodes.kind[node] < APPLICATION) return;
    this.budget.spend(WORK_PER_SIGNATURE);
    this.examine(node);
  }

  /** Joins the classes of a logged merge. A constant stays the root; otherwise the lighter class is absorbed. */
  private perform(merge: number): void {
    const { nodes, log } = this;
    const a = log.left.items[merge];
    const b = log.right.items[merge];
    const rootA = nodes.root[a];
    const rootB = nodes.root[b];
    if (rootA === rootB) return;
    const constantA = nodes.kind[rootA] === CONSTANT;
    const constantB = nodes.kind[rootB] === CONSTANT;
    if (constantA && constantB) {
      this.inConflict = true;
      this.proofs.require(a, rootA);
      this.proofs.require(b, rootB);
      const literals = this.proofs.explain(merge);
      for (const plugin of this.plugins) plugin.conflicted?.(literals);
      this.listener?.conflict(literals);
    } else if (constantA || (!constantB && nodes.weight[rootA] > nodes.weight[rootB])) this.unite(b, a, merge);
    else this.unite(a, b, merge);
  }

  private unite(node: number, target: number, merge: number): void {
    const { nodes, plugins } = this;
    const absorbed = nodes.root[node];
    const root = nodes.root[target];
    this.proofs.link(node, target, merge);
    nodes.unite(root, absorbed);
    this.unions.push(merge);
    this.unions.push(absorbed);
    this.unionCount.value++;
    this.examineUsers(root, absorbed);
    if (root <= FALSE) this.announce(root, absorbed);
    for (let i = 0; i < plugins.length; i++) plugins[i].merged?.(nodes.terms[root], nodes.terms[absorbed]);
  }

  /** Looks again at every application whose signature the latest union changed. */
  private examineUsers(root: number, absorbed: number): void {
    const { nodes, signatures } = this;
    const { next, firstUse } = nodes;
    const user = nodes.user.items;
    const nextUse = nodes.nextUse.items;
    let work = WORK_PER_MERGE;
    let member = root;
    do {
      member = next[member];
      work++;
      for (let use = firstUse[member]; use !== NONE; use = nextUse[use]) {
        work++;
        if (signatures.isRetired(user[use])) continue;
        work += WORK_PER_SIGNATURE;
        this.examine(user[use]);
      }
    } while (member !== absorbed);
    this.budget.spend(work);
  }

  /** Tells the listener of the formulas that just joined a truth value, and merges the sides of true equations. */
  private announce(truth: number, absorbed: number): void {
    const { nodes, log } = this;
    let member = truth;
    do {
      member = nodes.next[member];
      if (truth === TRUE && nodes.kind[member] === EQUATION) {
        const left = nodes.argument.items[nodes.firstArgument[member]];
        const right = nodes.argument.items[nodes.firstArgument[member] + 1];
        if (nodes.root[left] !== nodes.root[right]) {
          log.premise(member, TRUE);
          log.push(left, right, undefined);
        }
      }
      this.listener?.implied(nodes.terms[member], truth === TRUE);
    } while (member !== absorbed);
  }

  /**
   * Queues what follows from an application's current signature. Equations are congruent like all applications, and that
   * is how one disequality makes every other equation between the same two classes false.
   */
  private examine(node: number): void {
    const { nodes, signatures } = this;
    if (nodes.kind[node] === EQUATION && this.decideEquation(node)) {
      signatures.retire(node);
      return;
    }
    const twin = signatures.representative(node);
    if (twin === node) return;
    signatures.retire(node);
    if (nodes.root[twin] === nodes.root[node]) return;
    this.pairArguments(node, twin);
    this.log.push(node, twin, undefined);
  }

  /** Whether the sides are equal, or equal to different constants. If so, queues the equation's truth value. */
  private decideEquation(equation: number): boolean {
    const { log } = this;
    const { root, kind, firstArgument, argument } = this.nodes;
    const left = argument.items[firstArgument[equation]];
    const right = argument.items[firstArgument[equation] + 1];
    if (root[left] === root[right]) {
      if (root[equation] === TRUE) return true;
      log.premise(left, right);
      log.push(equation, TRUE, undefined);
      return true;
    }
    if (kind[root[left]] !== CONSTANT || kind[root[right]] !== CONSTANT) return false;
    if (root[equation] === FALSE) return true;
    log.premise(left, root[left]);
    log.premise(right, root[right]);
    log.push(equation, FALSE, undefined);
    return true;
  }

  /** States the premises of a congruence. Commutative arguments are paired now, since later merges could mislead. */
  private pairArguments(a: number, b: number): void {
    const { log, signatures } = this;
    const { root, kind, firstArgument } = this.nodes;
    const args = this.nodes.argument.items;
    const ofA = firstArgument[a];
    const ofB = firstArgument[b];
    const arity = firstArgument[a + 1] - ofA;
    if (kind[a] >= COMMUTATIVE && arity > 2) {
      const others = signatures.sortedArguments(b);
      for (const [i, arg] of signatures.sortedArguments(a).entries()) log.premise(arg, others[i]);
    } else if (root[args[ofA]] !== root[args[ofB]]) {
      log.premise(args[ofA], args[ofB + 1]);
      log.premise(args[ofA + 1], args[ofB]);
    } else for (let i = 0; i < arity; i++) log.premise(args[ofA + i], args[ofB + i]);
  }

  private save(): void {
    const { marks } = this;
    this.level++;
    this.signatures.save(marks);
    this.log.save(marks);
    marks.push(this.unions.size);
    marks.push(this.entered);
    marks.push(this.inConflict ? 1 : 0);
  }

  private restore(level: number): void {
    const { marks, unions } = this;
    marks.size = (marks.size / this.level) * (level + 1);
    this.level = level;
    this.inConflict = marks.pop() === 1;
    this.entered = marks.pop();
    for (const length = marks.pop(); unions.size > length; ) {
      this.nodes.separate(unions.pop());
      this.proofs.cut(unions.pop());
    }
    this.log.restore(marks);
    this.signatures.restore(marks);
  }
}
