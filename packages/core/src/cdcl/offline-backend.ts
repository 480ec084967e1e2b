import type { Literal, Truth } from "../interfaces/literal.js";
import type {
  PropagatingSatBackend,
  Propagator,
  SatBackend,
  SatCapabilities,
  SatStatus,
} from "../interfaces/sat-backend.js";
import type { Budget } from "../runtime/budget.js";

/**
 * Gives a plain backend the propagator hook. It replays each model to the propagator as one decision level, and solves
 * again as soon as the propagator adds a clause that the model does not satisfy.
 */
export class OfflineBackend implements PropagatingSatBackend {
  readonly capabilities: SatCapabilities;
  private propagator!: Propagator;
  /** By variable: the value of its positive literal in the replay, and its level. */
  private readonly values: Truth[] = [];
  private readonly levels: number[] = [];
  private readonly phases: Literal[] = [];
  private readonly observed: boolean[] = [];
  private pending: Literal[] = [];
  private level = 0;
  private refuted = false;
  private additions = 0;

  constructor(
    private readonly backend: SatBackend,
    private readonly budget: Budget,
  ) {
    this.capabilities = { ...backend.capabilities, propagator: true };
  }

  connect(propagator: Propagator): void {
    this.propagator = propagator;
  }

  newVariable(): Literal {
    const literal = this.backend.newVariable();
    this.values.push(0);
    this.levels.push(0);
    this.phases.push(literal ^ 1);
    this.observed.push(false);
    return literal;
  }

  addClause(clause: readonly Literal[], redundant?: boolean): void {
    this.backend.addClause(clause, redundant);
    this.additions++;
    if (!clause.some((literal) => this.value(literal) === 1)) this.refuted = true;
  }

  observe(literal: Literal): void {
    this.observed[literal >> 1] = true;
  }

  imply(literal: Literal): void {
    this.assign(literal);
    this.addClause([literal, ...this.propagator.explain(literal).map((cause) => cause ^ 1)]);
  }

  prefer(literal: Literal): void {
    this.phases[literal >> 1] = literal;
  }

  value(literal: Literal): Truth {
    const value = this.values[literal >> 1];
    return (literal & 1 ? 0 - value : value) as Truth;
  }

  levelOf(literal: Literal): number {
    return this.levels[literal >> 1];
  }

  failedAssumptions(): readonly Literal[] {
    return this.backend.failedAssumptions();
  }

  backtrackToRoot(): void {
    if (this.level === 0) return;
    this.values.fill(0);
    this.pending = [];
    this.level = 0;
    this.propagator.backtrack(0);
  }

  solve(assumptions: readonly Literal[]): SatStatus {
    do {
      this.backtrackToRoot();
      const status = this.backend.solve(assumptions);
      const verdict = status === "sat" ? this.replay() : status;
      if (verdict !== undefined) return verdict;
    } while (!this.budget.turnIsOver);
    return "paused";
  }

  /** Undefined if the propagator refuted the backend's model. */
  private replay(): SatStatus | undefined {
    this.refuted = false;
    this.openLevel();
    this.budget.spend(4 * this.values.length);
    for (let literal = 0; literal < 2 * this.values.length; literal += 2) {
      this.assign(this.backend.value(literal) === 1 ? literal : literal ^ 1);
    }
    while (!this.refuted) {
      const before = this.additions;
      for (const literal of this.pending.splice(0)) this.propagator.assigned(literal);
      if (this.additions === before) this.propagator.propagate();
      const chosen = this.additions === before ? this.propagator.decide() : undefined;
      if (this.additions > before) continue;
      const decision = chosen ?? this.phases[this.values.indexOf(0)];
      if (decision !== undefined) {
        this.openLevel();
        this.assign(decision);
        continue;
      }
      const verdict = this.propagator.finalCheck();
      if (verdict !== "continue") return verdict === "accept" ? "sat" : "unknown";
    }
    return undefined;
  }

  private openLevel(): void {
    this.level++;
    this.propagator.newLevel();
  }

  private assign(literal: Literal): void {
    const variable = literal >> 1;
    this.values[variable] = literal & 1 ? -1 : 1;
    this.levels[variable] = this.level;
    if (this.observed[variable]) this.pending.push(literal);
  }
}
