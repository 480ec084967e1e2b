// MARCO (Liffiton, Previti, Malik and Marques-Silva, 2016) enumerates the minimal unsatisfiable subsets of a set of
// constraints. A SAT solver keeps the map of the subsets that are still unexplored.
import type { Literal } from "@polysat/core";
import { CdclSolver } from "@polysat/sat";

/** Undefined if the subset is unsatisfiable. Otherwise a satisfiable superset, the larger the better. */
export type Grow = (subset: readonly number[]) => readonly number[] | undefined;

/**
 * The minimal unsatisfiable subsets of 0 … count − 1 that have at most `largest` items. Each seed is minimal among the
 * unexplored subsets, so an unsatisfiable one needs no shrinking, and the costly refutation is made once for each result.
 */
export function* minimalUnsatisfiableSubsets(count: number, largest: number, grow: Grow): Generator<number[]> {
  const map = new CdclSolver();
  const items = Array.from({ length: count }, (_, item) => item);
  const chosen: Literal[] = items.map(() => map.newVariable());
  /** The complements of the satisfiable sets. An unexplored subset meets each. */
  const corrections: number[][] = [];
  while (map.solve([]) === "sat") {
    const kept = new Set(items.filter((item) => map.value(chosen[item]) === 1));
    for (const item of [...kept]) {
      kept.delete(item);
      if (!corrections.every((correction) => correction.some((other) => kept.has(other)))) kept.add(item);
    }
    const seed = items.filter((item) => kept.has(item));
    const satisfiable = seed.length > largest ? undefined : grow(seed);
    if (satisfiable === undefined) {
      map.addClause(seed.map((item) => chosen[item] ^ 1));
      if (seed.length <= largest) yield seed;
    } else {
      const correction = items.filter((item) => !satisfiable.includes(item));
      corrections.push(correction);
      map.addClause(correction.map((item) => chosen[item]));
    }
  }
}
