// The maximal interval for any one coefficient, which the thesis leaves open (Rath 2024, chapter 13).
import { bitLength, divideUp, min } from "../../language/numbers.js";
import { around, type Interval } from "./interval.js";
import { intervalStrategy, MOST_STEPS } from "./strategy.js";
import { type Reach, reachAround, type Window, windowOf, withOddFactor } from "./window.js";

/**
 * The least t with `low ≤ step·t mod modulus ≤ high`, for a step coprime to the modulus and `0 < low ≤ high < modulus`.
 * If the first lap misses the target, the number of laps that hits it solves the same problem modulo `step`.
 */
function firstHit(step: bigint, modulus: bigint, low: bigint, high: bigint): bigint {
  const descent: [bigint, bigint, bigint][] = [];
  while (divideUp(low, step) * step > high) {
    descent.push([step, modulus, low]);
    [step, modulus, low, high] = [modulus % step, step, step - (high % step), step - (low % step)];
  }
  return descent.reduceRight((laps, [a, m, l]) => divideUp(l + m * laps, a), divideUp(low, step));
}

const exactReach: Reach = (step, offset, length, modulus) =>
  firstHit(step, modulus, length - offset, modulus - 1n - offset) - 1n;

/** The maximal interval around a sample that the window forbids. */
export function maximalInterval(window: Window, sample: bigint): Interval {
  const odd = withOddFactor(window);
  return around(odd.forbidden.width, sample, ...reachAround(odd, sample, exactReach));
}

/** Finds the nearest solution on each side in O(width) steps, however sparse the solutions are. */
export const euclid = intervalStrategy(
  "euclid",
  (constraint, sample) => {
    const window = windowOf(constraint);
    if (window === undefined) return undefined;
    const length = bitLength(min(window.factor, BigInt.asUintN(constraint.width, -window.factor)));
    return length > MOST_STEPS ? undefined : maximalInterval(window, sample);
  },
  "any one coefficient, exactly, by a Euclid-like descent",
);
