// Simplifications that hold when the operands lie in known ranges, or are known not to overflow.
import { eq, eqOp, ite, not, type Operator, type Term } from "@polysat/core";
import { verdict } from "../../domain/forward.js";
import type { Range } from "../../domain/range.js";
import * as ops from "../../language/basis.js";
import * as bv from "../../language/builders.js";
import { ones } from "../../language/numbers.js";
import { widthOf } from "../../language/sort.js";
import { byRank, isConstant, otherArgument } from "../../rewriting/shapes.js";

/** What a rule may know about the subterms of the goal. */
export interface Knowledge {
  rangeOf(term: Term): Range;
  /** Whether the goal asserts the formula, which is in normal form. */
  isAsserted(formula: Term): boolean;
}

/** A rewrite under what is known. Its result is built from subterms of the term, as they were. */
export interface RangeRule {
  /** Counted in the statistics as `rewrite.NAME`. */
  readonly name: string;
  readonly operators: readonly Operator[];
  apply(term: Term, a: Term, b: Term, known: Knowledge): Term | undefined;
}

function rule(name: string, operators: readonly Operator[], apply: RangeRule["apply"]): RangeRule {
  return { name, operators, apply };
}

/** Whether the term is a product, or a sum of two, that does not overflow. */
function isExact(term: Term, known: Knowledge): boolean {
  const { op, args } = term;
  if ((op !== ops.mulOp && op !== ops.addOp) || args.length !== 2) return false;
  const [a, b] = args.map((arg) => known.rangeOf(arg).greatest);
  if ((op === ops.mulOp ? a * b : a + b) <= ones(widthOf(term))) return true;
  return known.isAsserted(op === ops.mulOp ? not(bv.mulOverflows(args[0], args[1])) : bv.ule(args[0], term));
}

/** m, if the term is exactly m times the divisor. */
function exactCofactor(term: Term, divisor: Term, known: Knowledge): Term | undefined {
  if (term.op !== ops.mulOp || !isExact(term, known)) return undefined;
  const [factor, value] = [bv.constantValue(term.args[0]), bv.constantValue(divisor)];
  if (!factor || !value || factor % value !== 0n) return otherArgument(term, divisor);
  return bv.mul(bv.constantLike(term, factor / value), term.args[1]);
}

function unlessByZero(divisor: Term, quotient: Term): Term {
  return ite(bv.equals(divisor, 0n), bv.constantLike(divisor, -1n), quotient);
}

/** An atom that the ranges of its operands settle. */
function settled(atom: Term, a: Term, b: Term, { rangeOf }: Knowledge): Term | undefined {
  const truth = verdict(atom, rangeOf(a), rangeOf(b));
  return truth === undefined ? undefined : truth ? atom.table.true : atom.table.false;
}

const disjointRanges = rule("disjoint-ranges", [eqOp], settled);
const orderedRanges = rule("ordered-ranges", [ops.uleOp, ops.sleOp], settled);
const productRange = rule("product-range", [ops.mulOverflowsOp], settled);

const sameSigns = rule("same-signs", [ops.sleOp], (_, a, b, { rangeOf }) =>
  rangeOf(a).isNegative !== undefined && rangeOf(a).isNegative === rangeOf(b).isNegative ? bv.ule(a, b) : undefined,
);

const nonNegativeOperand = rule("non-negative-operand", [ops.ashrOp, ops.signExtendOp], (term, a, b, { rangeOf }) => {
  if (rangeOf(a).isNegative !== false) return undefined;
  return term.op === ops.ashrOp ? bv.lshr(a, b) : bv.zeroExtend(a, term.indices[0]);
});

/** a ≤ a + b, where the sum cannot overflow. */
const sumRange = rule("sum-range", [ops.uleOp], ({ table }, a, sum, { rangeOf }) => {
  if (sum.op !== ops.addOp || !sum.args.includes(a)) return undefined;
  const greatest = sum.args.reduce((total, arg) => total + rangeOf(arg).greatest, 0n);
  return greatest <= ones(widthOf(a)) ? table.true : undefined;
});

/** An operand of a conjunction is idle if it has a 1 wherever the other may have one; dually for a disjunction. */
const idleMask = rule("idle-mask", [ops.bitAndOp, ops.bitOrOp], ({ op, args }, a, b, { rangeOf }) => {
  if (args.length !== 2) return undefined;
  const covers = (p: Term, q: Term): boolean => (rangeOf(q).possible & ~rangeOf(p).certain) === 0n;
  if (covers(a, b)) return op === ops.bitAndOp ? b : a;
  return covers(b, a) ? (op === ops.bitAndOp ? a : b) : undefined;
});

/** Constants that are put around a slice, where its source has just those bits, give the source back. */
const idleFields = rule("idle-fields", [ops.concatOp], (term, _a, _b, { rangeOf }) => {
  const slices = term.args.filter((part) => !isConstant(part));
  const source = slices.length === 1 && slices[0].op === ops.extractOp ? slices[0].args[0] : undefined;
  if (source?.sort !== term.sort) return undefined;
  const { certain, possible } = rangeOf(source);
  let low = widthOf(term);
  const isInPlace = (part: Term): boolean => {
    low -= widthOf(part);
    const field = (bits: bigint): bigint => BigInt.asUintN(widthOf(part), bits >> BigInt(low));
    return isConstant(part) ? field(certain) === part.value && field(possible) === part.value : part.indices[1] === low;
  };
  return term.args.every(isInPlace) ? source : undefined;
});

/** Where the quotient is a constant q, the remainder is a − q·b. */
const knownQuotient = rule("known-quotient", [ops.uremOp], (_, a, b, { rangeOf }) => {
  const [dividend, divisor] = [rangeOf(a), rangeOf(b)];
  const quotient = divisor.least > 0n ? dividend.greatest / divisor.least : undefined;
  if (quotient === undefined || quotient !== dividend.least / divisor.greatest) return undefined;
  return bv.sub(a, bv.mul(bv.constantLike(a, quotient), b));
});

/** A divisor of more than half the dividend goes into it at most once. */
const smallQuotient = rule("small-quotient", [ops.udivOp, ops.uremOp], ({ op }, a, b, { rangeOf }) => {
  if (2n * rangeOf(b).least <= rangeOf(a).greatest) return undefined;
  if (op === ops.uremOp) return ite(bv.ule(b, a), bv.sub(a, b), a);
  return ite(bv.ule(b, a), bv.constantLike(a, 1n), bv.constantLike(a, 0n));
});

/** Without overflow, (m·d + r) / d is m + r / d, and (m·d + r) % d is r % d. The summand r may be absent. */
const divideMultiple = rule("divide-multiple", [ops.udivOp, ops.uremOp], ({ op }, a, b, known) => {
  const summands = a.op === ops.addOp && isExact(a, known) ? a.args : [a, bv.constantLike(a, 0n)];
  for (const [i, summand] of summands.entries()) {
    const cofactor = exactCofactor(summand, b, known);
    if (cofactor === undefined) continue;
    const rest = summands[1 - i];
    return op === ops.uremOp ? bv.urem(rest, b) : unlessByZero(b, bv.add(cofactor, bv.udiv(rest, b)));
  }
  return undefined;
});

/** Without overflow, (x·c) / (y·c) is x / y. */
const cancelCommonFactor = rule("cancel-common-factor", [ops.udivOp], (_, a, b, known) => {
  if (a.op !== ops.mulOp || !isExact(a, known)) return undefined;
  for (const [i, factor] of a.args.entries()) {
    const [value, divisor] = [bv.constantValue(factor), bv.constantValue(b)];
    const divides = value && divisor && divisor % value === 0n;
    const cofactor = divides ? bv.constantLike(b, divisor / value) : exactCofactor(b, factor, known);
    if (cofactor !== undefined) return unlessByZero(factor, bv.udiv(a.args[1 - i], cofactor));
  }
  return undefined;
});

/** An odd factor is invertible, so it cancels from an equation, also against 0. */
const cancelOddFactor = rule("cancel-odd-factor", [eqOp], ({ args }, _a, _b, { rangeOf }) => {
  const [other, product] = args.toSorted(byRank);
  if (product.op !== ops.mulOp) return undefined;
  for (const [i, factor] of product.args.entries()) {
    const rest = other.value === 0n ? other : other.op === ops.mulOp ? otherArgument(other, factor) : undefined;
    if (rest !== undefined && (rangeOf(factor).certain & 1n) === 1n) return eq(product.args[1 - i], rest);
  }
  return undefined;
});

export const rangeRules: readonly RangeRule[] = [
  ...[disjointRanges, orderedRanges, sameSigns, nonNegativeOperand, productRange, sumRange, idleMask, idleFields],
  ...[knownQuotient, smallQuotient, divideMultiple, cancelCommonFactor, cancelOddFactor],
];
