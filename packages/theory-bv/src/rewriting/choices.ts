// An operator moves into the branches of an if-then-else where it folds away there.
import { andOp, commutativeRewrite, eq, eqOp, ite, iteOp, type Rewrite, rewrite, type Term } from "@polysat/core";
import * as ops from "../language/basis.js";
import { constantLike, constantValue, isNegative, mul, neg, signExtend, zeroExtend } from "../language/builders.js";
import { widthOf } from "../language/sort.js";
import { exactLog2 } from "./numbers.js";
import { isAllOnes, isConstant, negated, otherArgument, repeatsSign, testedForZero } from "./shapes.js";

function isChoiceOfConstants({ op, args }: Term): boolean {
  return op === iteOp && isConstant(args[1]) && isConstant(args[2]);
}

/** The term as an if-then-else over the condition of `choice`, which is among its arguments. */
function lifted(term: Term, choice: Term): Term {
  const [condition] = choice.args;
  const inBranch = (branch: number): Term => {
    const args = term.args.map((arg) => (arg.op === iteOp && arg.args[0] === condition ? arg.args[branch] : arg));
    return term.table.rebuild(term, args);
  };
  return ite(condition, inBranch(1), inBranch(2));
}

const foldChoice = rewrite("fold-choice", ops.basisOperators, (term) => {
  const choice = term.args.find((arg) => !isConstant(arg)) as Term;
  const folds = (arg: Term): boolean => isConstant(arg) || (isChoiceOfConstants(arg) && arg.args[0] === choice.args[0]);
  return isChoiceOfConstants(choice) && term.args.every(folds) ? lifted(term, choice) : undefined;
});

function isTrivialFactor(constant: Term): boolean {
  return constant.value === 0n || isAllOnes(constant) || exactLog2(constantValue(constant)) !== undefined;
}

/** A flag that is used as a factor, a divisor, a shift amount or a mask selects between two cheap terms. */
const flagOperand = rewrite(
  "flag-operand",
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
);

/** Where one factor is 0, the other does not matter. */
const mulGuardedFactor = commutativeRewrite("mul-guarded-factor", [ops.mulOp], (_, a, { op, args }) => {
  if (op !== iteOp) return undefined;
  const conditions = args[0].op === andOp && args[0].args.length === 2 ? args[0].args : [args[0]];
  return conditions.some((condition) => testedForZero(condition) === a) ? mul(a, args[2]) : undefined;
});

/** Languages give x / 0 a value of their own. A comparison looks past that case, so that idioms are recognised. */
const compareGuardedQuotient = commutativeRewrite("compare-guarded-quotient", [eqOp, ops.uleOp], (term, choice) => {
  const { op, args } = choice;
  if (op !== iteOp || !isConstant(args[1]) || args[2].op !== ops.udivOp) return undefined;
  return testedForZero(args[0]) === args[2].args[1] ? lifted(term, choice) : undefined;
});

/** t, if the formula says that the bit t is set. */
function testedBit(formula: Term): Term | undefined {
  const one = formula.op === eqOp ? formula.args.find((side) => side.value === 1n && widthOf(side) === 1) : undefined;
  return one && otherArgument(formula, one);
}

/** A choice between all ones and 0 by a bit repeats that bit, which `concat-join` can then see as a sign extension. */
const concatSignFill = rewrite("concat-sign-fill", [ops.concatOp], ({ table, args }, fill) => {
  const bit = fill.op === iteOp ? testedBit(fill.args[0]) : undefined;
  if (bit === undefined || !isAllOnes(fill.args[1]) || fill.args[2].value !== 0n) return undefined;
  return table.apply(ops.concatOp, args.with(0, signExtend(bit, widthOf(fill) - 1)));
});

/** The magnitude of a sign-extended term is the zero-extended magnitude, so signed division narrows too. */
const magnitudeOfExtended = rewrite("magnitude-of-extended", [iteOp], (_, condition, negative, extended) => {
  if (extended.op !== ops.signExtendOp || negated(negative) !== extended) return undefined;
  const [a] = extended.args;
  const bit = testedBit(condition);
  return bit && repeatsSign(bit, a) ? zeroExtend(ite(condition, neg(a), a), extended.indices[0]) : undefined;
});

/** −x has the magnitude of x. */
const magnitudeOfNegative = rewrite("magnitude-of-negative", [iteOp], (_, condition, x, negative) => {
  const bit = negated(negative) === x ? testedBit(condition) : undefined;
  return bit && repeatsSign(bit, negative) ? ite(isNegative(x), negative, x) : undefined;
});

/** The sign does not matter to a comparison with 0, or with the other value that is its own negative. */
const eqEitherSign = commutativeRewrite("eq-either-sign", [eqOp], (_, { op, args }, constant) => {
  if (op !== iteOp || !isConstant(constant)) return undefined;
  const x = negated(args[1]) === args[2] ? args[2] : negated(args[2]) === args[1] ? args[1] : undefined;
  return x && constantLike(x, -(constant.value as bigint)) === constant ? eq(x, constant) : undefined;
});

export const choiceRewrites: readonly Rewrite[] = [
  ...[foldChoice, flagOperand, mulGuardedFactor, compareGuardedQuotient, concatSignFill, magnitudeOfExtended],
  ...[magnitudeOfNegative, eqEitherSign],
];
