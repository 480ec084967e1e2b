import type { Budget } from "@polysat/core";
import { Clause, type Step } from "../clauses/clause.js";
import type { Strategy } from "../search/strategy.js";
import { subterms, UNEQUAL } from "../terms/term.js";

/** The clauses of one statement. */
interface Axiom {
  readonly clauses: Clause[];
  readonly symbols: Set<number>;
}

function axiomsOf(clauses: readonly Clause[], budget: Budget): Axiom[] {
  const axioms = new Map<Step, Axiom>();
  for (const clause of clauses) {
    let origin: Step = clause;
    while (origin instanceof Clause) origin = origin.premises[0];
    const axiom: Axiom = axioms.get(origin) ?? { clauses: [], symbols: new Set() };
    axioms.set(origin, axiom);
    axiom.clauses.push(clause);
    for (const { symbol } of subterms(clause.literals)) {
      budget.spend(15);
      if (symbol > UNEQUAL) axiom.symbols.add(symbol >> 1);
    }
  }
  return [...axioms.values()];
}

/**
 * The clauses near the conjecture (Hoder and Voronkov, "Sine Qua Non for Large Theory Reasoning", 2011). An axiom is
 * drawn in by its rarest symbols, within the tolerance, and then its other symbols draw in more, up to the depth.
 * Without a conjecture, all clauses are kept.
 */
export function relevantClauses(
  clauses: readonly Clause[],
  { tolerance, depth }: NonNullable<Strategy["relevance"]>,
  budget: Budget,
): readonly Clause[] {
  if (!clauses.some(({ fromGoal }) => fromGoal)) return clauses;
  const axioms = axiomsOf(clauses, budget);
  const spread = new Map<number, number>();
  for (const { symbols } of axioms) for (const symbol of symbols) spread.set(symbol, (spread.get(symbol) ?? 0) + 1);
  const spreadOf = (symbol: number): number => spread.get(symbol) as number;
  const drawnBy = new Map([...spread.keys()].map((symbol): [number, Axiom[]] => [symbol, []]));
  for (const axiom of axioms) {
    const rarest = [...axiom.symbols].reduce((least, symbol) => Math.min(least, spreadOf(symbol)), axioms.length);
    for (const symbol of axiom.symbols) if (spreadOf(symbol) <= tolerance * rarest) drawnBy.get(symbol)?.push(axiom);
  }
  const chosen = new Set(axioms.filter(({ clauses, symbols }) => clauses[0].fromGoal || symbols.size === 0));
  let frontier = [...chosen];
  for (let step = 0; step < depth && frontier.length > 0; step++) {
    const reached = new Set(frontier.flatMap(({ symbols }) => [...symbols]));
    frontier = [...reached].flatMap((symbol) => drawnBy.get(symbol) ?? []).filter((axiom) => !chosen.has(axiom));
    for (const symbol of reached) drawnBy.delete(symbol);
    for (const axiom of frontier) chosen.add(axiom);
  }
  return axioms.filter((axiom) => chosen.has(axiom)).flatMap((axiom) => axiom.clauses);
}
