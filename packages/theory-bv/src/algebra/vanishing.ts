// Modulo 2^w, some polynomials are 0 everywhere: x(x − 1)…(x − k + 1) is always a multiple of k!.
import { trailingZeros } from "../language/numbers.js";
import { Polynomial } from "./polynomial.js";
import type { Variable } from "./variable.js";

/** Expanding a falling factorial is exponential in its degree, so the work is bounded. Stopping early is always sound. */
const LARGEST_DEGREE = 12;
/** Enough for some eighty expansions of the largest degree in one variable. */
const MOST_SUMMANDS_EXPANDED = 1000;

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

/** The same function without the powers that lower ones can stand for. A small function that is 0 everywhere becomes 0. */
export function withoutVanishing(polynomial: Polynomial): Polynomial {
  const { width } = polynomial;
  let rest = polynomial;
  for (let expanded = 0; expanded < MOST_SUMMANDS_EXPANDED; ) {
    const summand = rest.summands.find(
      ({ variable, coefficient }) =>
        variable.degree > 1 &&
        variable.degree <= LARGEST_DEGREE &&
        trailingZeros(coefficient) + guaranteedZeros(variable) >= width,
    );
    if (summand === undefined) return rest;
    const falling = repeats(summand.variable).reduce(
      (product, count, i) => product.times(Polynomial.of(width, summand.variable.factors[i]).offset(BigInt(-count))),
      Polynomial.constant(width, summand.coefficient),
    );
    rest = rest.minus(falling);
    expanded += falling.size + (rest.size >> 3);
  }
  return rest;
}
