import { inverse, trailingZeros } from "../language/numbers.js";
import { Sum } from "./sum.js";
import { Variable } from "./variable.js";

/** A variable with a coefficient that is not 0. */
export interface Summand {
  readonly variable: Variable;
  readonly coefficient: bigint;
}

/** Gives the variables their values. */
export type Valuation = (variable: Variable) => bigint;

/** An immutable polynomial modulo 2^width, in normal form: like terms are collected, and the greatest comes first. */
export class Polynomial {
  private cachedKey: string | undefined;

  private constructor(
    readonly width: number,
    readonly summands: readonly Summand[],
    readonly constant: bigint,
  ) {}

  /** A number, reduced to the width. */
  static constant(width: number, value: bigint): Polynomial {
    return new Polynomial(width, [], BigInt.asUintN(width, value));
  }

  /** A variable, modulo 2^width. */
  static of(width: number, variable: Variable): Polynomial {
    return new Polynomial(width, [{ variable, coefficient: 1n }], 0n);
  }

  /** The normal form of what has been added up. @internal */
  static from({ width, coefficients, constant }: Sum<Variable>): Polynomial {
    const summands: Summand[] = [];
    coefficients.forEach((coefficient, variable) => {
      summands.push({ variable, coefficient: BigInt.asUintN(width, coefficient) });
    });
    summands.sort((a, b) => b.variable.compare(a.variable));
    return new Polynomial(width, summands, BigInt.asUintN(width, constant));
  }

  /** The number of summands, without the constant. */
  get size(): number {
    return this.summands.length;
  }

  /** The most factors in one summand. */
  get degree(): number {
    return this.size === 0 ? 0 : this.summands[0].variable.degree;
  }

  /** Whether it has no variable. */
  get isConstant(): boolean {
    return this.size === 0;
  }

  /** Equal exactly for equal polynomials. @internal */
  get key(): string {
    this.cachedKey ??= `${this.width}:${this.constant.toString(32)}${this.summands
      .map(({ variable, coefficient }) => `+${coefficient.toString(32)}.${variable.key}`)
      .join("")}`;
    return this.cachedKey;
  }

  /** The exponent of the largest power of two that divides the coefficients of all variables. @internal */
  get content(): number {
    return trailingZeros(this.summands.reduce((all, { coefficient }) => all | coefficient, 1n << BigInt(this.width)));
  }

  /** Whether it is this number. */
  is(value: bigint): boolean {
    return this.size === 0 && this.constant === BigInt.asUintN(this.width, value);
  }

  /** 0 for a variable that has no summand of its own. */
  coefficientOf(variable: Variable): bigint {
    return this.summands.find((summand) => summand.variable === variable)?.coefficient ?? 0n;
  }

  /** The polynomial without the summand of this variable. */
  without(variable: Variable): Polynomial {
    const summands = this.summands.filter((summand) => summand.variable !== variable);
    return new Polynomial(this.width, summands, this.constant);
  }

  /** `this + scale·other`, at the width of this. */
  plus(other: Polynomial, scale = 1n): Polynomial {
    const { width, summands: mine } = this;
    const merged: Summand[] = [];
    let i = 0;
    for (const { variable, coefficient: theirs } of other.summands) {
      while (i < mine.length && mine[i].variable.compare(variable) > 0) merged.push(mine[i++]);
      const own = mine[i]?.variable === variable ? mine[i++].coefficient : 0n;
      const coefficient = BigInt.asUintN(width, own + scale * theirs);
      if (coefficient !== 0n) merged.push({ variable, coefficient });
    }
    while (i < mine.length) merged.push(mine[i++]);
    return new Polynomial(width, merged, BigInt.asUintN(width, this.constant + scale * other.constant));
  }

  /** `this − other`, at the width of this. */
  minus(other: Polynomial): Polynomial {
    return this.plus(other, -1n);
  }

  /** `this + amount`. */
  offset(amount: bigint): Polynomial {
    return new Polynomial(this.width, this.summands, BigInt.asUintN(this.width, this.constant + amount));
  }

  /** `factor·this`. */
  scaled(factor: bigint): Polynomial {
    return this.map(this.width, (value) => value * factor);
  }

  /** The bitwise complement, −p − 1. @internal */
  complement(): Polynomial {
    return this.scaled(-1n).offset(-1n);
  }

  /** Scaled by the odd number that makes the coefficient of the variable a power of two. @internal */
  monicIn(variable: Variable): Polynomial {
    const coefficient = this.coefficientOf(variable);
    const odd = coefficient >> BigInt(trailingZeros(coefficient));
    const isNegatedPower = BigInt.asIntN(this.width, coefficient + (coefficient & -coefficient)) === 0n;
    if (odd === 1n) return this;
    return this.scaled(isNegatedPower ? -1n : inverse(odd, this.width));
  }

  /** The product, at the width of this. */
  times(other: Polynomial): Polynomial {
    if (this.isConstant) return other.map(this.width, (value) => value * this.constant);
    const sum = new Sum<Variable>(this.width);
    for (const { variable, coefficient } of this.summands) {
      other.addTo(sum, BigInt.asIntN(this.width, coefficient), variable.factors);
    }
    if (this.constant !== 0n) other.addTo(sum, BigInt.asIntN(this.width, this.constant));
    return Polynomial.from(sum);
  }

  /**
   * Adds this, times a number and atomic variables, to a sum. The last two arguments are as for `Variable.product`.
   * @internal
   */
  addTo(sum: Sum<Variable>, scale: bigint, factors: readonly Variable[] = [], reducesBits = false): void {
    for (const { variable, coefficient } of this.summands) {
      sum.add(Variable.product(variable.factors, factors, reducesBits), scale * coefficient);
    }
    if (this.constant !== 0n) sum.add(Variable.product(factors, [], reducesBits), scale * this.constant);
  }

  /** The product with atomic variables, which are given newest first. @internal */
  timesFactors(factors: readonly Variable[]): Polynomial {
    if (factors.length === 0) return this;
    const summands = this.summands.map(({ variable, coefficient }) => ({
      variable: Variable.product(variable.factors, factors) as Variable,
      coefficient,
    }));
    if (this.constant !== 0n)
      summands.push({ variable: Variable.product(factors) as Variable, coefficient: this.constant });
    return new Polynomial(this.width, summands, 0n);
  }

  /** The quotient by an atomic variable, and the part that it does not divide. @internal */
  divide(divisor: Variable): [Polynomial, Polynomial] {
    const quotient: Summand[] = [];
    const rest: Summand[] = [];
    let constant = 0n;
    for (const summand of this.summands) {
      const cofactors = summand.variable.cofactors(divisor);
      if (cofactors === undefined) rest.push(summand);
      else if (cofactors.length === 0) constant = summand.coefficient;
      else quotient.push({ variable: Variable.product(cofactors) as Variable, coefficient: summand.coefficient });
    }
    return [new Polynomial(this.width, quotient, constant), new Polynomial(this.width, rest, this.constant)];
  }

  /** The same coefficients at another width. Narrowing keeps the low bits; widening adds bits of no meaning. */
  resized(width: number): Polynomial {
    return width === this.width ? this : this.map(width, (value) => value);
  }

  /** The same value with zeros appended, up to the given width. @internal */
  widened(width: number): Polynomial {
    return width === this.width ? this : this.map(width, (value) => value << BigInt(width - this.width));
  }

  /**
   * The same value without its low bits. The count must not exceed the content, and must be below the width.
   * @internal
   */
  narrowed(count: number): Polynomial {
    return count === 0 ? this : this.map(this.width - count, (value) => value >> BigInt(count));
  }

  /** The atomic variables that occur. @internal */
  atoms(): Set<Variable> {
    return new Set(this.summands.flatMap(({ variable }) => variable.factors));
  }

  /** Its value, from 0 to 2^width − 1. */
  evaluate(valuation: Valuation): bigint {
    let sum = this.constant;
    for (const { variable, coefficient } of this.summands) sum += coefficient * valuation(variable);
    return BigInt.asUintN(this.width, sum);
  }

  private map(width: number, change: (value: bigint) => bigint): Polynomial {
    const summands: Summand[] = [];
    for (const { variable, coefficient: old } of this.summands) {
      const coefficient = BigInt.asUintN(width, change(old));
      if (coefficient !== 0n) summands.push({ variable, coefficient });
    }
    return new Polynomial(width, summands, BigInt.asUintN(width, change(this.constant)));
  }
}
