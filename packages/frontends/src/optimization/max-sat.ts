// Bounds on a sum of many weights are hard to refute, so soft constraints are optimized by their cores: MaxRes
// (Narodytska and Bacchus, Maximum Satisfiability Using Core-Guided MaxSAT Resolution, 2014), heaviest weights first.
import { max, min } from "@polysat/arithmetic";
import { and, or, type Term } from "@polysat/core";

/** Checks under assumptions. Returns a core, or undefined if there is a model. */
export type CoreFinder = (assumptions: readonly Term[]) => Generator<void, readonly Term[] | undefined>;

/** Pays for the one member of a core that must be false, and adds formulas that charge for each further one. */
function relax(weights: Map<Term, bigint>, core: readonly Term[]): void {
  const charge = (formula: Term, change: bigint): void => {
    const weight = (weights.get(formula) ?? 0n) + change;
    if (weight === 0n) weights.delete(formula);
    else weights.set(formula, weight);
  };
  const least = core.map((formula) => weights.get(formula) as bigint).reduce((a, b) => min(a, b));
  for (const formula of core) charge(formula, -least);
  let earlier = core[0];
  for (const formula of core.slice(1)) {
    charge(or(formula, earlier), least);
    earlier = and(formula, earlier);
  }
}

/** Makes checks until the last model has the least weight of false formulas. The assertions must have a model. */
export function* satisfyMost(penalties: ReadonlyMap<Term, bigint>, findCore: CoreFinder): Generator<void, undefined> {
  const weights = new Map(penalties);
  const heaviestBelow = (limit: bigint | undefined): bigint =>
    [...weights.values()].reduce(
      (most, weight) => (limit === undefined || weight < limit ? max(most, weight) : most),
      0n,
    );
  // Halving the threshold bounds the number of strata by the length of the weights.
  for (let threshold = heaviestBelow(undefined); threshold > 0n; threshold = (heaviestBelow(threshold) + 1n) >> 1n) {
    for (;;) {
      const core = yield* findCore([...weights].flatMap(([formula, weight]) => (weight >= threshold ? [formula] : [])));
      if (core === undefined) break;
      relax(weights, core);
    }
  }
}
