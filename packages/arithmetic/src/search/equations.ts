// Solves equations. A query often ties its products together through chains of equalities, and a wrap-around that is
// known to be zero must leave every monomial, before two products can be seen to share a factor.

import type { Steps } from "@polysat/core";
import { atLeast, atMost, exactly, type Fact, holds } from "../algebra/fact.js";
import type { Variable } from "../algebra/monomials.js";
import { Polynomial } from "../algebra/polynomial.js";
import type { Relaxation } from "../linear/relaxation.js";
import { abs } from "../numbers/integers.js";
import type { Attempt } from "./attempt.js";
import { type Definition, Substitution } from "./substitution.js";

// A definition is copied into each fact that mentions its variable, and multiplied out inside products. These bounds keep
// that growth below what the lost variable saves.
const LONGEST_DEFINITION = 16;
const LONGEST_FACTOR = 4;
const HIGHEST_DEGREE = 4;
/** A variable that equals a quotient should give way to it, so that the search knows not to guess it. */
const ELIMINATION_RANK = { wrap: 4, value: 2, quotient: 0 };

/** Definitions of as many variables as the equations allow, without making the products in the facts too large. */
export function solveEquations(
  attempt: Attempt,
  facts: readonly Fact[],
  equations: readonly Definition[],
): Substitution {
  const { monomials } = attempt;
  const substitution = new Substitution(monomials, attempt.services.budget);
  if (equations.length === 0) return substitution;
  /** For each factor, the highest degree of its products. */
  const degrees = new Map<Variable, number>();
  const raise = (variable: Variable, degree: number): unknown =>
    degrees.set(variable, Math.max(degree, degrees.get(variable) ?? 1));
  for (const { polynomial } of facts) {
    for (const monomial of polynomial.monomials) {
      const factors = monomials.factors(monomial);
      if (factors.length > 1) for (const factor of factors) raise(factor, factors.length);
    }
  }
  attempt.services.budget.spend(5 * facts.length + 150 * equations.length);
  for (const equation of [...equations].sort((a, b) => a.polynomial.size - b.polynomial.size)) {
    const { polynomial, because } = substitution.apply(equation);
    const position = choosePivot(attempt, polynomial, degrees, substitution);
    if (position < 0) continue;
    const variable = polynomial.monomials[position];
    const definition = Polynomial.of(variable).plus(polynomial, -polynomial.coefficients[position]);
    substitution.define(variable, { polynomial: definition, because });
    const degree = degrees.get(variable);
    if (degree === undefined) continue;
    const raised = degree + attempt.monomials.degreeOf(definition) - 1;
    for (const heir of attempt.monomials.variablesOf(definition)) raise(heir, raised);
  }
  return substitution;
}

/** The equations that the bounds of a relaxation amount to. */
export function equationsOf({ columns }: Relaxation): Fact[] {
  return columns
    .filter((column) => column.isFixed && column.kind !== "product")
    .map(({ form, low, lower, upper }) => exactly(form, low, [lower?.because, upper?.because]));
}

/** The position of a variable with a unit coefficient whose elimination keeps polynomials small, or -1. */
function choosePivot(
  { monomials }: Attempt,
  equation: Polynomial,
  degrees: ReadonlyMap<Variable, number>,
  substitution: Substitution,
): number {
  if (equation.size > LONGEST_DEFINITION + 1) return -1;
  const variables = monomials.variablesOf(equation);
  let [best, bestRank, bestWidth] = [-1, -1, 0n];
  equation.monomials.forEach((variable, position) => {
    if (abs(equation.coefficients[position]) !== 1n || monomials.degree(variable) > 1) return;
    if (variables.indexOf(variable) !== variables.lastIndexOf(variable)) return;
    const degree = degrees.get(variable);
    if (degree !== undefined) {
      if (equation.size > LONGEST_FACTOR + 1 || degree + monomials.degreeOf(equation) - 1 > HIGHEST_DEGREE) return;
    }

    const rank =
      ELIMINATION_RANK[monomials.roleOf(variable)] +
      (degree === undefined ? 1 : 0) +
      1 / (2 + substitution.dependentsOf(variable));
    const { low, high } = monomials.range(variable);
    if (rank > bestRank || (rank === bestRank && high - low >= bestWidth)) {
      [best, bestRank, bestWidth] = [position, rank, high - low];
    }
  });
  return best;
}

/** The facts without the defined variables, whose ranges become facts about their definitions. */
export function* eliminate(attempt: Attempt, facts: readonly Fact[], substitution: Substitution): Steps<Fact[]> {
  const { monomials, services } = attempt;
  const work = monomials.hugeProductWork;
  const result: Fact[] = [];
  const keep = (fact: Fact): void => {
    const { polynomial, relation } = fact;
    const isOpen =
      relation === ">="
        ? monomials.rangeOf(polynomial).low < 0n
        : polynomial.size > 0 || !holds(relation, polynomial.constant);
    if (isOpen) result.push(fact);
  };
  yield* services.budget.each(facts, work, (fact) => keep(substitution.apply(fact)));
  yield* services.budget.each(substitution.definitions, work, ([variable, { polynomial, because }]) => {
    const [allowed, actual] = [monomials.range(variable), monomials.rangeOf(polynomial)];
    if (actual.low < allowed.low) keep(atLeast(polynomial, allowed.low, because));
    if (actual.high > allowed.high) keep(atMost(polynomial, allowed.high, because));
  });
  return result;
}
