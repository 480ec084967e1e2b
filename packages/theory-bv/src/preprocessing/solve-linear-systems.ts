// Gaussian elimination modulo 2^w on the asserted equations, with every term that is not linear as an unknown. A pivot
// has the fewest factors of two in its column, so it divides the rest. Inverses are large constants that would hurt
// every engine, so the goal gets only what is plain gain: a contradiction, the value of an unknown, and the removal of
// equations whose variables occur nowhere else.
import { type Budget, Census, eqOp, type Goal, preprocessPass, type Term } from "@polysat/core";
import { isLinear, LinearForm, type Summand } from "../algebra/linear-form.js";
import { add, constantLike, mul, neg } from "../language/builders.js";
import { inverse, trailingZeros } from "../language/numbers.js";
import { isBitVec, widthOf } from "../language/sort.js";
import { shiftedRight } from "../rewriting/shapes.js";
import { equationOf } from "../rewriting/sums.js";
import { linearSystemOptions } from "./options.js";

const WORK_PER_COEFFICIENT = 30;

/** The equations `row = 0` of one width. */
class LinearSystem {
  readonly formulas = new Set<Term>();
  rows: LinearForm[] = [];

  constructor(
    readonly like: Term,
    /** The operations on coefficients that are left. */
    private effort: number,
    private readonly budget: Budget,
  ) {}

  get isExhausted(): boolean {
    return this.effort <= 0;
  }

  addEquation(formula: Term, mostOpened: number): void {
    const row = new LinearForm(this.like).add(formula.args[0], 1n).add(formula.args[1], -1n);
    for (let opened = 0; opened < mostOpened && row.openNewest(mostOpened); opened++) this.spend(row.size);
    this.formulas.add(formula);
    this.rows.push(row);
  }

  /**
   * Takes a row out whose coefficient of the unknown is a power of two 2^k, with the unknown gone from all others. That
   * row has a solution exactly if 2^(w−k) times it vanishes, which becomes a row in its place.
   */
  takePivot(unknown: Term): LinearForm | undefined {
    this.spend(this.rows.length / 4);
    const users = this.rows.filter((row) => row.coefficientOf(unknown) !== 0n);
    if (users.length === 0) return undefined;
    const zerosIn = (row: LinearForm): number => trailingZeros(row.coefficientOf(unknown));
    const best = users.reduce((a, b) => ((zerosIn(b) - zerosIn(a) || b.size - a.size) < 0 ? b : a));
    const [width, zeros] = [widthOf(this.like), zerosIn(best)];
    const pivot = this.scaled(best, inverse(best.coefficientOf(unknown) >> BigInt(zeros), width));
    for (const row of users) if (row !== best) this.cancel(row, unknown, pivot);
    this.rows[this.rows.indexOf(best)] = this.scaled(pivot, 1n << BigInt(width - zeros));
    return pivot;
  }

  /** Removes the unknown from the row, if the pivot's coefficient divides the row's. */
  cancel(row: LinearForm, unknown: Term, pivot: LinearForm): void {
    const [coefficient, power] = [row.coefficientOf(unknown), pivot.coefficientOf(unknown)];
    if (coefficient === 0n || coefficient % power !== 0n) return;
    this.spend(pivot.size);
    row.addSum(pivot, -coefficient / power);
  }

  private scaled(row: LinearForm, factor: bigint): LinearForm {
    this.spend(row.size);
    return new LinearForm(this.like).addSum(row, factor);
  }

  private spend(operations: number): void {
    const weighted = (operations + 1) * (1 + widthOf(this.like) / 256);
    this.effort -= weighted;
    this.budget.spend(weighted * WORK_PER_COEFFICIENT);
  }
}

function unknownsOf(rows: readonly LinearForm[]): Term[] {
  return [...new Set(rows.flatMap(({ summands }) => summands.map(({ term }) => term)))];
}

/** All solutions of `pivot = 0` for the variable: its coefficient 2^k leaves the top k bits free. */
function solve(pivot: LinearForm, variable: Term): Term {
  const coefficient = pivot.coefficientOf(variable);
  const zeros = trailingZeros(coefficient);
  const low = shiftedRight(neg(pivot.add(variable, -coefficient).toTerm()), zeros);
  if (zeros === 0) return low;
  const step = constantLike(variable, 1n << BigInt(widthOf(variable) - zeros));
  return add(low, mul(step, variable.table.fresh("solution", variable.sort)));
}

/** If the variables that occur only in the system can satisfy it whatever the other unknowns are, defines them. */
function solveCompletely(system: LinearSystem, goal: Goal, isPrivate: (variable: Term) => boolean): boolean {
  const variables = unknownsOf(system.rows).filter(isPrivate);
  if (variables.length === 0) return false;
  const pivots: [Term, LinearForm][] = [];
  const saved = system.rows.map((row) => new LinearForm(system.like).addSum(row, 1n));
  for (const variable of variables) {
    const pivot = system.isExhausted ? undefined : system.takePivot(variable);
    if (pivot !== undefined) pivots.push([variable, pivot]);
  }
  const solved = system.rows.every(({ length }) => length === 0);
  if (solved) for (const [variable, pivot] of pivots) goal.define(variable, solve(pivot, variable));
  else system.rows = saved;
  return solved;
}

function isPlainEquality({ constant }: LinearForm, [a, b]: Summand[]): boolean {
  return constant === 0n && a.coefficient === -b.coefficient && (a.coefficient === 1n || b.coefficient === 1n);
}

/** The consequences of the system that have at most one unknown, or that say that two are equal. */
function shortConsequences(system: LinearSystem): Term[] {
  const pivots: LinearForm[] = [];
  for (const unknown of unknownsOf(system.rows).sort((a, b) => b.id - a.id)) {
    const pivot = system.isExhausted ? undefined : system.takePivot(unknown);
    if (pivot === undefined) continue;
    for (const earlier of pivots) system.cancel(earlier, unknown, pivot);
    pivots.push(pivot);
  }
  const short = pivots.filter((row) => row.size < 2 || (row.size === 2 && isPlainEquality(row, row.summands)));
  const constants = system.rows.filter(({ size }) => size === 0);
  return [...short, ...constants].map((row) => equationOf(system.like, row));
}

export const solveLinearSystems = preprocessPass(
  "solve-linear-systems",
  "Gaussian elimination modulo 2^w on the asserted equations",
  function* (goal, { budget, options }) {
    const { opened, effort } = options.read(linearSystemOptions);
    const systems = new Map<number, LinearSystem>();
    for (const formula of goal.formulas) {
      if (budget.isBreakDue()) yield;
      const [side] = formula.args;
      if (formula.op !== eqOp || !isBitVec(side) || !formula.args.some(isLinear)) continue;
      const system = systems.get(widthOf(side)) ?? new LinearSystem(side, effort, budget);
      systems.set(widthOf(side), system);
      if (!system.isExhausted) system.addEquation(formula, opened);
    }
    if (systems.size === 0) return;
    const all = [...systems.values()];
    const others = goal.formulas.filter((formula) => !all.some(({ formulas }) => formulas.has(formula)));
    const opaque = unknownsOf(all.flatMap(({ rows }) => rows)).filter((unknown) => !unknown.isVariable);
    const elsewhere = yield* Census.of([...others, ...opaque], budget);
    const isPrivate = (term: Term): boolean => term.isVariable && elsewhere.uses(term) === 0 && !goal.isFrozen(term);
    const solved = all.filter((system) => solveCompletely(system, goal, isPrivate));
    const consequences = all.filter((system) => !solved.includes(system)).flatMap(shortConsequences);
    const kept = goal.formulas.filter((formula) => !solved.some(({ formulas }) => formulas.has(formula)));
    goal.replace([...kept, ...consequences]);
  },
  { repeats: "seldom", options: Object.values(linearSystemOptions) },
);
