// Model finding. Once every product has at most one factor that is not fixed, the rest is linear and can be solved
// exactly. A dive fixes factors one by one, to values that the relaxation still allows.

import type { Steps } from "@polysat/core";
import { atMost, exactly, type Fact } from "../algebra/fact.js";
import type { Column } from "../linear/column.js";
import { limitOf, type Relaxation } from "../linear/relaxation.js";
import { clamp, floorDiv, magnitudeBits } from "../numbers/integers.js";
import type { Attempt } from "./attempt.js";
import type { Products } from "./products.js";

/** How to pick a value in the range that the relaxation allows. */
const strategies = ["current", "small", "any-magnitude", "least", "any-magnitude", "large"] as const;
type Strategy = (typeof strategies)[number];

/** A factor that refuses several values is blocked by an earlier guess, which only a new dive changes. */
const TRIES_PER_FACTOR = 4;

/** One run through the factors. */
export class Dive {
  private readonly guesses: Fact[] = [];

  /**
   * `columns` are those that stem from the facts. Dives with different `serial` numbers guess differently. Without
   * `products`, guesses are judged by bound propagation alone, which is blinder and many times cheaper.
   */
  constructor(
    private readonly attempt: Attempt,
    private readonly relaxation: Relaxation,
    private readonly products: Products | undefined,
    private readonly columns: readonly Column[],
    private readonly serial: number,
  ) {}

  /** Guesses that leave a linear problem with a rational solution, if it finds any. */
  *run(): Steps<Fact[] | undefined> {
    const { relaxation, attempt } = this;
    const { level } = relaxation;
    attempt.count(this.products === undefined ? "quick-dives" : "dives");
    if (this.serial % 4 !== 3) yield* this.avoidWraps();
    let factor = this.nextFactor();
    while (factor !== undefined && !attempt.isExhausted && (yield* this.fix(factor))) factor = this.nextFactor();
    // Factors that propagation fixed must be fixed for the linear solver too.
    const fixed = this.columns.filter((column) => column.kind === "variable" && column.isFixed);
    const guesses = [...this.guesses, ...fixed.map(({ form, low }) => exactly(form, low))];
    relaxation.popTo(level);
    return factor === undefined ? guesses.map((guess) => attempt.assume(guess)) : undefined;
  }

  private *avoidWraps(): Steps {
    for (const column of this.columns) {
      if (column.kind !== "variable" || column.isFixed || column.low > 0n || column.high < 0n) continue;
      if (this.attempt.monomials.roleOf(column.form.monomials[0]) !== "wrap" || this.attempt.isExhausted) continue;
      if (!(yield* this.guess(exactly(column.form, 0n))) && column.low < 0n)
        yield* this.guess(atMost(column.form, -1n));
    }
  }

  /** The factor of the most products that are still not linear. Inputs come before what is computed from them. */
  private nextFactor(): Column | undefined {
    const { monomials, services } = this.attempt;
    const scores = new Map<Column, number>();
    services.budget.spend(5 * this.columns.length);
    for (const { kind, parts } of this.columns) {
      const open = kind === "product" ? parts.filter((factor) => !factor.isFixed) : [];
      if (open.length < 2 || parts.some((factor) => factor.isFixed && factor.low === 0n)) continue;
      for (const factor of open) scores.set(factor, (scores.get(factor) ?? 0) + 1);
    }
    let [best, bestScore]: [Column | undefined, number] = [undefined, 0];
    for (const [factor, count] of scores) {
      const weight = monomials.roleOf(factor.form.monomials[0]) === "value" ? 4 : 1;
      const score = count * weight * (this.serial < 2 ? 1 : 1 + services.random.below(6));
      if (score > bestScore) [best, bestScore] = [factor, score];
    }
    return best;
  }

  private *fix(factor: Column): Steps<boolean> {
    for (let tries = 0; tries < TRIES_PER_FACTOR; tries++) {
      if (this.products !== undefined && (yield* this.relaxation.checkSteps()) !== undefined) return false;
      const isMixed = tries > 0 || this.serial >= strategies.length;
      const strategy = isMixed ? this.attempt.services.random.pick(strategies) : strategies[this.serial];
      if (yield* this.guess(exactly(factor.form, yield* this.valueFor(factor, strategy)))) return true;
    }
    return false;
  }

  private *valueFor(factor: Column, strategy: Strategy): Steps<bigint> {
    const { relaxation } = this;
    const { random } = this.attempt.services;
    if (strategy === "current") return clamp(floorDiv(factor.numerator, factor.denominator), factor.low, factor.high);
    const isQuick = this.products === undefined;
    const low = isQuick ? limitOf(factor, false) : yield* relaxation.extremeSteps(factor, false);
    if (strategy === "least") return low;
    if (strategy === "small")
      return clamp(low + random.bits(1 + random.below(magnitudeBits(low) + 3)), low, factor.high);
    const high = isQuick ? limitOf(factor, true) : yield* relaxation.extremeSteps(factor, true);
    const offset = random.bits(1 + random.below(Math.max(1, magnitudeBits(high - low))));
    return clamp(strategy === "large" ? high - offset : low + offset, low, high);
  }

  /** Keeps the guess if the relaxation survives it. */
  private *guess(fact: Fact): Steps<boolean> {
    const { relaxation } = this;
    const { level } = relaxation;
    relaxation.push();
    relaxation.assert(fact);
    const survives = (yield* this.products?.saturate() ?? relaxation.propagateSteps()) === undefined;
    if (survives) this.guesses.push(fact);
    else relaxation.popTo(level);
    return survives;
  }
}
