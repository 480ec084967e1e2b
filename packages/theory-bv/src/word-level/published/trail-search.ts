// Each value is a decision of the SAT solver (Rath 2024, section 7.2.5). A value stays until the solver backtracks over
// it, so a lemma that the values violate becomes a conflict of the SAT solver, which chooses how far to go back.
import type { Literal, Steps, TheoryContext, UndoableMap } from "@polysat/core";
import type { Variable } from "../../algebra/variable.js";
import type { Assignment, ValueSearch } from "../strategies/value-search.js";

/** `literal` says that the low `width` bits of the variable are `value`. */
interface Decision {
  readonly variable: Variable;
  readonly width: number;
  readonly value: bigint;
  readonly literal: Literal;
}

export class TrailSearch implements ValueSearch {
  private readonly trail: UndoableMap<Variable, Decision>;
  private assignment: Assignment | undefined;
  private proposed: Decision | undefined;
  private readonly excluded = new Set<Literal>();

  constructor(private readonly context: TheoryContext) {
    this.trail = context.trail.map<Variable, Decision>();
  }

  *search(assignment: Assignment): Steps<Literal | undefined> {
    if (assignment !== this.assignment && !this.restore(assignment)) return undefined;
    for (;;) {
      const decision = this.proposed ?? (yield* this.propose(assignment));
      if (decision === undefined) return undefined;
      const { variable, value, literal } = decision;
      const truth = this.context.truth(literal);
      this.proposed = truth === 0 ? decision : undefined;
      if (truth === 0) return literal;
      if (truth === 1) {
        this.trail.set(variable, decision);
        assignment.assign(variable, value);
      } else {
        // Only a query that was cut short comes back with an excluded value.
        if (this.excluded.has(literal)) return undefined;
        this.excluded.add(literal);
        assignment.exclude(variable, value);
      }
    }
  }

  /** Gives a new round the values that are still on the trail. False after a conflict. */
  private restore(assignment: Assignment): boolean {
    this.assignment = assignment;
    this.proposed = undefined;
    this.excluded.clear();
    for (const variable of assignment.variables) {
      const decision = this.trail.get(variable);
      if (decision?.width === assignment.widthOf(variable)) assignment.assign(variable, decision.value);
    }
    return this.evaluate(assignment);
  }

  private *propose(assignment: Assignment): Steps<Decision | undefined> {
    const variable = yield* assignment.next();
    if (variable === undefined) {
      this.evaluate(assignment);
      return undefined;
    }
    const value = assignment.viable(variable);
    if (value === undefined) return undefined;
    return { variable, width: assignment.widthOf(variable), value, literal: assignment.literalOf(variable, value) };
  }

  /** Reports an inequality that the values make false, and returns whether there is none. */
  private evaluate(assignment: Assignment): boolean {
    for (const constraint of assignment.constraints) {
      if (constraint.kind !== "inequality") continue;
      const variables = [...constraint.lhs.summands, ...constraint.rhs.summands].map(({ variable }) => variable);
      if (variables.some((variable) => assignment.valueOf(variable) === undefined)) continue;
      if (constraint.holds((variable) => assignment.valueOf(variable) as bigint)) continue;
      const values = variables.map((variable) => (this.trail.get(variable) as Decision).literal);
      this.context.conflict([...new Set([...assignment.reasonFor(constraint), ...values])], "evaluation");
      return false;
    }
    return true;
  }
}
