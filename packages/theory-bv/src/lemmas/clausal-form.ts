import { andOp, eqOp, iteOp, notOp, orOp, type Term } from "@polysat/core";

/** The disjuncts that are still to be read, as a list that branches share. */
interface Disjunct {
  readonly formula: Term;
  readonly positive: boolean;
  readonly rest: Disjunct | undefined;
}

const before = (rest: Disjunct | undefined, formula: Term, positive: boolean): Disjunct => ({
  formula,
  positive,
  rest,
});

/**
 * The clauses of a disjunction of formulas, by distribution, so that no connective needs a variable. It is for the
 * statements of rules, in which conjunctions nest only a few deep. `literalOf` gives a literal, or a truth value, for
 * an atom. The formula `opaque` counts as an atom whatever its structure.
 */
export function clausalForm<L>(
  disjuncts: readonly Term[],
  literalOf: (atom: Term, positive: boolean) => L | boolean,
  opaque?: Term,
): L[][] {
  const clauses: L[][] = [];
  const expand = (first: Disjunct | undefined, start: readonly L[]): void => {
    const clause = start.slice();
    for (let next = first; next !== undefined; ) {
      const { formula, positive, rest } = next;
      const { args } = formula;
      const op = formula === opaque ? undefined : formula.op;
      if (op === notOp) next = before(rest, args[0], !positive);
      else if (op === (positive ? orOp : andOp))
        next = args.reduceRight((tail, arg) => before(tail, arg, positive), rest);
      else if (op === andOp || op === orOp) {
        for (const arg of args) expand(before(rest, arg, positive), clause);
        return;
      } else if (op === iteOp || (op === eqOp && args[0].sort === formula.sort)) {
        expand(before(before(rest, args[1], positive), args[0], false), clause);
        next = before(op === iteOp ? before(rest, args[2], positive) : before(rest, args[1], !positive), args[0], true);
      } else {
        const literal = formula.value === undefined ? literalOf(formula, positive) : formula.value === positive;
        if (literal === true) return;
        if (literal !== false) clause.push(literal);
        next = rest;
      }
    }
    clauses.push(clause);
  };
  expand(
    disjuncts.reduceRight<Disjunct | undefined>((tail, formula) => before(tail, formula, true), undefined),
    [],
  );
  return clauses;
}
