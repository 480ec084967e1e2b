import { type Budget, InternalError, IntStack, type Literal, resized } from "@polysat/core";
import type { MergeLog } from "./merge-log.js";
import { NONE } from "./nodes.js";

const WORK_PER_EDGE = 2;

/**
 * A spanning tree of each class, with one edge for each merge that joined two classes (Nieuwenhuis and Oliveras,
 * "Proof-producing congruence closure"). The path between two nodes never changes while they are equal, so an explanation
 * asked for later still uses only what was known when they were joined.
 */
export class ProofForest {
  private parent: Int32Array = new Int32Array(16);
  /** By node: the merge on the edge to its parent. */
  private label: Int32Array = new Int32Array(16);
  /** By node: the latest climb that passed it, and the latest explanation that used its edge. */
  private climbed: Int32Array = new Int32Array(16);
  private used: Int32Array = new Int32Array(16);
  private stamp = 0;
  private readonly goals = new IntStack();

  constructor(
    private readonly log: MergeLog,
    private readonly budget: Budget,
  ) {}

  /** Makes a new node a tree of its own. */
  plant(node: number): void {
    if (node >= this.parent.length) {
      this.parent = resized(this.parent, 4 * node);
      this.label = resized(this.label, 4 * node);
      this.climbed = resized(this.climbed, 4 * node);
      this.used = resized(this.used, 4 * node);
    }
    this.parent[node] = NONE;
  }

  /** Hangs the tree of `node` below `target`, by reversing the path from `node` to its top. */
  link(node: number, target: number, merge: number): void {
    const { parent, label } = this;
    for (let at = node, newParent = target, newLabel = merge; at !== NONE; ) {
      const oldParent = parent[at];
      const oldLabel = label[at];
      parent[at] = newParent;
      label[at] = newLabel;
      newParent = at;
      newLabel = oldLabel;
      at = oldParent;
    }
  }

  /** Removes the edge of a merge, whichever way it points now. */
  cut(merge: number): void {
    const a = this.log.left.items[merge];
    const b = this.log.right.items[merge];
    this.parent[this.parent[a] === b ? a : b] = NONE;
  }

  /** Adds the equality of two nodes of one class to what the next `explain` must justify. */
  require(a: number, b: number): void {
    this.goals.push(a);
    this.goals.push(b);
  }

  /** The distinct literals behind the required equalities, and behind a merge that has no edge, if one is given. */
  explain(merge: number = NONE): Literal[] {
    const { goals, parent, label, used } = this;
    if (this.stamp > 0x3000_0000) this.resetStamps();
    const explanation = ++this.stamp;
    const stated: number[] = [];
    if (merge !== NONE) this.open(merge, stated);
    while (goals.size > 0) {
      const a = goals.pop();
      const b = goals.pop();
      const top = this.commonAncestor(a, b);
      for (let side = 0; side < 2; side++) {
        for (let at = side === 0 ? a : b; at !== top; at = parent[at]) {
          if (used[at] === explanation) continue;
          used[at] = explanation;
          this.open(label[at], stated);
        }
      }
    }
    return this.literalsOf(stated);
  }

  private open(merge: number, stated: number[]): void {
    const { firstPremise, premises, reasons } = this.log;
    if (reasons[merge] !== undefined) stated.push(merge);
    const end = firstPremise.items[merge + 1];
    for (let at = firstPremise.items[merge]; at < end; at++) this.goals.push(premises.items[at]);
  }

  /** Climbs from both nodes in step, so that the cost depends on their distance and not on the depth of the tree. */
  private commonAncestor(a: number, b: number): number {
    const { parent, climbed } = this;
    const climb = ++this.stamp;
    let at = a;
    let other = b;
    for (let steps = 1; at !== NONE || other !== NONE; steps++) {
      if (at !== NONE) {
        if (climbed[at] === climb) {
          this.budget.spend(WORK_PER_EDGE * steps);
          return at;
        }
        climbed[at] = climb;
        at = parent[at];
      }
      const swapped = at;
      at = other;
      other = swapped;
    }
    this.goals.size = 0;
    throw new InternalError("the e-graph was asked to explain the equality of nodes in different classes");
  }

  /** Lazy reasons run only after the walk, because they may ask for explanations themselves. */
  private literalsOf(merges: readonly number[]): Literal[] {
    const { reasons } = this.log;
    const literals: Literal[] = [];
    for (const merge of merges) {
      let reason = reasons[merge];
      if (typeof reason === "function") {
        reason = reason();
        reasons[merge] = reason;
      }
      if (typeof reason === "number") literals.push(reason);
      else if (reason !== undefined) for (const literal of reason) literals.push(literal);
    }
    return withoutRepetitions(literals);
  }

  private resetStamps(): void {
    this.climbed.fill(0);
    this.used.fill(0);
    this.stamp = 0;
  }
}

function withoutRepetitions(literals: Literal[]): Literal[] {
  if (literals.length > 24) return [...new Set(literals)];
  let kept = 0;
  for (let i = 0; i < literals.length; i++) {
    if (literals.indexOf(literals[i]) >= kept) literals[kept++] = literals[i];
  }
  if (kept < literals.length) literals.length = kept;
  return literals;
}
