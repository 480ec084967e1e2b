// One restoring divider gives the quotient and the remainder. After k steps the partial remainder has at most k bits,
// and never more than the divisor, so the circuit is at most a triangle.
import type { Steps } from "@polysat/core";
import { FALSE, type Signal } from "../gates/gate-graph.js";
import type { Gates } from "../gates/gates.js";
import { accumulate } from "./addition.js";
import { type Bits, repeated, resized, significantLength } from "./bits.js";
import { magnitudes } from "./comparison.js";

export interface Division {
  readonly quotient: Bits;
  readonly remainder: Bits;
}

/** Unsigned division. For the divisor 0, the quotient is all ones and the remainder is the dividend. */
export function* divide(gates: Gates, dividend: Bits, divisor: Bits): Steps<Division> {
  const width = dividend.length;
  const divisorLength = significantLength(divisor);
  const reaches = magnitudes(gates, divisor);
  const byZero = reaches[0] ^ 1;
  const quotient = repeated(byZero, width);
  let partial: Signal[] = [];
  for (let i = significantLength(dividend) - 1; i >= 0; i--) {
    partial.unshift(dividend[i]);
    const difference = partial.slice();
    const noBorrow = accumulate(gates, difference, { bits: divisor, shift: 0, negative: true });
    const fits = gates.and(noBorrow, reaches[partial.length] ^ 1);
    quotient[i] = fits;
    partial = partial.slice(0, divisorLength).map((bit, j) => gates.ite(fits, difference[j], bit));
    if (gates.budget.isBreakDue()) yield;
  }
  // Subtracting 0 changes nothing, so only the bits that were cut off need a case for it.
  const remainder = resized(partial, width).map((bit, i) =>
    i < divisorLength ? bit : gates.ite(byZero, dividend[i], FALSE),
  );
  return { quotient, remainder };
}
