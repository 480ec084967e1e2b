// Solves an asserted equation for a variable that sits under invertible operators: x + y·z = t defines x as t − y·z.
// Coefficients other than ±1 are left to `solve-linear-systems`, since their inverses make large multipliers.
import {
  censusOf,
  eliminateVariablesSteps,
  eqOp,
  notOp,
  type OptionValues,
  preprocessPass,
  type SolvedVariable,
  type Steps,
  type Term,
} from "@polysat/core";
import { addOp, bitNotOp, bitXorOp, extractOp } from "../language/basis.js";
import { bitNot, bitXor, concat, neg, sub } from "../language/builders.js";
import { bitVecSort, isBitVec, widthOf } from "../language/sort.js";
import { isConstant, negated } from "../rewriting/shapes.js";
import { equationOptions } from "./options.js";

const WORK_PER_EQUATION = 100;

/** A subterm of an equation, and how to build what it must equal. */
interface Target {
  readonly term: Term;
  readonly value: () => Term;
}

/** The operands that determine the term one to one when the others are fixed. */
function invert({ term, value }: Target, most: number): Target[] {
  const { op, args, table } = term;
  if (op === bitNotOp) return [{ term: args[0], value: () => bitNot(value()) }];
  const operand = negated(term);
  if (operand !== undefined) return [{ term: operand, value: () => neg(value()) }];
  if (op !== addOp && op !== bitXorOp) return [];
  const undo = op === addOp ? sub : bitXor;
  return args
    .slice(0, most)
    .map((arg, i) => ({ term: arg, value: () => undo(value(), table.apply(op, args.toSpliced(i, 1))) }));
}

/** The variable that `slice` is cut from, with `value` in the place of the slice and fresh bits around it. */
function withSlice({ args: [variable], indices: [high, low], table }: Term, value: Term): Term {
  const fresh = (width: number): Term[] => (width > 0 ? [table.fresh("bits", bitVecSort(table, width))] : []);
  return concat(...fresh(widthOf(variable) - 1 - high), value, ...fresh(low));
}

/** The sides of an equation. The denial that a bit is 1 counts as the equation with 0. */
function sidesOf(formula: Term): readonly Term[] {
  const { op, args } = formula.op === notOp ? formula.args[0] : formula;
  if (op !== eqOp || !isBitVec(args[0])) return [];
  if (formula.op !== notOp) return args;
  return widthOf(args[0]) === 1 ? [args[0], bitNot(args[1])] : [];
}

function solutionsOf(formula: Term, most: OptionValues<typeof equationOptions>): SolvedVariable[] {
  const sides = sidesOf(formula);
  const slice = sides.find(({ op, args }) => op === extractOp && args[0].isVariable);
  if (slice !== undefined) {
    const value = sides[sides[0] === slice ? 1 : 0];
    const isFixed = isConstant(value) || (value.op === bitNotOp && isConstant(value.args[0]));
    if (isFixed) return [{ formula, variable: slice.args[0], definition: withSlice(slice, value) }];
  }
  const targets: Target[] = sides.map((term, i) => ({ term, value: () => sides[1 - i] }));
  const solutions: SolvedVariable[] = [];
  for (let i = 0; i < targets.length && i < most.visited && solutions.length < most.solutions; i++) {
    const { term, value } = targets[i];
    if (term.isVariable) solutions.push({ formula, variable: term, definition: value() });
    else targets.push(...invert(targets[i], most.visited));
  }
  return solutions;
}

export const solveEquations = preprocessPass(
  "solve-equations",
  "eliminates variables that an equation determines through sums, complements, exclusive or, or a slice",
  function* (goal, { budget, options }) {
    const most = options.read(equationOptions);
    function* solve(formulas: readonly Term[]): Steps<SolvedVariable[]> {
      const solutions: SolvedVariable[] = [];
      yield* budget.each(formulas, WORK_PER_EQUATION, (formula) => solutions.push(...solutionsOf(formula, most)));
      return solutions;
    }
    // An assignment x = y + z is best read from left to right, so those go first.
    const assignments = goal.formulas.filter(({ op, args }) => op === eqOp && args.some((side) => side.isVariable));
    const direct = (yield* solve(assignments)).filter(({ formula, variable }) => formula.args.includes(variable));
    yield* eliminateVariablesSteps(goal, direct, budget);
    const { formulas } = yield* censusOf(goal);
    if (formulas[0]?.value !== false) yield* eliminateVariablesSteps(goal, yield* solve(formulas), budget);
  },
  { repeats: "often", options: Object.values(equationOptions) },
);
