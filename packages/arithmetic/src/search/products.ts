// Products of known facts. From f ≥ a and g ≥ b follows (f − a)(g − b) ≥ 0, which is linear in the monomials. For two
// variables that gives the rules of signs and the tangent planes of their product; for a sum and a variable it gives
// monotonicity; for an equation it gives the equation times a term. Only those that the current point violates are added.

import type { Steps } from "@polysat/core";
import { atLeast, atMost, type Because, type Conflict, type Fact } from "../algebra/fact.js";
import type { Monomial, Polynomial } from "../algebra/polynomial.js";
import type { Bound, Column } from "../linear/column.js";
import type { Point, Relaxation } from "../linear/relaxation.js";
import { abs, floorDiv } from "../numbers/integers.js";
import type { Attempt } from "./attempt.js";

/** Two columns whose product has no monomial that the relaxation lacks. */
interface Pair {
  readonly first: Column;
  readonly second: Column;
  readonly product: Polynomial;
}

/** A value that a column does not pass, and why. */
interface Support {
  readonly value: bigint;
  readonly because?: Because;
}

/** Planes through bounds below this have coefficients that keep pivots cheap. */
const SMALL = 1n << 16n;
/** Tangents of a square can go on for ever, each a little closer. */
const ROUNDS_OF_TANGENTS = 2;
/** The product of two sums has the product of their lengths. */
const LONGEST_PREMISE = 10;

function isPremise(column: Column): boolean {
  return !column.redundant && (column.lower ?? column.upper) !== undefined && column.form.size <= LONGEST_PREMISE;
}

/** Strengthens a relaxation by products of its bounds. */
export class Products {
  private readonly pairs: Pair[] = [];
  private readonly paired = new Set<string>();
  private readonly examined = new Set<Column>();
  /** For a monomial m, each u such that m·u has a column. */
  private readonly cofactors = new Map<Monomial, Set<Monomial>>();
  private readonly highestDegree: number;
  private indexed = 0;

  constructor(
    private readonly attempt: Attempt,
    private readonly relaxation: Relaxation,
  ) {
    const products = relaxation.columns.filter(({ kind }) => kind === "product");
    this.highestDegree = products.reduce((degree, { parts }) => Math.max(degree, parts.length), 0) + 1;
  }

  /** Adds violated products until the relaxation fails or has a point that satisfies them, within limits. */
  *saturate(withFarBounds = false): Steps<Conflict | undefined> {
    const { attempt, relaxation } = this;
    for (let round = 0; ; round++) {
      const conflict = yield* relaxation.checkSteps();
      if (conflict !== undefined || round === attempt.tuning.productRounds || attempt.isExhausted) return conflict;
      if (round === 0) yield* this.findPairs();
      const lemmas = yield* this.violatedProducts(relaxation.point(), round, withFarBounds);
      if (lemmas.length === 0) return undefined;
      yield* attempt.services.budget.each(lemmas, 0, (lemma) => relaxation.assertRedundant(lemma));
      attempt.services.statistics.count("integer.products", lemmas.length);
    }
  }

  /**
   * Admits products that bring in up to `missing` new monomials each, and returns whether there were any. A plain monomial
   * scales at most one quotient by distinct inputs, as when a fact is multiplied by a divisor.
   */
  *extend(missing: number, onlyPlain: boolean): Steps<boolean> {
    const { relaxation, attempt } = this;
    const wanted = new Map<Monomial, number>();
    const isAllowed = (monomial: Monomial): boolean => {
      const factors = attempt.monomials.factors(monomial);
      if (factors.length > this.highestDegree) return false;
      const computed = factors.filter((factor) => attempt.monomials.roleOf(factor) !== "value");
      return !onlyPlain || (computed.length <= 1 && new Set(factors).size === factors.length);
    };
    for (const first of relaxation.columns.filter((column) => column.kind === "sum" && isPremise(column))) {
      if (attempt.services.budget.isBreakDue()) yield;
      for (const second of new Set(first.form.monomials.flatMap((monomial) => this.partnersOf(monomial)))) {
        const absent = this.absentMonomials(first, second, missing);
        if (absent === undefined || !absent.every(isAllowed)) continue;
        const weight = 1 / (absent.length * second.form.size);
        for (const monomial of absent) wanted.set(monomial, (wanted.get(monomial) ?? 0) + weight);
      }
    }
    return this.admit(wanted);
  }

  /** Admits the monomials at which multiples of different nonlinear facts by a variable meet. */
  *extendToCommonMultiples(): Steps<boolean> {
    const { relaxation, attempt } = this;
    const factors = relaxation.columns.filter(
      ({ kind, form }) => kind === "variable" && this.cofactors.has(form.monomials[0]),
    );
    const sources = new Map<Monomial, Set<Monomial>>();
    for (const product of relaxation.columns) {
      if (product.kind !== "product" || product.parts.length >= this.highestDegree) continue;
      if (!product.users.some(isPremise)) continue;
      if (attempt.services.budget.isBreakDue()) yield;
      const [monomial] = product.form.monomials;
      attempt.services.budget.spend(60 * factors.length);
      for (const { form } of factors) {
        const multiple = attempt.monomials.times(monomial, form.monomials[0]);
        sources.set(multiple, (sources.get(multiple) ?? new Set<Monomial>()).add(monomial));
      }
    }
    const common = [...sources].filter(([monomial, from]) => from.size > 1 && !relaxation.has(monomial));
    return this.admit(new Map(common.map(([monomial, from]) => [monomial, from.size])));
  }

  private admit(merits: ReadonlyMap<Monomial, number>): boolean {
    const chosen = [...merits].sort((a, b) => b[1] - a[1]).slice(0, this.attempt.tuning.newMonomials);
    for (const [monomial] of chosen) this.relaxation.columnOf(monomial);
    return chosen.length > 0;
  }

  private index(product: Column): void {
    const { monomials } = this.attempt;
    const [monomial] = product.form.monomials;
    const link = (a: Monomial, b: Monomial): void => {
      this.cofactors.set(a, (this.cofactors.get(a) ?? new Set<Monomial>()).add(b));
      this.cofactors.set(b, (this.cofactors.get(b) ?? new Set<Monomial>()).add(a));
    };
    const factors = monomials.factors(monomial);
    for (const factor of factors) link(factor, monomials.without(monomial, factor));
    if (factors.length !== 4) return;
    for (let i = 1; i < 4; i++) {
      link(monomials.times(factors[0], factors[i]), monomials.product(factors.filter((_, j) => j > 0 && j !== i)));
    }
  }

  private partnersOf(monomial: Monomial): Column[] {
    return [...(this.cofactors.get(monomial) ?? [])].flatMap((cofactor) => {
      if (!this.relaxation.has(cofactor)) return [];
      const column = this.relaxation.columnOf(cofactor);
      this.attempt.services.budget.spend(10 + column.users.length);
      return [column, ...column.users.filter((user) => user.kind === "sum" && isPremise(user))];
    });
  }

  /** The monomials of a product that have no column, unless there are more than `most`. */
  private absentMonomials(first: Column, second: Column, most: number): Monomial[] | undefined {
    const absent: Monomial[] = [];
    for (const a of first.form.monomials) {
      const known = this.cofactors.get(a);
      for (const b of second.form.monomials) {
        this.attempt.services.budget.spend(most === 0 ? 3 : 30);
        if (known?.has(b)) continue;
        if (absent.length === most) return undefined;
        absent.push(this.attempt.monomials.times(a, b));
      }
    }
    return absent.filter((monomial) => !this.relaxation.has(monomial));
  }

  private *findPairs(): Steps {
    const { attempt, relaxation, examined, paired } = this;
    attempt.services.budget.spend(2 * relaxation.columns.length);
    for (; this.indexed < relaxation.columns.length; this.indexed++) {
      if (relaxation.columns[this.indexed].kind !== "product") continue;
      this.index(relaxation.columns[this.indexed]);
      examined.clear();
    }
    for (const first of relaxation.columns) {
      if (!isPremise(first) || examined.has(first)) continue;
      examined.add(first);
      if (attempt.services.budget.isBreakDue()) yield;
      for (const second of this.partnersOf(first.form.monomials[0])) {
        if (this.absentMonomials(first, second, 0) === undefined) continue;
        const key = first.id < second.id ? `${first.id} ${second.id}` : `${second.id} ${first.id}`;
        if (paired.has(key)) continue;
        paired.add(key);
        attempt.services.budget.spend(60 * first.form.size * second.form.size);
        this.pairs.push({ first, second, product: attempt.monomials.multiply(first.form, second.form) });
      }
    }
  }

  private *violatedProducts(point: Point, round: number, withFarBounds: boolean): Steps<Fact[]> {
    const lemmas: Fact[] = [];
    const values = new Map<Column, bigint>();
    const valueAt = (column: Column): bigint => values.get(column) ?? point.of(column.form);
    const boundOf = (column: Column, isUpper: boolean): Bound | undefined => {
      const bound = isUpper ? column.upper : column.lower;
      return withFarBounds || column.isFixed ? bound : tellingBound(bound, isUpper);
    };
    for (const pair of this.pairs) {
      if (this.attempt.services.budget.isBreakDue()) yield;
      const { first, second } = pair;
      if (!isPremise(first) || !isPremise(second)) continue;
      const [x, y, xy] = [valueAt(first), valueAt(second), point.of(pair.product)];
      values.set(first, x).set(second, y);
      const error = xy * point.scale - x * y;
      if (error === 0n) continue;
      this.attempt.services.budget.spend(120);
      // Only the planes on one side of the surface can cut the point off.
      const isBelow = error < 0n;
      const consider = (a: Support | undefined, b: Support | undefined): void => {
        if (a === undefined || b === undefined) return;
        const excess = xy - b.value * x - a.value * y + a.value * b.value * point.scale;
        if (isBelow ? excess < 0n : excess > 0n) lemmas.push(plane(pair, a, b, isBelow));
      };
      consider(boundOf(first, false), boundOf(second, !isBelow));
      consider(boundOf(first, true), boundOf(second, isBelow));
      if (first === second && isBelow && round < ROUNDS_OF_TANGENTS) {
        // No integer lies strictly between two neighbours, so for a square they serve as bounds without a reason.
        const below = floorDiv(x, point.scale);
        if (withFarBounds || abs(below) < SMALL) consider({ value: below }, { value: below + 1n });
      }
    }
    return lemmas;
  }
}

/**
 * The tightest bound that says more than how large a word can get. Planes through the far corners have huge
 * coefficients, which slow every later pivot, and they rarely prove anything.
 */
function tellingBound(tightest: Bound | undefined, isUpper: boolean): Bound | undefined {
  for (let bound = tightest; bound !== undefined; bound = bound.previous) {
    const reach = isUpper ? bound.value : -bound.value;
    if (reach < SMALL || (!bound.isDerived && (reach & (reach + 1n)) !== 0n)) return bound;
  }
  return undefined;
}

/** The sign of (first − a)(second − b). */
function plane({ first, second, product }: Pair, a: Support, b: Support, isPositive: boolean): Fact {
  const polynomial = product.plus(first.form, -b.value).plus(second.form, -a.value);
  return (isPositive ? atLeast : atMost)(polynomial, -a.value * b.value, [a.because, b.because]);
}
