// Changes of variable that suit the other techniques. A negative number is a word near 2^w, and its products wrap around
// by huge amounts; in terms of its magnitude, bounds are small and wrap-arounds are likely to be zero. And questions of
// divisibility need the residue of a factor as a variable of its own.

import type { Role, Variable } from "../algebra/monomials.js";
import { Polynomial } from "../algebra/polynomial.js";
import type { Column } from "../linear/column.js";
import type { Relaxation } from "../linear/relaxation.js";
import { abs, ceilDiv, floorDiv, gcd, type Range } from "../numbers/integers.js";
import type { Attempt } from "./attempt.js";
import { Substitution } from "./substitution.js";

/** Smaller ranges are split faster than they are rewritten. */
const SMALLEST_MODULUS = 16n;
/** The cases multiply over the factors, and each is a search of its own. */
const MOST_RESIDUE_CASES = 16n;

/** Changes variables, each at most once. */
export class Recentering {
  private readonly made = new Set<Variable>();

  constructor(private readonly attempt: Attempt) {}

  /** Definitions of old variables by new ones. There may be none. */
  propose({ columns }: Relaxation): Substitution {
    const { monomials, services } = this.attempt;
    const substitution = new Substitution(monomials, services.budget);
    for (const column of columns) if (column.kind === "variable") this.reflect(column, substitution);
    if (substitution.definitions.size > 0) return substitution;
    const windows = columns.filter(
      ({ kind, lower, upper, parts }) =>
        kind === "sum" && lower !== undefined && upper !== undefined && parts.some((part) => part.kind === "product"),
    );
    for (const window of windows.sort((a, b) => a.form.size - b.form.size)) this.rebase(window, substitution);
    // Residues multiply the monomials, so only every other effort tries them.
    if (substitution.definitions.size > 0 || this.attempt.effort % 2 === 0) return substitution;
    for (const window of windows) if (window.isFixed) this.splitOffResidues(window, substitution);
    return substitution;
  }

  /** A factor below 2^k becomes 2^k minus its magnitude, if it is in the upper half or is used as that difference. */
  private reflect({ form, low, users }: Column, substitution: Substitution): void {
    const [variable] = form.monomials;
    const range = this.attempt.monomials.range(variable);
    const modulus = range.high + 1n;
    if (modulus < SMALLEST_MODULUS || (modulus & range.high) !== 0n) return;
    const isUsedAsDifference = (product: Column): boolean => {
      const cofactor = this.attempt.monomials.without(product.form.monomials[0], variable);
      return product.users.some(
        ({ form: { monomials, coefficients }, parts }) =>
          coefficients[monomials.indexOf(cofactor)] === -modulus * coefficients[parts.indexOf(product)] &&
          this.attempt.monomials.roleOf(cofactor) !== "wrap",
      );
    };
    const products = users.filter(({ kind }) => kind === "product");
    if (this.made.has(variable) || !products.some((product) => 2n * low >= modulus || isUsedAsDifference(product)))
      return;
    const old = Polynomial.constant(modulus).minus(form);
    const magnitude = this.fresh({ low: 1n, high: modulus - range.low }, this.attempt.monomials.roleOf(variable), old);
    substitution.define(variable, { polynomial: Polynomial.constant(modulus).minus(magnitude), because: undefined });
  }

  /** In P + m·L − m·k, the wrap-around k becomes L plus the wrap-around of P alone. */
  private rebase({ form, parts, low, high }: Column, substitution: Substitution): void {
    const { monomials } = this.attempt;
    const isWrap = (monomial: number): boolean => monomials.roleOf(monomial) === "wrap";
    const position = form.monomials.findLastIndex(isWrap);
    if (position < 0 || parts[position].high - parts[position].low < SMALLEST_MODULUS) return;
    const wrap = form.monomials[position];
    const coefficient = form.coefficients[position];
    if (this.made.has(wrap) || abs(coefficient) === 1n || substitution.definitions.has(wrap)) return;
    const isMovable = (monomial: number): boolean => !monomials.factors(monomial).some(isWrap);
    const moved = form.mapped(
      (c, monomial) => (c % coefficient === 0n && isMovable(monomial) ? c / coefficient : 0n),
      0n,
    );
    if (moved.size === 0) return;
    // With the new wrap-around at zero, the window is to hold what is left of it at zero, or as near as can be.
    const rounded = abs(low) < abs(high) ? ceilDiv(low, abs(coefficient)) : floorDiv(high, abs(coefficient));
    const old = Polynomial.of(wrap)
      .plus(moved)
      .offset(coefficient > 0n ? -rounded : rounded);
    const fresh = this.fresh(monomials.rangeOf(old), "wrap", old);
    substitution.define(wrap, { polynomial: fresh.minus(old).plus(Polynomial.of(wrap)), because: undefined });
  }

  /** In P = m·q for a small m, each factor of P becomes m·v + r. Cases on r then leave it to divisibility. */
  private splitOffResidues({ form, parts }: Column, substitution: Substitution): void {
    const { monomials, values } = this.attempt;
    const divisors = form.coefficients.filter((_, i) => monomials.roleOf(form.monomials[i]) !== "value");
    const modulus = divisors.reduce(gcd, 0n);
    const factors = new Set(parts.flatMap((part) => part.parts.map((factor) => factor.form.monomials[0])));
    if (modulus <= 1n || modulus ** BigInt(factors.size) > MOST_RESIDUE_CASES) return;
    for (const variable of factors) {
      if (this.made.has(variable) || substitution.definitions.has(variable)) continue;
      const { low, high } = monomials.range(variable);
      const quotient = floorDiv(values.get(variable), modulus);
      const range = { low: floorDiv(low, modulus), high: floorDiv(high, modulus) };
      const multiple = this.fresh(range, "value", Polynomial.constant(quotient));
      const residue = this.fresh(
        { low: 0n, high: modulus - 1n },
        "value",
        Polynomial.of(variable).offset(-modulus * quotient),
      );
      substitution.define(variable, { polynomial: residue.plus(multiple, modulus), because: undefined });
    }
  }

  private fresh(range: Range, role: Role, meaning: Polynomial): Polynomial {
    const { monomials, values } = this.attempt;
    const variable = monomials.variable(range, role);
    values.set(variable, values.evaluate(meaning));
    this.made.add(variable);
    return Polynomial.of(variable);
  }
}
