// The interface between the search for a viable value and the methods that compute forbidden intervals.
import { type Plugin, plugin, Token } from "@polysat/core";
import type { Interval } from "./interval.js";

/** The numbers of `p·x + q` and `r·x + s`, modulo 2^width. */
interface TwoLines {
  readonly width: number;
  readonly p: bigint;
  readonly q: bigint;
  readonly r: bigint;
  readonly s: bigint;
}

/** `p·x + q ≤ r·x + s`, or `<` if it is strict. An equation has `r = s = 0`. */
export interface LinearInequality extends TwoLines {
  readonly kind: "inequality";
  readonly strict: boolean;
}

/** The product of `p·x + q` and `r·x + s` overflows, or does not. */
export interface LinearOverflow extends TwoLines {
  readonly kind: "overflow";
  readonly overflows: boolean;
}

/** `x & mask = bits`. */
export interface FixedBits {
  readonly kind: "bits";
  readonly width: number;
  readonly mask: bigint;
  readonly bits: bigint;
}

/** x is the slice from bit `offset` of a word that lies outside `forbidden` and has `word & mask = bits`. */
export interface SliceOfWord {
  readonly kind: "slice";
  readonly width: number;
  readonly offset: number;
  readonly forbidden: Interval;
  readonly mask: bigint;
  readonly bits: bigint;
}

/** The sum of `coefficients[i]·x^i` is 0 modulo 2^width. */
export interface PolynomialEquation {
  readonly kind: "polynomial";
  readonly width: number;
  readonly coefficients: readonly bigint[];
}

/** A constraint on the low `width` bits of one variable x, with the values of all other variables filled in. */
export type UnaryConstraint = LinearInequality | LinearOverflow | FixedBits | SliceOfWord | PolynomialEquation;

/** A way to rule out many values of a variable at once. */
export interface IntervalStrategy {
  /**
   * An interval that holds the sample, and in which every value violates the constraint; it may be on fewer bits.
   * Undefined leaves the constraint to the next strategy. The sample is known to violate it, unless it is a slice.
   */
  forbid(constraint: UnaryConstraint, sample: bigint): Interval | undefined;
}

/** A strategy cannot be interrupted, so one that takes a step for each bit passes beyond this many. */
export const MOST_STEPS = 8192;

/** The interval strategies. The first that answers is used. */
export const IntervalStrategyToken = new Token<IntervalStrategy>("interval strategy", { many: true });

/** Defines a stateless strategy. The result is a plugin, and can also be called directly. */
export function intervalStrategy(
  name: string,
  forbid: IntervalStrategy["forbid"],
  summary?: string,
): Plugin<IntervalStrategy> & IntervalStrategy {
  const recipe = { name, summary, engines: ["polysat"], create: () => ({ forbid }) };
  return { ...plugin(IntervalStrategyToken, recipe), forbid };
}

/** Whether a value of x violates a constraint. */
export function violates(constraint: Exclude<UnaryConstraint, SliceOfWord>, x: bigint): boolean {
  const { width } = constraint;
  if (constraint.kind === "bits") return (x & constraint.mask) !== constraint.bits;
  if (constraint.kind === "polynomial") {
    return constraint.coefficients.reduceRight((sum, next) => BigInt.asUintN(width, sum * x + next), 0n) !== 0n;
  }
  const left = BigInt.asUintN(width, constraint.p * x + constraint.q);
  const right = BigInt.asUintN(width, constraint.r * x + constraint.s);
  if (constraint.kind === "overflow") return ((left * right) >> BigInt(width) !== 0n) !== constraint.overflows;
  return constraint.strict ? left >= right : left > right;
}
