import { type Operator, subterms, type Term } from "@polysat/core";

export function freeSymbols(terms: readonly Term[]): Operator[] {
  const bound = new Set(terms.flatMap(({ op, args }) => (op.binder ? args.slice(0, -1) : [])));
  return [...new Set(terms.flatMap((term) => (term.op.rank === undefined || bound.has(term) ? [] : [term.op])))];
}

/** The uninterpreted symbols of some formulas, without the variables that binders bind. */
export function symbolsOf(formulas: readonly Term[]): Operator[] {
  return freeSymbols(subterms(formulas));
}
