// Shifts by constants are only wiring, and become slices. Shifts by terms stay.
import { commutativeRewrite, eq, ite, type Rewrite, rewrite } from "@polysat/core";
import { ashrOp, bitAndOp, bitNotOp, bitOrOp, bitXorOp, lshrOp, shlOp } from "../language/basis.js";
import { add, ashr, bitNot, constantLike, constantValue, extract, lshr, signExtend } from "../language/builders.js";
import { widthOf } from "../language/sort.js";
import { isAllOnes, shiftedLeft, shiftedRight, unsignedWidth } from "./shapes.js";

const SHIFTS = [shlOp, lshrOp, ashrOp];

const shiftByConstant = rewrite("shift-by-constant", SHIFTS, ({ op }, a, b) => {
  const value = constantValue(b);
  if (value === undefined) return undefined;
  const width = widthOf(a);
  const amount = value < BigInt(width) ? Number(value) : width;
  if (op !== ashrOp) return op === shlOp ? shiftedLeft(a, amount) : shiftedRight(a, amount);
  const dropped = Math.min(amount, width - 1);
  return signExtend(extract(a, width - 1, dropped), dropped);
});

const shiftOfFill = rewrite("shift-of-fill", SHIFTS, ({ op }, a) =>
  a.value === 0n || (op === ashrOp && isAllOnes(a)) ? a : undefined,
);

/** x >> x is 0, because x < 2^x. */
const lshrBySelf = rewrite("lshr-by-self", [lshrOp], (_, a, b) => (a === b ? constantLike(a, 0n) : undefined));

const lshrOfOne = rewrite("lshr-of-one", [lshrOp], (_, a, b) => {
  if (a.value !== 1n) return undefined;
  const zero = constantLike(a, 0n);
  return ite(eq(b, zero), a, zero);
});

const ashrNonNegative = rewrite("ashr-non-negative", [ashrOp], (_, a, b) =>
  unsignedWidth(a) < widthOf(a) ? lshr(a, b) : undefined,
);

const ashrOfNot = rewrite("ashr-of-not", [ashrOp], (_, a, b) =>
  a.op === bitNotOp ? bitNot(ashr(a.args[0], b)) : undefined,
);

/** Two shifts in one direction commute, so their amounts are sorted. */
const shiftOrder = rewrite("shift-order", SHIFTS, ({ table, op }, a, b) => {
  // Sorting a longer chain by swaps would be quadratic.
  if (a.op !== op || a.args[0].op === op || a.args[1].id <= b.id) return undefined;
  return table.apply(op, [table.apply(op, [a.args[0], b]), a.args[1]]);
});

/** x << s has no bit in common with s, because s < 2^s. */
const shiftBesideAmount = commutativeRewrite(
  "shift-beside-amount",
  [bitAndOp, bitOrOp, bitXorOp],
  ({ op }, s, shift) => {
    if (shift.op !== shlOp || shift.args[1] !== s) return undefined;
    return op === bitAndOp ? constantLike(s, 0n) : add(s, shift);
  },
);

export const shiftRewrites: readonly Rewrite[] = [
  ...[shiftByConstant, shiftOfFill, lshrBySelf, lshrOfOne, ashrNonNegative, ashrOfNot, shiftOrder, shiftBesideAmount],
];
