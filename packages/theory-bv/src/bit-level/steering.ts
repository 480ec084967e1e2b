// Decisions that lead the search to where a model is likely. They are no assumptions: the search may refute any of
// them.
import type { Literal, Steps, Term, TheoryContext } from "@polysat/core";
import type { Clausifier } from "./gates/clausifier.js";
import type { Signal } from "./gates/gate-graph.js";

export class Steering {
  private wishes: Literal[] = [];
  private demand: { readonly literal: Literal; readonly assertions: readonly Term[] } | undefined;

  constructor(
    private readonly context: TheoryContext,
    private readonly clausifier: Clausifier,
  ) {}

  /** Restarts the search with these signals as its first decisions. */
  *wish(signals: readonly Signal[]): Steps {
    if (signals.length === 0) return;
    for (const signal of signals) yield* this.clausifier.prepare(signal ^ 1, signal);
    this.wishes = signals.map((signal) => this.clausifier.equivalent(signal));
    this.restart();
  }

  /** Makes the signal the first decision after every restart of this check. */
  insist(signal: Signal): void {
    this.demand = { literal: this.clausifier.equivalent(signal), assertions: this.context.assertions };
    this.restart();
  }

  /** The next decision, if any. */
  next(): Literal | undefined {
    const { context, demand, wishes } = this;
    if (demand?.assertions === context.assertions && context.truth(demand.literal) === 0) return demand.literal;
    while (wishes.length > 0) {
      const wish = wishes.pop() as Literal;
      if (context.truth(wish) === 0) return wish;
    }
    return undefined;
  }

  /** A new unit takes any backend back to level 0. */
  private restart(): void {
    this.context.addClause([this.context.newVariable()]);
  }
}
