import type { EGraph } from "../interfaces/egraph.js";
import type { Budget } from "../runtime/budget.js";
import type { Sort, Value } from "../terms/sort.js";
import type { Term } from "../terms/term.js";

const WORK_PER_TERM = 10;

/** The terms of one declared sort, oldest first, and the values that they name as abstract values. */
interface Population {
  readonly terms: Term[];
  readonly named: Set<Value>;
}

/** Declared sorts have no theory. Each class of the e-graph is one value, numbered when it is first asked for. */
export class DeclaredSorts {
  /** The sorts that this final check has closed, with their values. */
  readonly universes = new Map<Sort, readonly Value[]>();
  private readonly populations = new Map<Sort, Population>();
  /** The values of the classes in this final check, by root. */
  private readonly elements = new Map<Term, bigint>();
  private readonly nextElement = new Map<Sort, bigint>();

  constructor(
    private readonly egraph: EGraph,
    private readonly budget: Budget,
  ) {}

  /** Notes a new node of the e-graph whose sort has no theory. */
  add(term: Term): void {
    let population = this.populations.get(term.sort);
    if (population === undefined) {
      population = { terms: [], named: new Set() };
      this.populations.set(term.sort, population);
    }
    population.terms.push(term);
    if (term.value !== undefined) population.named.add(term.value);
  }

  /** Forgets the values of the last final check. */
  reset(): void {
    this.universes.clear();
    this.elements.clear();
    this.nextElement.clear();
  }

  valueOf(term: Term): Value {
    const root = this.egraph.find(term);
    if (root.value !== undefined) return root.value;
    let element = this.elements.get(root);
    if (element === undefined) {
      const named = this.populations.get(root.sort)?.named;
      element = this.nextElement.get(root.sort) ?? 0n;
      while (named?.has(element)) element++;
      this.nextElement.set(root.sort, element + 1n);
      this.elements.set(root, element);
    }
    return element;
  }

  /** See `TheoryContext.closeSort`. */
  close(sort: Sort): Term[] {
    const terms = this.populations.get(sort)?.terms ?? [];
    this.budget.spend(WORK_PER_TERM * terms.length);
    const oldest = new Map<Value, Term>();
    for (const term of terms) {
      const value = this.valueOf(term);
      if (!oldest.has(value)) oldest.set(value, term);
    }
    this.universes.set(sort, oldest.size === 0 ? [sort.defaultValue] : [...oldest.keys()]);
    return [...oldest.values()];
  }

  /** Whether the sort is made from a closed one, and its theory does not know what that means for its values. */
  isUnprepared(sort: Sort): boolean {
    return !sort.family.uninterpreted && sort.family.confine === undefined && this.involvesClosed(sort);
  }

  private involvesClosed(sort: Sort): boolean {
    if (sort.family.uninterpreted) return this.universes.has(sort);
    return sort.parameters.some((parameter) => this.involvesClosed(parameter));
  }
}
