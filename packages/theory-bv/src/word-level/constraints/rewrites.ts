// Rewrites of inequalities (Rath 2024, figure 7.4), oriented so that they end and equivalent atoms meet.

import { Polynomial } from "../../algebra/polynomial.js";
import { withoutVanishing } from "../../algebra/vanishing.js";
import { ones } from "../../language/numbers.js";
import { complement, type Interval, interval, lengthOf, mirrored } from "../intervals/interval.js";
import { type Condition, Constraint } from "./constraint.js";

/** An equivalence for `p ≤ q`. */
export interface InequalityRewrite {
  readonly name: string;
  readonly summary: string;
  /** Something equivalent and nearer to the normal form, or undefined. */
  apply(p: Polynomial, q: Polynomial): Condition | undefined;
}

const atMost = (p: Polynomial, q: Polynomial, positive = true): Constraint =>
  new Constraint("inequality", p, q, positive);

const isNegative = (value: bigint, width: number): boolean => BigInt.asIntN(width, value) < 0n;

function negativeCount({ summands, width }: Polynomial): number {
  return summands.filter(({ coefficient }) => isNegative(coefficient, width)).length;
}

/** Whether p and not −p stands for the pair. */
function hasNormalSign({ summands, width }: Polynomial): boolean {
  const half = 1n << BigInt(width - 1);
  return (summands.find(({ coefficient }) => coefficient !== half)?.coefficient ?? 0n) < half;
}

/** Orders polynomials, the simplest first. */
function simpler(a: Polynomial, b: Polynomial): number {
  return a.size - b.size || a.degree - b.degree || (a.key < b.key ? -1 : Number(a.key > b.key));
}

/** The values of p without its constant for which `p ≤ bound`. */
export function allowedWindow(p: Polynomial, bound: bigint): Interval {
  return interval(p.width, -p.constant, bound + 1n - p.constant);
}

/** The inequality that a polynomial lies in an interval, which is not the whole circle. */
export function within(form: Polynomial, window: Interval): Constraint {
  return atMost(form.offset(-window.low), Polynomial.constant(form.width, lengthOf(window) - 1n));
}

/** The rewrites, in the order in which they are tried. */
export const inequalityRewrites: readonly InequalityRewrite[] = [
  {
    name: "trivial-inequality",
    summary: "0 ≤ p, p ≤ −1 and p ≤ p are true, and constants are compared",
    apply(p, q) {
      if (p.isConstant && q.isConstant) return p.constant <= q.constant;
      return p.is(0n) || q.is(-1n) || p.key === q.key ? true : undefined;
    },
  },
  {
    name: "vanishing-powers",
    summary: "multiples of falling factorials that are 0 everywhere are removed",
    apply(p, q) {
      const [left, right] = [withoutVanishing(p), withoutVanishing(q)];
      return left === p && right === q ? undefined : atMost(left, right);
    },
  },
  {
    name: "fewest-variables",
    summary: "of the six forms of Lemma 1, the one with the fewest variables",
    apply(p, q) {
      if (q.isConstant) return undefined;
      // p ≤ q says that p, q − p and −q − 1 add up to −1 without overflow. Any two of them tell.
      const [a, b] = [p, q.minus(p), q.complement()].sort(simpler);
      const signs = negativeCount(b) + negativeCount(a.complement()) - negativeCount(a) - negativeCount(b.complement());
      const [left, right] = a.isConstant || signs < 0 ? [b, a.complement()] : [a, b.complement()];
      return left.key === p.key && right.key === q.key ? undefined : atMost(left, right);
    },
  },
  {
    name: "common-power-of-two",
    summary: "2^j·p + a ≤ 2^j·q + b compares p and q on j bits fewer (Lemma 5)",
    apply(p, q) {
      const count = Math.min(p.content, q.content);
      if (count === 0) return undefined;
      const [left, right] = [p.narrowed(count), q.narrowed(count)];
      const low = ones(count);
      return (p.constant & low) <= (q.constant & low) ? atMost(left, right) : atMost(right, left, false);
    },
  },
  {
    name: "monic-equation",
    summary: "an equation is scaled by an odd number, so that it starts with a power of two",
    apply(p, q) {
      const monic = q.is(0n) ? p.monicIn(p.summands[0].variable) : p;
      return monic === p ? undefined : atMost(monic, q);
    },
  },
  {
    name: "constant-window",
    summary: "a bound by a constant is an equation if it allows or forbids one value, and else does not wrap round",
    apply(p, q) {
      if (!q.isConstant || q.is(0n)) return undefined;
      const form = p.offset(-p.constant);
      const window = allowedWindow(p, q.constant);
      if (!hasNormalSign(form)) return within(form.scaled(-1n), mirrored(window));
      const isSingle = lengthOf(complement(window)) === 1n;
      return isSingle || window.high < window.low ? within(form, complement(window)).negated() : undefined;
    },
  },
];
