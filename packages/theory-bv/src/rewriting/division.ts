// Quotients and remainders. Every rule holds for the divisor 0 too, where x / 0 is all ones and x % 0 is x.
import { and, eq, ite, not, type RewriteRule, rewrite, type Term } from "@polysat/core";
import { LinearForm } from "../algebra/linear-form.js";
import { addOp, mulOp, udivOp, uremOp } from "../language/basis.js";
import {
  add,
  bitAnd,
  constantLike,
  constantValue,
  lshr,
  mul,
  shl,
  sub,
  udiv,
  ule,
  ult,
  urem,
} from "../language/builders.js";
import { exactLog2 } from "../language/numbers.js";
import { widthOf } from "../language/sort.js";
import { lawsAbout, one, ones, zero } from "./identity.js";
import { isConstant, otherArgument, resized, shiftedRight, unsignedWidth } from "./shapes.js";

const DIVISIONS = [udivOp, uremOp];
const law = lawsAbout(udivOp, uremOp);

/** x, rounded down to a multiple of y. */
const rounded = (x: Term, y: Term): Term => mul(udiv(x, y), y);

/** x / y, if the term is (x / y)·y. */
function roundedQuotient(term: Term): Term | undefined {
  if (term.op !== mulOp) return undefined;
  return term.args.find((factor) => factor.op === udivOp && factor.args[1] === otherArgument(term, factor));
}

/** The quotient x / y, if coefficient·term is −(x / y)·y. */
function subtractedMultiple(term: Term, coefficient: bigint): Term | undefined {
  if (term.op === udivOp) return term.args[1] === constantLike(term, -coefficient) ? term : undefined;
  return coefficient === -1n ? roundedQuotient(term) : undefined;
}

export const divisionRewrites: readonly RewriteRule[] = [
  law("divide-by-zero", (x) => [
    [udiv(x, zero(x)), ones(x)],
    [urem(x, zero(x)), x],
  ]),

  rewrite("divide-by-power-of-two", "division by 2^k takes a slice", DIVISIONS, ({ op }, a, b) => {
    const exponent = exactLog2(constantValue(b));
    if (exponent === undefined) return undefined;
    if (op === udivOp) return shiftedRight(a, exponent);
    return exponent === 0 ? zero(a) : resized(resized(a, exponent), widthOf(a));
  }),

  law("divide-by-shifted-one", (x, y) => [
    [udiv(x, shl(one(x), y)), ite(eq(shl(one(x), y), zero(x)), ones(x), lshr(x, y))],
    [urem(x, shl(one(x), y)), bitAnd(x, add(ones(x), shl(one(x), y)))],
  ]),

  law("divide-trivial", (x) => [
    [udiv(x, x), ite(eq(x, zero(x)), ones(x), one(x))],
    [udiv(zero(x), x), ite(eq(x, zero(x)), ones(x), zero(x))],
    [urem(x, x), zero(x)],
    [urem(zero(x), x), zero(x)],
  ]),

  law("divide-one", (x) => [
    [udiv(one(x), x), ite(eq(x, zero(x)), ones(x), ite(eq(x, one(x)), one(x), zero(x)))],
    [urem(one(x), x), ite(eq(x, one(x)), zero(x), one(x))],
  ]),

  law(
    "divide-by-large",
    (x, y) => [
      [udiv(x, y), ite(ule(y, x), one(x), zero(x))],
      [urem(x, y), ite(ule(y, x), sub(x, y), x)],
    ],
    {
      when: (x, y) => Boolean(y.value) && unsignedWidth(y) >= unsignedWidth(x),
      summary: "if y is a constant above half the range of x",
    },
  ),

  rewrite("divide-zero-extended", "divides at the width that both operands fit", DIVISIONS, (term, a, b) => {
    const bits = Math.max(unsignedWidth(a), unsignedWidth(b), 1);
    if (bits === widthOf(a)) return undefined;
    const narrow = resized(term.table.apply(term.op, [resized(a, bits), resized(b, bits)]), widthOf(a));
    return term.op === uremOp ? narrow : ite(eq(b, zero(b)), ones(a), narrow);
  }),

  law("eq-rounded", (x, y) => [eq(rounded(x, y), x), eq(urem(x, y), zero(x))]),

  law("compare-rounded", (x, y) => [
    [ule(rounded(x, y), x), x.table.true],
    [ule(x, rounded(x, y)), eq(rounded(x, y), x)],
  ]),

  rewrite("udiv-nested", "(x / c) / d is x / (c·d)", [udivOp], (_, a, b) => {
    if (a.op !== udivOp || !a.args[1].value || !isConstant(b)) return undefined;
    const divisor = (a.args[1].value as bigint) * (b.value as bigint);
    return divisor >> BigInt(widthOf(a)) > 0n ? zero(a) : udiv(a.args[0], constantLike(a, divisor));
  }),

  rewrite("urem-nested", "(x % y) % y is x % y, and (x % c) % d is x % d if d divides c", [uremOp], (_, a, b) => {
    if (a.op !== uremOp) return undefined;
    if (a.args[1] === b) return a;
    const [inner, outer] = [constantValue(a.args[1]), constantValue(b)];
    if (!inner || !outer) return undefined;
    if (inner <= outer) return a;
    return inner % outer === 0n ? urem(a.args[0], b) : undefined;
  }),

  law("divide-rounded", (x, y) => [
    [udiv(rounded(x, y), y), udiv(x, y)],
    [urem(rounded(x, y), y), zero(x)],
  ]),

  rewrite("remainder-idiom", "x − (x / y)·y is x % y, also within a sum", [addOp], (sum) => {
    for (const arg of sum.args) {
      if (arg.op !== mulOp || !isConstant(arg.args[0])) continue;
      const coefficient = BigInt.asIntN(widthOf(sum), arg.args[0].value as bigint);
      const quotient = subtractedMultiple(arg.args[1], coefficient);
      if (quotient === undefined || !sum.args.includes(quotient.args[0])) continue;
      const form = new LinearForm(sum).add(urem(quotient.args[0], quotient.args[1]), 1n);
      for (const other of sum.args) if (other !== arg && other !== quotient.args[0]) form.add(other, 1n);
      return form.toTerm();
    }
    return undefined;
  }),

  law("eq-quotient-zero", (x, y) => [eq(udiv(x, y), zero(x)), ult(x, y)]),

  law("compare-division", (x, y) => [
    [ule(urem(x, y), x), x.table.true],
    [ule(udiv(x, y), x), not(and(eq(y, zero(x)), not(eq(x, ones(x)))))],
    [ule(y, urem(x, y)), eq(y, zero(x))],
  ]),
];
