/** The built-in strategies, and the heuristics that they are made of. */
import { isEquality, isPositive, type Literal } from "../terms/term.js";
import type { Queue, Selection, Strategy, SymbolUse } from "./strategy.js";

/** Selects the negative literal with the highest score. */
function negativeBy(score: (literal: Literal) => number): Selection {
  return (literals) => {
    let best: number | undefined;
    for (const [position, literal] of literals.entries()) {
      if (!isPositive(literal) && (best === undefined || score(literal) > score(literals[best]))) best = position;
    }
    return best;
  };
}

/** Ground literals first, then those with the most symbols: they have the fewest partners. */
export const specificNegative = negativeBy((literal) => {
  if (literal.variableCount === 0) return 1e6 - literal.size;
  return literal.size - literal.variableCount / 2 - (isEquality(literal) ? 1 : 0);
});

/** Ordered resolution: a negative literal is selected only if it is maximal. */
export const maximalOnly: Selection = (literals, order) => {
  const position = specificNegative(literals, order);
  return position !== undefined && order.isMaximal(literals, position) ? position : undefined;
};

/** Added to a priority to put a clause behind all that are preferred. */
const LATER = 10_000;

export function byAge(picks: number): Queue {
  return { picks, priority: ({ age, size }) => 200 * age + Math.min(size, 199) };
}

/** By weight, in which a symbol that is not in the conjecture counts 1. */
export function byWeight(picks: number, variable: number, goalSymbol: number): Queue {
  return {
    picks,
    priority: (_, { variables, goalSymbols, otherSymbols }) =>
      variable * variables + goalSymbol * goalSymbols + otherSymbols,
  };
}

/** Takes the descendants of the conjecture first. */
export function goalFirst({ picks, priority }: Queue): Queue {
  return { picks, priority: (clause, measures) => priority(clause, measures) + (clause.fromGoal ? 0 : LATER) };
}

/** Takes clauses with a negative literal first. With negative selection that imitates hyperresolution. */
export function rulesFirst({ picks, priority }: Queue): Queue {
  return {
    picks,
    priority: (clause, measures) => priority(clause, measures) + (clause.literals.every(isPositive) ? LATER : 0),
  };
}

/** Rare symbols are greater, so that they are rewritten and resolved away. */
export const rareFirst = ({ arity, occurrences }: SymbolUse): number => (arity === 0 ? -1e9 : 0) - occurrences;

export const byArity = ({ arity, occurrences }: SymbolUse): number => 1e9 * arity - occurrences;

/** The built-in strategies by name, in the order of their turns. */
export const STRATEGIES: Readonly<Record<string, Strategy>> = {
  "goal-directed": {
    share: 1,
    queues: [goalFirst(byWeight(1, 1, 0.5)), byWeight(4, 1, 0.2), byAge(1), byWeight(4, 0.5, 1)],
    selection: specificNegative,
    precedence: rareFirst,
  },
  splitting: {
    share: 1,
    queues: [byWeight(4, 1, 1), byAge(1)],
    selection: maximalOnly,
    precedence: byArity,
    splitting: true,
  },
};
