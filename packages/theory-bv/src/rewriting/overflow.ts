// Programs test for overflow in many ways. All tests of a product become `bvumulo`, and all tests of a sum become
// a + b < a, so that two of them are one atom and the engines' lemmas recognise it.
import {
  and,
  andOp,
  commutativeRewrite,
  eqOp,
  iteOp,
  not,
  notOp,
  or,
  type Rewrite,
  rewrite,
  type Term,
} from "@polysat/core";
import { addOp, bitNotOp, concatOp, extractOp, mulOp, mulOverflowsOp, udivOp, uleOp } from "../language/basis.js";
import * as bv from "../language/builders.js";
import { ones } from "../language/numbers.js";
import { widthOf } from "../language/sort.js";
import {
  asBit,
  isAllOnes,
  isConstant,
  negated,
  otherArgument,
  resized,
  testedForZero,
  unsignedWidth,
} from "./shapes.js";

/** A conjunction is searched for so many overflow tests. */
const MOST_TESTS = 8;

/** The width that both factors fit, if the term is a product of zero-extended terms that cannot overflow. */
function exactProductOperandWidth(term: Term): number | undefined {
  if (term.op !== mulOp) return undefined;
  const [a, b] = term.args.map(unsignedWidth);
  return a + b <= widthOf(term) ? Math.max(a, b) : undefined;
}

/** Whether the product of the factors overflows at a width that they fit. */
function overflowsAt({ args }: Term, width: number): Term {
  return bv.mulOverflows(resized(args[0], width), resized(args[1], width));
}

/** A comparison at a width that one side fits, and that the side `result` exceeds exactly if `overflows` holds. */
function narrowComparison({ table, op, args }: Term, result: Term, width: number, overflows: Term): Term {
  const narrow = table.apply(op, [resized(args[0], width), resized(args[1], width)]);
  return op === uleOp && result === args[1] ? or(overflows, narrow) : and(not(overflows), narrow);
}

const umuloTooNarrow = rewrite("umulo-too-narrow", [mulOverflowsOp], ({ table }, a, b) =>
  unsignedWidth(a) + unsignedWidth(b) <= widthOf(a) ? table.false : undefined,
);

const umuloConstant = rewrite("umulo-constant", [mulOverflowsOp], (_, a, b) => {
  const factor = bv.constantValue(a);
  return factor ? bv.ult(bv.constantLike(a, ones(widthOf(a)) / factor), b) : undefined;
});

/** (x / y)·y ≤ x. */
const umuloQuotient = commutativeRewrite("umulo-quotient", [mulOverflowsOp], ({ table }, a, b) =>
  a.op === udivOp && a.args[1] === b ? table.false : undefined,
);

const umuloHighHalf = commutativeRewrite("umulo-high-half", [eqOp], (_, half, zero) => {
  if (zero.value !== 0n || half.op !== extractOp) return undefined;
  const [product] = half.args;
  const [high, low] = half.indices;
  const bits = exactProductOperandWidth(product);
  if (bits === undefined || low < bits) return undefined;
  const reachesTop = high + 1 >= unsignedWidth(product.args[0]) + unsignedWidth(product.args[1]);
  return reachesTop ? not(overflowsAt(product, low)) : undefined;
});

/** A wide product that is compared with a narrow term is a narrow product that does not overflow. */
const umuloWideComparison = commutativeRewrite("umulo-wide-comparison", [eqOp, uleOp], (term, product, other) => {
  const operands = exactProductOperandWidth(product);
  if (operands === undefined) return undefined;
  const bits = Math.max(operands, unsignedWidth(other));
  if (bits >= unsignedWidth(product.args[0]) + unsignedWidth(product.args[1])) return undefined;
  return narrowComparison(term, product, bits, overflowsAt(product, bits));
});

/** For y ≠ 0, (x·y) / y = x says that x·y does not overflow. */
const umuloDivideBack = commutativeRewrite("umulo-divide-back", [eqOp], (_, { op, args }, x) => {
  if (op !== udivOp || args[0].op !== mulOp || otherArgument(args[0], args[1]) !== x) return undefined;
  return and(not(bv.mulOverflows(x, args[1])), or(not(bv.equals(args[1], 0n)), bv.equals(x, -1n)));
});

/** So does x ≤ MAX / y, also for y = 0. */
const umuloGuard = rewrite("umulo-guard", [uleOp], (_, x, { op, args }) =>
  op === udivOp && isAllOnes(args[0]) ? not(bv.mulOverflows(x, args[1])) : undefined,
);

/** Whether the formula says that a factor of the overflow test is 0, so that the test fails. */
function zeroesFactor(formula: Term, { op, args }: Term): boolean {
  return op === mulOverflowsOp && args.includes(testedForZero(formula) as Term);
}

/** A product that overflows has no factor 0. */
const umuloNonZeroFactor = rewrite("umulo-non-zero-factor", [andOp], ({ table, args }) => {
  const tests = args.filter(({ op }) => op === mulOverflowsOp).slice(0, MOST_TESTS);
  if (tests.length === 0) return undefined;
  const kept = args.filter((arg) => arg.op !== notOp || !tests.some((test) => zeroesFactor(arg.args[0], test)));
  return table.apply(andOp, kept);
});

const umuloZeroCase = rewrite("umulo-zero-case", [iteOp], (_, isZero, special, fits) =>
  fits.op === notOp && zeroesFactor(isZero, fits.args[0]) ? and(fits, or(not(isZero), special)) : undefined,
);

/** a + b < b is a + b < a. */
const uaddoOtherSummand = rewrite("uaddo-other-summand", [uleOp], (_, b, sum) => {
  if (sum.op !== addOp || sum.args.length !== 2 || sum.args[1] !== b) return undefined;
  return isConstant(sum.args[0]) ? undefined : bv.ule(sum.args[0], sum);
});

/** a ≤ MAX − b says that a + b does not overflow. */
const uaddoGuard = rewrite("uaddo-guard", [uleOp], (_, a, room) => {
  if (room.op !== bitNotOp || isConstant(a)) return undefined;
  const [b] = room.args;
  // Where a and b cancel, their sum is no sum, and may be a complement again.
  return a === b || a.args.some((arg) => negated(arg) === b) ? undefined : bv.ule(a, bv.add(a, b));
});

/** x ≤ x + c and x + c ≤ x are bounds on x. */
const uaddoConstant = commutativeRewrite("uaddo-constant", [uleOp], (term, x, sum) => {
  const step = sum.op === addOp ? otherArgument(sum, x) : undefined;
  if (step === undefined || !isConstant(step)) return undefined;
  const fits = bv.ule(x, bv.bitNot(step));
  return term.args[0] === x ? fits : not(fits);
});

/** a − b ≤ a says that b ≤ a. */
const usuboResult = rewrite("usubo-result", [uleOp], (_, difference, a) => {
  const subtrahend = difference.op === addOp ? otherArgument(difference, a) : undefined;
  return subtrahend?.op === mulOp && isAllOnes(subtrahend.args[0]) ? bv.ule(subtrahend.args[1], a) : undefined;
});

/** The bits of a sum of two zero-extended terms above their width are its carry. */
const uaddoCarry = rewrite("uaddo-carry", [extractOp], (term, sum) => {
  const low = term.indices[1];
  if (sum.op !== addOp || sum.args.length !== 2 || low === 0) return undefined;
  if (sum.args.some((arg) => arg.op !== concatOp) || Math.max(...sum.args.map(unsignedWidth)) !== low) return undefined;
  return resized(asBit(bv.addOverflows(resized(sum.args[0], low), resized(sum.args[1], low))), widthOf(term));
});

/** A wide sum that is compared with a narrow term is a narrow sum that does not overflow. */
const uaddoWideComparison = commutativeRewrite("uaddo-wide-comparison", [eqOp, uleOp], (term, sum, other) => {
  if (sum.op !== addOp || sum.args.length !== 2 || sum.args.some((arg) => arg.op !== concatOp)) return undefined;
  const bits = Math.max(...sum.args.map(unsignedWidth));
  if (bits === widthOf(sum) || unsignedWidth(other) !== bits) return undefined;
  return narrowComparison(term, sum, bits, bv.addOverflows(resized(sum.args[0], bits), resized(sum.args[1], bits)));
});

/** MAX − b, computed at a larger width, is the complement of b. */
const roomAboveExtended = rewrite("room-above-extended", [addOp], ({ args }, largest, subtrahend) => {
  const b = args.length === 2 && isConstant(largest) ? negated(subtrahend) : undefined;
  if (b?.op !== concatOp || largest.value !== ones(unsignedWidth(b))) return undefined;
  return resized(bv.bitNot(resized(b, unsignedWidth(b))), widthOf(b));
});

export const overflowRewrites: readonly Rewrite[] = [
  ...[umuloTooNarrow, umuloConstant, umuloQuotient, umuloHighHalf, umuloWideComparison, umuloDivideBack, umuloGuard],
  ...[umuloNonZeroFactor, umuloZeroCase],
  ...[uaddoOtherSummand, uaddoGuard, uaddoConstant, usuboResult, uaddoCarry, uaddoWideComparison, roomAboveExtended],
];
