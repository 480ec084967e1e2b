// Branch and bound for linear facts: on variables while that is quick, and then on the thin directions of the lattice.

import type { Steps } from "@polysat/core";
import { atLeast, atMost, type Fact, premisesOf } from "../algebra/fact.js";
import type { Polynomial } from "../algebra/polynomial.js";
import type { Column } from "../linear/column.js";
import type { Relaxation } from "../linear/relaxation.js";
import { floorDiv } from "../numbers/integers.js";
import { type Attempt, supposing, type Verdict } from "./attempt.js";
import { thinDirections } from "./lattice.js";
import { Nudger } from "./nudging.js";

/** Keeps well within the call stack, of which each level of the recursion above takes as much as two branches. */
const DEEPEST_PATH = 300;
/** Trying all values of such a direction costs less than reducing the lattice again. */
const THIN = 8n;

/** Decides the linear facts of a relaxation over the integers. */
export function solveLinear(attempt: Attempt, relaxation: Relaxation, facts: readonly Fact[]): Steps<Verdict> {
  return new BranchAndBound(attempt, relaxation, facts).search([]);
}

/** A column whose current value is excluded. */
export function violatedExclusion(relaxation: Relaxation): Fact | undefined {
  const point = relaxation.point();
  for (const { form, exclusions } of relaxation.columns) {
    if (exclusions.length === 0) continue;
    const scaled = point.of(form);
    const hit = exclusions.find(({ value }) => value * point.scale === scaled);
    if (hit !== undefined) return atLeast(form, hit.value + 1n);
  }
  return undefined;
}

class BranchAndBound {
  private readonly branchesOnPath = new Map<Column, number>();
  private nudger: Nudger | undefined;

  constructor(
    private readonly attempt: Attempt,
    private readonly relaxation: Relaxation,
    private readonly facts: readonly Fact[],
  ) {}

  /** `directions` are to be fixed first. */
  *search(directions: readonly Polynomial[]): Steps<Verdict> {
    const { attempt, relaxation, branchesOnPath } = this;
    const conflict = yield* relaxation.checkSteps();
    if (conflict !== undefined) return premisesOf(conflict);
    const column = this.narrowestFractional();
    if (column === undefined && this.takeSolution()) return "sat";
    if (attempt.isExhausted || relaxation.level + 2 * attempt.recursion > DEEPEST_PATH) return "unknown";
    if (column === undefined)
      return yield* this.split(violatedExclusion(relaxation) as Fact, () => this.search(directions));
    if (directions.length > 0) return yield* this.fix(directions);
    const branches = branchesOnPath.get(column) ?? 0;
    if (branches >= attempt.tuning.branchesPerVariable) {
      attempt.count("lattice-reductions");
      return yield* this.fix(yield* thinDirections(attempt, relaxation));
    }
    const floor = floorDiv(column.numerator, column.denominator);
    branchesOnPath.set(column, branches + 1);
    const towardsZero = floor < 0n ? atLeast(column.form, floor + 1n) : atMost(column.form, floor);
    const verdict = yield* this.split(towardsZero, () => this.search([]));
    branchesOnPath.set(column, branches);
    return verdict;
  }

  /** Tries the middle value of the first direction, where there is most room for the others. */
  private *fix(directions: readonly Polynomial[]): Steps<Verdict> {
    const { relaxation } = this;
    const column = relaxation.columnOfSum(directions[0]);
    const [low, high] = [yield* relaxation.extremeSteps(column, false), yield* relaxation.extremeSteps(column, true)];
    const middle = floorDiv(low + high, 2n);
    const next = (): Steps<Verdict> =>
      this.search(column.isFixed ? directions.slice(1) : high - low <= THIN ? directions : []);
    const from = atLeast(column.form, middle);
    return yield* this.split(from, () =>
      column.lower?.value === middle ? this.split(atMost(column.form, middle), next) : next(),
    );
  }

  private split(fact: Fact, next: () => Steps<Verdict>): Steps<Verdict> {
    this.attempt.count("branches");
    return this.attempt.byCases(fact, (assumed) => supposing(this.relaxation, assumed, next));
  }

  private narrowestFractional(): Column | undefined {
    let best: Column | undefined;
    this.attempt.services.budget.spend(3 * this.relaxation.columns.length);
    for (const column of this.relaxation.columns) {
      if (column.kind !== "variable" || column.isIntegral) continue;
      if (best === undefined || column.high - column.low < best.high - best.low) best = column;
    }
    return best;
  }

  /** Whether the integral point, or one near it, also satisfies the disequations. */
  private takeSolution(): boolean {
    const { attempt, facts } = this;
    attempt.adopt(this.relaxation);
    return facts.every((fact) => {
      if (fact.relation !== "!=" || attempt.holds(fact)) return true;
      this.nudger ??= new Nudger(attempt, facts);
      return this.nudger.repair(fact);
    });
  }
}
