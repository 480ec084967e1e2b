// Most sums in a real query do not wrap around, but each that might puts a coefficient of 2^w into the tableau, and
// pivots multiply those up. So a large problem is first tried without wrap-arounds, and gets back those that it needs.

import type { Steps } from "@polysat/core";
import { exactly, type Fact } from "../algebra/fact.js";
import type { Column } from "../linear/column.js";
import type { Relaxation } from "../linear/relaxation.js";
import { type Attempt, isRefutation, type Verdict } from "./attempt.js";

/** A verdict from solving the facts with guesses that wrap-arounds are zero, if that yields one. */
export function* solveWithoutWraps(
  attempt: Attempt,
  relaxation: Relaxation,
  facts: readonly Fact[],
  solve: (facts: readonly Fact[]) => Steps<Verdict>,
): Steps<Verdict | undefined> {
  const mayBeZero = ({ form, low, high }: Column): boolean =>
    attempt.monomials.roleOf(form.monomials[0]) === "wrap" && low <= 0n && high >= 0n && low < high;
  const wraps = relaxation.columns.filter((column) => column.kind === "variable" && mayBeZero(column));
  if (wraps.length < attempt.tuning.manyWraps) return undefined;
  const { level } = relaxation;
  let guesses: (Fact & { readonly because: number })[] = [];
  for (const { form } of wraps) {
    const guess = attempt.assume(exactly(form, 0n));
    relaxation.push();
    relaxation.assert(guess);
    if ((yield* relaxation.propagateSteps()) === undefined) guesses.push(guess);
    else relaxation.popTo(relaxation.level - 1);
  }
  relaxation.popTo(level);
  for (let round = 0; round < attempt.tuning.wrapRounds && guesses.length > 0 && !attempt.isExhausted; round++) {
    attempt.count("wrap-guesses");
    const verdict = yield* solve([...guesses, ...facts]);
    if (!isRefutation(verdict)) return verdict === "sat" ? verdict : undefined;
    const kept: typeof guesses = guesses.filter(({ because }) => !verdict.includes(because));
    if (kept.length === guesses.length) return verdict;
    guesses = kept;
  }
  return undefined;
}
