// A declared sort is taken to be infinite until stores have to cover it. Then it is closed: it gets the values of its
// terms and no others. That loses no model, since extensionality gives a term to each further value that is needed.
import type { Sort, Term, TheoryContext, Universes, Value } from "@polysat/core";
import { declaredParts } from "../language/sort.js";
import { NO_UNIVERSES } from "../language/value.js";

/** The declared sorts that one final check has made finite. */
export class ClosedSorts {
  /** A new map after each change. */
  universes: Universes = NO_UNIVERSES;
  private readonly terms = new Map<Sort, readonly Term[]>();
  private readonly wanted = new Set<Sort>();

  constructor(private readonly context: TheoryContext) {}

  /** Whether all declared sorts inside the sort are closed. Those that are not will be by `closeWanted`. */
  require(sort: Sort): boolean {
    const open = declaredParts(sort).filter((part) => !this.terms.has(part));
    for (const part of open) this.wanted.add(part);
    return open.length === 0;
  }

  /** Returns whether it closed a sort, which changes the values of arrays. */
  closeWanted(): boolean {
    const { context, wanted } = this;
    if (wanted.size === 0) return false;
    const universes = new Map(this.universes);
    for (const sort of wanted) {
      const terms = context.closeSort(sort);
      this.terms.set(sort, terms);
      universes.set(sort, terms.length === 0 ? [sort.defaultValue] : terms.map((term) => context.value(term)));
    }
    this.universes = universes;
    wanted.clear();
    return true;
  }

  /** One term for each value of a closed sort. */
  termsOf(sort: Sort): readonly Term[] {
    return this.terms.get(sort) ?? [];
  }

  /**
   * For each declared sort inside the sort, a few terms. While they differ from each other, the sort has more than `count`
   * values. It must have that many now.
   */
  evidenceOfMore(sort: Sort, count: number): (readonly Term[])[] {
    const parts = declaredParts(sort);
    const least = new Map<Sort, readonly Value[]>(this.universes);
    const suffices = (): boolean => (sort.cardinalityIn(least) ?? Number.POSITIVE_INFINITY) > count;
    return parts.map((part) => {
      const values = this.universes.get(part) as readonly Value[];
      let size = 0;
      do least.set(part, values.slice(0, ++size));
      while (!suffices());
      return this.termsOf(part).slice(0, size);
    });
  }
}
