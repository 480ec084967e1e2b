// Problems over a finite domain name its elements c1 ... cn and treat them all alike, so a search refutes each case up to n!
// times. If swapping elements leaves the goal unchanged, a term may be confined to the elements used so far and one more
// (Déharbe, Fontaine, Merz and Woltzenlogel Paleo, "Exploiting symmetry in SMT problems").
import {
  type Budget,
  eq,
  eqOp,
  type Goal,
  not,
  or,
  type PreprocessPass,
  runToEnd,
  type Services,
  type Steps,
  subterms,
  type Term,
} from "@polysat/core";
import { flatten, junctionOf } from "./junctions.js";
import { SwapTest } from "./swap-test.js";

/** Each swap costs a walk over the goal, so only this many may fail in one run. */
const MOST_FAILED_SWAPS = 12;
const WORK_PER_TERM = 15;

/** Variables of a declared sort, and the terms that the goal makes equal to one of them. */
interface Domain {
  readonly elements: readonly Term[];
  readonly terms: Term[];
}

/** Reads a formula as `t = c1 ∨ ... ∨ t = cn`. */
function membership(formula: Term): { term: Term; elements: Term[] } | undefined {
  const junction = junctionOf(formula);
  if (junction === undefined || junction.all) return undefined;
  const args = flatten(junction);
  if (args.length < 2 || args.some((arg) => arg.op !== eqOp)) return undefined;
  const term = args[0].args.find((side) => args.every((arg) => arg.args.includes(side)));
  if (term === undefined || !term.sort.family.uninterpreted) return undefined;
  const elements = args.map(({ args: [a, b] }) => (a === term ? b : a));
  if (elements.some((element) => !element.isVariable || element === term)) return undefined;
  return { term, elements: [...new Set(elements)].sort((a, b) => a.id - b.id) };
}

/** The largest first. */
function* domainsOf(formulas: readonly Term[], budget: Budget): Steps<Domain[]> {
  const domains = new Map<string, Domain>();
  for (const formula of formulas) {
    budget.spend(WORK_PER_TERM);
    if (budget.isBreakDue()) yield;
    const found = membership(formula);
    if (found === undefined) continue;
    const key = found.elements.map(({ id }) => id).join();
    const domain = domains.get(key) ?? { elements: found.elements, terms: [] };
    domain.terms.push(found.term);
    domains.set(key, domain);
  }
  return [...domains.values()].sort((a, b) => b.elements.length - a.elements.length);
}

/** Breaks the symmetry among the elements of a finite domain. It loses solutions, so it runs only on a whole query. */
export class SymmetryBreaking implements PreprocessPass {
  constructor(private readonly services: Services) {}

  run(goal: Goal): void {
    runToEnd(this.steps(goal));
  }

  *steps(goal: Goal): Steps {
    if (!goal.closed) return;
    const { terms, budget, statistics } = this.services;
    const domains = yield* domainsOf(goal.formulas, budget);
    if (domains.length === 0) return;
    const all = subterms(goal.formulas);
    const swaps = new SwapTest(budget);
    yield* swaps.read(goal.formulas);
    for (const domain of domains) {
      const clauses = yield* this.confine(domain, yield* this.interchangeable(domain.elements, swaps), all);
      if (clauses.length === 0) continue;
      statistics.count("symmetry.clauses", clauses.length);
      // The guarded clauses change nothing; it is the choice of the guard that loses solutions, and says so.
      const guard = terms.fresh("symmetry", terms.bool);
      goal.choose(guard, terms.true);
      goal.replace(goal.formulas.concat(clauses.map((clause) => or(not(guard), clause))));
      // The clauses may spoil the symmetry of other domains, so those wait for the next round.
      return;
    }
  }

  /** The largest set found in which any two elements can be swapped. */
  private *interchangeable(elements: readonly Term[], swaps: SwapTest): Steps<Term[]> {
    const groups: Term[][] = [[]];
    for (const element of elements) {
      if (this.services.budget.isBreakDue()) yield;
      if (swaps.failures >= MOST_FAILED_SWAPS) break;
      const group = groups.findLast(([first]) => first === undefined || swaps.preserves(first, element)) as Term[];
      if (group.length > 0) group.push(element);
      else groups.push([element]);
    }
    return groups.reduce((largest, group) => (group.length > largest.length ? group : largest));
  }

  /**
   * `free` holds the elements that are still interchangeable. If a term without them equals one of them, a swap makes that
   * the first, so the term need not equal any other.
   */
  private *confine({ elements, terms }: Domain, symmetric: readonly Term[], all: readonly Term[]): Steps<Term[]> {
    if (symmetric.length < 2) return [];
    const { budget } = this.services;
    const uses = new Map<Term, number>();
    for (const { args } of all) for (const arg of args) uses.set(arg, (uses.get(arg) ?? 0) + 1);
    const free = new Set(symmetric);
    const candidates = terms.map((term) => {
      const parts = subterms([term]);
      budget.spend(WORK_PER_TERM * parts.length);
      return { term, inside: parts.filter((part) => free.has(part)), uses: uses.get(term) ?? 0 };
    });
    const clauses: Term[] = [];
    while (candidates.length > 0) {
      budget.spend(WORK_PER_TERM * candidates.length);
      if (budget.isBreakDue()) yield;
      for (const candidate of candidates) candidate.inside = candidate.inside.filter((element) => free.has(element));
      candidates.sort((a, b) => b.inside.length - a.inside.length || a.uses - b.uses);
      const { term, inside } = candidates.pop() as (typeof candidates)[number];
      for (const element of inside) free.delete(element);
      if (free.size < 2) break;
      const [first] = free;
      free.delete(first);
      clauses.push(or(...elements.filter((element) => !free.has(element)).map((element) => eq(term, element))));
    }
    return clauses;
  }
}
