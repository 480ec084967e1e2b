// JavaScript cannot interrupt a function, and a signal is heard only when the event loop runs. So work that can take long
// is a generator, which offers a break whenever the budget says that one is due. Breaks follow the count of work and
// change nothing else, so a run is the same whether or not its caller takes them.
import type { Budget } from "./budget.js";

/**
 * Work that can pause: `if (budget.isBreakDue()) yield;`. It may be abandoned at any `yield` by a call of its `return`, so
 * it yields only where all that outlives it is in order.
 */
export type Steps<Result = void> = Generator<void, Result>;

/** Does the work without a break. */
export function runToEnd<Result>(steps: Steps<Result>): Result {
  for (let step = steps.next(); ; step = steps.next()) if (step.done) return step.value;
}

/** For engines: works until the steps are done, or until their first break after the end of the turn. */
export function runForTurn<Result>(steps: Steps<Result>, budget: Budget): IteratorResult<void, Result> {
  for (let step = steps.next(); ; step = steps.next()) if (step.done || budget.turnIsOver) return step;
}

/** Whether a plugin's method in steps stands for its plain one. It does not once somebody has patched the plain one. */
export function offersSteps<Part extends object>(part: Part, plain: keyof Part, stepwise: keyof Part): boolean {
  return part[stepwise] !== undefined && (Object.hasOwn(part, stepwise) || !Object.hasOwn(part, plain));
}
