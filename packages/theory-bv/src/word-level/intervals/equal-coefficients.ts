// The published strategies for inequalities with one coefficient (Rath 2024, section 9.2).
import { ones } from "../../language/numbers.js";
import { around, mirrored } from "./interval.js";
import { intervalStrategy } from "./strategy.js";
import { type Reach, reachAround, windowOf, withOddFactor } from "./window.js";

/** For a coefficient ±2^k the window is itself an interval, on all but the top k bits. */
export const unitCoefficient = intervalStrategy(
  "unit-coefficient",
  (constraint) => {
    const window = windowOf(constraint);
    if (window === undefined) return undefined;
    const { factor, forbidden } = withOddFactor(window);
    if (factor === 1n) return forbidden;
    return factor === ones(forbidden.width) ? mirrored(forbidden) : undefined;
  },
  "one coefficient that is ±1 or ± a power of two",
);

/** The multiples jump the gap between two copies of the window for as long as their drift allows. */
const reachByDrift: Reach = (step, offset, length, modulus) => {
  if (2n * step > modulus) return reachByDrift(modulus - step, length - 1n - offset, length, modulus);
  const slack = step - (modulus - length);
  const landing = (step - ((modulus - offset) % step)) % step;
  let laps = 0n;
  if (landing < slack) {
    const leftwards = modulus % step;
    const [up, down] = [(slack - 1n - landing) / (step - leftwards), landing / leftwards];
    laps = 1n + (up > down ? up : down);
  }
  return (laps * modulus + length - 1n - offset) / step;
};

/** Any one coefficient: the run of multiples in the window, extended across overflows. */
export const equalCoefficients = intervalStrategy(
  "equal-coefficients",
  (constraint, sample) => {
    const window = windowOf(constraint);
    if (window === undefined) return undefined;
    const odd = withOddFactor(window);
    return around(odd.forbidden.width, sample, ...reachAround(odd, sample, reachByDrift));
  },
  "any one coefficient, extended across overflows",
);
