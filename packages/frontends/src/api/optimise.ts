import type { CheckResult, Model, Term } from "@polysat/core";
import { constantLike, ule } from "@polysat/theory-bv";

/** Checks the assertions together with more formulas. */
export type Probe = (formulas: readonly Term[]) => Generator<void, CheckResult>;

/** The best model found. Unless `result` is `sat`, it is not known to be the best. */
export interface Descent {
  readonly result: CheckResult;
  readonly best: Model | undefined;
}

/**
 * Finds a model in which `cost` is least as an unsigned number. The probes gallop upwards from the proven bound before they
 * bisect, since optima tend to lie near an end of the range.
 */
export function* leastModel(cost: Term, probe: Probe): Generator<void, Descent> {
  let result = yield* probe([]);
  if (result.status !== "sat") return { result, best: undefined };
  let best = result.model;
  let lower = 0n;
  let upper = best.evaluate(cost) as bigint;
  for (let stride = 1n, round = 0; lower < upper; round++) {
    const reach = lower + stride - 1n;
    const middle = (lower + upper) >> 1n;
    // Every fourth probe tests whether the last model is the optimum already.
    const bound = round % 4 === 1 ? upper - 1n : reach < middle ? reach : middle;
    result = yield* probe([ule(cost, constantLike(cost, bound))]);
    if (result.status === "unknown") return { result, best };
    if (result.status === "sat") {
      best = result.model;
      upper = best.evaluate(cost) as bigint;
    } else {
      lower = bound + 1n;
      if (stride < upper) stride = 2n * stride * stride;
    }
  }
  return { result: { status: "sat", model: best }, best };
}
