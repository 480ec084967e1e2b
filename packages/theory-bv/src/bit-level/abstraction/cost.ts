// What a circuit would cost before it is built, in full adders.
import type { Operator } from "@polysat/core";
import { ashrOp, lshrOp, mulOp, mulOverflowsOp, shlOp, udivOp, uremOp } from "../../language/index.js";
import { type Bits, isConstant, significantLength } from "../circuits/bits.js";
import { scaledRows } from "../circuits/multiplication.js";
import { FALSE, TRUE } from "../gates/gate-graph.js";

/** A multiplexer has 4 clauses, and a full adder 14. */
const MULTIPLEXER = 0.3;

function rowsCost(selector: Bits, other: Bits): number {
  const length = significantLength(other);
  const shifts = isConstant(selector)
    ? scaledRows(selector, other).map(({ shift }) => shift)
    : selector.map((_, shift) => shift).filter((shift) => selector[shift] !== FALSE);
  // The first row is added to nothing.
  return shifts.slice(1).reduce((cost, shift) => cost + Math.min(length, selector.length - shift), 0);
}

function productCost(a: Bits, b: Bits): number {
  if (isConstant(a)) return isConstant(b) ? 0 : rowsCost(a, b);
  return isConstant(b) ? rowsCost(b, a) : Math.min(rowsCost(a, b), rowsCost(b, a));
}

function overflowCost(a: Bits, b: Bits): number {
  return significantLength(a) + significantLength(b) <= a.length ? 0 : productCost(a, b);
}

function divisionCost(dividend: Bits, divisor: Bits): number {
  if (isConstant(dividend) && isConstant(divisor)) return 0;
  const steps = significantLength(dividend);
  const length = Math.min(steps, significantLength(divisor));
  return (steps - length / 2) * length * (isConstant(divisor) ? 3 * MULTIPLEXER : 1 + MULTIPLEXER);
}

function shiftCost(bits: Bits, amount: Bits): number {
  const stages = amount.slice(0, 32 - Math.clz32(bits.length - 1)).filter((bit) => bit > TRUE).length;
  return isConstant(bits) ? 0 : stages * bits.length * MULTIPLEXER;
}

/** The operators whose circuits grow faster than the width, with the cost for given operands. */
export const circuitCosts: ReadonlyMap<Operator, (a: Bits, b: Bits) => number> = new Map([
  [mulOp, productCost],
  [mulOverflowsOp, overflowCost],
  [udivOp, divisionCost],
  [uremOp, divisionCost],
  [shlOp, shiftCost],
  [lshrOp, shiftCost],
  [ashrOp, shiftCost],
]);
