// An operator moves into the branches of an if-then-else where it folds away there.
import { and, commutativeRewrite, eq, eqOp, ite, iteOp, type RewriteRule, rewrite, type Term } from "@polysat/core";
import * as ops from "../language/basis.js";
import { constantValue, mul } from "../language/builders.js";
import { exactLog2 } from "../language/numbers.js";
import { FORMULA_AND_WORDS, lawsAbout, zero } from "./identity.js";
import { isAllOnes, isConstant, testedForZero } from "./shapes.js";

function isChoiceOfConstants({ op, args }: Term): boolean {
  return op === iteOp && isConstant(args[1]) && isConstant(args[2]);
}

/** The term as an if-then-else over the condition of `choice`, which is among its arguments. */
export function lifted(term: Term, choice: Term): Term {
  const [condition] = choice.args;
  const inBranch = (branch: number): Term => {
    const args = term.args.map((arg) => (arg.op === iteOp && arg.args[0] === condition ? arg.args[branch] : arg));
    return term.table.rebuild(term, args);
  };
  return ite(condition, inBranch(1), inBranch(2));
}

function isTrivialFactor(constant: Term): boolean {
  return constant.value === 0n || isAllOnes(constant) || exactLog2(constantValue(constant)) !== undefined;
}

export const choiceRewrites: readonly RewriteRule[] = [
  rewrite("fold-choice", "an operation on a choice of constants is one too", ops.basisOperators, (term) => {
    const choice = term.args.find((arg) => !isConstant(arg)) as Term;
    const folds = (arg: Term): boolean =>
      isConstant(arg) || (isChoiceOfConstants(arg) && arg.args[0] === choice.args[0]);
    return isChoiceOfConstants(choice) && term.args.every(folds) ? lifted(term, choice) : undefined;
  }),

  rewrite(
    "flag-operand",
    "a flag as factor, divisor, shift amount or mask chooses between cheap terms",
    [ops.mulOp, ops.udivOp, ops.uremOp, ops.shlOp, ops.lshrOp, ops.ashrOp, ops.bitAndOp, ops.bitOrOp],
    (term) => {
      const { op, args } = term;
      const isCheap = (constant: Term): boolean => {
        if (op === ops.bitAndOp) return constant.value === 0n || constant.value === 1n || isAllOnes(constant);
        if (op === ops.bitOrOp) return constant.value === 0n || isAllOnes(constant);
        return op === ops.shlOp || op === ops.lshrOp || op === ops.ashrOp || isTrivialFactor(constant);
      };
      const isFlag = (arg: Term, position: number): boolean =>
        (position === 1 || op.commutative) && isChoiceOfConstants(arg) && isCheap(arg.args[1]) && isCheap(arg.args[2]);
      const flag = args.length === 2 ? args.find(isFlag) : undefined;
      return flag && lifted(term, flag);
    },
  ),

  // Where one factor is 0, the other does not matter.
  lawsAbout([ops.mulOp, iteOp])(
    "mul-guarded-factor",
    (p, x, y, z) => [
      [mul(x, ite(eq(x, zero(x)), y, z)), mul(x, z)],
      [mul(x, ite(and(eq(x, zero(x)), p), y, z)), mul(x, z)],
    ],
    { sorts: FORMULA_AND_WORDS },
  ),

  // Languages give x / 0 a value of their own. A comparison looks past that case, so that idioms are recognised.
  commutativeRewrite("compare-guarded-quotient", "splits ite(y = 0, c, x / y)", [eqOp, ops.uleOp], (term, choice) => {
    const { op, args } = choice;
    if (op !== iteOp || !isConstant(args[1]) || args[2].op !== ops.udivOp) return undefined;
    return testedForZero(args[0]) === args[2].args[1] ? lifted(term, choice) : undefined;
  }),
];
