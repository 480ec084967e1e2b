import type { Services, Term, TheoryContext } from "@polysat/core";
import { literalsBehind } from "../constraints/constraint.js";
import { formulaOf, termOfVariable } from "../constraints/decoder.js";
import type { ValueAssignment, ViableQuery } from "../events.js";
import type { Source, Walk } from "../viable/viable-values.js";
import type { Problem } from "./problem.js";
import type { Slices } from "./slices.js";
import type { Slot } from "./slot.js";

/** Reports one pass as events. It exists only while somebody listens. */
export class Observer {
  constructor(
    private readonly problem: Problem,
    private readonly slices: Slices,
    private readonly context: TheoryContext,
    private readonly services: Services,
  ) {
    const constraints = [...problem.facts.values()].map(({ constraint }) => formulaOf(constraint, services.terms));
    services.events.emit("value-pass", { constraints });
  }

  queried(
    { variable, width }: Slot,
    start: bigint,
    { jumps, value, cycle, clash }: Walk,
    cause: ValueAssignment["cause"],
  ): void {
    if (cause === "computed") return;
    let outcome: ViableQuery["outcome"] = cause === "propagated" ? "last-value" : "value";
    if (value === undefined) outcome = (cycle ?? clash) === undefined ? "undecided" : "conflict";
    const term = termOfVariable(variable, width);
    const rejected = jumps.map(({ candidate, over: { interval, strategy, source } }) => ({
      candidate,
      interval,
      strategy,
      source: this.formulasOf(source),
    }));
    const cover = (cycle ?? []).map(({ interval }) => interval);
    const slices = this.slices.describe(term, this.problem);
    this.services.events.emit("viable", { variable: term, width, start, rejected, outcome, value, cover, slices });
  }

  assigned({ variable, width, value }: Slot, cause: ValueAssignment["cause"]): void {
    this.services.events.emit("value", { variable: termOfVariable(variable, width), value: value as bigint, cause });
  }

  private formulasOf({ constraint, because }: Source): Term[] {
    if (constraint !== undefined) return [formulaOf(constraint, this.services.terms)];
    return literalsBehind(because).flatMap((literal) => this.context.formula(literal) ?? []);
  }
}
