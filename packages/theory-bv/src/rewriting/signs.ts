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
  type RewriteRule,
  rewrite,
  type Term,
} from "@polysat/core";
import { addOp, concatOp, mulOp, signExtendOp, udivOp } from "../language/basis.js";
import * as bv from "../language/builders.js";
import { widthOf } from "../language/sort.js";
import { bitVecOperator } from "../language/vocabulary.js";
import { FORMULA_AND_WORDS, lawsAbout } from "./identity.js";
import { isAllOnes, isConstant, negated, otherArgument, repeatsSign, signedWidth } from "./shapes.js";

const law = lawsAbout([iteOp, mulOp]);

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

export const signRewrites: readonly RewriteRule[] = [
  // A choice between all ones and 0 by a bit repeats that bit, which `concat-join` can then see as a sign extension.
  rewrite("concat-sign-fill", "a choice between −1 and 0 by a bit repeats it", [concatOp], ({ table, args }, fill) => {
    const bit = fill.op === iteOp ? testedBit(fill.args[0]) : undefined;
    if (bit === undefined || !isAllOnes(fill.args[1]) || fill.args[2].value !== 0n) return undefined;
    return table.apply(concatOp, args.with(0, bv.signExtend(bit, widthOf(fill) - 1)));
  }),

  rewrite("magnitude-of-extended", "narrows the magnitude of an extension", [iteOp], (term, condition, _, extended) => {
    if (extended.op !== signExtendOp || signedOperand(term) === undefined) return undefined;
    const [a] = extended.args;
    return bv.zeroExtend(ite(condition, bv.neg(a), a), extended.indices[0]);
  }),

  law("magnitude-of-negative", (x) => [
    ite(bv.isNegative(bv.neg(x)), x, bv.neg(x)),
    ite(bv.isNegative(x), bv.neg(x), x),
  ]),

  law(
    "eq-either-sign",
    (p, x, y) => [
      [eq(ite(p, bv.neg(x), x), y), eq(x, y)],
      [eq(ite(p, x, bv.neg(x)), y), eq(x, y)],
    ],
    {
      sorts: FORMULA_AND_WORDS,
      when: (_p, _x, y) => isConstant(y) && BigInt.asUintN(widthOf(y) - 1, y.value as bigint) === 0n,
      summary: "if y is a constant that is its own negative",
    },
  ),

  commutativeRewrite(
    "signed-wide-equation",
    "narrows a wide signed sum or product that equals a narrow term",
    [eqOp],
    (_, { table, op, args }, extended) => {
      if (extended.op !== signExtendOp || (op !== mulOp && op !== addOp) || args.length !== 2) return undefined;
      const [result] = extended.args;
      const width = widthOf(result);
      if (width === widthOf(extended)) return undefined;
      if (args.some((arg) => arg.op !== signExtendOp || signedWidth(arg) > width)) return undefined;
      if (op === mulOp && signedWidth(args[0]) + signedWidth(args[1]) > widthOf(extended)) return undefined;
      const [a, b] = args.map((arg) => bv.extract(arg, width - 1, 0));
      return and(not(overflows(op === mulOp ? "bvsmulo" : "bvsaddo", a, b)), eq(table.apply(op, [a, b]), result));
    },
  ),

  // For y ≠ 0, (x·y) / y = x says that x·y does not overflow, or that the quotient overflows as well.
  commutativeRewrite("smulo-divide-back", "signed (x·y) / y = x tests for overflow", [eqOp], (_, quotient, x) => {
    const [product, y] = signedQuotient(quotient) ?? [];
    if (product?.op !== mulOp || y === undefined || otherArgument(product, y) !== x) return undefined;
    const wrapsTwice = and(bv.equals(y, -1n), bv.equals(x, 1n << BigInt(widthOf(x) - 1)));
    return ite(bv.equals(y, 0n), bv.equals(x, -1n), or(not(overflows("bvsmulo", x, y)), wrapsTwice));
  }),
];
