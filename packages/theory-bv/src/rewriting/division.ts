// Quotients and remainders. Every rule holds for the divisor 0 too, where x / 0 is all ones and x % 0 is x.
import { and, commutativeRewrite, eq, eqOp, ite, not, type Rewrite, rewrite, type Term } from "@polysat/core";
import { LinearForm } from "../algebra/linear-form.js";
import { addOp, mulOp, udivOp, uleOp, uremOp } from "../language/basis.js";
import * as bv from "../language/builders.js";
import { exactLog2, ones } from "../language/numbers.js";
import { widthOf } from "../language/sort.js";
import { exponentOf, isConstant, otherArgument, resized, shiftedRight, unsignedWidth } from "./shapes.js";

const DIVISIONS = [udivOp, uremOp];

/** The quotient or remainder `term`, given what it is when the divisor is not 0. */
function unlessByZero({ op, args }: Term, result: Term): Term {
  return ite(bv.equals(args[1], 0n), op === udivOp ? bv.constantLike(result, -1n) : args[0], result);
}

const divideByZero = rewrite("divide-by-zero", DIVISIONS, ({ op }, a, b) => {
  if (b.value !== 0n) return undefined;
  return op === udivOp ? bv.constantLike(a, -1n) : a;
});

const divideByPowerOfTwo = rewrite("divide-by-power-of-two", DIVISIONS, ({ op }, a, b) => {
  const exponent = exactLog2(bv.constantValue(b));
  if (exponent === undefined) return undefined;
  if (op === udivOp) return shiftedRight(a, exponent);
  return exponent === 0 ? bv.constantLike(a, 0n) : resized(resized(a, exponent), widthOf(a));
});

const divideByShiftedOne = rewrite("divide-by-shifted-one", DIVISIONS, ({ op }, a, b) => {
  const exponent = exponentOf(b);
  if (exponent === undefined) return undefined;
  const allOnes = bv.constantLike(a, -1n);
  if (op === uremOp) return bv.bitAnd(a, bv.add(allOnes, b));
  return ite(bv.equals(b, 0n), allOnes, bv.lshr(a, exponent));
});

const divideTrivial = rewrite("divide-trivial", DIVISIONS, (term, a, b) => {
  if (a !== b && a.value !== 0n) return undefined;
  return term.op === uremOp ? bv.constantLike(a, 0n) : unlessByZero(term, bv.constantLike(a, a === b ? 1n : 0n));
});

const divideOne = rewrite("divide-one", DIVISIONS, (term, a, b) => {
  if (a.value !== 1n) return undefined;
  const zero = bv.constantLike(a, 0n);
  return term.op === uremOp ? ite(eq(a, b), zero, a) : unlessByZero(term, ite(eq(a, b), a, zero));
});

/** A constant divisor of more than half the dividend's range goes into it at most once. */
const divideByLarge = rewrite("divide-by-large", DIVISIONS, ({ op }, a, b) => {
  if (!isConstant(b) || unsignedWidth(b) < unsignedWidth(a)) return undefined;
  if (op === uremOp) return ite(bv.ule(b, a), bv.sub(a, b), a);
  return ite(bv.ule(b, a), bv.constantLike(a, 1n), bv.constantLike(a, 0n));
});

const divideZeroExtended = rewrite("divide-zero-extended", DIVISIONS, (term, a, b) => {
  const bits = Math.max(unsignedWidth(a), unsignedWidth(b), 1);
  if (bits === widthOf(a)) return undefined;
  const narrow = resized(term.table.apply(term.op, [resized(a, bits), resized(b, bits)]), widthOf(a));
  return term.op === uremOp ? narrow : unlessByZero(term, narrow);
});

/** (x / c) / d is x / (c·d). */
const udivNested = rewrite("udiv-nested", [udivOp], (_, a, b) => {
  if (a.op !== udivOp || !isConstant(a.args[1]) || !isConstant(b)) return undefined;
  const divisor = (a.args[1].value as bigint) * (b.value as bigint);
  return divisor > ones(widthOf(a)) ? bv.constantLike(a, 0n) : bv.udiv(a.args[0], bv.constantLike(a, divisor));
});

/** (x % y) % y is x % y, and (x % c) % d is x % d if d divides c. */
const uremNested = rewrite("urem-nested", [uremOp], (_, a, b) => {
  if (a.op !== uremOp) return undefined;
  if (a.args[1] === b) return a;
  const [inner, outer] = [bv.constantValue(a.args[1]), bv.constantValue(b)];
  if (!inner || !outer) return undefined;
  if (inner <= outer) return a;
  return inner % outer === 0n ? bv.urem(a.args[0], b) : undefined;
});

/** x / y, if the term is (x / y)·y. */
function roundedQuotient(term: Term): Term | undefined {
  if (term.op !== mulOp) return undefined;
  return term.args.find((factor) => factor.op === udivOp && factor.args[1] === otherArgument(term, factor));
}

/** (x / y)·y = x says that x % y is 0. */
const eqRounded = commutativeRewrite("eq-rounded", [eqOp], (_, rounded, x) => {
  const quotient = roundedQuotient(rounded);
  return quotient?.args[0] === x ? bv.equals(bv.urem(x, quotient.args[1]), 0n) : undefined;
});

/** (x / y)·y ≤ x. */
const compareRounded = commutativeRewrite("compare-rounded", [uleOp], ({ table, args }, rounded, x) => {
  if (roundedQuotient(rounded)?.args[0] !== x) return undefined;
  return args[0] === rounded ? table.true : eq(rounded, x);
});

/** (x / y)·y is an exact multiple of y, so dividing it again gives x / y and no remainder. */
const divideRounded = rewrite("divide-rounded", DIVISIONS, ({ op }, a, b) => {
  const quotient = roundedQuotient(a);
  if (quotient?.args[1] !== b) return undefined;
  return op === udivOp ? quotient : bv.constantLike(a, 0n);
});

/** The quotient x / y, if coefficient·term is −(x / y)·y. */
function subtractedMultiple(term: Term, coefficient: bigint): Term | undefined {
  if (term.op === udivOp) return term.args[1] === bv.constantLike(term, -coefficient) ? term : undefined;
  return coefficient === -1n ? roundedQuotient(term) : undefined;
}

/** x − (x / y)·y is x % y. */
const remainderIdiom = rewrite("remainder-idiom", [addOp], (sum) => {
  for (const arg of sum.args) {
    if (arg.op !== mulOp || !isConstant(arg.args[0])) continue;
    const coefficient = BigInt.asIntN(widthOf(sum), arg.args[0].value as bigint);
    const quotient = subtractedMultiple(arg.args[1], coefficient);
    if (quotient === undefined || !sum.args.includes(quotient.args[0])) continue;
    const form = new LinearForm(sum).add(bv.urem(quotient.args[0], quotient.args[1]), 1n);
    for (const other of sum.args) if (other !== arg && other !== quotient.args[0]) form.add(other, 1n);
    return form.toTerm();
  }
  return undefined;
});

/** x / y is 0 exactly if x < y. */
const eqQuotientZero = commutativeRewrite("eq-quotient-zero", [eqOp], (_, { op, args }, zero) =>
  op === udivOp && zero.value === 0n ? bv.ult(args[0], args[1]) : undefined,
);

/** x % y ≤ x always; x / y ≤ x unless y is 0; and y ≤ x % y only if y is 0. */
const compareDivision = rewrite("compare-division", [uleOp], ({ table }, a, b) => {
  if (a.op === uremOp && a.args[0] === b) return table.true;
  if (a.op === udivOp && a.args[0] === b) return not(and(bv.equals(a.args[1], 0n), not(bv.equals(b, -1n))));
  return b.op === uremOp && b.args[1] === a ? bv.equals(a, 0n) : undefined;
});

export const divisionRewrites: readonly Rewrite[] = [
  ...[divideByZero, divideByPowerOfTwo, divideByShiftedOne, divideTrivial, divideOne, divideByLarge],
  ...[divideZeroExtended, eqRounded, compareRounded],
  ...[udivNested, uremNested, divideRounded, remainderIdiom, eqQuotientZero, compareDivision],
];
