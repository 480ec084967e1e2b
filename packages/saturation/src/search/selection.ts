/** Literal selection functions. Selecting a negative literal makes a clause wait for positive partners. */
import { isEquality, isPositive, type Literal } from "../terms/term.js";
import type { Selection } from "./strategy.js";

/** Small ground literals rank highest, then those with the most symbols: they have the fewest partners. */
function specificity(literal: Literal): number {
  if (literal.variableCount === 0) return 1e6 - literal.size;
  return literal.size - literal.variableCount / 2 - (isEquality(literal) ? 1 : 0);
}

function bestNegative(
  literals: readonly Literal[],
  isBetter: (literal: Literal, best: Literal) => boolean,
): number | undefined {
  let best: number | undefined;
  for (const [position, literal] of literals.entries()) {
    if (!isPositive(literal) && (best === undefined || isBetter(literal, literals[best]))) best = position;
  }
  return best;
}

/** The most specific negative literal. */
export const specificNegative: Selection = (literals) =>
  bestNegative(literals, (literal, best) => specificity(literal) > specificity(best));

/** The greatest negative literal, and among incomparable ones the largest. */
export const greatestNegative: Selection = (literals, order) =>
  bestNegative(
    literals,
    (literal, best) =>
      order.greaterLiteral(literal, best) || (literal.size > best.size && !order.greaterLiteral(best, literal)),
  );

/** Ordered resolution: a negative literal only if it is maximal. */
export const maximalOnly: Selection = (literals, order) => {
  const position = specificNegative(literals, order);
  return position !== undefined && order.isMaximal(literals, position) ? position : undefined;
};

/** The most specific negative literal, unless the order leaves just one literal anyway. */
export const unlessOneMaximal: Selection = (literals, order) => {
  const maximal = literals.filter((_, position) => order.isMaximal(literals, position));
  return maximal.length === 1 ? undefined : specificNegative(literals, order);
};
