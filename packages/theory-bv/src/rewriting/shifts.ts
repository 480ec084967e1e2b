// Shifts by constants are only wiring, and become slices. Shifts by terms stay.
import { eq, ite, type RewriteRule, rewrite } from "@polysat/core";
import { ashrOp, lshrOp, shlOp } from "../language/basis.js";
import {
  add,
  ashr,
  bitAnd,
  bitNot,
  bitOr,
  bitXor,
  constantValue,
  extract,
  lshr,
  shl,
  signExtend,
} from "../language/builders.js";
import { widthOf } from "../language/sort.js";
import { lawsAbout, one, ones, zero } from "./identity.js";
import { shiftedLeft, shiftedRight, unsignedWidth } from "./shapes.js";

const SHIFTS = [shlOp, lshrOp, ashrOp];
const law = lawsAbout(...SHIFTS);
const arithmetic = lawsAbout(ashrOp);

export const shiftRewrites: readonly RewriteRule[] = [
  rewrite("shift-by-constant", "a shift by a constant takes a slice", SHIFTS, ({ op }, a, b) => {
    const value = constantValue(b);
    if (value === undefined) return undefined;
    const width = widthOf(a);
    const amount = value < BigInt(width) ? Number(value) : width;
    if (op !== ashrOp) return op === shlOp ? shiftedLeft(a, amount) : shiftedRight(a, amount);
    const dropped = Math.min(amount, width - 1);
    return signExtend(extract(a, width - 1, dropped), dropped);
  }),

  law("shift-of-fill", (x) => [
    [shl(zero(x), x), zero(x)],
    [lshr(zero(x), x), zero(x)],
    [ashr(zero(x), x), zero(x)],
    [ashr(ones(x), x), ones(x)],
  ]),

  // x < 2^x.
  law("lshr-by-self", (x) => [lshr(x, x), zero(x)]),

  law("lshr-of-one", (x) => [lshr(one(x), x), ite(eq(x, zero(x)), one(x), zero(x))]),

  arithmetic("ashr-non-negative", (x, y) => [ashr(x, y), lshr(x, y)], {
    when: (x) => unsignedWidth(x) < widthOf(x),
    summary: "if x begins with 0",
  }),

  arithmetic("ashr-of-not", (x, y) => [ashr(bitNot(x), y), bitNot(ashr(x, y))]),

  rewrite("shift-order", "sorts the amounts of two shifts in one direction", SHIFTS, ({ table, op }, a, b) => {
    // Sorting a longer chain by swaps would be quadratic.
    if (a.op !== op || a.args[0].op === op || a.args[1].id <= b.id) return undefined;
    return table.apply(op, [table.apply(op, [a.args[0], b]), a.args[1]]);
  }),

  // y << x has no bit in common with x, because x < 2^x.
  law("shift-beside-amount", (x, y) => [
    [bitAnd(x, shl(y, x)), zero(x)],
    [bitOr(x, shl(y, x)), add(x, shl(y, x))],
    [bitXor(x, shl(y, x)), add(x, shl(y, x))],
  ]),
];
