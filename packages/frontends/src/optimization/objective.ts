import {
  not,
  type ObjectiveSearch,
  type Ordering,
  SortError,
  type Term,
  type Value,
  type Vocabulary,
} from "@polysat/core";
import { byPrecedence } from "../input/precedence.js";

/** A term whose value is to be least or greatest. */
export interface Objective {
  readonly term: Term;
  readonly direction: ObjectiveSearch["direction"];
  readonly ordering: Ordering;
  /** Given if the term is to be least and is the total weight of the false ones among these formulas. */
  readonly penalties?: ReadonlyMap<Term, bigint>;
}

/** Takes the ordering of the first vocabulary that has one for the term's sort. Throws a `SortError` if none has. */
export function objectiveOf(
  term: Term,
  direction: Objective["direction"],
  vocabularies: readonly Vocabulary[],
): Objective {
  const orderings = byPrecedence(vocabularies).flatMap(({ orderings = [] }) => orderings);
  const ordering = orderings.find(({ family }) => family === term.sort.family);
  if (ordering !== undefined) return { term, direction, ordering };
  const ordered = [...new Set(orderings.map(({ family }) => family.name))].join(" or ");
  throw new SortError(
    `an objective must have an ordered sort${ordered && `, such as ${ordered}`}, but this one has sort ${term.sort}`,
  );
}

/** The formula that the objective has a better value than this. */
export function isBetterThan({ term, direction, ordering }: Objective, value: Value): Term {
  const bound = term.table.constant(term.sort, value);
  return not(direction === "minimize" ? ordering.atMost(bound, term) : ordering.atMost(term, bound));
}
