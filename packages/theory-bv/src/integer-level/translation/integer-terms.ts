// Arithmetic on polynomials with known ranges. Rounding makes a variable only where the ranges leave it open, and equal
// roundings share one, so equal wrap-arounds and cut points are equal by construction.
import {
  abs,
  atLeast,
  atMost,
  exactly,
  type Fact,
  floorDiv,
  gcd,
  type Monomials,
  mod,
  multiplyRanges,
  Polynomial,
  type Range,
  type Role,
  type Variable,
} from "@polysat/arithmetic";
import type { Budget } from "@polysat/core";

/** A polynomial, with a range that may be much tighter than its monomials suggest. */
export interface IntegerTerm extends Range {
  readonly polynomial: Polynomial;
  /** Present if it is ⌊dividend / divisor⌋. */
  readonly origin?: { readonly dividend: IntegerTerm; readonly divisor: bigint };
}

interface Cut {
  readonly divisor: bigint;
  readonly quotient: Polynomial;
}

// Past these, a polynomial gets a name. Without them, nested sums and products would grow exponentially. Degree 4 covers
// a product of two products, and is as far as the search pairs monomials.
const LONGEST_SUM = 24;
const LONGEST_PRODUCT = 24;
const HIGHEST_DEGREE = 4;

export function constant(value: bigint): IntegerTerm {
  return { polynomial: Polynomial.constant(value), low: value, high: value };
}

/** `a + factor · b`. */
export function plus(a: IntegerTerm, b: IntegerTerm, factor = 1n): IntegerTerm {
  const [least, most] = factor < 0n ? [b.high, b.low] : [b.low, b.high];
  const polynomial = a.polynomial.plus(b.polynomial, factor);
  if (polynomial.size === 0) return constant(polynomial.constant);
  return { polynomial, low: a.low + factor * least, high: a.high + factor * most };
}

/** The term, known to lie in a range. */
export function within({ polynomial, low, high }: IntegerTerm, least: bigint, most: bigint): IntegerTerm {
  return { polynomial, low: low > least ? low : least, high: high < most ? high : most };
}

/** The operations that may need new variables. */
export class IntegerTerms {
  private readonly floors = new Map<string, Polynomial>();
  private readonly cuts = new Map<string, Cut[]>();
  private readonly names = new Map<string, IntegerTerm>();

  /** `define` receives the facts that pin a new variable down. They always hold. */
  constructor(
    readonly monomials: Monomials,
    private readonly budget: Budget,
    private readonly define: (variable: Variable, fact: Fact) => void,
  ) {}

  variable({ low, high }: Range, role?: Role): IntegerTerm {
    return { polynomial: Polynomial.of(this.monomials.variable({ low, high }, role)), low, high };
  }

  /** The term, or a variable for it if it has grown too long to copy around. */
  shortened(term: IntegerTerm): IntegerTerm {
    this.budget.spend(10 + 10 * term.polynomial.size);
    return term.polynomial.size > LONGEST_SUM ? this.named(term) : term;
  }

  times(first: IntegerTerm, second: IntegerTerm): IntegerTerm {
    const { monomials } = this;
    let [a, b] = [first, second];
    const weight = ({ polynomial }: IntegerTerm): number => monomials.degreeOf(polynomial) * 100 + polynomial.size;
    while (a.polynomial.size > 0 && b.polynomial.size > 0) {
      const degree = monomials.degreeOf(a.polynomial) + monomials.degreeOf(b.polynomial);
      if (degree <= HIGHEST_DEGREE && a.polynomial.size * b.polynomial.size <= LONGEST_PRODUCT) break;
      if (weight(a) >= weight(b)) a = this.named(a);
      else b = this.named(b);
    }
    this.budget.spend(60 * (1 + a.polynomial.size) * (1 + b.polynomial.size));
    return { polynomial: monomials.multiply(a.polynomial, b.polynomial), ...multiplyRanges(a, b) };
  }

  /** The remainder in [0, modulus). */
  remainder(term: IntegerTerm, modulus: bigint, role: Role): IntegerTerm {
    if (term.low >= 0n && term.high < modulus) return term;
    return within(plus(term, this.floor(term, modulus, role), -modulus), 0n, modulus - 1n);
  }

  /** ⌊term / divisor⌋. */
  floor(term: IntegerTerm, by: bigint, role: Role): IntegerTerm {
    if (by === 1n) return term;
    const dividend = term.origin?.dividend ?? term;
    const divisor = by * (term.origin?.divisor ?? 1n);
    const range = { low: floorDiv(dividend.low, divisor), high: floorDiv(dividend.high, divisor) };
    if (range.low === range.high) return constant(range.low);
    const { polynomial } = dividend;
    this.budget.spend(200 + 80 * polynomial.size);
    const rest = polynomial.mapped((c) => (c % divisor === 0n ? 0n : c), mod(polynomial.constant, divisor));
    const multiple = polynomial.minus(rest);
    const whole = multiple.mapped((c) => c / divisor, multiple.constant / divisor);
    const quotient = whole.plus(this.knownFloor(rest, divisor) ?? this.newFloor(dividend, divisor, whole, rest, role));
    return { polynomial: quotient, ...range, origin: { dividend, divisor } };
  }

  private knownFloor(rest: Polynomial, divisor: bigint): Polynomial | undefined {
    const { low, high } = this.monomials.rangeOf(rest);
    const least = floorDiv(low, divisor);
    return least === floorDiv(high, divisor) ? Polynomial.constant(least) : this.floors.get(keyOf(rest, divisor));
  }

  /** Makes a variable for the whole quotient, whose range is the natural one, and returns the quotient of `rest`. */
  private newFloor(
    dividend: IntegerTerm,
    divisor: bigint,
    whole: Polynomial,
    rest: Polynomial,
    role: Role,
  ): Polynomial {
    const range = { low: floorDiv(dividend.low, divisor), high: floorDiv(dividend.high, divisor) };
    const variable = this.monomials.variable(range, role);
    const quotient = Polynomial.of(variable);
    this.defineWindow(variable, dividend.polynomial, divisor, quotient);
    // Windows between neighbouring cut points follow over the integers, but not in the relaxation.
    const cuts = this.cuts.get(dividend.polynomial.key) ?? [];
    const below = cuts.findLast((cut) => divisor % cut.divisor === 0n);
    const above = cuts.find((cut) => cut.divisor % divisor === 0n);
    if (below !== undefined) this.defineWindow(variable, below.quotient, divisor / below.divisor, quotient);
    if (above !== undefined) this.defineWindow(variable, quotient, above.divisor / divisor, above.quotient);
    this.budget.spend(20 * cuts.length);
    const sorted = [...cuts, { divisor, quotient }].sort((a, b) => (a.divisor < b.divisor ? -1 : 1));
    this.cuts.set(dividend.polynomial.key, sorted);
    this.floors.set(keyOf(rest, divisor), quotient.minus(whole));
    return quotient.minus(whole);
  }

  private defineWindow(variable: Variable, dividend: Polynomial, divisor: bigint, quotient: Polynomial): void {
    const remainder = dividend.plus(quotient, -divisor);
    this.define(variable, atLeast(remainder, 0n));
    this.define(variable, atMost(remainder, divisor - 1n));
  }

  private named(term: IntegerTerm): IntegerTerm {
    let name = this.names.get(term.polynomial.key);
    if (name === undefined) {
      name = this.variable(term);
      this.names.set(term.polynomial.key, name);
      this.define(name.polynomial.monomials[0], exactly(name.polynomial.minus(term.polynomial), 0n));
    }
    return name;
  }
}

/** A common factor of the coefficients and the divisor does not change a floor. */
function keyOf(dividend: Polynomial, divisor: bigint): string {
  const common = gcd(abs(dividend.content), divisor);
  const reduced = common === 1n ? dividend : dividend.mapped((c) => c / common, floorDiv(dividend.constant, common));
  return `${(divisor / common).toString(32)}/${reduced.key}`;
}
