// Terms that are translated by way of others. What remains of shifts is the power `1 << s`, and of bitwise operators a
// binary `and`.
import { ite, type Term } from "@polysat/core";
import { ashrOp, bitAndOp, bitOrOp, bitXorOp, lshrOp, shlOp } from "../../language/basis.js";
import * as bv from "../../language/builders.js";
import { powerOf } from "../../lemmas/vocabulary.js";

/** Whether the term is `1 << s` for an amount that is not constant. */
export function isPower({ op, args }: Term): boolean {
  return op === shlOp && args[0].value === 1n && args[1].value === undefined;
}

/** An equal term that is nearer to arithmetic, if there is one. */
export function reduce(term: Term): Term | undefined {
  const { op, args, table } = term;
  const [a, b] = args;
  if (op === bitAndOp || op === bitOrOp || op === bitXorOp) {
    const inOrder = (x: Term, y: Term): Term => table.apply(op, x.id <= y.id ? [x, y] : [y, x]);
    const nested = args.reduce(inOrder);
    return nested === term ? undefined : nested;
  }
  if (args.length !== 2 || b.value !== undefined || isPower(term)) return undefined;
  if (op === shlOp) return bv.mul(a, powerOf(b));
  if (op === lshrOp) return ite(bv.equals(powerOf(b), 0n), bv.constantLike(a, 0n), bv.udiv(a, powerOf(b)));
  if (op === ashrOp) return ite(bv.isNegative(a), bv.bitNot(bv.lshr(bv.bitNot(a), b)), bv.lshr(a, b));
  return undefined;
}
