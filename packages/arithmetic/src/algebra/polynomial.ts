import { gcd } from "../numbers/integers.js";

/** The number that a `Monomials` table gives to a variable or to a product of variables. */
export type Monomial = number;

/** An immutable polynomial over the integers: a linear form over monomials, which are in ascending order. */
export class Polynomial {
  private cachedKey: string | undefined = undefined;

  constructor(
    readonly monomials: readonly Monomial[],
    readonly coefficients: readonly bigint[],
    readonly constant: bigint,
  ) {}

  static constant(value: bigint): Polynomial {
    return new Polynomial([], [], value);
  }

  static of(monomial: Monomial): Polynomial {
    return new Polynomial([monomial], [1n], 0n);
  }

  /** The number of monomials. */
  get size(): number {
    return this.monomials.length;
  }

  /** Equal for equal polynomials only. */
  get key(): string {
    if (this.cachedKey === undefined) {
      let key = this.constant.toString(32);
      for (let i = 0; i < this.size; i++) key += ` ${this.monomials[i]}:${this.coefficients[i].toString(32)}`;
      this.cachedKey = key;
    }
    return this.cachedKey;
  }

  /** `this + factor · other`. */
  plus(other: Polynomial, factor = 1n): Polynomial {
    if (factor === 0n) return this;
    const monomials: Monomial[] = [];
    const coefficients: bigint[] = [];
    for (let i = 0, j = 0; i < this.size || j < other.size; ) {
      const mine = i < this.size ? this.monomials[i] : Number.POSITIVE_INFINITY;
      const theirs = j < other.size ? other.monomials[j] : Number.POSITIVE_INFINITY;
      let coefficient = mine <= theirs ? this.coefficients[i++] : 0n;
      if (theirs <= mine) coefficient += factor * other.coefficients[j++];
      if (coefficient === 0n) continue;
      monomials.push(Math.min(mine, theirs));
      coefficients.push(coefficient);
    }
    return new Polynomial(monomials, coefficients, this.constant + factor * other.constant);
  }

  minus(other: Polynomial): Polynomial {
    return this.plus(other, -1n);
  }

  /** `this + amount`. */
  offset(amount: bigint): Polynomial {
    return amount === 0n ? this : new Polynomial(this.monomials, this.coefficients, this.constant + amount);
  }

  scaled(factor: bigint): Polynomial {
    if (factor === 1n) return this;
    if (factor === 0n) return Polynomial.constant(0n);
    const coefficients = this.coefficients.map((coefficient) => coefficient * factor);
    return new Polynomial(this.monomials, coefficients, this.constant * factor);
  }

  /** The polynomial with each coefficient replaced, and with another constant. */
  mapped(change: (coefficient: bigint, monomial: Monomial) => bigint, constant: bigint): Polynomial {
    const changed = this.coefficients.map((coefficient, i) => change(coefficient, this.monomials[i]));
    const monomials = this.monomials.filter((_, i) => changed[i] !== 0n);
    const coefficients = changed.filter((coefficient) => coefficient !== 0n);
    return new Polynomial(monomials, coefficients, constant);
  }

  /** The greatest common divisor of the coefficients, with the sign of the first. The polynomial is not constant. */
  get content(): bigint {
    let divisor = 0n;
    for (let i = 0; i < this.size && divisor !== 1n; i++) divisor = gcd(divisor, this.coefficients[i]);
    return this.coefficients[0] < 0n ? -divisor : divisor;
  }

  /** The value, given the value of each monomial. */
  evaluate(valueOfMonomial: (monomial: Monomial) => bigint): bigint {
    let sum = this.constant;
    for (let i = 0; i < this.size; i++) sum += this.coefficients[i] * valueOfMonomial(this.monomials[i]);
    return sum;
  }
}

/** Collects multiples of monomials in any order. */
export class PolynomialBuilder {
  private readonly sums = new Map<Monomial, bigint>();
  private constant = 0n;

  /** Adds a multiple of a monomial, or a constant if there is none. */
  add(monomial: Monomial | undefined, coefficient: bigint): void {
    if (monomial === undefined) this.constant += coefficient;
    else if (coefficient !== 0n) this.sums.set(monomial, (this.sums.get(monomial) ?? 0n) + coefficient);
  }

  addAll(polynomial: Polynomial, factor: bigint): void {
    this.constant += factor * polynomial.constant;
    for (let i = 0; i < polynomial.size; i++) this.add(polynomial.monomials[i], factor * polynomial.coefficients[i]);
  }

  build(): Polynomial {
    const monomials = [...this.sums.keys()].filter((monomial) => this.sums.get(monomial) !== 0n).sort((a, b) => a - b);
    const coefficients = monomials.map((monomial) => this.sums.get(monomial) as bigint);
    return new Polynomial(monomials, coefficients, this.constant);
  }
}
