import type { Because } from "../algebra/fact.js";
import type { Polynomial } from "../algebra/polynomial.js";
import { abs } from "../numbers/integers.js";

/** One side of a column's range. */
export interface Bound {
  readonly value: bigint;
  readonly because: Because;
  /** The weaker bound that this one replaced. */
  readonly previous: Bound | undefined;
  /** Whether propagation found it, rather than a fact stating it. */
  readonly isDerived: boolean;
}

/** A value that a column must not take. */
export interface Exclusion {
  readonly value: bigint;
  readonly because: Because;
}

/** The equation `denominator · basic = Σ coefficients[i] · columns[i]`, whose right side is now `numerator`. */
export interface Row {
  basic: Column;
  denominator: bigint;
  /** In ascending order of id. */
  columns: Column[];
  coefficients: bigint[];
  numerator: bigint;
}

/** An integer quantity with bounds. Variables and products always have both bounds; sums have those asserted. */
export class Column {
  lower: Bound | undefined = undefined;
  upper: Bound | undefined = undefined;
  readonly exclusions: Exclusion[] = [];
  /** The sums and products of which this is a part. */
  readonly users: Column[] = [];
  /** For each part of a sum, whether its coefficient is positive, and its absolute value. */
  readonly rises: readonly boolean[];
  readonly weights: readonly bigint[];
  /** Whether it only states a consequence of other columns, so that nothing is derived from it in turn. */
  redundant = false;

  /** The value while the column is not basic. */
  value = 0n;
  /** The row of a basic column. */
  row: Row | undefined = undefined;
  /** The rows on whose right side it occurs. */
  readonly rows = new Set<Row>();
  /** A sum enters the tableau only when it gets a bound. */
  inTableau: boolean;

  /** For bound propagation: the checks that are due, as bits. */
  due = 0;
  /** The last round of propagation that narrowed it, and how often that did. */
  round = 0;
  narrowings = 0;

  constructor(
    readonly id: number,
    readonly kind: "variable" | "product" | "sum",
    /** Without a constant, and with content 1. */
    readonly form: Polynomial,
    /** The factors of a product, or the monomials of a sum. */
    readonly parts: readonly Column[],
  ) {
    this.inTableau = kind !== "sum";
    this.rises = form.coefficients.map((coefficient) => coefficient > 0n);
    this.weights = form.coefficients.map(abs);
  }

  get isFixed(): boolean {
    return this.lower !== undefined && this.lower.value === this.upper?.value;
  }

  /** The lower bound of a variable or product. */
  get low(): bigint {
    return (this.lower as Bound).value;
  }

  /** The upper bound of a variable or product. */
  get high(): bigint {
    return (this.upper as Bound).value;
  }

  /** The current value is `numerator / denominator`. */
  get numerator(): bigint {
    return this.row === undefined ? this.value : this.row.numerator;
  }

  get denominator(): bigint {
    return this.row === undefined ? 1n : this.row.denominator;
  }

  get isIntegral(): boolean {
    return this.row === undefined || this.row.numerator % this.row.denominator === 0n;
  }
}

/**
 * The reasons of bounds whose weighted sum proves something with `surplus` to spare. The surplus buys older and weaker
 * bounds, which have fewer and earlier premises.
 */
export function weakestReasons(bounds: readonly Bound[], weights: readonly bigint[], surplus: bigint): Because[] {
  const reasons: Because[] = [];
  let left = surplus;
  for (let i = 0; i < bounds.length; i++) {
    let bound = bounds[i];
    while (left > 0n && bound.because !== undefined && bound.previous !== undefined) {
      const price = abs(weights[i] * (bound.value - bound.previous.value));
      if (price > left) break;
      left -= price;
      bound = bound.previous;
    }
    if (bound.because !== undefined) reasons.push(bound.because);
  }
  return reasons;
}
