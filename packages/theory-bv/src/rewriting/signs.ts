// Signed division and signed overflow are defined through magnitudes, ite(x < 0, −x, x). These rules keep magnitudes
// simple, and turn the usual tests for signed overflow into the one that `bvsmulo` or `bvsaddo` stands for.
import {
  and,
  commutativeRewrite,
  eq,
  eqOp,
  ite,
  iteOp,
  not,
  or,
  type Rewrite,
  rewrite,
  type Term,
} from "@polysat/core";
import { addOp, concatOp, mulOp, signExtendOp, udivOp } from "../language/basis.js";
import * as bv from "../language/builders.js";
import { widthOf } from "../language/sort.js";
import { bitVecOperator } from "../language/vocabulary.js";
import { isAllOnes, isConstant, negated, otherArgument, repeatsSign, signedWidth } from "./shapes.js";

/** t, if the formula says that the bit t is set. */
function testedBit(formula: Term): Term | undefined {
  const one = formula.op === eqOp ? formula.args.find((side) => side.value === 1n && widthOf(side) === 1) : undefined;
  return one && otherArgument(formula, one);
}

function testsSign(formula: Term, of: Term): boolean {
  const bit = testedBit(formula);
  return bit !== undefined && repeatsSign(bit, of);
}

/** x, if the term is the magnitude of x. */
function signedOperand({ op, args }: Term): Term | undefined {
  return op === iteOp && negated(args[1]) === args[2] && testsSign(args[0], args[2]) ? args[2] : undefined;
}

/** The dividend and divisor, if the term is a signed quotient. */
function signedQuotient({ op, args }: Term): [Term, Term] | undefined {
  if (op !== iteOp || args[0].op !== eqOp || args[1].op !== udivOp || negated(args[2]) !== args[1]) return undefined;
  const magnitudes = args[1].args;
  const [dividend, divisor] = magnitudes.map(signedOperand);
  if (dividend === undefined || divisor === undefined) return undefined;
  return otherArgument(args[0], magnitudes[0].args[0]) === magnitudes[1].args[0] ? [dividend, divisor] : undefined;
}

function overflows(test: "bvsmulo" | "bvsaddo", a: Term, b: Term): Term {
  return a.table.apply(bitVecOperator(test), [a, b]);
}

/** A choice between all ones and 0 by a bit repeats that bit, which `concat-join` can then see as a sign extension. */
const concatSignFill = rewrite("concat-sign-fill", [concatOp], ({ table, args }, fill) => {
  const bit = fill.op === iteOp ? testedBit(fill.args[0]) : undefined;
  if (bit === undefined || !isAllOnes(fill.args[1]) || fill.args[2].value !== 0n) return undefined;
  return table.apply(concatOp, args.with(0, bv.signExtend(bit, widthOf(fill) - 1)));
});

/** The magnitude of a sign-extended term is the zero-extended magnitude, so signed division narrows too. */
const magnitudeOfExtended = rewrite("magnitude-of-extended", [iteOp], (term, condition, _, extended) => {
  if (extended.op !== signExtendOp || signedOperand(term) === undefined) return undefined;
  const [a] = extended.args;
  return bv.zeroExtend(ite(condition, bv.neg(a), a), extended.indices[0]);
});

/** −x has the magnitude of x. */
const magnitudeOfNegative = rewrite("magnitude-of-negative", [iteOp], (_, condition, x, negative) =>
  negated(negative) === x && testsSign(condition, negative) ? ite(bv.isNegative(x), negative, x) : undefined,
);

/** The sign does not matter to a comparison with 0, or with the other value that is its own negative. */
const eqEitherSign = commutativeRewrite("eq-either-sign", [eqOp], (_, { op, args }, constant) => {
  if (op !== iteOp || !isConstant(constant)) return undefined;
  const x = negated(args[1]) === args[2] ? args[2] : negated(args[2]) === args[1] ? args[1] : undefined;
  return x && bv.constantLike(x, -(constant.value as bigint)) === constant ? eq(x, constant) : undefined;
});

/** A sum or product of two sign-extended terms equals a third if it does so at the narrow width, without overflow. */
const signedWideEquation = commutativeRewrite("signed-wide-equation", [eqOp], (_, { table, op, args }, extended) => {
  if (extended.op !== signExtendOp || (op !== mulOp && op !== addOp) || args.length !== 2) return undefined;
  const [result] = extended.args;
  const width = widthOf(result);
  if (args.some((arg) => arg.op !== signExtendOp || signedWidth(arg) > width)) return undefined;
  if (op === mulOp && signedWidth(args[0]) + signedWidth(args[1]) > widthOf(extended)) return undefined;
  const [a, b] = args.map((arg) => bv.extract(arg, width - 1, 0));
  return and(not(overflows(op === mulOp ? "bvsmulo" : "bvsaddo", a, b)), eq(table.apply(op, [a, b]), result));
});

/** For y ≠ 0, (x·y) / y = x says that x·y does not overflow, or that the quotient overflows as well. */
const smuloDivideBack = commutativeRewrite("smulo-divide-back", [eqOp], (_, quotient, x) => {
  const [product, y] = signedQuotient(quotient) ?? [];
  if (product?.op !== mulOp || y === undefined || otherArgument(product, y) !== x) return undefined;
  const wrapsTwice = and(bv.equals(y, -1n), bv.equals(x, 1n << BigInt(widthOf(x) - 1)));
  return ite(bv.equals(y, 0n), bv.equals(x, -1n), or(not(overflows("bvsmulo", x, y)), wrapsTwice));
});

export const signRewrites: readonly Rewrite[] = [
  ...[concatSignFill, magnitudeOfExtended, magnitudeOfNegative, eqEitherSign, signedWideEquation, smuloDivideBack],
];
