// Two lines with different slopes: follow them until they cross or one wraps round (Rath 2024, section 9.3).

import { divideUp, min } from "../../language/numbers.js";
import { around } from "./interval.js";
import { intervalStrategy } from "./strategy.js";

/** Each slope is read as positive and as negative, which gives the four bounds on each side. The best one counts. */
export const differentCoefficients = intervalStrategy(
  "different-coefficients",
  (constraint, sample) => {
    if (constraint.kind !== "inequality") return undefined;
    const { width, strict, p, q, r, s } = constraint;
    const modulus = 1n << BigInt(width);
    const left = BigInt.asUintN(width, p * sample + q);
    const right = BigInt.asUintN(width, r * sample + s);
    const lead = left - right + (strict ? 1n : 0n);

    const reach = (direction: bigint, room: bigint): bigint => {
      let best = 0n;
      for (const leftSlope of [direction * p, direction * (p - modulus)]) {
        for (const rightSlope of [direction * r, direction * (r - modulus)]) {
          const limits = [room];
          if (leftSlope > 0n) limits.push(divideUp(modulus - left, leftSlope));
          if (rightSlope < 0n) limits.push(divideUp(right + 1n, -rightSlope));
          if (rightSlope > leftSlope) limits.push(divideUp(lead, rightSlope - leftSlope));
          const steps = limits.reduce(min) - 1n;
          if (steps > best) best = steps;
        }
      }
      return best;
    };
    return around(width, sample, reach(-1n, sample + 1n), reach(1n, modulus - sample));
  },
  "two slopes, up to the next crossing or wrap-around",
);
