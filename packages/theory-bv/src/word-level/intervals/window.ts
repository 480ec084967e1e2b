// An inequality with one coefficient a says that a·x lies outside a window (Rath 2024, section 9.2).
import { divideUp, trailingZeros } from "../../language/numbers.js";
import { complement, type Interval, interval, lengthOf } from "./interval.js";
import type { LinearInequality, UnaryConstraint } from "./strategy.js";

/** `factor·x` must not lie in `forbidden`. */
export interface Window {
  readonly factor: bigint;
  readonly forbidden: Interval;
}

/** The window of a violated inequality whose coefficients are equal, or one of them 0. */
export function windowOf(constraint: UnaryConstraint): Window | undefined {
  if (constraint.kind !== "inequality") return undefined;
  const { width, strict, p, q, r, s } = constraint;
  if (p === r ? p === 0n : p !== 0n && r !== 0n) return undefined;
  const weak = (a: bigint, left: bigint, b: bigint, right: bigint): Interval => {
    if (b === 0n) return interval(width, right - left + 1n, -left);
    return interval(width, -right, a === 0n ? left - right : -left);
  };
  return { factor: p | r, forbidden: strict ? complement(weak(r, s, p, q)) : weak(p, q, r, s) };
}

/** The inequality that `factor·x` lies in an interval. */
export function multipleWithin(factor: bigint, allowed: Interval): LinearInequality {
  const { width, low } = allowed;
  return {
    kind: "inequality",
    width,
    strict: false,
    p: factor,
    q: BigInt.asUintN(width, -low),
    r: 0n,
    s: lengthOf(allowed) - 1n,
  };
}

/** The same window with an odd factor, on fewer bits. It must forbid some multiple of its factor. */
export function withOddFactor({ factor, forbidden: { width, low, high } }: Window): Window {
  const zeros = trailingZeros(factor);
  const unit = 1n << BigInt(zeros);
  return { factor: factor / unit, forbidden: interval(width - zeros, divideUp(low, unit), divideUp(high, unit)) };
}

/** How many further steps of `step` stay in a window of `length`, from `offset` in it, on a circle of `modulus`. */
export type Reach = (step: bigint, offset: bigint, length: bigint, modulus: bigint) => bigint;

/** The reach below and above a sample inside a window with an odd factor. Going down is going up in the mirror. */
export function reachAround({ factor, forbidden }: Window, sample: bigint, reach: Reach): [bigint, bigint] {
  const modulus = 1n << BigInt(forbidden.width);
  const length = lengthOf(forbidden);
  if (length === modulus) return [modulus, modulus];
  const offset = BigInt.asUintN(forbidden.width, factor * sample - forbidden.low);
  return [reach(factor, length - 1n - offset, length, modulus), reach(factor, offset, length, modulus)];
}
