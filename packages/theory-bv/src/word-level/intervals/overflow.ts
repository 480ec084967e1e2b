// Once one factor has a value, or both are the same, overflow is a bound on the other.

import { divideUp } from "../../language/numbers.js";
import { overflowingSquare } from "../../lemmas/vocabulary.js";
import { maximalInterval } from "./euclid.js";
import { complement, everything, interval } from "./interval.js";
import { intervalStrategy } from "./strategy.js";

/** Turns Ω(c, p·x + q) and Ω(p·x + q, p·x + q) into a window. */
export const overflowBound = intervalStrategy(
  "overflow-bound",
  (constraint, sample) => {
    if (constraint.kind !== "overflow") return undefined;
    const { width, overflows, p, q, r, s } = constraint;
    const isSquare = p === r && q === s;
    if (p !== 0n && r !== 0n && !isSquare) return undefined;
    const [factor, offset, other] = p === 0n ? [r, s, q] : [p, q, s];
    if (factor === 0n || width === 1 || (!isSquare && other <= 1n)) return everything(width);
    const least = isSquare ? overflowingSquare(width) : divideUp(1n << BigInt(width), other);
    const overflowing = interval(width, least - offset, -offset);
    return maximalInterval({ factor, forbidden: overflows ? complement(overflowing) : overflowing }, sample);
  },
  "overflow with a known factor, or of a square",
);
