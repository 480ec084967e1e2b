// Sums as rows of ripple-carry adders. Bit i of a sum depends on no higher bit, so a short sum is part of a long one.
import type { Steps } from "@polysat/core";
import { FALSE, type Signal, TRUE } from "../gates/gate-graph.js";
import type { Gates } from "../gates/gates.js";
import { type Bits, repeated } from "./bits.js";

/** A summand: `bits` times 2^shift, or the negative of that. Missing high bits are zeros. */
export interface Row {
  readonly bits: Bits;
  readonly shift: number;
  readonly negative: boolean;
}

/** Adds a row to `total` in place. Returns the carry, which for a negative row means that nothing was borrowed. */
export function accumulate(gates: Gates, total: Signal[], { bits, shift, negative }: Row): Signal {
  const flip = negative ? TRUE : FALSE;
  let carry = flip;
  gates.budget.spend(total.length);
  for (let i = shift; i < total.length; i++) {
    const inside = i - shift < bits.length;
    if (!inside && carry === flip) break;
    const bit = (inside ? bits[i - shift] : FALSE) ^ flip;
    const before = total[i];
    total[i] = gates.parity(before, bit, carry);
    carry = gates.majority(before, bit, carry);
  }
  return carry;
}

/** The low `count` bits of the sum. Positive rows go first, so that a difference needs no negation. */
export function* sum(gates: Gates, rows: readonly Row[], count: number): Steps<Signal[]> {
  const total = repeated(FALSE, count);
  for (const row of rows.toSorted((a, b) => Number(a.negative) - Number(b.negative))) {
    accumulate(gates, total, row);
    if (gates.budget.isBreakDue()) yield;
  }
  return total;
}
