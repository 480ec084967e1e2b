// Facts about polynomials as bounds on columns. Products are columns like any other, and values may be fractions, so
// a conflict here is real while a solution is only a guide.
import { type Budget, runToEnd, type Steps } from "@polysat/core";
import { type Because, type Conflict, type Fact, holds, type Relation } from "../algebra/fact.js";
import type { Monomials, Variable } from "../algebra/monomials.js";
import { type Monomial, Polynomial } from "../algebra/polynomial.js";
import { abs, ceilDiv, clamp, floorDiv, gcd, wordsOf } from "../numbers/integers.js";
import { type Bound, Column } from "./column.js";
import { type BoundSink, explainExtreme, extremeOfSum, propagateProduct, propagateSum } from "./propagation.js";
import { Simplex } from "./simplex.js";

/** Behind a bound past these lie products and quotients that cost far more than the step that made them. */
const HUGE = 1n << 8192n;
const MINUS_HUGE = -HUGE;
const WORK_PER_HUGE_BOUND = 10_000;

function isHuge({ low, high }: Column): boolean {
  return high > HUGE || low < MINUS_HUGE;
}

/** A fact in the terms of one relaxation. */
export interface Comparison {
  readonly column: Column;
  readonly relation: Relation | "<=";
  readonly value: bigint;
}

/** The values of all monomials, each multiplied by `scale` to make it an integer. */
export interface Point {
  readonly scale: bigint;
  /** The scaled value of a polynomial whose monomials all had columns when the point was taken. */
  of(polynomial: Polynomial): bigint;
}

const AGAINST_LOWER = 1;
const AGAINST_UPPER = 2;
const AGAINST_BOTH = 3;

/** An incremental, backtrackable solver for the linear relaxation, with integer bound propagation. */
export class Relaxation implements BoundSink {
  readonly columns: Column[] = [];
  readonly simplex: Simplex;
  /** Hears of each column whose range may have shrunk. */
  onNarrowed: ((column: Column) => void) | undefined = undefined;
  private readonly monomialColumns = new Map<Monomial, Column>();
  private readonly sumColumns = new Map<string, Column>();
  private readonly changes: { readonly column: Column; readonly what: "lower" | "upper" | "exclusions" }[] = [];
  private readonly marks: number[] = [];
  private queue: Column[] = [];
  /** The columns that are being visited, last first. */
  private batch: Column[] = [];
  private round = 1;
  private conflict: Conflict | undefined = undefined;
  private conflictLevel = 0;

  /** `start` gives the value at which a variable begins. */
  constructor(
    readonly monomials: Monomials,
    private readonly budget: Budget,
    private readonly start: (variable: Variable) => bigint,
  ) {
    this.simplex = new Simplex(budget);
  }

  /** The number of open scopes. */
  get level(): number {
    return this.marks.length;
  }

  push(): void {
    this.marks.push(this.changes.length);
  }

  /** Forgets what was asserted above `level`. Columns stay. */
  popTo(level: number): void {
    if (level >= this.marks.length) return;
    for (const { column, what } of this.changes.splice(this.marks[level]).reverse()) {
      if (what === "exclusions") column.exclusions.pop();
      else column[what] = column[what]?.previous;
    }
    this.marks.length = level;
    if (level < this.conflictLevel) this.conflict = undefined;
  }

  has(monomial: Monomial): boolean {
    return this.monomialColumns.has(monomial);
  }

  columnOf(monomial: Monomial): Column {
    let column = this.monomialColumns.get(monomial);
    if (column !== undefined) return column;
    const factors = this.monomials.factors(monomial);
    const parts = factors.length === 1 ? [] : factors.map((factor) => this.columnOf(factor));
    column = this.addColumn(parts.length === 0 ? "variable" : "product", Polynomial.of(monomial), parts);
    const { low, high } = this.monomials.range(monomial);
    column.lower = { value: low, because: undefined, previous: undefined, isDerived: false };
    column.upper = { value: high, because: undefined, previous: undefined, isDerived: false };
    column.value = clamp(this.monomials.evaluate(column.form, this.start), low, high);
    this.monomialColumns.set(monomial, column);
    if (parts.length > 0) this.enqueue(column, AGAINST_BOTH);
    return column;
  }

  /** The column of a polynomial that is not constant, up to its constant and its `content`. */
  columnOfSum(polynomial: Polynomial, content = polynomial.content): Column {
    if (polynomial.size === 1) return this.columnOf(polynomial.monomials[0]);
    const coefficients = content === 1n ? polynomial.coefficients : polynomial.coefficients.map((c) => c / content);
    const form = new Polynomial(polynomial.monomials, coefficients, 0n);
    this.budget.spend(40 * form.size);
    let column = this.sumColumns.get(form.key);
    if (column === undefined) {
      const parts = form.monomials.map((monomial) => this.columnOf(monomial));
      column = this.addColumn("sum", form, parts);
      this.sumColumns.set(form.key, column);
    }
    return column;
  }

  /** The fact as a comparison, rounded as far as divisibility allows, or its truth if that is plain. */
  compile({ polynomial, relation }: Fact): Comparison | boolean {
    const { constant } = polynomial;
    if (polynomial.size === 0) return holds(relation, constant);
    const { content } = polynomial;
    if (relation !== ">=" && constant % content !== 0n) return relation === "!=";
    const column = this.columnOfSum(polynomial, content);
    if (relation !== ">=") return { column, relation, value: -constant / content };
    if (content > 0n) return { column, relation, value: ceilDiv(-constant, content) };
    return { column, relation: "<=", value: floorDiv(constant, -content) };
  }

  assert(fact: Fact): void {
    const comparison = this.compile(fact);
    if (typeof comparison !== "boolean") comparison.column.redundant = false;
    this.assertComparison(comparison, fact.because);
  }

  /** Asserts a consequence for the simplex alone. */
  assertRedundant(fact: Fact): void {
    const known = this.columns.length;
    const comparison = this.compile(fact);
    if (typeof comparison !== "boolean" && comparison.column.kind === "sum" && comparison.column.id >= known) {
      comparison.column.redundant = true;
    }
    this.assertComparison(comparison, fact.because);
  }

  assertComparison(comparison: Comparison | boolean, because: Because): void {
    if (comparison === true) return;
    if (comparison === false) {
      this.fail([because]);
      return;
    }
    const { column, relation, value } = comparison;
    if (relation === "!=") this.exclude(column, value, because);
    if (relation === ">=" || relation === "=") this.narrow(column, false, value, because, false);
    if (relation === "<=" || relation === "=") this.narrow(column, true, value, because, false);
  }

  narrowings(column: Column): number {
    return column.round === this.round ? column.narrowings : 0;
  }

  /** Sets a bound, unless a tighter one is known. */
  narrow(column: Column, isUpper: boolean, limit: bigint, reason: Because, isDerived = true): void {
    if (limit > HUGE || limit < MINUS_HUGE) this.budget.spend(WORK_PER_HUGE_BOUND);
    const previous = isUpper ? column.upper : column.lower;
    if (this.conflict !== undefined) return;
    if (previous !== undefined && (isUpper ? previous.value <= limit : previous.value >= limit)) return;
    const opposite = isUpper ? column.lower : column.upper;
    if (opposite !== undefined && (isUpper ? limit < opposite.value : limit > opposite.value)) {
      let weakest = opposite;
      while (
        weakest.previous !== undefined &&
        (isUpper ? limit < weakest.previous.value : limit > weakest.previous.value)
      ) {
        weakest = weakest.previous;
      }
      this.fail([reason, weakest.because]);
      return;
    }
    const what = isUpper ? "upper" : "lower";
    column[what] = { value: limit, because: reason, previous, isDerived };
    if (this.marks.length > 0) this.changes.push({ column, what });
    column.narrowings = this.narrowings(column) + 1;
    column.round = this.round;
    this.simplex.touch(column);
    this.enqueue(column, isUpper ? AGAINST_UPPER : AGAINST_LOWER);
    for (const user of column.users) {
      if (user.redundant) continue;
      // A sum's upper bound presses against the low ends of the parts that raise it.
      const raises = user.kind === "product" || user.rises[user.parts.indexOf(column)];
      this.enqueue(user, raises === isUpper ? AGAINST_LOWER : AGAINST_UPPER);
    }
    this.budget.spend(30 + 3 * column.users.length + column.exclusions.length);
  }

  /** Propagates bounds, without the simplex. */
  propagate(): Conflict | undefined {
    this.visitQueued(false);
    return this.conflict;
  }

  /** `propagate`, with breaks. */
  *propagateSteps(): Steps<Conflict | undefined> {
    while (!this.visitQueued(true)) yield;
    return this.conflict;
  }

  /** Propagates bounds and finds rational values within them. */
  check(): Conflict | undefined {
    return runToEnd(this.checkSteps());
  }

  /** `check`, with breaks. */
  *checkSteps(): Steps<Conflict | undefined> {
    while (!this.visitQueued(true)) yield;
    const conflict = this.conflict === undefined ? yield* this.simplex.check() : undefined;
    if (conflict !== undefined) this.fail(conflict);
    return this.conflict;
  }

  /** The least or greatest integer that the relaxation allows a column, after a successful `check`. */
  extreme(column: Column, greatest: boolean): bigint {
    return runToEnd(this.extremeSteps(column, greatest));
  }

  /** `extreme`, with breaks. */
  *extremeSteps(column: Column, greatest: boolean): Steps<bigint> {
    yield* this.simplex.optimize(column, greatest);
    return (greatest ? floorDiv : ceilDiv)(column.numerator, column.denominator);
  }

  /** The current values, after a successful `check`. */
  point(): Point {
    let scale = 1n;
    for (const { denominator, isIntegral } of this.monomialColumns.values()) {
      if (!isIntegral && scale % denominator !== 0n) scale *= denominator / gcd(scale, denominator);
    }
    const values = new Map<Monomial, bigint>();
    for (const [monomial, { numerator, denominator }] of this.monomialColumns) {
      values.set(monomial, (numerator * scale) / denominator);
    }
    const price = 8 + 3 * wordsOf(scale);
    this.budget.spend(3 * price * values.size);
    const scaled = (monomial: Monomial): bigint => values.get(monomial) as bigint;
    return {
      scale,
      of: (polynomial) => {
        this.budget.spend(price * polynomial.size);
        return polynomial.evaluate(scaled) + polynomial.constant * (scale - 1n);
      },
    };
  }

  private addColumn(kind: Column["kind"], form: Polynomial, parts: readonly Column[]): Column {
    const column = new Column(this.columns.length, kind, form, parts);
    this.columns.push(column);
    for (const part of parts) if (part.users.at(-1) !== column) part.users.push(column);
    this.budget.spend(80);
    return column;
  }

  private exclude(column: Column, value: bigint, because: Because): void {
    column.exclusions.push({ value, because });
    if (this.marks.length > 0) this.changes.push({ column, what: "exclusions" });
    this.enqueue(column, AGAINST_BOTH);
  }

  private fail(conflict: Conflict): void {
    if (this.conflict !== undefined) return;
    this.conflict = conflict;
    this.conflictLevel = this.marks.length;
  }

  private enqueue(column: Column, checks: number): void {
    if (column.due === 0) this.queue.push(column);
    column.due |= checks;
  }

  /** Returns false if it stopped for a break. */
  private visitQueued(mayBreak: boolean): boolean {
    while (this.batch.length > 0 || (this.queue.length > 0 && this.conflict === undefined)) {
      if (this.batch.length === 0) [this.batch, this.queue] = [this.queue.reverse(), this.batch];
      const column = this.batch.pop() as Column;
      const { due } = column;
      column.due = 0;
      if (this.conflict === undefined) this.visit(column, due);
      if (mayBreak && this.budget.isBreakDue()) return false;
    }
    this.round++;
    return true;
  }

  private visit(column: Column, due: number): void {
    if (column.redundant && column.exclusions.length === 0) return;
    this.budget.spend(10 + (column.kind === "product" ? 60 : 20) * column.parts.length);
    const { hugeProductWork } = this.monomials;
    if (hugeProductWork > 0)
      this.budget.spend(hugeProductWork * (column.kind === "product" ? 4 : 1) * column.parts.filter(isHuge).length);
    if (column.kind === "product") propagateProduct(this, column);
    if (column.kind === "sum") {
      if (due & AGAINST_UPPER) propagateSum(this, column, true);
      if (due & AGAINST_LOWER) propagateSum(this, column, false);
    }
    if (column.exclusions.length > 0) {
      this.stepOverExclusion(column, true);
      this.stepOverExclusion(column, false);
    }
    if (this.conflict === undefined) this.onNarrowed?.(column);
  }

  /** An excluded value at the end of a range shortens the range. */
  private stepOverExclusion(column: Column, isUpper: boolean): void {
    const end = limitOf(column, isUpper);
    const exclusion = column.exclusions.find(({ value }) => value === end);
    if (exclusion === undefined) return;
    this.narrow(column, isUpper, end + (isUpper ? -1n : 1n), [exclusion.because, explainLimit(column, isUpper, end)]);
  }
}

/** The tightest known bound of a column: its own, or for a sum the one that its parts give. */
export function limitOf(column: Column, isUpper: boolean): bigint {
  const own = (isUpper ? column.upper : column.lower)?.value;
  if (column.kind !== "sum") return own as bigint;
  const extreme = extremeOfSum(column, isUpper);
  return own !== undefined && own < extreme === isUpper ? own : extreme;
}

/** Why the column does not pass `value`, which `limitOf` must not pass either. */
export function explainLimit(column: Column, isUpper: boolean, value: bigint): Because {
  const suffices = (bound: Bound | undefined): bound is Bound =>
    bound !== undefined && (isUpper ? bound.value <= value : bound.value >= value);
  let bound = isUpper ? column.upper : column.lower;
  if (!suffices(bound)) return explainExtreme(column, isUpper, abs(value - extremeOfSum(column, isUpper)));
  while (suffices(bound.previous)) bound = bound.previous;
  return bound.because;
}
