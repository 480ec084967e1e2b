/** Steps on the input clauses that keep satisfiability, but that the search may not take, as they ignore the order. */
import type { Budget } from "@polysat/core";
import { Clause } from "../clauses/clause.js";
import { isEquality, subterms, UNEQUAL } from "../terms/term.js";
import type { TermBank } from "../terms/term-bank.js";

/** How much larger `eliminateVariables` may make a clause. A chain of definitions could double it at each step. */
const MOST_GROWTH = 4;

/** Turns `x != t | C` into `C` with `t` for `x`, as long as that is possible. */
export function eliminateVariables(clause: Clause, terms: TermBank): Clause {
  let { literals } = clause;
  for (let i = literals.length - 1; i >= 0; i--) {
    const { symbol, args } = literals[i];
    if (symbol !== UNEQUAL) continue;
    const [value, variable] = args[1].symbol < 0 ? args : [args[1], args[0]];
    if (variable.symbol >= 0 || subterms([value]).has(variable)) continue;
    const rest = literals.toSpliced(i, 1).map((literal) => terms.replace(literal, variable, value));
    terms.budget.spend(5 * rest.length);
    if (rest.reduce((size, literal) => size + literal.size, 0) <= MOST_GROWTH * clause.size) literals = rest;
  }
  return literals === clause.literals ? clause : new Clause(literals, "equality-resolution", [clause]);
}

/** Drops the clauses with a predicate that occurs with one sign only, until there is none. */
export function eliminatePurePredicates(clauses: readonly Clause[], budget: Budget): Clause[] {
  const occurrences = new Map<number, Set<Clause>>();
  for (const clause of clauses) {
    budget.spend(20 * clause.literals.length);
    for (const literal of clause.literals) {
      if (isEquality(literal)) continue;
      occurrences.set(literal.symbol, (occurrences.get(literal.symbol) ?? new Set<Clause>()).add(clause));
    }
  }
  const dropped = new Set<Clause>();
  const pure = new Set([...occurrences.keys()].filter((head) => !occurrences.has(head ^ 1)));
  for (const head of pure) {
    for (const clause of occurrences.get(head) ?? []) {
      dropped.add(clause);
      for (const { symbol } of clause.literals) {
        const others = occurrences.get(symbol);
        if (others?.delete(clause) && others.size === 0) pure.add(symbol ^ 1);
      }
    }
  }
  return clauses.filter((clause) => !dropped.has(clause));
}
