import {
  InternalError,
  type Literal,
  type PropagatingSatBackend,
  type Propagator,
  type PropagatorVerdict,
} from "@polysat/core";

/** A theory that consists of clauses which the backend has not seen. It also checks the calls that it gets. */
export class ClausePropagator implements Propagator {
  /** Clauses that imply their last open literal during the search. */
  readonly eager: (readonly Literal[])[] = [];
  /** Clauses that are added only when a complete assignment violates them. */
  readonly lazy: (readonly Literal[])[] = [];
  /** The literals that the backend has reported, by level. */
  private readonly levels: Literal[][] = [[]];
  private readonly reasons = new Map<Literal, readonly Literal[]>();

  constructor(
    private readonly backend: PropagatingSatBackend,
    private readonly variables: readonly Literal[],
  ) {}

  assigned(literal: Literal): void {
    if (this.backend.value(literal) !== 1) throw new InternalError("it reported a literal that is not true");
    this.levels[this.levels.length - 1].push(literal);
  }

  newLevel(): void {
    this.levels.push([]);
  }

  backtrack(level: number): void {
    this.levels.splice(level + 1);
  }

  propagate(): void {
    const { backend } = this;
    for (const clause of this.eager) {
      const open = [...new Set(clause)].filter((literal) => backend.value(literal) !== -1);
      if (open.length > 1 || open.some((literal) => backend.value(literal) === 1)) continue;
      if (open.length === 0) backend.addClause(clause);
      else {
        const others = clause.filter((literal) => literal !== open[0]);
        this.reasons.set(
          open[0],
          others.map((literal) => literal ^ 1),
        );
        backend.imply(open[0]);
      }
      return;
    }
  }

  explain(literal: Literal): readonly Literal[] {
    const reason = this.reasons.get(literal);
    if (reason === undefined)
      throw new InternalError("it asked for the reason of a literal that the propagator did not imply");
    return reason;
  }

  decide(): Literal | undefined {
    return this.variables.find((literal) => literal % 6 === 0 && this.backend.value(literal) === 0);
  }

  finalCheck(): PropagatorVerdict {
    const { backend } = this;
    const reported = new Set(this.levels.flat());
    for (const literal of this.variables) {
      const truth = backend.value(literal);
      if (truth === 0) throw new InternalError("it made a final check before all variables had values");
      if (reported.has(literal) !== (truth === 1) || reported.has(literal ^ 1) !== (truth === -1)) {
        throw new InternalError("its calls of assigned and backtrack do not add up to its assignment");
      }
    }
    const violated = [...this.eager, ...this.lazy].filter((clause) =>
      clause.every((item) => backend.value(item) === -1),
    );
    for (const clause of violated) backend.addClause(clause);
    return violated.length === 0 ? "accept" : "continue";
  }
}
