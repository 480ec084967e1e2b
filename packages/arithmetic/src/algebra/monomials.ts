import { max, multiplyRanges, type Range, wordsOf } from "../numbers/integers.js";
import { type Monomial, type Polynomial, PolynomialBuilder } from "./polynomial.js";

/** A monomial of degree one. */
export type Variable = Monomial;

/** What a variable stands for. It guides the search and has no bearing on the truth. */
export type Role = "value" | "quotient" | "wrap";

interface Entry extends Range {
  /** In ascending order, with repetitions. */
  readonly factors: readonly Variable[];
  readonly role: Role;
}

/** Past 8,192 bits, arithmetic on a number costs far more than the step that asks for it. */
const HUGE_WORDS = 130;
const KARATSUBA_EXPONENT = Math.log2(3);

/** The integer variables of a problem, each with a finite range, and their products. */
export class Monomials {
  /** The work of multiplying two numbers as wide as the widest variable, or 0 while that is within the usual charges. */
  hugeProductWork = 0;
  private readonly entries: Entry[] = [];
  private readonly products = new Map<string, Monomial>();

  /** A new variable. */
  variable({ low, high }: Range, role: Role = "value"): Variable {
    const variable = this.entries.length;
    const words = Math.max(wordsOf(low), wordsOf(high));
    if (words > HUGE_WORDS) this.hugeProductWork = Math.max(this.hugeProductWork, words ** KARATSUBA_EXPONENT / 4);
    this.entries.push({ factors: [variable], low, high, role });
    return variable;
  }

  factors(monomial: Monomial): readonly Variable[] {
    return this.entries[monomial].factors;
  }

  degree(monomial: Monomial): number {
    return this.entries[monomial].factors.length;
  }

  roleOf(variable: Variable): Role {
    return this.entries[variable].role;
  }

  /** The values that the monomial can take whatever is asserted. */
  range(monomial: Monomial): Range {
    return this.entries[monomial];
  }

  /** The product of one or more variables in ascending order. */
  product(factors: readonly Variable[]): Monomial {
    if (factors.length === 1) return factors[0];
    const key = factors.join();
    let monomial = this.products.get(key);
    if (monomial === undefined) {
      const { low, high } = factors.map((factor) => this.range(factor)).reduce(multiplyRanges);
      const isSquare = factors.length === 2 && factors[0] === factors[1];
      monomial = this.entries.push({ factors, low: isSquare ? max(low, 0n) : low, high, role: "value" }) - 1;
      this.products.set(key, monomial);
    }
    return monomial;
  }

  times(a: Monomial, b: Monomial): Monomial {
    return this.product([...this.factors(a), ...this.factors(b)].sort((x, y) => x - y));
  }

  /** The product divided by one of its variables. */
  without(product: Monomial, variable: Variable): Monomial {
    const factors = this.factors(product);
    const position = factors.indexOf(variable);
    return this.product(factors.filter((_, i) => i !== position));
  }

  multiply(a: Polynomial, b: Polynomial): Polynomial {
    if (a.size === 0) return b.scaled(a.constant);
    if (b.size === 0) return a.scaled(b.constant);
    const product = new PolynomialBuilder();
    product.addAll(b, a.constant);
    for (let i = 0; i < a.size; i++) {
      product.add(a.monomials[i], a.coefficients[i] * b.constant);
      for (let j = 0; j < b.size; j++) {
        product.add(this.times(a.monomials[i], b.monomials[j]), a.coefficients[i] * b.coefficients[j]);
      }
    }
    return product.build();
  }

  /** The greatest degree of a monomial, or 0 for a constant. */
  degreeOf(polynomial: Polynomial): number {
    return polynomial.monomials.reduce((degree, monomial) => Math.max(degree, this.degree(monomial)), 0);
  }

  /** The variables of a polynomial, with repetitions. */
  variablesOf(polynomial: Polynomial): readonly Variable[] {
    const { monomials } = polynomial;
    return this.degreeOf(polynomial) <= 1 ? monomials : monomials.flatMap((monomial) => this.factors(monomial));
  }

  /** The range that follows from the ranges of the monomials. */
  rangeOf({ monomials, coefficients, constant }: Polynomial): Range {
    let [low, high] = [constant, constant];
    for (let i = 0; i < monomials.length; i++) {
      const range = this.entries[monomials[i]];
      low += coefficients[i] * (coefficients[i] > 0n ? range.low : range.high);
      high += coefficients[i] * (coefficients[i] > 0n ? range.high : range.low);
    }
    return { low, high };
  }

  /** The value of a polynomial, given the value of each variable. */
  evaluate(polynomial: Polynomial, valueOfVariable: (variable: Variable) => bigint): bigint {
    return polynomial.evaluate((monomial) => {
      const { factors } = this.entries[monomial];
      let product = valueOfVariable(factors[0]);
      for (let i = 1; i < factors.length; i++) product *= valueOfVariable(factors[i]);
      return product;
    });
  }

  get size(): number {
    return this.entries.length;
  }

  /** Forgets all but the first `size` monomials. */
  truncate(size: number): void {
    for (const { factors } of this.entries.splice(size)) this.products.delete(factors.join());
  }
}
