import type { Steps } from "@polysat/core";
import { clamp } from "../numbers/integers.js";
import type { Monomials, Variable } from "./monomials.js";
import type { Polynomial } from "./polynomial.js";

/** A value for every variable, always within its range. It lasts from check to check, so that little has to change. */
export class Valuation {
  private readonly values = new Map<Variable, bigint>();

  constructor(readonly monomials: Monomials) {}

  readonly get = (variable: Variable): bigint => {
    const value = this.values.get(variable);
    if (value !== undefined) return value;
    const { low, high } = this.monomials.range(variable);
    return clamp(0n, low, high);
  };

  set(variable: Variable, value: bigint): void {
    this.values.set(variable, value);
  }

  /** Runs the steps, and then forgets the variables and products that they made, even if they are abandoned. */
  *temporarily<Result>(steps: Steps<Result>): Steps<Result> {
    const { size } = this.monomials;
    try {
      return yield* steps;
    } finally {
      for (let monomial = size; monomial < this.monomials.size; monomial++) this.values.delete(monomial);
      this.monomials.truncate(size);
    }
  }

  evaluate(polynomial: Polynomial): bigint {
    return this.monomials.evaluate(polynomial, this.get);
  }
}
