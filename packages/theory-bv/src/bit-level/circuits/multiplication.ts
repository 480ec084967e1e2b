// Products: an array multiplier, with fewer rows for constants and shorter ones for squares.
import type { Steps } from "@polysat/core";
import { FALSE, type Signal, TRUE } from "../gates/gate-graph.js";
import type { Gates } from "../gates/gates.js";
import { accumulate, type Row, sum } from "./addition.js";
import { type Bits, isConstant, repeated, resized, significantLength, weight } from "./bits.js";
import { magnitudes } from "./comparison.js";

/** The rows of `constant · bits`. A run of three or more ones becomes a difference of two powers of two. */
export function scaledRows(constant: Bits, bits: Bits): Row[] {
  const rows: Row[] = [];
  const isOne = (i: number): boolean => i >= constant.length || constant[i] === TRUE;
  let carry = false;
  for (let shift = 0; shift < constant.length; shift++) {
    if (isOne(shift) === carry) continue;
    carry = isOne(shift + 1) && (carry || isOne(shift + 2));
    rows.push({ bits, shift, negative: carry && shift + 1 < constant.length });
  }
  return rows;
}

/** Each pair of distinct bits occurs twice in a square, which is once in the next column. */
function* square(gates: Gates, a: Bits): Steps<Signal[]> {
  const total = repeated(FALSE, a.length);
  for (let i = 0; 2 * i < a.length; i++) {
    if (a[i] === FALSE) continue;
    const pairs = a.slice(i + 1, a.length - i - 1).map((bit) => gates.and(a[i], bit));
    accumulate(gates, total, { bits: [a[i], FALSE].concat(pairs), shift: 2 * i, negative: false });
    if (gates.budget.isBreakDue()) yield;
  }
  return total;
}

/** Whether `a` should select the rows. The order does not depend on the one given, so products commute by hashing. */
function selectsRows(a: Bits, b: Bits): boolean {
  const difference = weight(a) - weight(b);
  if (difference !== 0) return difference < 0;
  const position = a.findIndex((bit, i) => bit !== b[i]);
  return a[position] < b[position];
}

/** The product of two words of one width, at that width. */
export function* product(gates: Gates, a: Bits, b: Bits): Steps<Signal[]> {
  const width = a.length;
  if (isConstant(a)) return yield* sum(gates, scaledRows(a, b), width);
  if (isConstant(b)) return yield* sum(gates, scaledRows(b, a), width);
  if (a.every((bit, i) => bit === b[i])) return yield* square(gates, a);
  const [selector, other] = selectsRows(a, b) ? [a, b] : [b, a];
  const length = significantLength(other);
  const total = repeated(FALSE, width);
  // The copies of a sign bit together weigh −2^top, so they make one row.
  let top = width - 1;
  while (top > 0 && selector[top - 1] === selector[top]) top--;
  for (let shift = 0; shift <= top; shift++) {
    if (selector[shift] === FALSE) continue;
    const bits = other.slice(0, Math.min(length, width - shift)).map((bit) => gates.and(selector[shift], bit));
    accumulate(gates, total, { bits, shift, negative: shift === top && top < width - 1 });
    if (gates.budget.isBreakDue()) yield;
  }
  return total;
}

/** Whether some bits i of `a` and j of `b` are set with i + j ≥ `position`, so that the product reaches 2^position. */
export function leadingBitsReach(gates: Gates, a: Bits, b: Bits, position: number): Signal {
  const reaches = magnitudes(gates, b);
  return gates.any(a.map((bit, i) => gates.and(bit, reaches[Math.min(b.length, Math.max(0, position - i))])));
}

/** Unless the leading bits alone overflow, the product has at most one bit more (Schulte et al., 2000). */
export function* productOverflows(gates: Gates, a: Bits, b: Bits): Steps<Bits> {
  const width = a.length;
  if (significantLength(a) + significantLength(b) <= width) return [FALSE];
  const longer = yield* product(gates, resized(a, width + 1), resized(b, width + 1));
  return [gates.or(leadingBitsReach(gates, a, b, width), longer[width])];
}
