import type { Fact } from "../algebra/fact.js";
import type { Monomials, Variable } from "../algebra/monomials.js";
import type { Attempt } from "./attempt.js";

/** Facts that can be solved separately, and the disequations between them. */
export interface Partition {
  /** Smallest first. */
  readonly components: readonly (readonly Fact[])[];
  readonly crossing: readonly Fact[];
}

/** Groups facts by shared variables. A disequation rarely fails, so it connects its variables only if it is `binding`. */
export function partition(monomials: Monomials, facts: readonly Fact[], binding: ReadonlySet<Fact>): Partition {
  const parents = new Map<Variable, Variable>();
  const find = (variable: Variable): Variable => {
    let root = variable;
    for (let parent = parents.get(root); parent !== undefined; parent = parents.get(root)) {
      parents.set(root, parents.get(parent) ?? parent);
      root = parent;
    }
    return root;
  };
  for (const fact of facts) {
    if (fact.relation === "!=" && !binding.has(fact)) continue;
    const variables = monomials.variablesOf(fact.polynomial);
    for (let i = 1; i < variables.length; i++) {
      const [a, b] = [find(variables[0]), find(variables[i])];
      if (a !== b) parents.set(b, a);
    }
  }
  const groups = new Map<Variable | undefined, Fact[]>();
  const crossing: Fact[] = [];
  for (const fact of facts) {
    const roots = monomials.variablesOf(fact.polynomial).map(find);
    if (roots.some((root) => root !== roots[0])) crossing.push(fact);
    else if (groups.get(roots[0])?.push(fact) === undefined) groups.set(roots[0], [fact]);
  }
  return { components: [...groups.values()].sort((a, b) => a.length - b.length), crossing };
}

/** The facts that mention each variable. */
export function occurrencesIn(attempt: Attempt, facts: readonly Fact[]): ReadonlyMap<Variable, readonly Fact[]> {
  const occurrences = new Map<Variable, Fact[]>();
  attempt.services.budget.spend(25 * facts.length);
  for (const fact of facts) {
    for (const variable of attempt.monomials.variablesOf(fact.polynomial)) {
      if (occurrences.get(variable)?.push(fact) === undefined) occurrences.set(variable, [fact]);
    }
  }
  return occurrences;
}
