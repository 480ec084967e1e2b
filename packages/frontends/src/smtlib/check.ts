import type { Limits, Term } from "@polysat/core";
import { minimalCore } from "../optimization/query.js";
import type { Settings } from "./options/settings.js";
import type { AssertionStack } from "./session/assertion-stack.js";
import { pursueGoals } from "./session/goals.js";
import type { CheckRequest, Finding, Outcome } from "./session/session.js";

/** The points of a Pareto front that this check goes on from. Other assumptions have another front. */
function frontBefore(previous: Finding | undefined, { assumptions }: CheckRequest): readonly Term[] {
  if (previous?.front === undefined || previous.assumptions.length !== assumptions.length) return [];
  return assumptions.every(({ formula }, i) => formula === previous.assumptions[i].formula) ? previous.front : [];
}

/** Answers a `check-sat`. However many checks of the solver that takes, they share the limits. */
export function* runCheck(
  stack: AssertionStack,
  settings: Settings,
  request: CheckRequest,
  previous: Finding | undefined,
  { timeout, work, stop }: Required<Limits>,
): Generator<void, Outcome> {
  const [refusedOption] = settings.refused;
  if (refusedOption !== undefined) return { status: "unknown", reason: `the option ${refusedOption} was refused` };
  const { solver, goals, refusal } = stack;
  const deadline = Date.now() + timeout;
  const workEnd = solver.budget.spent + work;
  const limits = (): Limits => ({ timeout: deadline - Date.now(), work: workEnd - solver.budget.spent, stop });
  const assumptions = [...stack.tracked, ...request.assumptions.map(({ formula }) => formula)];
  const query = { solver, assumptions, limits };
  const outcome: Outcome =
    goals.length === 0 || refusal !== undefined
      ? yield* solver.steps({ timeout, work, stop, assumptions })
      : yield* pursueGoals(query, goals, settings.get(":opt.priority"), frontBefore(previous, request));
  if (outcome.status === "sat" && refusal !== undefined) return { status: "unknown", reason: refusal };
  if (outcome.status !== "unsat" || outcome.core === undefined || !settings.isOn(":minimal-unsat-cores"))
    return outcome;
  return { status: "unsat", core: yield* minimalCore(query, outcome.core) };
}
