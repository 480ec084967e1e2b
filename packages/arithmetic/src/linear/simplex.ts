// The general simplex of Dutertre and de Moura (CAV 2006), without fractions. All bounds are integers, so a column
// that is not basic always has an integer value, and each row needs one denominator and no rational arithmetic.
import type { Budget, Steps } from "@polysat/core";
import type { Conflict } from "../algebra/fact.js";
import { abs, gcd, wordsOf } from "../numbers/integers.js";
import { type Bound, type Column, type Row, weakestReasons } from "./column.js";

/** Once columns have left the basis again so often in one call, Bland's rule takes over, which cannot cycle. */
const FREE_PIVOTS = 100;

/** Thrown between two pivots when the work is past `Simplex.workEnd`. A later call goes on from there. */
export class SimplexInterrupted extends Error {}

/** Finds rational values within the bounds of the columns. Backtracking only loosens bounds, so it undoes nothing. */
export class Simplex {
  /** The reading of the clock at which to stop. */
  workEnd = Number.POSITIVE_INFINITY;
  /** The columns that may be out of bounds. */
  private readonly suspects = new Set<Column>();

  /** What `workEnd` refers to. Steps that pause need a clock that stands still meanwhile. */
  clock: { readonly spent: number };

  constructor(private readonly budget: Budget) {
    this.clock = budget;
  }

  /** The result of the steps, or undefined if their pivots take more than so much work. */
  *within<Result>(work: number, steps: Steps<Result>): Steps<Result | undefined> {
    const { workEnd } = this;
    this.workEnd = Math.min(workEnd, this.clock.spent + work);
    try {
      return yield* steps;
    } catch (error) {
      if (error instanceof SimplexInterrupted) return undefined;
      throw error;
    } finally {
      this.workEnd = workEnd;
    }
  }

  /** Whether no bound has become tighter since the last successful `check`. */
  get isSettled(): boolean {
    return this.suspects.size === 0;
  }

  /** Notes that a bound of the column became tighter. */
  touch(column: Column): void {
    this.suspects.add(column);
  }

  /** Brings all columns within their bounds, or explains why that is impossible. */
  *check(): Steps<Conflict | undefined> {
    for (const column of this.suspects) {
      if (!column.inTableau && (column.lower ?? column.upper) !== undefined) this.addRow(column);
      const bound = column.row === undefined ? violatedBound(column) : undefined;
      if (bound !== undefined) this.move(column, bound.value);
      if (this.budget.isBreakDue()) yield;
    }
    let left: Set<Column> | undefined;
    for (let repeats = 0; ; ) {
      const leaving = this.firstViolated();
      if (leaving === undefined) return undefined;
      left ??= new Set();
      if (left.has(leaving)) repeats++;
      left.add(leaving);
      const row = leaving.row as Row;
      const bound = violatedBound(leaving) as Bound;
      const rising = bound === leaving.lower;
      const entering = chooseEntering(row, rising, repeats > FREE_PIVOTS);
      if (entering === undefined) return explain(row, bound, rising);
      this.pivot(row, entering, bound.value);
      if (this.budget.isBreakDue()) yield;
    }
  }

  /** Moves to a point where the column is greatest, or least. The current point must be within all bounds. */
  *optimize(goal: Column, rising: boolean): Steps {
    if (!goal.inTableau) this.addRow(goal);
    for (let step = 0; ; step++) {
      const { row } = goal;
      const own = rising ? goal.upper : goal.lower;
      if (own !== undefined && goal.numerator === own.value * goal.denominator) return;
      const entering = row === undefined ? goal : chooseEntering(row, rising, step > FREE_PIVOTS);
      if (entering === undefined) return;
      this.advance(entering, row === undefined ? rising : coefficientIn(row, entering) > 0n === rising, goal);
      if (this.budget.isBreakDue()) yield;
    }
  }

  /** Moves a column that is not basic until it, or a basic one, meets a bound. */
  private advance(column: Column, rising: boolean, goal: Column): void {
    let stop = rising ? column.upper : column.lower;
    let stopRow: Row | undefined;
    let [distance, scale] = [stop === undefined ? 0n : abs(stop.value - column.value), 1n];
    for (const row of column.rows) {
      const coefficient = coefficientIn(row, column);
      const bound = coefficient > 0n === rising ? row.basic.upper : row.basic.lower;
      if (bound === undefined) continue;
      const room = abs(bound.value * row.denominator - row.numerator);
      const order = stop === undefined ? -1n : room * scale - distance * abs(coefficient);
      if (order < 0n || (order === 0n && stopRow !== undefined && row.basic.id < stopRow.basic.id)) {
        [stop, stopRow, distance, scale] = [bound, row, room, abs(coefficient)];
      }
    }
    this.budget.spend(40 * column.rows.size);
    // Every variable has both bounds, so something stops the move.
    if (stopRow === undefined) this.move(column, (stop as Bound).value);
    else this.pivot(stopRow, column, (stop as Bound).value, goal);
  }

  private firstViolated(): Column | undefined {
    let first: Column | undefined;
    this.budget.spend(5 + 3 * this.suspects.size);
    for (const column of this.suspects) {
      if (first !== undefined && column.id > first.id) continue;
      if (column.row === undefined || violatedBound(column) === undefined) this.suspects.delete(column);
      else first = column;
    }
    return first;
  }

  private addRow(sum: Column): void {
    const row: Row = { basic: sum, denominator: 1n, columns: [], coefficients: [], numerator: 0n };
    sum.parts.forEach((part, i) => {
      const unit = { denominator: 1n, columns: [part], coefficients: [1n], numerator: part.value };
      this.addMultiple(row, sum.form.coefficients[i] * row.denominator, part.row ?? unit, undefined);
    });
    sum.row = row;
    sum.inTableau = true;
  }

  private dropRow(row: Row): void {
    for (const column of row.columns) column.rows.delete(row);
    row.basic.row = undefined;
    row.basic.inTableau = false;
  }

  private move(column: Column, value: bigint): void {
    const change = value - column.value;
    column.value = value;
    for (const row of column.rows) {
      row.numerator += coefficientIn(row, column) * change;
      this.suspects.add(row.basic);
    }
    this.budget.spend(5 + 20 * column.rows.size);
  }

  /** Makes `entering` basic in the row, and leaves the row's basic column at `value`. */
  private pivot(row: Row, entering: Column, value: bigint, goal?: Column): void {
    if (this.clock.spent > this.workEnd) throw new SimplexInterrupted();
    const leaving = row.basic;
    const position = row.columns.indexOf(entering);
    const coefficient = row.coefficients[position];
    const sign = coefficient > 0n ? 1n : -1n;
    const rest = row.numerator - coefficient * entering.value;
    row.columns.splice(position, 1);
    row.coefficients.splice(position, 1);
    if (sign > 0n) row.coefficients = row.coefficients.map((other) => -other);
    let place = 0;
    while (place < row.columns.length && row.columns[place].id < leaving.id) place++;
    row.columns.splice(place, 0, leaving);
    row.coefficients.splice(place, 0, sign * row.denominator);
    row.numerator = sign * (row.denominator * value - rest);
    row.denominator = sign * coefficient;
    row.basic = entering;
    leaving.row = undefined;
    leaving.value = value;
    leaving.rows.add(row);
    entering.row = row;
    entering.rows.delete(row);
    this.suspects.add(entering);
    for (const other of entering.rows) {
      const { basic } = other;
      // A sum without bounds constrains nothing; its row is cheaper to make again than to keep up to date.
      if (basic.lower === undefined && basic.upper === undefined && basic !== goal) this.dropRow(other);
      else {
        const weight = coefficientIn(other, entering);
        other.numerator -= weight * entering.value;
        this.addMultiple(other, weight, row, entering);
        this.suspects.add(basic);
      }
    }
    entering.rows.clear();
  }

  /** Adds `weight` times the quantity that `source` defines to the right side of `row`, and removes `replaced`. */
  private addMultiple(row: Row, weight: bigint, source: Omit<Row, "basic">, replaced: Column | undefined): void {
    const common = source.denominator === 1n ? 1n : gcd(weight, source.denominator);
    const mine = common === 1n ? source.denominator : source.denominator / common;
    const theirs = common === 1n ? weight : weight / common;
    const columns: Column[] = [];
    const coefficients: bigint[] = [];
    for (let i = 0, j = 0; i < row.columns.length || j < source.columns.length; ) {
      const order =
        i === row.columns.length ? 1 : j === source.columns.length ? -1 : row.columns[i].id - source.columns[j].id;
      const column = order <= 0 ? row.columns[i] : source.columns[j];
      let coefficient = order <= 0 ? row.coefficients[i++] : 0n;
      if (column === replaced) continue;
      if (mine !== 1n) coefficient *= mine;
      if (order >= 0) coefficient += theirs * source.coefficients[j++];
      if (coefficient === 0n) column.rows.delete(row);
      else {
        if (order > 0) column.rows.add(row);
        columns.push(column);
        coefficients.push(coefficient);
      }
    }
    row.columns = columns;
    row.coefficients = coefficients;
    row.numerator = row.numerator * mine + theirs * source.numerator;
    row.denominator *= mine;
    const words = wordsOf(row.denominator);
    this.budget.spend(30 + (columns.length + 2) * (row.denominator === 1n ? 10 : 14 + words * (5 + words / 3)));
    reduce(row);
  }
}

/** Divides a row by the common divisor of its numbers. */
function reduce(row: Row): void {
  let divisor = row.denominator;
  for (let i = 0; i < row.coefficients.length && divisor !== 1n; i++) {
    const remainder = row.coefficients[i] % divisor;
    if (remainder !== 0n) divisor = gcd(divisor, remainder);
  }
  if (divisor === 1n) return;
  row.coefficients = row.coefficients.map((coefficient) => coefficient / divisor);
  row.denominator /= divisor;
  row.numerator /= divisor;
}

function coefficientIn(row: Row, column: Column): bigint {
  return row.coefficients[row.columns.indexOf(column)];
}

function violatedBound({ lower, upper, numerator, denominator }: Column): Bound | undefined {
  if (lower !== undefined && numerator < (denominator === 1n ? lower.value : lower.value * denominator)) return lower;
  if (upper !== undefined && numerator > (denominator === 1n ? upper.value : upper.value * denominator)) return upper;
  return undefined;
}

/** A column that can move the basic one. Few occurrences keep the tableau sparse, and a unit keeps it integral. */
function chooseEntering(row: Row, rising: boolean, bland: boolean): Column | undefined {
  let best: Column | undefined;
  let leastCost = Number.POSITIVE_INFINITY;
  for (let i = 0; i < row.columns.length; i++) {
    const column = row.columns[i];
    const coefficient = row.coefficients[i];
    if ((coefficient > 0n === rising ? column.upper : column.lower)?.value === column.value) continue;
    if (bland) return column;
    const cost = column.rows.size + (abs(coefficient) === row.denominator ? 0 : 1000);
    if (cost < leastCost) [best, leastCost] = [column, cost];
  }
  return best;
}

function explain(row: Row, violated: Bound, rising: boolean): Conflict {
  const bounds = row.columns.map(
    ({ lower, upper }, i) => (row.coefficients[i] > 0n === rising ? upper : lower) as Bound,
  );
  const gap = abs(violated.value * row.denominator - row.numerator);
  return weakestReasons([...bounds, violated], [...row.coefficients, row.denominator], gap - 1n);
}
