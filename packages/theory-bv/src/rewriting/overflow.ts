// Programs test for overflow in many ways. All tests of a product become `bvumulo`, and all tests of a sum become
// a + b < a, so that two of them are one atom and the engines' lemmas recognise it.
import {
  and,
  andOp,
  commutativeRewrite,
  eq,
  eqOp,
  ite,
  not,
  notOp,
  or,
  type RewriteRule,
  rewrite,
  type Term,
} from "@polysat/core";
import { addOp, bitNotOp, concatOp, extractOp, mulOp, mulOverflowsOp, udivOp, uleOp } from "../language/basis.js";
import {
  add,
  addOverflows,
  bitNot,
  constantLike,
  constantValue,
  mul,
  mulOverflows,
  sub,
  udiv,
  ule,
  ult,
} from "../language/builders.js";
import { ones as allOnes } from "../language/numbers.js";
import { widthOf } from "../language/sort.js";
import { FORMULA_AND_WORDS, lawsAbout, ones, zero } from "./identity.js";
import { asBit, isConstant, negated, resized, testedForZero, unsignedWidth } from "./shapes.js";

const ofProducts = lawsAbout(mulOverflowsOp);
const ofQuotients = lawsAbout(udivOp);

/** A conjunction is searched for so many overflow tests, which keeps the search linear. */
const MOST_TESTS = 8;

/** The width that both factors fit, if the term is a product of zero-extended terms that cannot overflow. */
function exactProductOperandWidth(term: Term): number | undefined {
  if (term.op !== mulOp) return undefined;
  const [a, b] = term.args.map(unsignedWidth);
  return a + b <= widthOf(term) ? Math.max(a, b) : undefined;
}

/** Whether the product of the factors overflows at a width that they fit. */
function overflowsAt({ args }: Term, width: number): Term {
  return mulOverflows(resized(args[0], width), resized(args[1], width));
}

/** A comparison at a width that one side fits, and that the side `result` exceeds exactly if `overflows` holds. */
function narrowComparison({ table, op, args }: Term, result: Term, width: number, overflows: Term): Term {
  const narrow = table.apply(op, [resized(args[0], width), resized(args[1], width)]);
  return op === uleOp && result === args[1] ? or(overflows, narrow) : and(not(overflows), narrow);
}

/** Whether the formula says that a factor of the overflow test is 0, so that the test fails. */
function zeroesFactor(formula: Term, { op, args }: Term): boolean {
  return op === mulOverflowsOp && args.includes(testedForZero(formula) as Term);
}

export const overflowRewrites: readonly RewriteRule[] = [
  ofProducts("umulo-too-narrow", (x, y) => [mulOverflows(x, y), x.table.false], {
    when: (x, y) => unsignedWidth(x) + unsignedWidth(y) <= widthOf(x),
    summary: "if x and y begin with enough zeros",
  }),

  rewrite("umulo-constant", "c·x overflows if x > MAX / c", [mulOverflowsOp], (_, a, b) => {
    const factor = constantValue(a);
    return factor ? ult(constantLike(a, allOnes(widthOf(a)) / factor), b) : undefined;
  }),

  ofProducts("umulo-quotient", (x, y) => [mulOverflows(udiv(x, y), y), x.table.false]),

  commutativeRewrite("umulo-high-half", "the top of a wide product tests for overflow", [eqOp], (_, half, zero) => {
    if (zero.value !== 0n || half.op !== extractOp) return undefined;
    const [product] = half.args;
    const [high, low] = half.indices;
    const bits = exactProductOperandWidth(product);
    if (bits === undefined || low < bits) return undefined;
    const reachesTop = high + 1 >= unsignedWidth(product.args[0]) + unsignedWidth(product.args[1]);
    return reachesTop ? not(overflowsAt(product, low)) : undefined;
  }),

  commutativeRewrite("umulo-wide-comparison", "narrows a compared product", [eqOp, uleOp], (term, product, other) => {
    const operands = exactProductOperandWidth(product);
    if (operands === undefined) return undefined;
    const bits = Math.max(operands, unsignedWidth(other));
    if (bits >= unsignedWidth(product.args[0]) + unsignedWidth(product.args[1])) return undefined;
    return narrowComparison(term, product, bits, overflowsAt(product, bits));
  }),

  ofQuotients("umulo-divide-back", (x, y) => [
    eq(udiv(mul(x, y), y), x),
    and(not(mulOverflows(x, y)), or(not(eq(y, zero(x))), eq(x, ones(x)))),
  ]),

  ofQuotients("umulo-guard", (x, y) => [ule(x, udiv(ones(x), y)), not(mulOverflows(x, y))]),

  rewrite("umulo-non-zero-factor", "a product that overflows has no factor 0", [andOp], ({ table, args }) => {
    const tests = args.filter(({ op }) => op === mulOverflowsOp).slice(0, MOST_TESTS);
    if (tests.length === 0) return undefined;
    const kept = args.filter((arg) => arg.op !== notOp || !tests.some((test) => zeroesFactor(arg.args[0], test)));
    return table.apply(andOp, kept);
  }),

  ofProducts(
    "umulo-zero-case",
    (p, x, y) => [
      ite(eq(x, zero(x)), p, not(mulOverflows(x, y))),
      and(not(mulOverflows(x, y)), or(not(eq(x, zero(x))), p)),
    ],
    { sorts: FORMULA_AND_WORDS },
  ),

  rewrite("uaddo-other-summand", "x + y < y is x + y < x", [uleOp], (_, b, sum) => {
    if (sum.op !== addOp || sum.args.length !== 2 || sum.args[1] !== b) return undefined;
    return isConstant(sum.args[0]) ? undefined : ule(sum.args[0], sum);
  }),

  lawsAbout([uleOp, bitNotOp])("uaddo-guard", (x, y) => [ule(x, bitNot(y)), ule(x, add(x, y))], {
    // Where x and y cancel, their sum is no sum, and may be a complement again.
    when: (x, y) => !isConstant(x) && x !== y && !x.args.some((arg) => negated(arg) === y),
    summary: "unless x is a constant or cancels y",
  }),

  lawsAbout([uleOp, addOp])(
    "uaddo-constant",
    (x, y) => [
      [ule(x, add(x, y)), ule(x, bitNot(y))],
      [ule(add(x, y), x), not(ule(x, bitNot(y)))],
    ],
    { when: (_, y) => Boolean(y.value), summary: "if y is a constant other than 0" },
  ),

  lawsAbout([uleOp, addOp, mulOp])("usubo-result", (x, y) => [ule(sub(x, y), x), ule(y, x)]),

  rewrite("uaddo-carry", "the top of a wide sum is its carry", [extractOp], (term, sum) => {
    const low = term.indices[1];
    if (sum.op !== addOp || sum.args.length !== 2 || low === 0) return undefined;
    if (sum.args.some((arg) => arg.op !== concatOp) || Math.max(...sum.args.map(unsignedWidth)) !== low)
      return undefined;
    return resized(asBit(addOverflows(resized(sum.args[0], low), resized(sum.args[1], low))), widthOf(term));
  }),

  commutativeRewrite("uaddo-wide-comparison", "narrows a compared sum", [eqOp, uleOp], (term, sum, other) => {
    if (sum.op !== addOp || sum.args.length !== 2 || sum.args.some((arg) => arg.op !== concatOp)) return undefined;
    const bits = Math.max(...sum.args.map(unsignedWidth));
    if (bits === widthOf(sum) || unsignedWidth(other) !== bits) return undefined;
    return narrowComparison(term, sum, bits, addOverflows(resized(sum.args[0], bits), resized(sum.args[1], bits)));
  }),

  rewrite("room-above-extended", "MAX − x at a larger width is ~x", [addOp], ({ args }, largest, subtrahend) => {
    const b = args.length === 2 && isConstant(largest) ? negated(subtrahend) : undefined;
    if (b?.op !== concatOp || largest.value !== allOnes(unsignedWidth(b))) return undefined;
    return resized(bitNot(resized(b, unsignedWidth(b))), widthOf(b));
  }),
];
