// The last resort of Rath 2024, section 10.3: a wrong result is repaired at its lowest wrong bit, and nowhere else.
// Shifts are repaired one amount at a time by lemma rules.
import type { Operator } from "@polysat/core";
import { Polynomial, type Valuation } from "../../algebra/polynomial.js";
import type { Variable } from "../../algebra/variable.js";
import { bitAndOp, bitOrOp, bitXorOp } from "../../language/basis.js";
import { trailingZeros } from "../../language/numbers.js";
import { type Condition, VALID } from "../constraints/constraint.js";
import type { Normaliser } from "../constraints/normaliser.js";
import type { SearchTools, ValuePass } from "../search/value-pass.js";
import type { Lemma } from "../viable/conflict-lemma.js";

/** The bitwise operators, each with the bit of one operand that settles the bit of the result. */
const ABSORBING = new Map<Operator, bigint | undefined>([
  [bitAndOp, 0n],
  [bitOrOp, 1n],
  [bitXorOp, undefined],
]);

/** That the top bit of the polynomial is not what it is now. */
function flips(p: Polynomial, valuation: Valuation, normal: Normaliser): Condition {
  const half = 1n << BigInt(p.width - 1);
  return normal.atMost(Polynomial.constant(p.width, half), p, p.evaluate(valuation) < half);
}

/** Of the sum of 2^i·p[i]·q, the low `width` bits once those of p have their values. */
function lowProduct(product: Variable, width: number, valuation: Valuation, normal: Normaliser): Condition[] {
  const [free, ...pinned] = product.factors;
  const moves = (factor: Variable): Condition =>
    normal.not(normal.isZero(Polynomial.of(Math.min(width, factor.width), factor).offset(-valuation(factor))));
  const coefficient = pinned.reduce((all, factor) => all * valuation(factor), 1n);
  const linear = Polynomial.of(width, product).plus(Polynomial.of(width, free), -coefficient);
  return [...pinned.map(moves), normal.isZero(linear)];
}

/** A lemma for each wrong product and bitwise operation of a candidate. */
export function* singleBitLemmas(pass: ValuePass, { normal, encoder }: SearchTools): Generator<Lemma> {
  const { valuation } = pass;
  for (const [{ variable, operands }, expected] of pass.wrong()) {
    const position = trailingZeros(expected ^ valuation(variable));
    const width = position + 1;
    if (operands === undefined) {
      yield { rule: "low-product", premises: VALID, conclusions: lowProduct(variable, width, valuation, normal) };
      continue;
    }
    const op = encoder.definitionOf(variable)?.operation?.op;
    if (op === undefined || !ABSORBING.has(op)) continue;
    const prefixes = operands.map((operand) => operand.resized(width));
    const settling = prefixes.find((prefix) => prefix.evaluate(valuation) >> BigInt(position) === ABSORBING.get(op));
    const involved = [...(settling === undefined ? prefixes : [settling]), Polynomial.of(width, variable)];
    yield { rule: "single-bit", premises: VALID, conclusions: involved.map((p) => flips(p, valuation, normal)) };
  }
}
