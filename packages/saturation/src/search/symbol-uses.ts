import type { Budget } from "@polysat/core";
import type { Clause } from "../clauses/clause.js";
import type { Signature } from "../terms/signature.js";
import { subterms } from "../terms/term.js";
import type { Strategy, SymbolUse } from "./strategy.js";

/** How each symbol is used in the clauses, by `symbol >> 1`. A subterm counts once in a clause. */
export function symbolUses(signature: Signature, clauses: readonly Clause[], budget: Budget): SymbolUse[] {
  const uses = signature.declarations.map(({ arity }) => ({ arity, occurrences: 0, inGoal: false }));
  for (const { literals, fromGoal } of clauses) {
    for (const { symbol } of subterms(literals)) {
      budget.spend(10);
      if (symbol < 0) continue;
      uses[symbol >> 1].occurrences++;
      uses[symbol >> 1].inGoal ||= fromGoal;
    }
  }
  return uses;
}

/** Distinct ranks for the symbols, as the strategy orders them. */
export function precedenceOf(uses: readonly SymbolUse[], strategy: Strategy): number[] {
  const wishes = uses.map((use) => strategy.precedence(use));
  const ranks = uses.map(() => 0);
  for (const [rank, symbol] of [...uses.keys()].sort((a, b) => wishes[a] - wishes[b]).entries()) ranks[symbol] = rank;
  return ranks;
}
