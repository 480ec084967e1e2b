// The simplex ends on vertices, where many values coincide. Moving a variable into the room that the facts leave it
// satisfies most disequations without a case split, and spares theory combination most of its equalities.
import type { Fact } from "../algebra/fact.js";
import type { Variable } from "../algebra/monomials.js";
import { max, min } from "../numbers/integers.js";
import type { Attempt } from "./attempt.js";
import { occurrencesIn } from "./components.js";

/** Far enough that random moves seldom meet, and small enough for one draw of the generator. */
const FARTHEST_MOVE = 1n << 24n;
/** A nudge checks the facts of every member, and is meant to cost far less than a search. */
const LARGEST_GROUP = 200;
const TRIES = 3;

/** Changes values at random without breaking a fact that holds. */
export class Nudger {
  private readonly occurrences: ReadonlyMap<Variable, readonly Fact[]>;

  constructor(
    private readonly attempt: Attempt,
    facts: readonly Fact[],
  ) {
    this.occurrences = occurrencesIn(attempt, facts);
  }

  /** Tries to satisfy a disequation. */
  repair(fact: Fact): boolean {
    const { attempt } = this;
    const variables = attempt.monomials.variablesOf(fact.polynomial);
    return attempt.holds(fact) || variables.some((variable) => this.nudge(variable) && attempt.holds(fact));
  }

  /** Tries to give the variable, and those that equations tie to it, another value. */
  nudge(variable: Variable): boolean {
    const { attempt } = this;
    const { values, monomials } = attempt;
    const group = this.groupOf(variable);
    if (group === undefined) return false;
    const origins = group.map(values.get);
    const moveBy = (distance: bigint): void => {
      for (let i = 0; i < group.length; i++) values.set(group[i], origins[i] + distance);
    };
    const facts = [...new Set(group.flatMap((member) => this.occurrences.get(member) ?? []))].filter((fact) =>
      attempt.holds(fact),
    );
    let down = group.map((member, i) => origins[i] - monomials.range(member).low).reduce(min, FARTHEST_MOVE);
    let up = group.map((member, i) => monomials.range(member).high - origins[i]).reduce(min, FARTHEST_MOVE);
    const limits = facts.filter(({ relation }) => relation !== "!=");
    const slacks = limits.map(({ polynomial }) => values.evaluate(polynomial));
    moveBy(1n);
    limits.forEach(({ polynomial, relation }, i) => {
      const slope = values.evaluate(polynomial) - slacks[i];
      if (slope !== 0n && relation === "=") [down, up] = [0n, 0n];
      else if (slope > 0n) down = min(down, slacks[i] / slope);
      else if (slope < 0n) up = min(up, slacks[i] / -slope);
    });
    attempt.services.budget.spend(100 + 40 * limits.length);
    for (let tries = 0; tries < TRIES && max(down, up) > 0n; tries++) {
      const distance = BigInt(attempt.services.random.below(Number(down + up))) - down;
      moveBy(distance < 0n ? distance : distance + 1n);
      if (facts.every((fact) => attempt.holds(fact))) return true;
    }
    moveBy(0n);
    return false;
  }

  private groupOf(variable: Variable): Variable[] | undefined {
    const { monomials } = this.attempt;
    const group = new Set([variable]);
    for (const member of group) {
      if (group.size > LARGEST_GROUP) return undefined;
      for (const { polynomial, relation } of this.occurrences.get(member) ?? []) {
        if (relation !== "=") continue;
        for (const other of polynomial.monomials) {
          if (monomials.degree(other) === 1 && monomials.roleOf(other) !== "wrap") group.add(other);
        }
      }
    }
    return [...group];
  }
}
