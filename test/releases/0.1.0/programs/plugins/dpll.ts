// DPLL with chronological backtracking and no learning. It is slow, and shows all that a SAT backend has to provide.
import {
  type Budget,
  type Literal,
  type Plugin,
  plugin,
  type SatBackend,
  SatBackendToken,
  type SatStatus,
  ServicesToken,
  type Truth,
} from "polysat/core";

class Dpll implements SatBackend {
  // Without the propagator hook, the engine shows complete assignments to its theories, and solves again if they object.
  readonly capabilities = { propagator: false, cores: false };
  private readonly clauses: Literal[][] = [];
  /** By literal. Variable v is the literal 2v, and its negation is 2v + 1. */
  private readonly values: Truth[] = [];
  private readonly trail: Literal[] = [];
  /** The places on the trail of the decisions whose other value is untried. */
  private decisions: number[] = [];
  private assumptions: readonly Literal[] = [];
  private paused = false;

  constructor(private readonly budget: Budget) {}

  newVariable(): Literal {
    return this.values.push(0, 0) - 2;
  }

  addClause(clause: readonly Literal[]): void {
    // The caller may reuse the array, and may repeat a literal.
    this.clauses.push([...new Set(clause)]);
    this.paused = false;
  }

  solve(assumptions: readonly Literal[]): SatStatus {
    if (!this.paused || String(assumptions) !== String(this.assumptions)) {
      this.undoTo(0);
      this.decisions = [];
      this.assumptions = [...assumptions];
    }
    const status = this.search([...assumptions.map((literal) => [literal]), ...this.clauses]);
    this.paused = status === "paused";
    return status;
  }

  value(literal: Literal): Truth {
    return this.values[literal];
  }

  failedAssumptions(): readonly Literal[] {
    return this.assumptions;
  }

  /** Pausing at the end of a turn lets other engines, and the event loop, have theirs. */
  private search(clauses: readonly Literal[][]): SatStatus {
    do {
      if (this.propagate(clauses)) {
        const open = this.values.indexOf(0);
        if (open < 0) return "sat";
        this.decisions.push(this.trail.length);
        this.assign(open ^ 1);
      } else {
        const place = this.decisions.pop();
        if (place === undefined) return "unsat";
        const refuted = this.trail[place];
        this.undoTo(place);
        this.assign(refuted ^ 1);
      }
    } while (!this.budget.turnIsOver);
    return "paused";
  }

  /** Unit propagation. False if a clause is false. */
  private propagate(clauses: readonly Literal[][]): boolean {
    for (let length = -1; length < this.trail.length; ) {
      length = this.trail.length;
      this.budget.spend(3 * clauses.length);
      for (const clause of clauses) {
        const possible = clause.filter((literal) => this.values[literal] !== -1);
        if (possible.length === 0) return false;
        if (possible.length === 1 && this.values[possible[0]] === 0) this.assign(possible[0]);
      }
    }
    return true;
  }

  private assign(literal: Literal): void {
    this.values[literal] = 1;
    this.values[literal ^ 1] = -1;
    this.trail.push(literal);
  }

  private undoTo(place: number): void {
    for (const literal of this.trail.splice(place)) this.values[literal] = this.values[literal ^ 1] = 0;
  }
}

/** The backend as a plugin. */
export const dpll: Plugin<SatBackend> = plugin(SatBackendToken, {
  name: "dpll",
  summary: "backtracking with unit propagation",
  create: (injector) => new Dpll(injector.get(ServicesToken).budget),
});
