import { andOp, not, or, type Term, type TermTable } from "@polysat/core";

/** What a step asserts: whatever the symbols mean, if all of `given` hold, then one of `oneOf` holds. */
export interface Claim {
  readonly given: readonly Term[];
  /** Not empty. */
  readonly oneOf: readonly Term[];
}

/** The formula whose models are the counterexamples of the claim. */
export function denialOf({ given, oneOf }: Claim): Term {
  const denial = not(or(...oneOf));
  return given.length === 0 ? denial : denial.table.apply(andOp, [...given, denial]);
}

/** The conjunction of any number of formulas of the table. */
export function all(table: TermTable, formulas: readonly Term[]): Term {
  return formulas.length < 2 ? (formulas[0] ?? table.true) : table.apply(andOp, [...formulas]);
}

/** Who made a step. Neither may take part in its proof. */
export interface Author {
  readonly plugin?: string;
  readonly engine?: string;
}
