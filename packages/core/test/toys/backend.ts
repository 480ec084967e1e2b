import assert from "node:assert/strict";

/**
 * The least SAT solver that keeps the contract of `PropagatingSatBackend`, and checks that its caller does. It scans all
 * clauses to propagate, decides the first free variable, and learns the decisions behind each conflict.
 */
export class ToyBackend {
  /** How many reasons it has asked for. */
  explanations = 0;
  private readonly clauses = [];
  private readonly variables = [];
  private readonly trail = [];
  private propagator;
  private level = 0;
  private told = 0;
  private failed = [];

  constructor(
    private readonly budget,
    readonly capabilities = { propagator: true, cores: true },
  ) {}

  connect(propagator) {
    this.propagator = propagator;
  }

  newVariable() {
    const literal = 2 * this.variables.length;
    this.variables.push({ phase: literal ^ 1 });
    return literal;
  }

  addClause(clause) {
    this.clauses.push([...new Set(clause)]);
  }

  observe(literal) {
    assert.equal(this.value(literal), 0, "only a free variable may be observed");
    this.variables[literal >> 1].observed = true;
  }

  imply(literal) {
    assert(
      this.value(literal) === 0 && this.variables[literal >> 1].observed,
      "an implied literal is free and observed",
    );
    const position = this.trail.length;
    this.assign(literal, () => {
      this.explanations++;
      const causes = this.propagator.explain(literal);
      for (const cause of causes) assert(this.trail.slice(0, position).includes(cause), "a reason was true earlier");
      return causes;
    });
  }

  prefer(literal) {
    this.variables[literal >> 1].phase = literal;
  }

  value(literal) {
    const { holds } = this.variables[literal >> 1];
    return holds === undefined ? 0 : holds === literal ? 1 : -1;
  }

  levelOf(literal) {
    return this.variables[literal >> 1].level;
  }

  failedAssumptions() {
    return this.failed;
  }

  backtrackToRoot() {
    this.backtrack(0);
  }

  solve(assumptions) {
    this.backtrackToRoot();
    for (;;) {
      this.budget.spend(this.clauses.length);
      const conflict = this.propagateUnits();
      if (conflict !== undefined) {
        this.failed = this.decisionsBehind(conflict.map((literal) => literal ^ 1));
        if (this.failed.every((literal) => this.levelOf(literal) <= assumptions.length)) return "unsat";
        this.clauses.push(this.failed.map((literal) => literal ^ 1));
        this.backtrack(this.failed.length > 1 ? this.levelOf(this.failed.at(-2)) : 0);
        if (this.budget.turnIsOver) return "paused";
        continue;
      }
      const size = () => this.clauses.length + this.trail.length;
      const before = size();
      for (; this.told < this.trail.length; this.told++) {
        if (this.variables[this.trail[this.told] >> 1].observed) this.propagator.assigned(this.trail[this.told]);
      }
      if (size() === before) this.propagator?.propagate();
      if (size() > before) continue;
      const chosen = assumptions[this.level] ?? this.propagator?.decide();
      if (size() > before) continue;
      const decision = chosen ?? this.variables.find(({ holds }) => holds === undefined)?.phase;
      if (decision === undefined) {
        const verdict = this.propagator?.finalCheck() ?? "accept";
        if (verdict !== "continue") return verdict === "accept" ? "sat" : "unknown";
      } else if (this.value(decision) === -1) {
        this.failed = [decision, ...this.decisionsBehind([decision ^ 1])];
        return "unsat";
      } else {
        this.level++;
        this.propagator?.newLevel();
        if (this.value(decision) === 0) this.assign(decision, undefined);
      }
    }
  }

  private assign(literal, reason) {
    Object.assign(this.variables[literal >> 1], { holds: literal, level: this.level, reason });
    this.trail.push(literal);
  }

  private backtrack(level) {
    if (level >= this.level) return;
    while (this.trail.length > 0 && this.levelOf(this.trail.at(-1)) > level) {
      this.variables[this.trail.pop() >> 1].holds = undefined;
    }
    this.told = Math.min(this.told, this.trail.length);
    this.level = level;
    this.propagator?.backtrack(level);
  }

  /** Returns a false clause, if there is one. */
  private propagateUnits() {
    for (let size = -1; size < this.trail.length; ) {
      size = this.trail.length;
      for (const clause of this.clauses) {
        const [open, ...others] = clause.filter((literal) => this.value(literal) >= 0);
        if (open === undefined) return clause;
        if (others.length > 0 || this.value(open) === 1) continue;
        this.assign(open, () => clause.filter((literal) => literal !== open).map((literal) => literal ^ 1));
      }
    }
    return undefined;
  }

  /** The decisions from which these true literals follow, oldest first. */
  private decisionsBehind(literals) {
    const reached = new Set(literals);
    for (const literal of reached) {
      if (this.levelOf(literal) > 0)
        for (const cause of this.variables[literal >> 1].reason?.() ?? []) reached.add(cause);
    }
    return this.trail.filter(
      (each) => reached.has(each) && this.levelOf(each) > 0 && !this.variables[each >> 1].reason,
    );
  }
}
