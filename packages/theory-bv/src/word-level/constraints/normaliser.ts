import type { Statistics } from "@polysat/core";
import { Polynomial } from "../../algebra/polynomial.js";
import { divideUp } from "../../language/numbers.js";
import { overflowingSquare } from "../../lemmas/vocabulary.js";
import { type Condition, Constraint, negate } from "./constraint.js";
import { inequalityRewrites } from "./rewrites.js";

/** Makes constraints in normal form, the derived ones too (Rath 2024, figure 7.3). */
export class Normaliser {
  constructor(private readonly statistics: Statistics) {}

  atMost(p: Polynomial, q: Polynomial, positive = true): Condition {
    let current = new Constraint("inequality", p, q, positive);
    for (let i = 0; i < inequalityRewrites.length; i++) {
      const next = inequalityRewrites[i].apply(current.lhs, current.rhs);
      if (next === undefined) continue;
      this.statistics.count(`rewrite.${inequalityRewrites[i].name}`);
      if (typeof next === "boolean") return next === current.positive;
      current = current.positive ? next : next.negated();
      i = -1;
    }
    // A bit that is not 0 is 1, and an equation is worth more than its negation.
    const { width, comparesWithZero, lhs, rhs } = current;
    const isSetBit = width === 1 && comparesWithZero && !current.positive;
    return isSetBit ? new Constraint("inequality", lhs.offset(1n), rhs, true) : current;
  }

  below(p: Polynomial, q: Polynomial): Condition {
    return this.atMost(q, p, false);
  }

  isZero(p: Polynomial): Condition {
    return this.atMost(p, Polynomial.constant(p.width, 0n));
  }

  /** `point ∈ [low; high[`, which is false if the bounds are equal (Lemma 6). */
  isBetween(point: Polynomial, low: Polynomial, high: Polynomial): Condition {
    return this.below(point.minus(low), high.minus(low));
  }

  overflows(p: Polynomial, q: Polynomial): Condition {
    const { width } = p;
    if (width === 1) return false;
    if (p.key === q.key) return this.atMost(Polynomial.constant(width, overflowingSquare(width)), p);
    if (!p.isConstant && !q.isConstant) {
      return p.key < q.key ? new Constraint("overflow", p, q, true) : new Constraint("overflow", q, p, true);
    }
    const [{ constant }, other] = p.isConstant ? [p, q] : [q, p];
    return constant > 1n && this.atMost(Polynomial.constant(width, divideUp(1n << BigInt(width), constant)), other);
  }

  /** The same predicate and sign on other sides. */
  withSides({ kind, positive }: Constraint, lhs: Polynomial, rhs: Polynomial): Condition {
    if (kind === "inequality") return this.atMost(lhs, rhs, positive);
    return positive ? this.overflows(lhs, rhs) : negate(this.overflows(lhs, rhs));
  }

  /** The negation, in normal form. */
  not(condition: Condition): Condition {
    if (typeof condition === "boolean" || condition.width > 1) return negate(condition);
    return this.atMost(condition.lhs, condition.rhs, !condition.positive);
  }
}
