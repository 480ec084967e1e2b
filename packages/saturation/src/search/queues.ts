/** Orders for the passive clauses. */
import type { Queue } from "./strategy.js";

/** Added to a priority to put a clause behind all that are preferred. */
const LATER = 10_000;

/** First in, first out. */
export function byArrival(picks: number): Queue {
  return { picks, priority: () => 0 };
}

/** Shallow derivations first, and among those the light clauses. */
export function byAge(picks: number): Queue {
  return { picks, priority: ({ age, size }) => 200 * age + Math.min(size, 199) };
}

/** By weight, in which a symbol that is not in the conjecture counts 1. `nonUnit` is a factor on longer clauses. */
export function byWeight(picks: number, { variable = 1, goalSymbol = 1, nonUnit = 1 } = {}): Queue {
  return {
    picks,
    priority: ({ literals }, { variables, goalSymbols, otherSymbols }) =>
      (variable * variables + goalSymbol * goalSymbols + otherSymbols) * (literals.length > 1 ? nonUnit : 1),
  };
}

/** Takes the descendants of the conjecture first. */
export function goalFirst({ picks, priority }: Queue): Queue {
  return { picks, priority: (clause, measures) => priority(clause, measures) + (clause.fromGoal ? 0 : LATER) };
}

/** Takes the input clauses first, so that a heavy axiom is not starved by light consequences of the others. */
export function inputFirst({ picks, priority }: Queue): Queue {
  return { picks, priority: (clause, measures) => (clause.age === 0 ? 0 : priority(clause, measures)) };
}
