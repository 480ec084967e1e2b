import { Statistics, TermTable } from "@polysat/core";
import { Polynomial, type Valuation } from "../../src/algebra/polynomial.js";
import { Variable } from "../../src/algebra/variable.js";
import { bitVecSort } from "../../src/language/index.js";
import type { Condition } from "../../src/word-level/constraints/constraint.js";
import { Normaliser } from "../../src/word-level/constraints/normaliser.js";

/** Three variables of one width, and the means to write polynomials and constraints over them. */
export function algebra(width: number) {
  const table = new TermTable();
  const variables = ["x", "y", "z"].map((name, id) =>
    Variable.of(table.variable(name, bitVecSort(table, width)), id, width),
  );
  const [x, y, z] = variables.map((variable) => Polynomial.of(width, variable));
  const constant = (value: bigint) => Polynomial.constant(width, value);
  return { variables, x, y, z, constant, normal: new Normaliser(new Statistics()) };
}

/** x, y and z have these values, and products are exact. */
export function valuation(...values: bigint[]): Valuation {
  return ({ factors }) => factors.reduce((product, { id }) => product * values[id], 1n);
}

export function holds(condition: Condition, values: Valuation): boolean {
  return typeof condition === "boolean" ? condition : condition.holds(values);
}

export function keyOf(condition: Condition): string | boolean {
  return typeof condition === "boolean" ? condition : condition.key;
}
