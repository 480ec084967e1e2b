import { type Literal, type Term, variablesOf } from "../terms/term.js";

/** Divides a clause into the smallest groups of literals that share no variable with each other. */
export function componentsOf(literals: readonly Literal[]): Literal[][] {
  const leader = literals.map((_, position) => position);
  const find = (position: number): number => {
    let root = position;
    for (; leader[root] !== root; root = leader[root]) leader[root] = leader[leader[root]];
    return root;
  };
  const firstUse = new Map<Term, number>();
  for (const [position, literal] of literals.entries()) {
    if (literal.variableCount === 0) continue;
    for (const variable of variablesOf([literal])) {
      const first = firstUse.get(variable);
      if (first === undefined) firstUse.set(variable, position);
      else leader[find(position)] = find(first);
    }
  }
  const groups = literals.map((): Literal[] => []);
  for (const [position, literal] of literals.entries()) groups[find(position)].push(literal);
  return groups.filter((group) => group.length > 0);
}
