import { type Budget, Heap } from "@polysat/core";
import type { Clause } from "../clauses/clause.js";
import type { Term } from "../terms/term.js";
import type { Queue, SymbolUse } from "./strategy.js";

/** A key holds the priority in sixteenths, above the order of arrival. */
const ARRIVALS = 2 ** 28;
/** A larger table of twins would fall out of the cache, and find few more. */
const MOST_RECENT = 1 << 17;

/** The clauses that wait to be given. Each is in every queue, and the queues take turns. */
export class PassiveClauses {
  private readonly heaps: Heap[];
  /** The queue of each pick in a round. */
  private readonly round: number[];
  private picked = 0;
  /** The clauses in the order of arrival, while they wait. The heaps hold their positions. */
  private readonly arrived: (Clause | undefined)[] = [];
  /** The latest clause of each hash. Many clauses are derived again and again. */
  private recent = new Array<Clause | undefined>(64).fill(undefined);
  private readonly pending: Term[] = [];

  constructor(
    private readonly queues: readonly Queue[],
    /** By `symbol >> 1`. */
    private readonly uses: readonly SymbolUse[],
    /** The symbol mask of the conjecture. */
    private readonly goalMask: number,
    private readonly budget: Budget,
  ) {
    this.heaps = queues.map(() => new Heap());
    this.round = queues.flatMap(({ picks }, queue) => new Array<number>(picks).fill(queue));
  }

  /** Queues a clause, unless its twin is known to be waiting. */
  add(clause: Clause): void {
    if (this.isWaiting(clause)) return;
    let variables = 0;
    for (const literal of clause.literals) variables += literal.variableCount;
    const goalSymbols = this.countGoalSymbols(clause);
    const measures = { variables, goalSymbols, otherSymbols: clause.size - variables - goalSymbols };
    const arrival = this.arrived.push(clause) - 1;
    for (let i = 0; i < this.queues.length; i++) {
      const priority = Math.round(16 * this.queues[i].priority(clause, measures));
      const heap = this.heaps[i];
      heap.reserve(arrival + 1);
      heap.keys[arrival] = -(priority * ARRIVALS + arrival);
      heap.add(arrival);
    }
    clause.state = "passive";
    this.budget.spend(60 + 15 * this.queues.length);
  }

  /** Takes the next clause that is still wanted. */
  take(isWanted: (clause: Clause) => boolean): Clause | undefined {
    const heap = this.heaps[this.round[this.picked++ % this.round.length]];
    while (heap.size > 0) {
      this.budget.spend(50);
      const arrival = heap.pop();
      const clause = this.arrived[arrival];
      this.arrived[arrival] = undefined;
      if (clause?.state !== "passive") continue;
      clause.state = isWanted(clause) ? "new" : "removed";
      if (clause.state === "new") return clause;
    }
    return undefined;
  }

  private isWaiting(clause: Clause): boolean {
    const { literals, conditions } = clause;
    if (this.arrived.length > this.recent.length / 2 && this.recent.length < MOST_RECENT) {
      // A longer hash extends the shorter one, so every clause is still found in one of its two copies.
      this.recent = this.recent.concat(this.recent);
    }
    let hash = 0;
    for (const { id } of literals) hash = (hash + (Math.imul(id, 0x9e3779b1) >>> 12)) & (this.recent.length - 1);
    const twin = this.recent[hash];
    const found =
      twin?.state === "passive" &&
      twin.size === clause.size &&
      twin.conditions.length === 0 &&
      twin.literals.length === literals.length &&
      twin.literals.every((literal, i) => literal === literals[i]);
    // The twin now stands for two inferences, so the loss of its own parents no longer ends it.
    if (found) twin.parents = [];
    else if (conditions.length === 0) this.recent[hash] = clause;
    return found;
  }

  private countGoalSymbols({ literals }: Clause): number {
    const { pending } = this;
    let count = 0;
    let top = 0;
    for (const literal of literals) pending[top++] = literal;
    while (top > 0) {
      this.budget.spend(1);
      const term = pending[--top];
      if ((term.symbolMask & this.goalMask) === 0) continue;
      if (this.uses[term.symbol >> 1].inGoal) count++;
      for (let i = 0; i < term.args.length; i++) pending[top++] = term.args[i];
    }
    return count;
  }
}
