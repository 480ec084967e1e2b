// An asserted equation with a variable on one side is a definition: putting it in place lets rewrites see through it.
import { eqOp, not } from "../terms/boolean.js";
import type { Term } from "../terms/term.js";
import { atomOf } from "./connectives.js";
import { eliminateVariablesSteps, type SolvedVariable } from "./elimination.js";
import { preprocessPass } from "./pass.js";

const WORK_PER_FORMULA = 10;

/** The ways to read the formula as the definition of a variable. */
export function solutionsOf(formula: Term): SolvedVariable[] {
  const { table } = formula;
  const atom = atomOf(formula);
  const holds = atom === formula;
  if (atom.isVariable) return [{ formula, variable: atom, definition: holds ? table.true : table.false }];
  if (atom.op !== eqOp || !(holds || atom.args[0].sort === table.bool)) return [];
  return atom.args.flatMap((variable, side) => {
    const other = atom.args[1 - side];
    return variable.isVariable ? [{ formula, variable, definition: holds ? other : not(other) }] : [];
  });
}

export const substituteVariables = preprocessPass(
  "substitute-variables",
  "replaces variables by the terms they are asserted to equal",
  function* (goal, { budget }) {
    const solutions: SolvedVariable[] = [];
    yield* budget.each(goal.formulas, WORK_PER_FORMULA, (formula) => solutions.push(...solutionsOf(formula)));
    yield* eliminateVariablesSteps(goal, solutions, budget);
  },
);
