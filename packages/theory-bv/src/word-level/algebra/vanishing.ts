// Modulo 2^w, some polynomials are 0 everywhere: x(x − 1)…(x − k + 1) is always a multiple of k!.
import { trailingZeros } from "../../rewriting/numbers.js";
import { Polynomial } from "./polynomial.js";
import type { Variable } from "./variable.js";

/** For each factor, how many equal ones come before it. */
function repeats({ factors }: Variable): number[] {
  return factors.map((factor, i) => i - factors.indexOf(factor));
}

/** An exponent of two that divides the falling factorials of the product's factors, whatever their values. */
function guaranteedZeros(product: Variable): number {
  return repeats(product).reduce((zeros, count, i) => {
    if (count >= 2 ** product.factors[i].width) return Number.POSITIVE_INFINITY;
    return zeros + trailingZeros(BigInt(count + 1));
  }, 0);
}

/** The same function without the powers that lower ones can stand for. A function that is 0 everywhere becomes 0. */
export function withoutVanishing(polynomial: Polynomial): Polynomial {
  const { width } = polynomial;
  for (let rest = polynomial; ; ) {
    const summand = rest.summands.find(
      ({ variable, coefficient }) =>
        variable.degree > 1 && trailingZeros(coefficient) + guaranteedZeros(variable) >= width,
    );
    if (summand === undefined) return rest;
    const falling = repeats(summand.variable).reduce(
      (product, count, i) => product.times(Polynomial.of(width, summand.variable.factors[i]).offset(BigInt(-count))),
      Polynomial.constant(width, summand.coefficient),
    );
    rest = rest.minus(falling);
  }
}
