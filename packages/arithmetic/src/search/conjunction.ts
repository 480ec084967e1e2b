// Decides a conjunction of polynomial facts over bounded integers: it splits the facts into independent parts, solves
// their equations, and hands what is left to the linear or the nonlinear search.
import { runToEnd, type Steps } from "@polysat/core";
import { type Fact, premisesOf } from "../algebra/fact.js";
import { SimplexInterrupted } from "../linear/simplex.js";
import { type Attempt, isRefutation, type Verdict } from "./attempt.js";
import { partition } from "./components.js";
import { congruenceCuts } from "./congruences.js";
import { eliminate, equationsOf, solveEquations } from "./equations.js";
import { solveLinear } from "./linear.js";
import { solveLocally } from "./neighbourhood.js";
import { NonlinearNode } from "./nonlinear.js";
import { Nudger } from "./nudging.js";
import { Recentering } from "./recentering.js";
import type { Substitution } from "./substitution.js";
import { solveWithoutWraps } from "./wrap-guessing.js";

/** Keeps well within the call stack. */
const DEEPEST_RECURSION = 120;
/** Each becomes a lemma, and more of them from one substitution only repeat each other. */
const MOST_CONFLICTS = 16;

/** Decides the facts, within the attempt's limits. Parts that the current values satisfy cost next to nothing. */
export function solveConjunction(attempt: Attempt, facts: readonly Fact[]): Verdict {
  return runToEnd(solveConjunctionSteps(attempt, facts));
}

/** `solveConjunction`, with breaks. What others spend during one does not count against the attempt. */
export function* solveConjunctionSteps(attempt: Attempt, facts: readonly Fact[]): Steps<Verdict> {
  // An interrupted simplex unwinds the last search without counting down.
  attempt.recursion = 0;
  const solver = new ConjunctionSolver(attempt);
  try {
    return yield* attempt.metered(
      attempt.values.temporarily(solveLocally(attempt, facts, (part) => solver.solve(part, 0))),
    );
  } catch (error) {
    if (error instanceof SimplexInterrupted) return "unknown";
    throw error;
  }
}

class ConjunctionSolver {
  private isGuessingWraps = false;

  private readonly recentering: Recentering;

  constructor(private readonly attempt: Attempt) {
    this.recentering = new Recentering(attempt);
  }

  *solve(facts: readonly Fact[], depth: number): Steps<Verdict> {
    if (this.attempt.recursion >= DEEPEST_RECURSION) return "unknown";
    this.attempt.recursion++;
    const verdict = yield* this.solveParts(facts, depth);
    this.attempt.recursion--;
    return verdict;
  }

  private *solveParts(facts: readonly Fact[], depth: number): Steps<Verdict> {
    const { attempt } = this;
    const binding = new Set<Fact>();
    let nudger: Nudger | undefined;
    for (;;) {
      attempt.services.budget.spend(30 * facts.length);
      if (attempt.services.budget.isBreakDue()) yield;
      const { components, crossing } = partition(attempt.monomials, facts, binding);
      const violated = components.filter((component) => !component.every((fact) => attempt.holds(fact)));
      let isDecided = true;
      for (const [i, component] of violated.entries()) {
        const verdict = yield* attempt.withShare(
          i + 1 < violated.length ? 0.6 : 1,
          this.solveConnected(component, depth),
        );
        if (isRefutation(verdict)) return verdict;
        isDecided &&= verdict === "sat";
      }
      const failing = crossing.filter((fact) => {
        if (!isDecided) return true;
        if (attempt.holds(fact)) return false;
        nudger ??= new Nudger(attempt, facts);
        return !nudger.repair(fact);
      });
      if (failing.length === 0) return isDecided ? "sat" : "unknown";
      if (attempt.isExhausted) return "unknown";
      for (const fact of failing) binding.add(fact);
    }
  }

  private *solveWithout(substitution: Substitution, facts: readonly Fact[], depth: number): Steps<Verdict> {
    const { values } = this.attempt;
    const rest = yield* eliminate(this.attempt, facts, substitution);
    const [conflict, ...others] = rest
      .filter(({ polynomial }) => polynomial.size === 0)
      .slice(0, MOST_CONFLICTS)
      .map(({ because }) => premisesOf(because))
      .sort((a, b) => a.length - b.length);
    this.attempt.furtherConflicts.push(...others.filter((premises) => premises.every((premise) => premise >= 0)));
    const verdict = conflict === undefined ? yield* this.solve(rest, depth) : conflict;
    if (verdict !== "sat") return verdict;
    for (const [variable, { polynomial }] of substitution.definitions)
      values.set(variable, values.evaluate(polynomial));
    return verdict;
  }

  private *solveConnected(given: readonly Fact[], depth: number): Steps<Verdict> {
    const { attempt } = this;
    if (attempt.services.budget.isBreakDue()) yield;
    const stated = solveEquations(
      attempt,
      given,
      given.filter(({ relation }) => relation === "="),
    );
    if (stated.definitions.size > 0) return yield* this.solveWithout(stated, given, depth);
    const relaxation = yield* attempt.relax(given);
    let facts = given;
    let conflict = yield* relaxation.propagateSteps();
    for (let round = 0; conflict === undefined; round++) {
      const implied = solveEquations(attempt, facts, equationsOf(relaxation));
      if (implied.definitions.size > 0) return yield* this.solveWithout(implied, facts, depth);
      const cuts = round < attempt.tuning.cutRounds ? congruenceCuts(relaxation) : [];
      if (cuts.length === 0) break;
      attempt.count("congruence-cuts");
      for (const cut of cuts) relaxation.assert(cut);
      facts = [...facts, ...cuts];
      conflict = yield* relaxation.propagateSteps();
    }
    if (conflict !== undefined) return premisesOf(conflict);
    if (!this.isGuessingWraps) {
      this.isGuessingWraps = true;
      const verdict = yield* solveWithoutWraps(attempt, relaxation, facts, (guessed) =>
        attempt.withShare(0.7, this.solve(guessed, depth)),
      );
      this.isGuessingWraps = false;
      if (verdict !== undefined) return verdict;
    }
    if (!relaxation.columns.some(({ kind }) => kind === "product"))
      return yield* solveLinear(attempt, relaxation, facts);
    const change = this.recentering.propose(relaxation);
    if (change.definitions.size > 0) {
      attempt.count("recenterings");
      return yield* this.solveWithout(change, facts, depth);
    }
    return yield* new NonlinearNode(attempt, relaxation, facts, depth, (next, at) => this.solve(next, at)).decide();
  }
}
