import { andOp, eqOp, iteOp, notOp, orOp, type Term } from "@polysat/core";

/**
 * The clauses of a disjunction of formulas, by distribution, so that no connective needs a variable. It is for the
 * statements of rules, whose Boolean structure is small. `literalOf` gives a literal, or a truth value, for an atom.
 * The formula `opaque` counts as an atom whatever its structure.
 */
export function clausalForm<L>(
  disjuncts: readonly Term[],
  literalOf: (atom: Term, positive: boolean) => L | boolean,
  opaque?: Term,
): L[][] {
  const either = (a: L[][], b: L[][]): L[][] => a.flatMap((left) => b.map((right) => left.concat(right)));
  const clausesOf = (formula: Term, positive: boolean): L[][] => {
    const { args, table } = formula;
    const op = formula === opaque ? undefined : formula.op;
    if (op === notOp) return clausesOf(args[0], !positive);
    if (op === andOp || op === orOp) {
      const parts = args.map((arg) => clausesOf(arg, positive));
      return (op === andOp) === positive ? parts.flat() : parts.reduce(either, [[]]);
    }
    if (op === iteOp || (op === eqOp && args[0].sort === table.bool)) {
      const otherwise = op === iteOp ? clausesOf(args[2], positive) : clausesOf(args[1], !positive);
      return either(clausesOf(args[0], false), clausesOf(args[1], positive)).concat(
        either(clausesOf(args[0], true), otherwise),
      );
    }
    const literal = formula.value === undefined ? literalOf(formula, positive) : formula.value === positive;
    if (typeof literal !== "boolean") return [[literal]];
    return literal ? [] : [[]];
  };
  return disjuncts.map((formula) => clausesOf(formula, true)).reduce(either, [[]]);
}
