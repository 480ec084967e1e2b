// From one final check to the next, few facts change. So a large problem is first solved around its violated facts,
// with all other variables frozen at their values. A refutation names the frozen variables that must be let go.
import type { Steps } from "@polysat/core";
import { exactly, type Fact } from "../algebra/fact.js";
import type { Variable } from "../algebra/monomials.js";
import { Polynomial } from "../algebra/polynomial.js";
import { type Attempt, isRefutation, type Verdict } from "./attempt.js";
import { occurrencesIn } from "./components.js";

/** Local tries may together look at this many times the facts of the whole problem. */
const ALLOWANCE = 1.5;

/** Decides the facts by `solve`, which is given only a part of them where that suffices. */
export function* solveLocally(
  attempt: Attempt,
  facts: readonly Fact[],
  solve: (part: readonly Fact[]) => Steps<Verdict>,
): Steps<Verdict> {
  if (facts.length <= attempt.tuning.localFacts) return yield* solve(facts);
  const { monomials, values } = attempt;
  const occurrences = occurrencesIn(attempt, facts);
  const free = new Set<Variable>();
  const part = new Set<Fact>();
  const release = (first: Variable): void => {
    for (const stack = [first]; stack.length > 0; ) {
      const variable = stack.pop() as Variable;
      if (free.has(variable)) continue;
      free.add(variable);
      for (const fact of occurrences.get(variable) ?? []) {
        if (part.has(fact)) continue;
        part.add(fact);
        // An equation, a quotient or a wrap-around leaves a variable no room if the others stay.
        for (const other of monomials.variablesOf(fact.polynomial)) {
          if (fact.relation === "=" || monomials.roleOf(other) !== "value") stack.push(other);
        }
      }
    }
  };
  for (const fact of facts) {
    if (attempt.services.budget.isBreakDue()) yield;
    if (attempt.holds(fact)) continue;
    part.add(fact);
    for (const variable of monomials.variablesOf(fact.polynomial)) release(variable);
  }
  for (let left = ALLOWANCE * facts.length; part.size < facts.length * 0.7 && left > 0; left -= part.size) {
    const border = new Set([...part].flatMap(({ polynomial }) => monomials.variablesOf(polynomial)));
    const frozen = [...border].filter((variable) => !free.has(variable));
    const pins = frozen.map((variable) => attempt.assume(exactly(Polynomial.of(variable), values.get(variable))));
    attempt.count("local-searches");
    const verdict = yield* attempt.withShare(frozen.length === 0 ? 1 : 0.5, solve([...pins, ...part]));
    if (verdict === "sat" || frozen.length === 0) return verdict;
    if (!isRefutation(verdict)) break;
    const premises = new Set(verdict);
    const culprits = frozen.filter((_, i) => premises.has(pins[i].because));
    if (culprits.length === 0) return verdict;
    for (const variable of culprits) release(variable);
  }
  return yield* solve(facts);
}
