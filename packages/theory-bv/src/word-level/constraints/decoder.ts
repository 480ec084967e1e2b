// Writes polynomials and constraints as ordinary terms, so that lemmas can be shown and checked by others.
import { not, type Term, type TermTable } from "@polysat/core";
import type { Polynomial } from "../../algebra/polynomial.js";
import type { Variable } from "../../algebra/variable.js";
import { add, bitVec, extract, mul, mulOverflows, ule, zeroExtend } from "../../language/builders.js";
import type { Constraint } from "./constraint.js";

/** The term of a variable, modulo 2^width. */
export function termOfVariable({ factors }: Variable, width: number): Term {
  const terms = factors.map(({ term, width: own }) =>
    own > width ? extract(term as Term, width - 1, 0) : zeroExtend(term as Term, width - own),
  );
  return mul(...terms.reverse());
}

export function termOf({ summands, constant, width }: Polynomial, table: TermTable): Term {
  const terms = summands.map(({ variable, coefficient }) => {
    const term = termOfVariable(variable, width);
    return coefficient === 1n ? term : mul(bitVec(table, width, coefficient), term);
  });
  if (constant !== 0n || terms.length === 0) terms.push(bitVec(table, width, constant));
  return add(...terms);
}

/** An equation is written `p ≤ 0`, which keeps it out of the e-graph. */
export function formulaOf({ kind, lhs, rhs, positive }: Constraint, table: TermTable): Term {
  const atom = (kind === "overflow" ? mulOverflows : ule)(termOf(lhs, table), termOf(rhs, table));
  return positive ? atom : not(atom);
}
