// The roots of a polynomial in one variable, lifted bit by bit from the low end.
import { min, trailingZeros } from "../../language/numbers.js";
import { around, everything } from "./interval.js";
import { intervalStrategy, MOST_STEPS } from "./strategy.js";

/** The numbers whose low `width` bits are `bits`. */
interface ResidueClass {
  readonly width: number;
  readonly bits: bigint;
}

/** The coefficients of f(2x + bit). */
function withLowBit(coefficients: readonly bigint[], bit: bigint): bigint[] {
  const shifted = [...coefficients];
  for (let i = 0; bit === 1n && i < shifted.length; i++) {
    for (let j = shifted.length - 2; j >= i; j--) shifted[j] += shifted[j + 1];
  }
  return shifted.map((coefficient, i) => coefficient << BigInt(i));
}

/** All roots. Dividing out common factors of two at each step keeps the branches as few as the degree. */
function rootsOf(polynomial: readonly bigint[], modulusBits: number): ResidueClass[] {
  const roots: ResidueClass[] = [];
  const open = [{ coefficients: polynomial, precision: modulusBits, width: 0, bits: 0n }];
  for (let branch = open.pop(); branch !== undefined; branch = open.pop()) {
    const { precision, width, bits } = branch;
    const content = trailingZeros(branch.coefficients.reduce((all, next) => all | next, 1n << BigInt(precision)));
    if (content === precision) {
      roots.push({ width, bits });
      continue;
    }
    const reduced = branch.coefficients.map((value) => BigInt.asUintN(precision, value) >> BigInt(content));
    for (const bit of [0n, 1n]) {
      const coefficients = withLowBit(reduced, bit);
      if ((coefficients[0] & 1n) === 1n) continue;
      open.push({
        coefficients,
        precision: precision - content,
        width: width + 1,
        bits: bits | (bit << BigInt(width)),
      });
    }
  }
  return roots;
}

/** The gap between the two nearest roots. */
export const polynomialRoots = intervalStrategy(
  "polynomial-roots",
  (constraint, sample) => {
    if (constraint.kind !== "polynomial" || constraint.width > MOST_STEPS) return undefined;
    const roots = rootsOf(constraint.coefficients, constraint.width);
    if (roots.length === 0) return everything(constraint.width);
    const nearest = (sign: bigint): bigint =>
      roots.map(({ width, bits }) => BigInt.asUintN(width, sign * (bits - sample))).reduce(min);
    return around(constraint.width, sample, nearest(-1n) - 1n, nearest(1n) - 1n);
  },
  "the gap between the roots of a polynomial, by Hensel lifting",
);
