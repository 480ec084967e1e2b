// Products of known facts. From f ≥ a and g ≥ b follows (f − a)(g − b) ≥ 0, which is linear in the monomials. For two
// variables that gives the rules of signs and the tangent planes of their product; for a sum and a variable it gives
// monotonicity; for an equation it gives the equation times a term. Only those that the current point violates are added.
import type { Bound, Column } from "../arithmetic/column.js";
import { atLeast, atMost, type Conflict, type Fact } from "../arithmetic/fact.js";
import { floorDiv } from "../arithmetic/integers.js";
import type { Monomial, Polynomial } from "../arithmetic/polynomial.js";
import type { Point, Relaxation } from "../arithmetic/relaxation.js";
import type { Attempt } from "./attempt.js";

/** Two columns whose product has no monomial that the relaxation lacks. */
interface Pair {
  readonly first: Column;
  readonly second: Column;
  readonly product: Polynomial;
}

const MOST_ROUNDS = 20;
const LONGEST_PREMISE = 10;
const NEW_MONOMIALS_PER_STEP = 24;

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
  saturate(): Conflict | undefined {
    const { attempt, relaxation } = this;
    for (let round = 0; ; round++) {
      const conflict = relaxation.check();
      if (conflict !== undefined || round === MOST_ROUNDS || attempt.isExhausted) return conflict;
      if (round === 0) this.findPairs();
      const lemmas = this.violatedProducts(relaxation.point(), round);
      if (lemmas.length === 0) return undefined;
      for (const lemma of lemmas) relaxation.assertRedundant(lemma);
      attempt.services.statistics.count("integer.products", lemmas.length);
    }
  }

  /** Admits products that bring in up to `missing` new monomials each. Returns whether there were any. */
  extend(missing: number): boolean {
    const { relaxation, attempt } = this;
    const wanted = new Map<Monomial, number>();
    for (const first of relaxation.columns.filter((column) => column.kind === "sum" && isPremise(column))) {
      for (const second of new Set(first.form.monomials.flatMap((monomial) => this.partnersOf(monomial)))) {
        const absent = this.absentMonomials(first, second, missing);
        if (absent === undefined || absent.some((one) => attempt.monomials.degree(one) > this.highestDegree)) continue;
        const weight = 1 / (absent.length * second.form.size);
        for (const monomial of absent) wanted.set(monomial, (wanted.get(monomial) ?? 0) + weight);
      }
    }
    const chosen = [...wanted].sort((a, b) => b[1] - a[1]).slice(0, NEW_MONOMIALS_PER_STEP);
    for (const [monomial] of chosen) relaxation.columnOf(monomial);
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

  private findPairs(): void {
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

  /** Bounds that only say that a value fits its width give huge, weak rows, so they wait until no others are left. */
  private violatedProducts(point: Point, round: number): Fact[] {
    const strong: Fact[] = [];
    const weak: (() => Fact)[] = [];
    const values = new Map<Column, bigint>();
    const valueAt = (column: Column): bigint => values.get(column) ?? point.of(column.form);
    for (const pair of this.pairs) {
      const { first, second } = pair;
      if (!isPremise(first) || !isPremise(second)) continue;
      const [x, y, xy] = [valueAt(first), valueAt(second), point.of(pair.product)];
      values.set(first, x).set(second, y);
      if (xy * point.scale === x * y) continue;
      this.attempt.services.budget.spend(80);
      // Only the planes on one side of the surface can cut the point off.
      const isBelow = xy * point.scale < x * y;
      for (const firstIsUpper of [false, true]) {
        const secondIsUpper = isBelow === firstIsUpper;
        const [a, b] = [firstIsUpper ? first.upper : first.lower, secondIsUpper ? second.upper : second.lower];
        if (a === undefined || b === undefined) continue;
        const excess = xy - b.value * x - a.value * y + a.value * b.value * point.scale;
        if (excess === 0n || excess > 0n === isBelow) continue;
        if (isWidthLimit(first, a) || isWidthLimit(second, b)) weak.push(() => plane(pair, a, b, isBelow));
        else strong.push(plane(pair, a, b, isBelow));
      }
      if (first === second && isBelow && round < 2) {
        const [a, b] = [0n, 1n].map((step) => pointBound(floorDiv(x, point.scale) + step));
        if (xy - (a.value + b.value) * x + a.value * b.value * point.scale < 0n)
          weak.push(() => plane(pair, a, b, true));
      }
    }
    return strong.length > 0 ? strong : weak.map((make) => make());
  }
}

function isWidthLimit(column: Column, bound: Bound): boolean {
  return !column.isFixed && (bound.value > 0xffffn || bound.value < -0xffffn);
}

/** No integer lies strictly between two neighbours, so for a square they serve as bounds that need no reason. */
function pointBound(value: bigint): Bound {
  return { value, because: undefined, previous: undefined };
}

/** The sign of (first − a)(second − b). */
function plane({ first, second, product }: Pair, a: Bound, b: Bound, isPositive: boolean): Fact {
  const polynomial = product.plus(first.form, -b.value).plus(second.form, -a.value);
  return (isPositive ? atLeast : atMost)(polynomial, -a.value * b.value, [a.because, b.because]);
}
